/** A reviewed game: its moves in order, and what is known of each. */

import { bots } from "../spades/bots.js";
import { cardsOf } from "../spades/cards.js";
import { clockwise, partnerOf } from "../tables/places.js";

/**
 * @import { Card } from "../spades/cards.js"
 * @import { Bid, Ending, Seat, Side } from "../tables/types.js"
 *
 * @typedef {object} Round As it is exported, and who bid, led and took each trick.
 * @property {number} round
 * @property {Seat} dealer
 * @property {Record<Seat, string>} hands
 * @property {Bid[]} bids
 * @property {{seat: Seat, cards: string}[]} [passes]
 * @property {string} plays
 * @property {Record<Side, number>} scores
 * @property {Record<Side, number>} bags
 * @property {Record<Side, number>} [sets]
 * @property {{points: Record<Side, number>}} result
 * @property {Seat[]} bidders In the order of `bids`.
 * @property {Seat} leader To the first trick.
 * @property {Seat[]} takers
 * @property {boolean} substituted
 * @property {number} misdeals
 *
 * @typedef {{seal: string, seed: string, share: string, randomness: string[]}} Proof
 *
 * @typedef {object} Game
 * @property {Partial<Record<Seat, string>>} people
 * @property {Seat | null} own_seat
 * @property {Side | null} winner
 * @property {Ending | null} ending
 * @property {Record<Side, number>} scores
 * @property {Round[]} rounds
 * @property {Proof | null} proof
 * @property {boolean} [is_tied]
 * @property {true} [is_daily] Its rounds then each start from no score, and nobody wins.
 *
 * @typedef {object} Move All but the first four come with the analysis.
 * @property {Seat} seat
 * @property {Bid} [bid]
 * @property {Card[]} [pass]
 * @property {Card} [card]
 * @property {string} [why] Of a bot's bid, or of a card that the table played.
 * @property {number} [chance] That the mover's side wins.
 * @property {Card | Card[] | Bid | "look"} [expert]
 * @property {string} [reason]
 * @property {number} [cost]
 * @property {Record<string, number>} [costs] Of each card or bid, where the choice mattered.
 * @property {Record<string, number>} [given_away] By the move, as "own", and by each level in its place.
 */

/** @param {Round} round @returns {Move[]} */
export function movesOf({ bidders, bids, passes = [], leader, plays, takers }) {
  const leaderAt = (/** @type {number} */ index) => takers[Math.floor(index / 4) - 1] ?? leader;
  return [
    ...bidders.slice(0, bids.length).map((seat, order) => ({ seat, bid: bids[order] })),
    ...passes.map(({ seat, cards }) => ({ seat, pass: cards.split(" ") })),
    ...plays
      .split(" ")
      .filter(Boolean)
      .map((card, index) => ({ seat: clockwise(leaderAt(index), index % 4), card })),
  ];
}

/** The seat's cards after these moves. @param {Round} round @param {Move[]} made @param {Seat} seat */
export function handAfter(round, made, seat) {
  let hand = cardsOf(round.hands[seat]);
  for (const { seat: mover, pass = [], card } of made) {
    if (mover === seat) hand = hand.filter((held) => held !== card && !pass.includes(held));
    else if (mover === partnerOf(seat)) hand.push(...pass);
  }
  return hand;
}

/** @param {Game} game @param {Seat} seat */
export const nameIn = (game, seat) =>
  seat === game.own_seat ? "You" : (game.people[seat] ?? bots[seat].name);
