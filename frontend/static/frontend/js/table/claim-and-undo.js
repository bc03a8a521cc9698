/** Finishing a round early, and taking a move back. */

import { find } from "../dom.js";
import { hasBidding, isSolo, rules } from "../rules.js";
import { chair, ownSide } from "./places.js";
import { progressOf } from "./scoreboard.js";
import { counted, isNil } from "./words.js";

/** @import { Move, View } from "./types.js" */

const claim = find("#claim");
const undo = document.querySelector("#undo");

/** @param {(move: Move) => void} send */
export function setUpClaimAndUndo(send) {
  claim.addEventListener("click", () => send({ type: "claim" }));
  undo?.addEventListener("click", () => send({ type: "undo" }));
}

/** @param {View} view @param {boolean} mayMove */
export function offerClaimAndUndo(view, mayMove) {
  undo?.toggleAttribute("disabled", !mayMove || !view.may_undo);
  claim.hidden = !mayMove || !view.claim;
  claim.textContent = claimInWords(view);
}

/** @param {View} view */
export function claimInWords(view) {
  if (view.claim !== "all") return "The score cannot change: finish the round";
  const left = view.hand?.length ?? 0;
  const { contract, taken } = progressOf(view, ownSide(view));
  const isWasted = isNil(view.seats[chair(view)].bid) && !rules.nil_tricks_count;
  const [needed, helping] = [Math.max(contract - taken, 0), isWasted ? 0 : left];
  const extra = left - Math.min(needed, helping);
  const costs = [
    extra && rules.bag_penalty && counted(extra, "bag"),
    extra && !rules.bag_penalty && rules.overtrick_points < 0 && `${extra} extra`,
    needed > helping && (isSolo ? "you are set" : "your side is set"),
  ].filter(Boolean);
  const cost = costs.length && hasBidding(view.round) ? ` (${costs.join(", and ")})` : "";
  return `Take the last ${left} tricks${cost}`;
}
