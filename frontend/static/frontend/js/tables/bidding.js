/** Asking how many tricks: for a bid, or for a count that partner hears first. */

import { find, make } from "../layout/dom.js";
import { rules } from "../spades/rules.js";
import { beforeBidding, meaning } from "./bid-meaning.js";
import { showText } from "./notices.js";
import { bidName, capitalised } from "./words.js";

/** @import { Move, View } from "./types.js" */

const HIGHEST_BID = 13;
const TWO_DIGITS_WITHIN_MS = 900;

/** @type {HTMLFormElement} */
const form = find("#bidding");
const usualQuestion = find("#bid-question").textContent;
const radios = Array.from({ length: HIGHEST_BID + 1 }, (_, bid) =>
  Object.assign(make("input"), { type: "radio", name: "bid", value: String(bid) }),
);
const chosenBid = () => radios.findIndex((radio) => radio.checked);

/** @type {View} */
let shown;
let typed = { digit: "", at: 0 };

/** @param {(move: Move) => void} send */
export function setUpBidding(send) {
  find("#bids").append(
    ...radios.map((radio, bid) =>
      make("label", "", radio, make("span", "", capitalised(bidName(bid)))),
    ),
  );
  form.addEventListener("change", explainChoice);
  form.addEventListener("keydown", typeBid);
  find("#bid-choices").addEventListener("keydown", (event) => {
    if (event.target !== event.currentTarget || !event.key.startsWith("Arrow")) return;
    event.preventDefault();
    const first = radios.find((radio) => !radio.disabled);
    first?.focus();
    first?.click();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (chosenBid() >= 0) send({ type: "bid", bid: chosenBid() });
  });
}

/** @param {View} view @param {boolean} mayMove */
export function showBidding(view, mayMove) {
  const asked = mayMove && view.phase === "bidding";
  if (shown?.round !== view.round || String(shown.hand) !== String(view.hand)) form.reset();
  shown = view;
  form.hidden = !asked || view.hand === null;
  radios.forEach((radio, bid) => {
    radio.disabled = !view.legal_bids.includes(bid);
    if (!asked) return;
    // A count stays chosen for the bid, unless partner's bid has ruled it out.
    radio.checked = !radio.disabled && (radio.checked || view.legal_bids.length === 1);
  });
  find("#bid-question").textContent = view.counting
    ? "How many tricks do you count?"
    : usualQuestion;
  find("#bid-note").textContent = beforeBidding(view);
  // The bids that the variant never allows would only crowd a phone.
  form.classList.toggle("few", rules.variant === "mirror" || rules.variant === "whiz");
  explainChoice();
}

export function focusBidding() {
  // With no bid chosen the question has the focus, since a ring around one would look like advice.
  /** @type {HTMLElement} */
  const target = form.hidden ? find("#look") : (radios[chosenBid()] ?? find("#bid-choices"));
  target.focus({ preventScroll: true });
}

/** @param {number} bid */
export function suggestBid(bid) {
  radios[bid]?.click();
}

function explainChoice() {
  const bid = chosenBid();
  const verb = shown.counting ? "Count" : "Bid";
  find("#make-bid").toggleAttribute("disabled", bid < 0);
  find("#make-bid").textContent = bid < 0 ? verb : `${verb} ${bidName(bid)}`;
  showText("#bid-meaning", meaning(shown, bid));
}

/** "4" picks four, "1" then "2" twelve, and "0" or "n" nil. @param {KeyboardEvent} event */
function typeBid(event) {
  const digit = event.key.toLowerCase() === "n" && rules.nil ? "0" : event.key;
  if (!/^\d$/.test(digit) || event.ctrlKey || event.metaKey || event.altKey) return;
  const follows = typed.digit === "1" && event.timeStamp - typed.at < TWO_DIGITS_WITHIN_MS;
  const radio = (follows ? radios[Number(`1${digit}`)] : undefined) ?? radios[Number(digit)];
  typed = { digit, at: event.timeStamp };
  radio?.focus();
  radio?.click();
}
