/** The rules of the game on this page. A page with no game gets no more than the standard deck. */

/**
 * @typedef {object} Rules
 * @property {"partners" | "solo" | "mirror" | "whiz" | "suicide"} variant
 * @property {number} goal
 * @property {number} floor
 * @property {number} round_limit
 * @property {number} bag_penalty
 * @property {number} nil_points
 * @property {number} minimum_bid
 * @property {boolean} nil_tricks_count
 * @property {boolean} spades_any_time
 * @property {string[]} trumps Strongest first.
 */

/** @type {Rules} */
export const rules = JSON.parse(
  document.querySelector("#rules-data")?.textContent ?? '{"trumps": []}',
);
export const isSolo = rules.variant === "solo";
