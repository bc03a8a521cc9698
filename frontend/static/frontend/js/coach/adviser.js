/** The bid adviser's page: a picker that writes the hand, and the advice's pictures. */

import { RANKS, SYMBOLS, cardName, cardsOf, rankOf, suitOf } from "../cards.js";
import { find, make } from "../dom.js";
import { drawChart } from "./chart.js";
import { drawWorth, percent } from "./worth.js";

/** @import { Card } from "../cards.js" */

const HAND_SIZE = 13;
const SUITS = Object.keys(SYMBOLS);
const DECK = SUITS.flatMap((suit) => [...RANKS].reverse().map((rank) => rank + suit));

/** @type {HTMLTextAreaElement} */
const typed = find("#id_hand");
const boxes = DECK.map((card) =>
  Object.assign(make("input"), { type: "checkbox", value: card, ariaLabel: cardName(card) }),
);
const picked = () => boxes.filter((box) => box.checked).map((box) => box.value);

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
      .filter((card) => suitOf(card) === suit)
      .map(rankOf)
      .join(""),
  ).join(".");
}

/** The server reads every spelling; the picker follows the one that it writes itself. */
const pickTyped = () =>
  pick(
    typed.value.split(".").length === SUITS.length
      ? cardsOf(typed.value.toUpperCase().replaceAll("10", "T"))
      : [],
  );

function setUpPicker() {
  for (const suit of SUITS) {
    const labels = boxes
      .filter((box) => suitOf(box.value) === suit)
      .map((box) => make("label", "", box, make("span", "", rankOf(box.value).replace("T", "10"))));
    find("#picker").append(
      make("div", `suit-${suit}`, make("b", "", SYMBOLS[suit] ?? ""), ...labels),
    );
  }
  find("#picker").addEventListener("change", () => write(picked()));
  typed.addEventListener("input", pickTyped);
  typed.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    typed.form?.requestSubmit();
  });
  find("#deal").addEventListener("click", () => {
    const keyed = DECK.map((card) => ({ card, key: Math.random() })).sort((a, b) => a.key - b.key);
    write(keyed.slice(0, HAND_SIZE).map(({ card }) => card));
  });
  pickTyped();
}

/** @param {{advice: import("./worth.js").BidAdvice, hand: Card[], curve: [number, number][], least_chance: number}} data */
function showAdvice({ advice, hand, curve, least_chance }) {
  pick(hand);
  find("#worth").append(drawWorth(advice, hand));
  find("#curve").append(
    drawChart({
      label: `A nil's chance by nil value. This hand's is ${percent(advice.nil_probability)}.`,
      line: curve,
      end: 1.15,
      ticks: [
        [0, "Nil value 0"],
        [0.5, "0.5"],
        [1, "1"],
      ],
      level: least_chance,
      dots: [{ at: [advice.nil_value, advice.nil_probability], kind: "now" }],
    }),
  );
}

setUpPicker();
const data = document.querySelector("#data")?.textContent;
if (data) showAdvice(JSON.parse(data));
