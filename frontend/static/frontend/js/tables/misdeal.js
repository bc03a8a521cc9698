/** Asking for a new deal. */

import { find } from "../layout/dom.js";
import { misdealGrounds } from "./guidance.js";

/** @import { Move, View } from "./types.js" */

const button = find("#misdeal");

/** @param {(move: Move) => void} send */
export function setUpMisdeal(send) {
  button.addEventListener("click", () => send({ type: "misdeal" }));
}

/** @param {View} view @param {boolean} mayMove */
export function offerMisdeal(view, mayMove) {
  button.hidden = !mayMove || !view.may_ask_misdeal;
  button.textContent = `${misdealGrounds(view)}: ask for a new deal`;
}
