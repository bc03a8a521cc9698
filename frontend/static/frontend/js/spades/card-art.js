/** Card faces, drawn 100 by 140 from the symbols in sprites.svg. */

import { JOKERS, cardName, faceSuitOf, isDeuce, rankOf } from "./cards.js";
import { make } from "../layout/dom.js";

/** @import { Card } from "./cards.js" */

/** @param {string} symbol @param {number} x @param {number} y @param {number} size */
const use = (symbol, x, y, size, className = "") =>
  `<use class="${className}" href="#${symbol}" x="${x}" y="${y}" width="${size}" height="${size}"/>`;

/** For each number, the rows of its side columns of pips and those of its middle one, from 0 to 12. */
const PIP_ROWS = {
  2: [[], [0, 12]],
  3: [[], [0, 6, 12]],
  4: [[0, 12], []],
  5: [[0, 12], [6]],
  6: [[0, 6, 12], []],
  7: [[0, 6, 12], [3]],
  8: [
    [0, 6, 12],
    [3, 9],
  ],
  9: [[0, 4, 8, 12], [6]],
  T: [
    [0, 4, 8, 12],
    [2, 10],
  ],
};

/** They keep clear of the edge that shows in a fan. @param {string} suit @param {number[][]} rows */
function pips(suit, [sides = [], middle = []]) {
  /** @param {number} x @param {number} row */
  function pip(x, row) {
    const y = 30 + 7.6 * row;
    const drawn = use(suit, x - 10, y - 10, 20);
    return row > 6 ? `<g transform="rotate(180 ${x} ${y})">${drawn}</g>` : drawn;
  }
  const all = [
    ...sides.flatMap((row) => [pip(55, row), pip(85, row)]),
    ...middle.map((row) => pip(70, row)),
  ];
  return `<g class="pips">${all.join("")}</g>`;
}

/** A small card has one large pip, and cards.css chooses. @param {Card} card @param {string} suit */
function picture(card, suit) {
  const rank = rankOf(card);
  if ("KQJ".includes(rank)) return use(`court-${rank}`, 39, 78, 58, "robe");
  if (card === "AS") return use("ace-of-spades", 33, 62, 66);
  const rows = Reflect.get(PIP_ROWS, rank);
  return rows ? use(suit, 46, 85, 48, "one-pip") + pips(suit, rows) : use(suit, 46, 85, 48);
}

/** A large rank and suit down the edge that shows in a fan, and a picture clear of it. @param {Card} card */
function ordinary(card) {
  const [rank, suit] = [rankOf(card), `suit-${faceSuitOf(card)}`];
  const text = rank === "T" ? ' textLength="40" lengthAdjust="spacingAndGlyphs">10' : `>${rank}`;
  const badge = isDeuce(card) ? use("star", 10, 78, 26, "trump") : "";
  return `<text x="23" y="35"${text}</text>${use(suit, 9, 39, 28)}${badge}${picture(card, suit)}`;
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
