/** The rules of the game on this page. A page with no game gets only the standard deck and nil. */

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
 * @property {boolean} nil
 * @property {boolean} blind_nil
 * @property {boolean} ten_for_200
 * @property {number} sets_to_lose
 * @property {boolean} first_hand_bids_itself
 * @property {number} overtrick_points
 * @property {boolean} set_scores_zero
 * @property {number} nil_pass
 * @property {number} blind_nil_pass
 * @property {boolean} first_trick_clubs
 * @property {number[]} if_made A contract's points, by its tricks.
 * @property {number[]} if_set
 * @property {string[]} trumps Strongest first.
 * @property {string[]} cards The whole deck.
 */

/** @type {Rules} */
export const rules = JSON.parse(
  document.querySelector("#rules-data")?.textContent ?? '{"trumps": [], "nil": true}',
);
export const isSolo = rules.variant === "solo";

/** In any other format nobody wins: a side's score is its points less the other's. */
export const isGame = !document.querySelector("[data-format=daily], [data-format=duplicate]");

/** An event has rounds of its own, so there a game is made of deals. */
export const ROUND = document.querySelector("#room[data-event]") ? "deal" : "round";

export const HAND_SIZE = 13;
export const BLIND_SIX = { tricks: 6, points: 120 };

/** @param {number} round */
export const hasBidding = (round) => round > 1 || !rules.first_hand_bids_itself;
/** @param {number} contract */
export const pointsIfMade = (contract) => rules.if_made[contract] ?? 0;
/** What a contract scores if that is not ten a trick, as "ten for 200". @param {number} contract */
export const prizeFor = (contract) =>
  contract < 0 || pointsIfMade(contract) === 10 * contract
    ? ""
    : `ten for ${pointsIfMade(contract)}`;
/** Whether a side with so many sets has lost by them. */
export const isSetOut = (sets = 0) => rules.sets_to_lose > 0 && sets >= rules.sets_to_lose;
/** Whether one more would lose it the game. */
export const isLastSet = (sets = 0) => sets + 1 === rules.sets_to_lose;
