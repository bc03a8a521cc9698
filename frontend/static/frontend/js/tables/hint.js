/** Asking the coach, and showing its answer until the turn is over. */

import { withNames } from "../spades/bots.js";
import { shortNames } from "../spades/cards.js";
import { showMeButton } from "../coach/show-me-button.js";
import { find, make } from "../layout/dom.js";
import { explained } from "../layout/glossary.js";
import { suggestBid } from "./bidding.js";
import { staysFaceDown } from "./blind.js";
import { cardInHand } from "./hand.js";
import { toast } from "./notices.js";
import { SEATS, nameOf } from "./places.js";
import { bidName } from "./words.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Game } from "../coach/game.js" */
/** @import { Hint, View } from "./types.js" */

const SLOW_MS = 2000;
const SLOW = "The coach is still thinking. Wait, or move without it.";

let awaiting = 0;

const buttons = () => document.querySelectorAll(".ask-hint");

/** @param {() => void} ask */
export function setUpHints(ask) {
  for (const button of buttons()) button.addEventListener("click", ask);
}

export function awaitHint() {
  stopAwaitingHint();
  awaiting = setTimeout(() => toast(SLOW, true), SLOW_MS);
}

export function stopAwaitingHint() {
  clearTimeout(awaiting);
  if (find("#toast").textContent === SLOW) toast("");
}

/** @param {boolean} mayMove */
export function offerHint(mayMove) {
  for (const button of buttons()) button.toggleAttribute("disabled", !mayMove);
  if (mayMove) return;
  stopAwaitingHint();
  find("#tip").replaceChildren();
  /** @type {HTMLDialogElement | null} */ (document.querySelector("#show-me"))?.close();
  for (const marked of document.querySelectorAll(".hinted")) marked.classList.remove("hinted");
}

/** @param {View} view @param {Hint} hint */
export async function showHint(view, hint) {
  stopAwaitingHint();
  if (hint.misdeal) find("#misdeal").classList.add("hinted");
  if ("card" in hint) {
    const play = hint.misdeal ? "Ask for a new deal, or else play" : "Play";
    const reason = withNames(hint.reason, (seat) => nameOf(view, seat));
    pointOut([hint.card], play, reason, "#tip");
    if (!hint.position) return;
    const people = Object.fromEntries(SEATS.map((seat) => [seat, nameOf(view, seat)]));
    const game = /** @type {Game} */ ({ people, own_seat: view.seat });
    const query = { paste: JSON.stringify(hint.position), card: hint.card };
    return find("#tip").append(" ", showMeButton(game, query, "link show-me"));
  }
  if ("pass" in hint) return pointOut(hint.pass.split(" "), "Pass", hint.reason, "#pass-meaning");
  const body = [make("p", "", ...explained(hint.reason))];
  if ("cards" in hint && view.hand) {
    const { drawWorth } = await import("../coach/worth.js");
    body.push(make("p", "", hint.alternative), drawWorth(hint, view.hand));
    suggestBid(hint.bid);
  }
  const decline = staysFaceDown(view) ? "not bid blind six" : "look";
  const move = "bid" in hint ? `bid ${bidName(hint.bid)}` : decline;
  if (hint.misdeal)
    body.unshift(make("p", "", make("b", "", `With these cards it would ${move}.`)));
  find("#bid-hint-title").textContent =
    `The coach would ${hint.misdeal ? "ask for a new deal" : move}`;
  find("#bid-hint-body").replaceChildren(...body);
  /** @type {HTMLDialogElement} */ (find("#bid-hint")).showModal();
}

/** @param {Card[]} cards @param {string} verb @param {string} reason @param {string} where */
function pointOut(cards, verb, reason, where) {
  const advice = make("b", "", `${verb} the ${shortNames(cards)}. `);
  find(where).replaceChildren(advice, ...explained(reason));
  for (const card of cards) cardInHand(card)?.classList.add("hinted");
  find("#hand .hinted").focus({ preventScroll: true });
}
