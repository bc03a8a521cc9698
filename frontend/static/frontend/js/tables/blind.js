/** The question before the cards are seen: a blind bid, or look. */

import { find } from "../layout/dom.js";
import { BLIND_SIX, rules } from "../spades/rules.js";
import { beforeBidding, swap } from "./bid-meaning.js";
import { sentences } from "./words.js";

/** @import { Move, View } from "./types.js" */

/** @param {(move: Move) => void} send */
export function setUpBlind(send) {
  find("#look").addEventListener("click", () => send({ type: "look" }));
  find("#bid-blind").addEventListener("click", () => send({ type: "bid", bid: "blind" }));
  find("#bid-six").addEventListener("click", () => send({ type: "bid", bid: "blind six" }));
}

/** @param {View} view */
function offers(view) {
  const bids = view.blind_bids ?? ["blind"];
  return { nil: bids.includes("blind"), six: bids.includes("blind six") };
}

/** Whether declining leaves the cards face down, for a blind nil later. @param {View} view */
export function staysFaceDown(view) {
  const { nil, six } = offers(view);
  return six && !nil && rules.blind_nil;
}

/** @param {View} view @param {boolean} mayMove */
export function showBlind(view, mayMove) {
  find("#blind").hidden = !mayMove || view.phase !== "bidding" || view.hand !== null;
  const { nil, six } = offers(view);
  const names = [nil && "nil", six && "six"].filter(Boolean).join(" or ");
  find("#blind-question").textContent = names
    ? `Bid ${names} without looking?`
    : "Your turn to bid";
  find("#blind-meaning").textContent = sentences(
    names && "You are 100 or more behind.",
    nil &&
      `A blind nil wins ${2 * rules.nil_points} if you take no trick, and loses as much if you take one.`,
    nil && swap(rules.blind_nil_pass),
    six &&
      `A blind six wins ${BLIND_SIX.points} if your side takes six tricks${rules.set_scores_zero ? "" : ", or loses 60"}.`,
    staysFaceDown(view) && "If you say no, your cards stay face down for a blind nil.",
  );
  find("#blind-note").textContent = beforeBidding(view);
  find("#bid-blind").hidden = !nil;
  find("#bid-six").hidden = !six;
  find("#blind").classList.toggle("both", nil && six);
  find("#look").textContent = staysFaceDown(view) ? "No blind six" : "See my cards";
}
