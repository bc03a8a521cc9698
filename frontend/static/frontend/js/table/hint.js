/** Asking the coach, and showing its answer until the turn is over. */

import { shortName } from "../cards.js";
import { drawWorth } from "../coach/worth.js";
import { find, make } from "../dom.js";
import { suggestBid } from "./bidding.js";
import { cardInHand } from "./hand.js";
import { bidName } from "./words.js";

/** @import { Hint, View } from "./types.js" */

const buttons = () => document.querySelectorAll(".ask-hint");

/** @param {() => void} ask */
export function setUpHints(ask) {
  for (const button of buttons()) button.addEventListener("click", ask);
}

/** @param {boolean} mayMove */
export function offerHint(mayMove) {
  for (const button of buttons()) button.toggleAttribute("disabled", !mayMove);
  if (mayMove) return;
  find("#tip").replaceChildren();
  document.querySelector(".hinted")?.classList.remove("hinted");
}

/** @param {View} view @param {Hint} hint */
export function showHint(view, hint) {
  if ("card" in hint) {
    find("#tip").replaceChildren(make("b", "", `Play the ${shortName(hint.card)}. `), hint.reason);
    cardInHand(hint.card)?.classList.add("hinted");
    return cardInHand(hint.card)?.focus({ preventScroll: true });
  }
  const body = [make("p", "", hint.reason)];
  if ("cards" in hint && view.hand) {
    body.push(drawWorth(hint, view.hand));
    suggestBid(hint.bid);
  }
  find("#bid-hint-title").textContent =
    "bid" in hint ? `Expert would bid ${bidName(hint.bid)}` : "Expert would look";
  find("#bid-hint-body").replaceChildren(...body);
  /** @type {HTMLDialogElement} */ (find("#bid-hint")).showModal();
}
