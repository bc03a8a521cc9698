/** The table's words for bids, numbers, players and results. */

import { isGame, isSolo, rules } from "../spades/rules.js";
import { nameOf, ownSide, sideName } from "./places.js";

/** @import { Bid, Seat, Side, View } from "./types.js" */

/** Under some rules 0 is an ordinary bid. @param {Bid | null} bid */
export const isNil = (bid) => bid === "blind" || (bid === 0 && rules.nil);
/** @param {Bid} bid */
export const bidName = (bid) => (bid === "blind" ? "blind nil" : isNil(bid) ? "nil" : String(bid));
/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
/** With a true minus sign. @param {number} value */
export const number = (value) => String(value).replace("-", "−");
/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
/** As in "a, b and c". @param {string[]} items */
export const listed = (items) => new Intl.ListFormat("en-GB").format(items);
/** Joins the sentences that apply. @param {(string | false | 0 | undefined)[]} all */
export const sentences = (...all) => all.filter(Boolean).join(" ");

/** As in "West bids". @param {View} view @param {Seat} seat @param {string} verb */
export const does = (view, seat, verb) =>
  `${nameOf(view, seat)} ${verb}${seat === view.seat ? "" : "s"}`;

/** A side as the subject of a sentence. @param {View} view @param {Side} side */
export function subject(view, side) {
  if (isSolo || !view.seat) return sideName(view, side);
  return side === ownSide(view) ? "You" : "They";
}

/** As in "They lead". @param {View} view @param {Side} side @param {string} verb */
export const sideDoes = (view, side, verb) =>
  isSolo ? does(view, /** @type {Seat} */ (side), verb) : `${subject(view, side)} ${verb}`;

/** @param {View} view @param {Side} winner */
export const verdict = (view, winner) =>
  !isGame
    ? "That was the last deal"
    : sideDoes(view, winner, "win") + (view.seat && winner === ownSide(view) ? "!" : "");
