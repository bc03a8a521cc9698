/** What the table says of each event. */

import { cardName, suitName } from "../spades/cards.js";
import { rules } from "../spades/rules.js";
import { nameOf, partnerOf } from "./places.js";
import { bidName, counted, does, isNil, listed } from "./words.js";

/** @import { Seat, TableEvent, View } from "./types.js" */

/** @param {View} view Before the event. @param {TableEvent} event @param {View} next After it. */
export function describe(view, event, next) {
  switch (event.type) {
    case "count":
      return next.count?.seat === event.seat
        ? `${does(view, event.seat, "count")} ${bidName(next.count.bid)}.`
        : `${does(view, event.seat, "give")} ${receiver(view, event.seat)} a count.`;
    case "bid":
      return `${does(view, event.seat, "bid")} ${bidName(event.bid)}.`;
    case "misdeal":
      return `Misdeal: ${does(view, event.seat, "ask")} for a new deal${event.seat === view.seat ? "" : ", with no spade or no card above a ten"}.`;
    case "pass": {
      const known = next.passes?.find(({ seat }) => seat === event.seat)?.cards;
      const cards = known ? `the ${listed(known.map(cardName))}` : counted(event.count, "card");
      return `${does(view, event.seat, "give")} ${receiver(view, event.seat)} ${cards}.`;
    }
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
    case "claim":
      return event.claim === "all"
        ? `${does(view, event.seat, "take")} the rest of the tricks, with cards that cannot lose.`
        : `${does(view, event.seat, "end")} the round early, since its score cannot change.`;
    case "sit":
      return view.people[event.seat] ? "" : `${does(next, event.seat, "take")} over from a bot.`;
    case "leave":
      return `${nameOf(view, event.seat)} has left. A bot takes the seat.`;
    case "remove":
      return `The host has removed ${nameOf(view, event.seat)}. A bot takes the seat.`;
    case "away":
      return `A bot is playing for ${event.seat === view.seat ? "you" : nameOf(view, event.seat)}.`;
    case "back":
      return event.seat === view.seat ? "You are back." : `${nameOf(view, event.seat)} is back.`;
    default:
      return "";
  }
}

/** @param {View} view @param {Seat} giver */
const receiver = (view, giver) =>
  partnerOf(giver) === view.seat ? "you" : nameOf(view, partnerOf(giver));
