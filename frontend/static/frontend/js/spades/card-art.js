/** Card faces, drawn 100 by 140 from the symbols in sprites.svg. */

import { JOKERS, cardName, faceSuitOf, isDeuce, rankOf } from "./cards.js";
import { make } from "../layout/dom.js";

/** @import { Card } from "./cards.js" */

/** @param {string} symbol @param {number} x @param {number} y @param {number} size */
const use = (symbol, x, y, size, className = "") =>
  `<use class="${className}" href="#${symbol}" x="${x}" y="${y}" width="${size}" height="${size}"/>`;

/** A large rank and suit down the edge that shows in a fan, and one picture clear of it. @param {Card} card */
function ordinary(card) {
  const [rank, suit] = [rankOf(card), `suit-${faceSuitOf(card)}`];
  const text = rank === "T" ? ' textLength="40" lengthAdjust="spacingAndGlyphs">10' : `>${rank}`;
  const picture = "KQJ".includes(rank)
    ? use(`court-${rank}`, 39, 78, 58, "robe")
    : use(suit, 46, 85, 48);
  const badge = isDeuce(card) ? use("star", 10, 78, 26, "trump") : "";
  return `<text x="23" y="35"${text}</text>${use(suit, 9, 39, 28)}${badge}${picture}`;
}

/** Named down its edge, which is all that shows in a hand. @param {Card} card */
function joker(card) {
  const letters = [...(card === "BJ" ? "BIG" : "LITTLE")];
  const name = letters.map(
    (letter, row) => `<text class="small" x="14" y="${45 + 15 * row}">${letter}</text>`,
  );
  const corner = '<use href="#star" x="3" y="6" width="23" height="23"/>';
  const figure = '<use class="robe" href="#jester" x="27" y="30" width="60" height="62"/>';
  return `${corner}${name.join("")}${figure}<text class="small" x="57" y="109">JOKER</text>`;
}

/**
 * @template {HTMLElement} T
 * @param {T} element
 * @param {Card} card
 */
export function drawCard(element, card) {
  const art = JOKERS[card] ? joker(card) : ordinary(card);
  element.classList.add("card");
  element.classList.toggle("top-trump", card in JOKERS || isDeuce(card));
  element.dataset.card = card;
  // eslint-disable-next-line no-restricted-properties -- two letters, in our own artwork
  element.innerHTML = `<svg viewBox="0 0 100 140" aria-hidden="true">${art}</svg>`;
  return element;
}

/** A card to look at, not to play. @param {Card} card */
export function cardPicture(card, label = cardName(card)) {
  const element = drawCard(make("span"), card);
  element.setAttribute("role", "img");
  element.setAttribute("aria-label", label);
  return element;
}

export const cardBack = () => make("span", "card back");

/** Draws the cards that a template asks for with `data-card`. */
export function drawExampleCards() {
  for (const element of document.querySelectorAll("span[data-card]:empty")) {
    if (element instanceof HTMLElement) drawCard(element, element.dataset.card ?? "");
  }
}
