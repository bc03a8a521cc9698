/** The board's figures: each move's win chance, and who probably holds each unseen card. */

import { JOKERS, cardName, shortName, sorted, suitName } from "../spades/cards.js";
import { percent } from "../coach/worth.js";
import { make } from "../layout/dom.js";
import { COMPASS } from "../tables/places.js";
import { bidName, capitalised } from "../tables/words.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Bid, Seat } from "../tables/types.js" */
/** @import { Board } from "./main.js" */

/** @param {Card} card */
const colourOf = (card) => (/[HD]$/.test(card) ? "red" : "");

/** @param {string} move */
export const bidIn = (move) =>
  bidName(/** @type {Bid} */ (/^\d+$/.test(move) ? Number(move) : move));

/** @param {Board} board @param {(move: string) => void} chosen */
export function moveButtons({ question, moves = [], chances, best }, chosen) {
  const isBid = question === "bidding";
  const chanceOf = (/** @type {string} */ move) => chances?.[move] ?? 0;
  const rank = (/** @type {string} */ move) => Number(move === best) + chanceOf(move);
  const inOrder = isBid ? moves : sorted(moves).sort((a, b) => rank(b) - rank(a));
  return inOrder.map((move) => {
    const name = isBid ? capitalised(bidIn(move)) : shortName(move);
    const chance = chances ? [make("small", "", `${(100 * chanceOf(move)).toFixed(1)}%`)] : [];
    const kind = move === best ? "button best" : "button";
    const button = make("button", kind, make("span", isBid ? "" : colourOf(move), name), ...chance);
    button.value = move;
    button.addEventListener("click", () => chosen(move));
    return button;
  });
}

/** A table for each suit. @param {Record<Card, Record<Seat, number>>} holders */
export function holderTables(holders) {
  const cards = sorted(Object.keys(holders));
  const seats = /** @type {Seat[]} */ (Object.keys(Object.values(holders)[0] ?? {}));
  /** @param {string} scope @param {string} text @param {string} label */
  const head = (scope, text, label, colour = "") =>
    Object.assign(make("th", colour, text), { scope, ariaLabel: label });

  /** @param {Card} card */
  function row(card) {
    const cells = seats.map((seat) => {
      const share = percent(holders[card]?.[seat] ?? 0);
      const cell = make("td", "", share);
      cell.style.setProperty("--share", share);
      return cell;
    });
    const name = JOKERS[card]
      ? capitalised(shortName(card).replace(" joker", ""))
      : shortName(card);
    return make("tr", "", head("row", name, cardName(card), colourOf(card)), ...cells);
  }
  return [...new Set(cards.map(suitName))].map((suit) => {
    const heads = seats.map((seat) => head("col", seat, COMPASS[seat]));
    const rows = cards.filter((card) => suitName(card) === suit).map(row);
    const top = make("tr", "", make("th", "", make("span", "unseen", suit ?? "")), ...heads);
    return make("table", "", make("thead", "", top), make("tbody", "", ...rows));
  });
}
