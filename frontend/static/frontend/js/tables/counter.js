/** The card counter: what has been played, and who is out of what. */

import {
  SYMBOLS,
  cardName,
  faceSuitOf,
  rankOf,
  sorted,
  suitName,
  suitOf,
} from "../spades/cards.js";
import { find, make } from "../layout/dom.js";
import { rules } from "../spades/rules.js";
import { SEATS } from "./places.js";
import { seatElement } from "./seats.js";
import { settings } from "./settings.js";
import { listed } from "./words.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { View } from "./types.js" */

/** @type {Record<Card, string>} */
const JOKER_MARKS = { BJ: "★", LJ: "☆" };

/** @type {HTMLElement | null} A rated game has none. */
const counter = document.querySelector("#counter");
/** @param {string} suit */
const cardsIn = (suit) => sorted(rules.cards).filter((card) => suitOf(card) === suit);

/** @param {View} view */
export function drawCounter(view) {
  if (!counter) return;
  const isOn = settings.counter && view.phase === "playing";
  counter.hidden = !isOn;
  if (isOn) counter.replaceChildren(...Object.keys(SYMBOLS).map((suit) => suitRow(view, suit)));
  for (const seat of SEATS) {
    const suits = isOn && seat !== view.seat ? [...new Set(view.out_of?.[seat])] : [];
    const names = suits.map((suit) => suitName(cardsIn(suit)[0] ?? "") ?? "");
    const shown = make(
      "span",
      "",
      "no ",
      ...suits.map((suit) => make("b", `suit-${suit}`, SYMBOLS[suit] ?? "")),
    );
    shown.ariaHidden = "true";
    const said = make("span", "unseen", `Out of ${listed(names)}`);
    find(".out-of", seatElement(view, seat)).replaceChildren(
      ...(suits.length ? [shown, said] : []),
    );
  }
}

/** @param {View} view @param {string} suit */
function suitRow({ played = [], hand }, suit) {
  const cards = cardsIn(suit);
  /** @param {Card} card */
  const mark = (card) => {
    const isOdd = "SHDC".includes(faceSuitOf(card)) && faceSuitOf(card) !== suit;
    const face =
      (JOKER_MARKS[card] ?? rankOf(card).replace("T", "10")) +
      (isOdd ? SYMBOLS[faceSuitOf(card)] : "");
    return played.includes(card)
      ? make("s", "", face)
      : make("b", hand?.includes(card) ? "own" : "", face);
  };
  const row = make("p", "", make("i", `suit-${suit}`, SYMBOLS[suit] ?? ""), ...cards.map(mark));
  const gone = cards.filter((card) => played.includes(card)).map(cardName);
  row.role = "img";
  row.ariaLabel = gone.length ? `Played: ${listed(gone)}` : `No ${suitName(cards[0] ?? "")} played`;
  return row;
}
