/** The play of a prepared deal. It never changes: each card gives a new one. */

import { RANKS, rankOf, suitOf } from "../../spades/cards.js";
import { SEATS, clockwise } from "../../tables/places.js";

/** @import { Card } from "../../spades/cards.js" */
/** @import { Played, Seat } from "../../tables/types.js" */
/** @import { Lesson } from "./lessons.js" */

export class Deal {
  /** @param {Lesson} lesson @param {Played[]} played */
  constructor(lesson, played = []) {
    this.lesson = lesson;
    this.played = played;
  }

  /** The trick on the table. A full one stays until the next is led. */
  get trick() {
    return this.played.slice(4 * Math.floor((this.played.length - 1) / 4));
  }

  get isBetweenTricks() {
    return this.played.length % 4 === 0;
  }

  /** The seat whose card is best in the trick on the table. */
  get winner() {
    return winnerOf(this.trick);
  }

  /** @returns {Seat} */
  get turn() {
    const last = this.played.at(-1);
    if (!last) return this.lesson.leader;
    return this.isBetweenTricks ? this.winner : clockwise(last.seat, 1);
  }

  get tricks() {
    const tricks = { N: 0, E: 0, S: 0, W: 0 };
    for (let end = 4; end <= this.played.length; end += 4)
      tricks[winnerOf(this.played.slice(end - 4, end))] += 1;
    return tricks;
  }

  /** A nil that has failed ends it early. */
  get isOver() {
    const hasFailed = SEATS.some((seat) => this.lesson.bids?.[seat] === 0 && this.tricks[seat]);
    return hasFailed || !this.hand(this.turn).length;
  }

  /** @param {Seat} seat */
  hand(seat) {
    const isHeld = (/** @type {Card} */ held) => this.played.every(({ card }) => card !== held);
    return this.lesson.hands[seat].split(" ").filter(isHeld);
  }

  get legal() {
    const hand = this.hand(this.turn);
    const isBroken = this.played.some(({ card }) => suitOf(card) === "S");
    const wanted = hand.filter((card) =>
      this.isBetweenTricks
        ? isBroken || suitOf(card) !== "S"
        : suitOf(card) === suitOf(this.trick[0]?.card ?? ""),
    );
    return wanted.length ? wanted : hand;
  }

  /** @param {Card} card */
  play(card) {
    return new Deal(this.lesson, [...this.played, { seat: this.turn, card }]);
  }
}

/** @param {Played[]} trick */
function winnerOf(trick) {
  return trick.reduce((best, one) => {
    const isHigher = RANKS.indexOf(rankOf(one.card)) > RANKS.indexOf(rankOf(best.card));
    const wins = suitOf(one.card) === suitOf(best.card) ? isHigher : suitOf(one.card) === "S";
    return wins ? one : best;
  }).seat;
}
