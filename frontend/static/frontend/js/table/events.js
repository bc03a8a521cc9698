/** The views between one update and the next, so that a run of moves can be shown one by one. */

import { suitOf } from "../cards.js";
import { SEATS, clockwise } from "./places.js";

/** @import { TableEvent, View } from "./types.js" */

/** As it was dealt: an update may also bring a round's first bids. @param {View} view @returns {View} */
export function asDealt(view) {
  const dealt = { ...structuredClone(view), legal_bids: [], legal_cards: [], deadline: undefined };
  for (const seat of SEATS) dealt.seats[seat].bid = null;
  return { ...dealt, phase: "bidding", turn: clockwise(view.dealer, 1) };
}

/** @param {View} before @param {TableEvent} event @returns {View} */
export function after(before, event) {
  const view = { ...structuredClone(before), legal_bids: [], legal_cards: [], deadline: undefined };
  switch (event.type) {
    case "bid":
      view.seats[event.seat].bid = event.bid;
      view.turn = clockwise(event.seat, 1);
      if (SEATS.every((seat) => view.seats[seat].bid !== null)) view.phase = "playing";
      break;
    case "card":
      view.seats[event.seat].cards -= 1;
      view.hand = view.hand?.filter((card) => card !== event.card) ?? null;
      view.trick.push({ seat: event.seat, card: event.card });
      view.spades_broken ||= suitOf(event.card) === "S";
      view.turn = view.trick.length < 4 ? clockwise(event.seat, 1) : null;
      break;
    case "trick":
      view.seats[event.seat].tricks += 1;
      view.last_trick = { cards: view.trick, winner: event.seat };
      view.trick = [];
      view.turn = view.seats[event.seat].cards ? event.seat : null;
      break;
  }
  return view;
}
