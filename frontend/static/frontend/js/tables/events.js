/** The views between one update and the next, so that a run of moves can be shown one by one. */

import { suitOf } from "../spades/cards.js";
import { HAND_SIZE, hasBidding } from "../spades/rules.js";
import { SEATS, partnerOf } from "./places.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Pass, Seat, TableEvent, View } from "./types.js" */

/** @type {Partial<Record<TableEvent["type"], View["phase"]>>} */
const PHASES = {
  look: "bidding",
  count: "bidding",
  bid: "bidding",
  pass: "passing",
  card: "playing",
};

/** A copy in which the player is asked nothing. @param {View} view @returns {View} */
const withoutOffers = (view) => ({
  ...structuredClone(view),
  legal_bids: [],
  legal_cards: [],
  deadline: undefined,
  blind_bids: undefined,
  counting: undefined,
  may_ask_misdeal: undefined,
  cards_to_pass: undefined,
  claim: undefined,
  may_undo: undefined,
});

/**
 * Whose turn it is, and to do what. House rules change the order, so it is read from what follows.
 * @param {View} view
 * @param {TableEvent[]} later The events that are still to be shown.
 * @param {View} last The view after all of them.
 * @returns {View}
 */
function withNextTurn(view, later, last) {
  for (const event of later) {
    if (event.type === "trick" || event.type === "scored") return { ...view, turn: null };
    if (event.type === "misdeal") return { ...view, turn: event.seat };
    const phase = PHASES[event.type];
    if (phase && "seat" in event) return { ...view, phase, turn: event.seat };
  }
  return { ...view, phase: last.phase, turn: last.turn };
}

/** @param {Card[]} hand @param {Card[]} cards @param {boolean} isGiven */
const exchanged = (hand, cards, isGiven) =>
  isGiven ? hand.filter((card) => !cards.includes(card)) : [...hand, ...cards];

/** Null if no view has shown it. @param {View} last @param {TableEvent[]} later */
function handAsDealt(last, later) {
  if (!last.hand || later.some(({ type }) => type === "misdeal")) return null;
  const played = later.flatMap((event) =>
    event.type === "card" && event.seat === last.seat ? [event.card] : [],
  );
  return (last.passes ?? []).reduceRight(
    (hand, { seat, cards }) => exchanged(hand, cards, seat !== last.seat),
    [...last.hand, ...played],
  );
}

/**
 * The round as it was dealt: an update may also bring its first moves.
 * @param {View} last
 * @param {TableEvent[]} later The events since the deal.
 */
export function asDealt(last, later) {
  /** @type {View} */
  const dealt = {
    ...withoutOffers(last),
    phase: hasBidding(last.round) ? "bidding" : "playing",
    hand: handAsDealt(last, later),
    trick: [],
    last_trick: null,
    spades_broken: false,
    count: undefined,
    passes: undefined,
    played: [],
    out_of: { N: [], E: [], S: [], W: [] },
  };
  for (const seat of SEATS) dealt.seats[seat] = { bid: null, tricks: 0, cards: HAND_SIZE };
  return withNextTurn(dealt, later, last);
}

/** @param {View} before @param {TableEvent} event @param {TableEvent[]} later @param {View} last */
export function after(before, event, later, last) {
  const view = withoutOffers(before);
  const isSameDeal = !later.some(({ type }) => type === "scored" || type === "misdeal");
  switch (event.type) {
    case "count":
      if (isSameDeal && last.count?.seat === event.seat) view.count = last.count;
      break;
    case "bid":
      view.seats[event.seat].bid = event.bid;
      break;
    case "pass":
      pass(view, event.seat, event.count, isSameDeal ? last.passes : []);
      break;
    case "card":
      view.seats[event.seat].cards -= 1;
      view.hand = view.hand?.filter((card) => card !== event.card) ?? null;
      view.played?.push(event.card);
      if (view.trick[0] && suitOf(view.trick[0].card) !== suitOf(event.card))
        view.out_of?.[event.seat].push(suitOf(view.trick[0].card));
      view.trick.push({ seat: event.seat, card: event.card });
      view.spades_broken ||= suitOf(event.card) === "S";
      break;
    case "sit":
    case "leave":
    case "remove":
      view.people = last.people;
      break;
    case "trick":
      view.seats[event.seat].tricks += 1;
      view.last_trick = { cards: view.trick, winner: event.seat };
      view.trick = [];
      break;
  }
  return withNextTurn(view, later, last);
}

/** @param {View} view Is changed. @param {Seat} seat @param {number} count @param {Pass[]} known */
function pass(view, seat, count, known = []) {
  view.seats[seat].cards -= count;
  view.seats[partnerOf(seat)].cards += count;
  const made = known.find((one) => one.seat === seat);
  if (!made) return;
  view.passes = [...(view.passes ?? []), made];
  view.hand &&= exchanged(view.hand, made.cards, seat === view.seat);
}
