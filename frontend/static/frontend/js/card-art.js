/** Card faces, drawn 100 by 140 from the symbols in sprites.svg. */

import { JOKERS, cardName, faceSuitOf, isDeuce, rankOf } from "./cards.js";
import { make } from "./dom.js";

/** @import { Card } from "./cards.js" */

const [LEFT, MIDDLE, RIGHT] = [38, 50, 62];
const PIP = 18;

/** @param {number[]} rows */
const pairs = (...rows) =>
  rows.flatMap((y) => [
    [LEFT, y],
    [RIGHT, y],
  ]);
/** @param {number[]} rows */
const singles = (...rows) => rows.map((y) => [MIDDLE, y]);

/** @type {Record<string, number[][]>} */
const PIPS = {
  2: singles(36, 104),
  3: singles(36, 70, 104),
  4: pairs(36, 104),
  5: [...pairs(36, 104), ...singles(70)],
  6: pairs(36, 70, 104),
  7: [...pairs(36, 70, 104), ...singles(53)],
  8: [...pairs(36, 70, 104), ...singles(53, 87)],
  9: [...pairs(32, 55, 85, 108), ...singles(70)],
  T: [...pairs(30, 59, 81, 110), ...singles(44.5, 95.5)],
};

/** @param {string} suit @param {number} x @param {number} y @param {number} size */
function pip(suit, x, y, size) {
  const flip = y > 70 ? ` transform="rotate(180 ${x} ${y})"` : "";
  const box = `x="${x - size / 2}" y="${y - size / 2}" width="${size}" height="${size}"`;
  return `<use href="#suit-${suit}" ${box}${flip}/>`;
}

/** @param {string} half */
const bothWaysUp = (half) => `${half}<g transform="rotate(180 50 70)">${half}</g>`;

/** @param {string} rank @param {string} suit */
function index(rank, suit) {
  const text = rank === "T" ? ' textLength="25" lengthAdjust="spacingAndGlyphs">10' : `>${rank}`;
  return `<text x="15" y="28"${text}</text>${pip(suit, 15, 43, 20)}`;
}

/** @param {string} rank @param {string} suit */
function centre(rank, suit) {
  const pips = PIPS[rank];
  if (pips) return pips.map(([x = 0, y = 0]) => pip(suit, x, y, PIP)).join("");
  if (rank === "A") {
    const ring = suit === "S" ? '<circle class="ring" cx="50" cy="71" r="28"/>' : "";
    return ring + pip(suit, 50, 70, 42);
  }
  const figure = `<use class="robe" href="#court-${rank}" x="27" y="22.2" width="46" height="48"/>`;
  return `<rect class="frame" x="28.5" y="18" width="43" height="104" rx="4"/>${bothWaysUp(figure)}`;
}

/** @param {Card} card */
function ordinary(card) {
  const [rank, suit] = [rankOf(card), faceSuitOf(card)];
  const badge = isDeuce(card)
    ? '<use class="trump" href="#star" x="6" y="56" width="18" height="18"/>'
    : "";
  return centre(rank, suit) + bothWaysUp(index(rank, suit) + badge);
}

/** Named down its edge, which is all that shows in a hand. @param {Card} card */
function joker(card) {
  const letters = [...(card === "BJ" ? "BIG" : "LITTLE")];
  const name = letters.map(
    (letter, row) => `<text class="small" x="14" y="${45 + 15 * row}">${letter}</text>`,
  );
  const corner = '<use href="#star" x="3" y="6" width="23" height="23"/>';
  const figure = '<use class="robe" href="#jester" x="27" y="30" width="60" height="62"/>';
  return `${bothWaysUp(corner)}${name.join("")}${figure}<text class="small" x="57" y="109">JOKER</text>`;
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
