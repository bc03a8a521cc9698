/** Finishing a round early, and taking a move back. */

import { find } from "../dom.js";
import { hasBidding, rules } from "../rules.js";
import { ownSide } from "./places.js";
import { progressOf } from "./scoreboard.js";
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
  const left = view.hand?.length ?? 0;
  const { contract, taken } = progressOf(view, ownSide(view));
  const extra = left - Math.max(contract - taken, 0);
  const areBags = extra > 0 && rules.bag_penalty && hasBidding(view.round);
  return `Take the last ${left} tricks${areBags ? ` (${counted(extra, "bag")})` : ""}`;
}
