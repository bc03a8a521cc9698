/** The two questions of the bidding: blind nil or look, and how many tricks. */

import { find, make } from "../dom.js";
import { isSolo, rules } from "../rules.js";
import { chair, clockwise } from "./places.js";
import { bidName, counted, isNil } from "./words.js";

/** @import { Move, View } from "./types.js" */

const HIGHEST_BID = 13;
const TWO_DIGITS_WITHIN_MS = 900;

/** @type {HTMLFormElement} */
const form = find("#bidding");
const blind = find("#blind");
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
    ...radios.map((radio, bid) => make("label", "", radio, make("span", "", `${bid || "Nil"}`))),
  );
  form.addEventListener("change", explainChoice);
  form.addEventListener("keydown", typeBid);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (chosenBid() >= 0) send({ type: "bid", bid: chosenBid() });
  });
  find("#look").addEventListener("click", () => send({ type: "look" }));
  find("#bid-blind").addEventListener("click", () => send({ type: "bid", bid: "blind" }));
}

/** @param {View} view @param {boolean} mayMove */
export function showBidding(view, mayMove) {
  const asked = mayMove && view.phase === "bidding";
  if (shown?.round !== view.round) form.reset();
  shown = view;
  blind.hidden = !asked || view.hand !== null;
  form.hidden = !asked || view.hand === null;
  radios.forEach((radio, bid) => {
    radio.disabled = !view.legal_bids.includes(bid);
    if (asked && view.legal_bids.length === 1) radio.checked = !radio.disabled;
  });
  // The bids that the variant never allows would only crowd a phone.
  form.classList.toggle("few", rules.variant === "mirror" || rules.variant === "whiz");
  explainChoice();
}

export function focusBidding() {
  const target = blind.hidden
    ? (radios[chosenBid()] ?? radios.find((radio) => !radio.disabled))
    : find("#look");
  target?.focus({ preventScroll: true });
}

/** @param {number} bid */
export function suggestBid(bid) {
  radios[bid]?.click();
}

function explainChoice() {
  const bid = chosenBid();
  const partners = shown.seats[clockwise(chair(shown), 2)].bid;
  find("#make-bid").toggleAttribute("disabled", bid < 0);
  find("#make-bid").textContent = bid < 0 ? "Bid" : `Bid ${bidName(bid)}`;
  find("#bid-meaning").textContent = meaning(bid, partners);
}

/** @param {number} bid @param {import("./types.js").Bid | null} partners */
function meaning(bid, partners) {
  if (bid === 0)
    return `Take no trick and win ${rules.nil_points}. Take one and lose ${rules.nil_points}.`;
  if (isSolo)
    return bid < 0
      ? "You play for yourself."
      : `You need ${counted(bid, "trick")} for ${bid * 10} points.`;
  if (partners === null) {
    if (rules.variant === "suicide") return "If you bid tricks, your partner must bid nil.";
    return `Your partner bids after you. Your two bids add up${rules.minimum_bid ? `, to at least ${rules.minimum_bid}` : ""}.`;
  }
  if (isNil(partners)) return `Partner bid ${bidName(partners)}, so win tricks to cover it.`;
  if (bid < 0) return `Partner bid ${partners}. Your two bids add up.`;
  const contract = bid + Number(partners);
  return `With partner's ${partners}, you need ${counted(contract, "trick")} for ${contract * 10} points.`;
}

/** "4" picks four, "1" then "2" twelve, and "0" or "n" nil. @param {KeyboardEvent} event */
function typeBid(event) {
  const digit = event.key.toLowerCase() === "n" ? "0" : event.key;
  if (!/^\d$/.test(digit) || event.ctrlKey || event.metaKey || event.altKey) return;
  const follows = typed.digit === "1" && event.timeStamp - typed.at < TWO_DIGITS_WITHIN_MS;
  const radio = (follows ? radios[Number(`1${digit}`)] : undefined) ?? radios[Number(digit)];
  typed = { digit, at: event.timeStamp };
  radio?.focus();
  radio?.click();
}
