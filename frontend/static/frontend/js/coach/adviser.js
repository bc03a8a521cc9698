/** The bid adviser's page: a picker that writes the hand, and the advice's pictures. */

import { JOKERS, SYMBOLS, cardName, cardsOf, faceSuitOf, rankOf } from "../spades/cards.js";
import { find, make } from "../layout/dom.js";
import { drawChart } from "./chart.js";
import { drawWorth, percent } from "./worth.js";

/** @import { Card } from "../spades/cards.js" */

const HAND_SIZE = 13;
const SUITS = Object.keys(SYMBOLS);
const OWN_SPELLING = /^([2-9TJQKABL]*\.){3}[2-9TJQKA]*$/i;
const PAUSE_IN_TYPING_MS = 200;
/** @type {Record<string, Card[]>} */
const DECKS = JSON.parse(find("#decks").textContent ?? "");

/** @type {HTMLTextAreaElement} */
const typed = find("#id_hand");
/** @type {HTMLSelectElement} */
const deckMenu = find("#id_deck");
/** @type {HTMLSelectElement} */
const variantMenu = find("#id_variant");
/** @type {HTMLInputElement[]} */
let boxes = [];
let asking = 0;
const deck = () => DECKS[deckMenu.value] ?? [];
const picked = () => boxes.filter((box) => box.checked).map((box) => box.value);
/** The suit among which a card is written: a joker goes with the spades. @param {Card} card */
const writtenIn = (card) => (JOKERS[card] ? "S" : faceSuitOf(card));

/** @param {Card[]} cards */
function pick(cards) {
  for (const box of boxes) box.checked = cards.includes(box.value);
  find("#picked").textContent = `${picked().length} of ${HAND_SIZE}`;
}

/** @param {Card[]} cards */
function write(cards) {
  pick(cards);
  typed.value = SUITS.map((suit) =>
    picked()
      .filter((card) => writtenIn(card) === suit)
      .map(rankOf)
      .join(""),
  ).join(".");
}

/** The picker reads the spelling that it writes itself, and asks the server about any other. */
function pickTyped() {
  const hand = typed.value;
  clearTimeout(asking);
  if (!hand.trim() || OWN_SPELLING.test(hand)) return pick(cardsOf(hand.toUpperCase()));
  pick([]);
  find("#picked").textContent = "";
  asking = setTimeout(async () => {
    const query = new URLSearchParams({ hand, deck: deckMenu.value });
    const answer = await fetch(`${find("#picker").dataset.reader}?${query}`).catch(() => null);
    const { cards } = answer?.ok ? await answer.json() : { cards: null };
    if (cards && typed.value === hand) pick(cards);
  }, PAUSE_IN_TYPING_MS);
}

function drawPicker() {
  boxes = deck().map((card) =>
    Object.assign(make("input"), { type: "checkbox", value: card, ariaLabel: cardName(card) }),
  );
  /** @param {Card} card */
  const face = (card) => (JOKERS[card] ? card : rankOf(card).replace("T", "10"));
  const rows = SUITS.map((suit) => {
    const labels = boxes
      .filter((box) => writtenIn(box.value) === suit)
      .map((box) => make("label", "", box, make("span", "", face(box.value))));
    return make("div", `suit-${suit}`, make("b", "", SYMBOLS[suit] ?? ""), ...labels);
  });
  find("#picker").replaceChildren(...rows);
}

function showSoloHelp() {
  find("#solo-help").hidden = variantMenu.value !== "solo";
}

function setUpPicker() {
  drawPicker();
  deckMenu.addEventListener("change", () => {
    const held = picked();
    drawPicker();
    if (held.length) write(held);
    else pickTyped();
  });
  variantMenu.addEventListener("change", showSoloHelp);
  showSoloHelp();
  find("#picker").addEventListener("change", () => write(picked()));
  typed.addEventListener("input", pickTyped);
  typed.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    typed.form?.requestSubmit();
  });
  find("#deal").addEventListener("click", () => {
    const keyed = deck()
      .map((card) => ({ card, key: Math.random() }))
      .sort((a, b) => a.key - b.key);
    write(keyed.slice(0, HAND_SIZE).map(({ card }) => card));
  });
  pickTyped();
}

/** @param {{advice: import("./worth.js").BidAdvice, hand: Card[], curve: [number, number][], on_curve: [number, number]}} data */
function showAdvice({ advice, hand, curve, on_curve }) {
  clearTimeout(asking);
  pick(hand);
  find("#worth").append(drawWorth(advice, hand));
  document.querySelector("#curve")?.append(
    drawChart({
      label: `A nil's chance by nil value. This hand's is ${percent(on_curve[1])}.`,
      line: curve,
      end: 1.15,
      ticks: [
        [0, "Nil value 0"],
        [0.5, "0.5"],
        [1, "1"],
      ],
      level: 0.5,
      dots: [{ at: on_curve, kind: "now" }],
    }),
  );
}

setUpPicker();
const data = document.querySelector("#data")?.textContent;
if (data) showAdvice(JSON.parse(data));
