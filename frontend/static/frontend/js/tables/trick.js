/** The cards in the middle of the table, and the last trick. */

import { cardPicture } from "../spades/card-art.js";
import { cardName } from "../spades/cards.js";
import { find, make } from "../layout/dom.js";
import { offerFlag } from "./flags.js";
import { animate, onto, pause } from "./motion.js";
import { nameOf, placeOf } from "./places.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Seat, View } from "./types.js" */

const trick = find("#trick");

/** @param {View} view */
export function showTrick(view) {
  const cards = view.trick.map(({ seat, card }) => {
    const lying = trick.querySelector(`[data-card="${card}"]`);
    const element = lying ?? cardPicture(card, `${nameOf(view, seat)}: ${cardName(card)}`);
    element.classList.add(placeOf(view, seat));
    return element;
  });
  for (const element of [...trick.children]) if (!cards.includes(element)) element.remove();
  trick.append(...cards.filter((element) => !element.isConnected));
  find("#show-last-trick").toggleAttribute("disabled", !view.last_trick);
}

/** @param {Card} card @param {DOMRect} from */
export function flyIn(card, from) {
  const element = find(`[data-card="${card}"]`, trick);
  animate(element, [{ transform: onto(element, from) }, {}], { ms: 210 });
}

/** @param {View} view @param {Seat} winner */
export function markWinner(view, winner) {
  find(`.${placeOf(view, winner)}`, trick).classList.add("winning");
}

/** @param {DOMRect} to */
export async function sweep(to) {
  for (const element of trick.children) {
    const frames = [{}, { opacity: 1, offset: 0.8 }, { transform: onto(element, to), opacity: 0 }];
    animate(element, frames, { ms: 200, fill: "forwards" });
  }
  await pause(170);
}

/** @param {View} view */
export function openLastTrick(view) {
  if (!view.last_trick) return;
  const { cards, winner } = view.last_trick;
  const items = cards.map(({ seat, card }, order) => {
    const picture = cardPicture(card);
    picture.classList.toggle("winning", seat === winner);
    const notes = [order === 0 && "led", seat === winner && "won"].filter(Boolean).join(", ");
    const flag = make("button", "link", "Bad play?");
    offerFlag(flag, view, seat, card, (text) => (find("#flagged").textContent = text));
    return make("li", "", picture, nameOf(view, seat), make("small", "", notes || "\u00a0"), flag);
  });
  find("#flagged").textContent = "";
  find("#last-trick-cards").replaceChildren(...items);
  /** @type {HTMLDialogElement} */ (find("#last-trick")).showModal();
}
