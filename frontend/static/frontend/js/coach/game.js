/** A reviewed game: its moves in order, and what is known of each. */

import { COMPASS, clockwise } from "../table/places.js";

/**
 * @import { Card } from "../cards.js"
 * @import { Bid, Seat, Side } from "../table/types.js"
 *
 * @typedef {object} Round As it is exported, and who took each trick.
 * @property {number} round
 * @property {Seat} dealer
 * @property {Record<Seat, string>} hands
 * @property {Bid[]} bids
 * @property {string} plays
 * @property {Record<Side, number>} scores
 * @property {Record<Side, number>} bags
 * @property {{points: Record<Side, number>}} result
 * @property {Seat[]} takers
 * @property {boolean} substituted
 *
 * @typedef {object} Game
 * @property {Partial<Record<Seat, string>>} people
 * @property {Seat | null} own_seat
 * @property {Side | null} winner
 * @property {Record<Side, number>} scores
 * @property {Round[]} rounds
 *
 * @typedef {object} Move All but the first three come with the analysis.
 * @property {Seat} seat
 * @property {Bid} [bid]
 * @property {Card} [card]
 * @property {string} [why] Of a bot's bid.
 * @property {number} [chance] That the mover's side wins.
 * @property {Card | Bid | "look"} [expert]
 * @property {string} [reason]
 * @property {number} [cost]
 */

export const BIDS = 4;
export const MOVES = 56;

/** @param {Round} round @returns {Move[]} */
export function movesOf({ dealer, bids, plays, takers }) {
  const first = clockwise(dealer, 1);
  const leader = (/** @type {number} */ index) => takers[Math.floor(index / 4) - 1] ?? first;
  return [
    ...bids.map((bid, order) => ({ seat: clockwise(first, order), bid })),
    ...plays.split(" ").map((card, index) => ({ seat: clockwise(leader(index), index % 4), card })),
  ];
}

/** @param {Game} game @param {Seat} seat */
export const nameIn = (game, seat) =>
  seat === game.own_seat ? "You" : (game.people[seat] ?? COMPASS[seat]);
