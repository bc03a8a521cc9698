/** Choosing the cards to give partner. */

import { cardName, shortNames, sorted } from "../spades/cards.js";
import { find } from "../layout/dom.js";
import { markChosen, shake } from "./hand.js";
import { announce, toast } from "./notices.js";
import { chair, partnerOf } from "./places.js";
import { bidName, counted, isNil, listed, sentences } from "./words.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Move, View } from "./types.js" */

const form = find("#passing");

/** @type {Card[]} */
let chosen = [];
let wanted = 0;

/** @param {(move: Move) => void} send */
export function setUpPassing(send) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (chosen.length === wanted) send({ type: "pass", cards: chosen });
  });
}

/** @param {View} view @param {boolean} mayMove */
export function showPassing(view, mayMove) {
  wanted = view.cards_to_pass ?? 0;
  chosen = chosen.filter((card) => wanted && view.hand?.includes(card));
  const wasHidden = form.hidden;
  form.hidden = !mayMove || !wanted;
  const question = `Choose ${counted(wanted, "card")} to give partner`;
  find("#pass-question").textContent = question;
  find("#pass-meaning").textContent = wanted ? meaning(view) : "";
  // The keyboard goes to the hand, so a screen reader would not come upon these.
  if (wasHidden && !form.hidden) announce(`${meaning(view)} ${question}.`);
  showChosen();
}

/** Chooses the card, or puts it back. @param {Card} card */
export function toggleChosen(card) {
  if (chosen.includes(card)) chosen = chosen.filter((other) => other !== card);
  else if (wanted === 1) chosen = [card];
  else if (chosen.length < wanted) chosen = sorted([...chosen, card]);
  else {
    shake(card);
    return toast(`You have chosen ${wanted}. Press one of them to put it back.`);
  }
  toast("");
  showChosen();
  announce(
    chosen.length === wanted
      ? `Ready to pass the ${listed(chosen.map(cardName))}.`
      : `${chosen.length} of ${wanted} chosen.`,
  );
}

function showChosen() {
  const missing = wanted - chosen.length;
  markChosen(wanted ? chosen : null);
  find("#pass-chosen").textContent = missing
    ? `${chosen.length} of ${wanted} chosen`
    : shortNames(chosen);
  find("#make-pass").toggleAttribute("disabled", missing > 0);
}

/** @param {View} view */
function meaning(view) {
  const own = view.seats[chair(view)].bid ?? 0;
  const partners = view.seats[partnerOf(chair(view))].bid ?? 0;
  const received = view.passes?.[0]?.cards;
  if (!received)
    return `You bid ${bidName(own)}, so give away what is most likely to win a trick. Partner then gives you ${wanted} back.`;
  return sentences(
    `Partner bid ${bidName(partners)}, and gave you ${shortNames(received)}.`,
    isNil(own) ? "You both need low cards." : "Low cards will help the nil.",
    "You may give back what you got.",
  );
}
