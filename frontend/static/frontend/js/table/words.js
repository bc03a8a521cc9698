/** What the table says. */

import { cardName, suitName } from "../cards.js";
import { isSolo, rules } from "../rules.js";
import { nameOf, ownSide, sideName } from "./places.js";

/** @import { Bid, Seat, Side, TableEvent, View } from "./types.js" */

/** @param {Bid | null} bid */
export const isNil = (bid) => bid === 0 || bid === "blind";
/** @param {Bid} bid */
export const bidName = (bid) => (bid === "blind" ? "blind nil" : bid === 0 ? "nil" : String(bid));
/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
/** With a true minus sign. @param {number} value */
export const number = (value) => String(value).replace("-", "−");
/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {View} view @param {Seat} seat @param {string} verb */
const does = (view, seat, verb) => `${nameOf(view, seat)} ${verb}${seat === view.seat ? "" : "s"}`;

/** As in "They lead". @param {View} view @param {Side} side @param {string} verb */
export function sideDoes(view, side, verb) {
  if (isSolo) return does(view, /** @type {Seat} */ (side), verb);
  if (!view.seat) return `${sideName(view, side)} ${verb}`;
  return `${side === ownSide(view) ? "You" : "They"} ${verb}`;
}

/** @param {View} view @param {Side} winner */
export const verdict = (view, winner) =>
  sideDoes(view, winner, "win") + (view.seat && winner === ownSide(view) ? "!" : "");

/** @param {View} view */
export function whoseTurn(view) {
  if (view.winner) return verdict(view, view.winner);
  if (!view.turn) return "";
  if (view.turn !== view.seat) {
    return `${view.seat ? "" : "Watching · "}${nameOf(view, view.turn)} to ${view.phase === "bidding" ? "bid" : "play"}`;
  }
  if (view.phase === "bidding") return "Your turn to bid";
  const led = view.trick[0];
  if (!led) return "Your turn to lead";
  const canFollow = view.hand?.some((card) => suitName(card) === suitName(led.card));
  return canFollow ? `Your turn: follow ${suitName(led.card)}` : "Your turn: play any card";
}

/** Why a card in the hand may not be played. @param {View} view */
export function whyNot(view) {
  if (view.phase === "bidding") return "Cards are played once everyone has bid.";
  if (view.turn !== view.seat || !view.legal_cards.length) return "It is not your turn yet.";
  const led = view.trick[0];
  if (led) return `${capitalised(suitName(led.card) ?? "")} were led, and you must follow suit.`;
  return "Spades are not broken yet, so lead another suit.";
}

/** @param {View} view Before the event. @param {TableEvent} event */
export function describe(view, event) {
  switch (event.type) {
    case "bid":
      return `${does(view, event.seat, "bid")} ${bidName(event.bid)}.`;
    case "card": {
      const breaks =
        !rules.spades_any_time && !view.spades_broken && suitName(event.card) === "spades";
      const played = `${does(view, event.seat, view.trick.length ? "play" : "lead")} the`;
      return `${played} ${cardName(event.card)}.${breaks ? " Spades are broken." : ""}`;
    }
    case "trick": {
      const { bid, tricks } = view.seats[event.seat];
      const fails = isNil(bid) && tricks === 0;
      return `${does(view, event.seat, "take")} the trick${fails ? ". The nil fails!" : ""}`;
    }
    case "away":
      return `A bot is playing for ${event.seat === view.seat ? "you" : nameOf(view, event.seat)}.`;
    case "back":
      return event.seat === view.seat ? "You are back." : `${nameOf(view, event.seat)} is back.`;
    default:
      return "";
  }
}
