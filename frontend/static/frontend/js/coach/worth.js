/** A hand as BIS sees it: what each card is worth, and how safe each suit is for a nil. */

import { cardPicture } from "../spades/card-art.js";
import { sorted, suitName } from "../spades/cards.js";
import { make } from "../layout/dom.js";
import { rules } from "../spades/rules.js";

/** @import { Card } from "../spades/cards.js" */

/**
 * @typedef {object} BidAdvice
 * @property {number} bid
 * @property {string} rule
 * @property {string} reason
 * @property {number} hand_takes
 * @property {number} correction
 * @property {number} nil_value
 * @property {number} nil_probability
 * @property {number} nil_threshold
 * @property {Record<string, {takes: number, nil_safety: number}>} suits
 * @property {Record<string, number>} spades
 * @property {Record<Card, {takes: number, use: string}>} cards
 * @property {string | null} danger
 * @property {Record<string, number>} win_chances
 */

const HOPELESS = 0.1;

/** @param {number} share */
export const percent = (share) => `${Math.round(100 * share)}%`;

/** @param {BidAdvice} advice @param {Card[]} hand */
export function drawWorth(advice, hand) {
  /** @param {HTMLElement} element */
  const ifNil = (element) => (rules.nil ? [element] : []);
  const heads = [make("th", "", "Likely tricks"), ...ifNil(make("th", "", "Safe without cover"))];
  const rows = Object.entries(advice.suits).map(([suit, { nil_safety }]) => {
    const held = sorted(hand).filter((card) => suitName(card) === suit);
    const cards = held.length ? held.map((card) => cardWorth(advice, card)) : [`No ${suit}`];
    const safety = make("td", suit === advice.danger ? "danger" : "", percent(nil_safety));
    return make("tr", "", make("td", "", make("div", "", ...cards)), ...ifNil(safety));
  });
  const table = make(
    "table",
    "",
    make("thead", "", make("tr", "", ...heads)),
    make("tbody", "", ...rows),
  );
  // A nil's own reason has said this already.
  return make("div", "worth", table, ...(advice.bid ? ifNil(make("p", "", nil(advice))) : []));
}

/** @param {BidAdvice} advice @param {Card} card */
function cardWorth({ cards }, card) {
  const { takes = 0, use = "" } = cards[card] ?? {};
  const label = [make("b", "", takes ? takes.toFixed(1) : ""), use === "honour" ? "" : use];
  return make("span", takes ? "counts" : "", cardPicture(card), ...label);
}

/** @param {BidAdvice} advice */
function nil({ nil_probability, nil_value, danger }) {
  if (!nil_value && danger && nil_probability < HOPELESS)
    return `A nil is all but hopeless with these ${danger}.`;
  const suit = danger ? `The ${danger} endanger it most.` : "No suit endangers it much.";
  return `A nil would be made ${percent(nil_probability)} of the time. ${suit}`;
}
