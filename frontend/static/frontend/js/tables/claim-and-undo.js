/** Finishing a round early, and taking a move back. */

import { find } from "../layout/dom.js";
import { isSolo, rules } from "../spades/rules.js";
import { counted } from "./words.js";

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
  const { extra_tricks: extra = 0, is_set = false } = view.claim_costs ?? {};
  const costs = [
    extra && rules.bag_penalty && counted(extra, "bag"),
    extra && !rules.bag_penalty && rules.overtrick_points < 0 && `${extra} extra`,
    is_set && (isSolo ? "you are set" : "your side is set"),
  ].filter(Boolean);
  const cost = costs.length ? ` (${costs.join(", and ")})` : "";
  return `Take the last ${view.hand?.length} tricks${cost}`;
}
