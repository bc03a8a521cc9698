/** The player's own cards: fanned, sorted, and playable by pointer or keyboard. */

import { cardBack, drawCard } from "../spades/card-art.js";
import { cardName, sorted, suitOf } from "../spades/cards.js";
import { find, make } from "../layout/dom.js";
import { HAND_SIZE } from "../spades/rules.js";
import { setUpDragging } from "./dragging.js";
import { animate, onto } from "./motion.js";
import { settings } from "./settings.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { View } from "./types.js" */

const MOST_IN_A_NARROW_ROW = 7;
/** In card widths. */
const [WIDEST_STEP, ROW_DROP, ARCH] = [0.68, 0.76, 0.16];
const WIDEST_TILT = 9;

const hand = find("#hand");
const cards = () => /** @type {HTMLElement[]} */ ([...hand.children]);

/** @param {Card} card @returns {HTMLElement | null} */
export const cardInHand = (card) => hand.querySelector(`[data-card="${card}"]`);

/** @param {(card: Card) => void} choose */
export function setUpHand(choose) {
  setUpDragging(hand, choose);
  hand.addEventListener("click", (event) => {
    // A double click's second half would land on whichever card slid into the gap.
    if (event.detail > 1 || !(event.target instanceof HTMLElement)) return;
    if (event.target.dataset.card) choose(event.target.dataset.card);
  });
  hand.addEventListener("keydown", (event) => {
    if (event.repeat && event.key === "Enter") event.preventDefault();
    const all = cards();
    const at = all.indexOf(/** @type {HTMLElement} */ (event.target));
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to !== undefined) focus(all.at(to % all.length));
  });
  new ResizeObserver(fanOut).observe(hand);
}

/** @param {View} view @param {boolean} mayMove */
export function showHand(view, mayMove) {
  if (!view.seat) return hand.replaceChildren();
  if (!view.hand) {
    if (!hand.querySelector(".back"))
      hand.replaceChildren(...Array.from({ length: HAND_SIZE }, cardBack));
    return fanOut();
  }
  const held = sorted(view.hand, settings.order === "up");
  for (const element of cards()) {
    if (!held.includes(element.dataset.card ?? "")) element.remove();
  }
  const shown = cards().map((element) => element.dataset.card);
  if (String(shown) !== String(held)) hand.replaceChildren(...held.map(cardButton));

  const offered = view.cards_to_pass ? held : view.legal_cards;
  const choosing = mayMove && offered.length > 0;
  const received = receivedCards(view);
  for (const element of cards()) {
    const card = element.dataset.card ?? "";
    const legal = choosing && offered.includes(card);
    element.ariaLabel = cardName(card) + (received.includes(card) ? ", from partner" : "");
    element.classList.toggle("received", received.includes(card));
    element.classList.toggle("playable", legal);
    element.classList.toggle("illegal", choosing && !legal);
    element.classList.remove("sent");
    element.setAttribute("aria-disabled", String(!legal));
  }
  if (!hand.querySelector('[tabindex="0"]')) cards()[0]?.setAttribute("tabindex", "0");
  fanOut();
}

/** @param {View} view */
const receivedCards = (view) => view.passes?.find(({ seat }) => seat !== view.seat)?.cards ?? [];

/** @param {Card[] | null} chosen Null unless cards are being chosen to pass. */
export function markChosen(chosen) {
  for (const element of cards())
    element.ariaPressed = chosen && String(chosen.includes(element.dataset.card ?? ""));
}

/** @param {Card | null} card The one that is chosen for the player's next turn. */
export function markAhead(card) {
  for (const element of cards()) element.classList.toggle("ahead", element.dataset.card === card);
}

export function focusPlayable() {
  if (!document.activeElement?.matches(".playable")) {
    focus(cards().find((element) => element.matches(".playable")));
  }
}

/** @param {DOMRect} from @param {string} [which] A selector, if not every card. */
export function dealHand(from, which = ".card") {
  hand.querySelectorAll(which).forEach((element, index) => {
    const frames = [
      { transform: onto(element, from), opacity: 0 },
      { opacity: 1, offset: 0.2 },
      {},
    ];
    animate(element, frames, { ms: 300, delay: index * 25 });
  });
}

/** @param {Card} card */
export function shake(card) {
  const element = cardInHand(card);
  const frames = [0, -5, 5, -3, 0].map((x) => ({ transform: `translateX(${x}px)` }));
  if (element) animate(element, frames, { ms: 350 });
}

/** @param {Card} card */
function cardButton(card) {
  const button = drawCard(make("button"), card);
  button.tabIndex = -1;
  return button;
}

/** The hand is one tab stop. @param {HTMLElement | undefined} target */
function focus(target) {
  if (!target) return;
  for (const element of cards()) element.tabIndex = element === target ? 0 : -1;
  target.focus({ preventScroll: true });
}

/** On a narrow screen a long hand takes two rows, so that each card is a finger wide. */
function fanOut() {
  const all = cards();
  const hasTwoRows = Number(getComputedStyle(hand).getPropertyValue("--rows")) > 1;
  if (hasTwoRows && all.length > MOST_IN_A_NARROW_ROW) {
    const split = whereToSplit(all);
    fanRow(all.slice(0, split), 0);
    fanRow(all.slice(split), ROW_DROP);
  } else {
    fanRow(all, hasTwoRows ? ROW_DROP / 2 : 0);
  }
}

/** Between two suits if both rows then fit, or else in the middle. @param {HTMLElement[]} all */
function whereToSplit(all) {
  const middle = Math.ceil(all.length / 2);
  const suits = all.map((element) => suitOf(element.dataset.card ?? ""));
  const fits = (/** @type {number} */ at) =>
    Math.max(at, all.length - at) <= MOST_IN_A_NARROW_ROW + 1;
  const nearest = [0, -1, 1, -2, 2].map((offset) => middle + offset);
  return nearest.find((at) => fits(at) && suits[at - 1] !== suits[at]) ?? middle;
}

/** @param {HTMLElement[]} row @param {number} drop In card widths. */
function fanRow(row, drop) {
  const width = row[0]?.offsetWidth ?? 0;
  const reach = Math.max(hand.clientWidth - width * 1.15, 1) / 2;
  const step = Math.min(width * WIDEST_STEP, (2 * reach) / Math.max(row.length - 1, 1));
  const fullFan = 6 * width * WIDEST_STEP;
  row.forEach((element, index) => {
    const x = (index - (row.length - 1) / 2) * step;
    element.style.setProperty("--x", `${x}px`);
    element.style.setProperty("--y", `${(drop + 2 * ARCH * (x / fullFan) ** 2) * width}px`);
    element.style.setProperty("--tilt", `${(WIDEST_TILT * x) / fullFan}deg`);
  });
}
