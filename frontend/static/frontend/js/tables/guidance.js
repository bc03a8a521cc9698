/** What the player is being asked, and why. */

import { shortName, shortNames, suitName, suitOf } from "../spades/cards.js";
import { ROUND, hasBidding, rules } from "../spades/rules.js";
import { nameOf } from "./places.js";
import { capitalised, sentences, verdict } from "./words.js";

/** @import { View } from "./types.js" */

const TASKS = { bidding: "bid", passing: "pass cards", playing: "play", over: "" };

/** @param {View} view */
const isTrickOfClubs = (view) =>
  rules.first_trick_clubs && view.phase === "playing" && !view.last_trick;

/** @param {View} view @param {string} suits Their letters. */
const holds = (view, suits) => view.hand?.some((card) => suits.includes(suitOf(card)));

/** @param {View} view */
export function whoseTurn(view) {
  if (view.winner) return verdict(view, view.winner);
  if (view.paused) return ROUND === "deal" ? "The organiser has paused play" : "The game is paused";
  if (!view.turn) return "";
  if (view.turn !== view.seat)
    return `${view.seat ? "" : "Watching · "}${nameOf(view, view.turn)} to ${TASKS[view.phase]}`;
  if (view.counting) return "Your turn to give partner your count";
  if (view.phase !== "playing") return `Your turn to ${TASKS[view.phase]}`;
  const led = view.trick[0];
  if (isTrickOfClubs(view)) {
    if (holds(view, "C")) return `Your turn: ${led ? "play your" : "lead the"} lowest club`;
    if (holds(view, "HD")) return "Your turn: play a heart or diamond";
  }
  if (!led) return "Your turn to lead";
  const canFollow = holds(view, suitOf(led.card));
  return canFollow ? `Your turn: follow ${suitName(led.card)}` : "Your turn: play any card";
}

/** Why a card in the hand may not be played. @param {View} view */
export function whyNot(view) {
  if (view.paused) return "The game is paused.";
  if (view.phase === "bidding") return "Cards are played once everyone has bid.";
  if (view.phase === "passing") return "Cards are played once the passing is over.";
  const [legal] = view.legal_cards;
  if (view.turn !== view.seat || !legal) return "It is not your turn yet.";
  const led = view.trick[0];
  if (isTrickOfClubs(view)) {
    if (!holds(view, "C")) return "No spade on the first trick. Play a heart or diamond.";
    return led
      ? `On the first trick you must play your lowest club, the ${shortName(legal)}.`
      : `You hold the lowest club, the ${shortName(legal)}, so you must lead it.`;
  }
  if (led) return `${capitalised(suitName(led.card) ?? "")} were led, and you must follow suit.`;
  return "Spades are not broken yet, so lead another suit.";
}

/** What house rules have made unusual about this round. @param {View} view */
export function roundNote(view) {
  if (view.winner) return "";
  const passes = (view.passes ?? []).map(
    ({ seat, cards }) => `${seat === view.seat ? "gave" : "got"} ${shortNames(cards)}`,
  );
  return sentences(
    !hasBidding(view.round) && "The first hand bids itself: 10 points a trick.",
    passes.length && `You ${passes.join(", and ")}.`,
    isTrickOfClubs(view) && "Everyone opens with their lowest club.",
  );
}

/** The grounds for a misdeal. @param {View} view */
export const misdealGrounds = (view) => (holds(view, "S") ? "Nothing above a ten" : "No spades");
