/** Each side's score, contract and bags; the round; and whether spades are broken. */

import { find, make } from "../dom.js";
import { SEATS, sideName, sideOf, sides } from "./places.js";
import { isNil, number } from "./words.js";

/** @import { Rules, Side, View } from "./types.js" */

const BAG_LIMIT = 10;
const NEAR_THE_LIMIT = 7;

/** @param {View} view @param {Rules} rules */
export function showScoreboard(view, rules) {
  for (const [name, side] of Object.entries(sides(view))) {
    const panel = find(`.side.${name}`);
    find("h2", panel).textContent = sideName(view, side);
    find(".score", panel).textContent = number(view.scores[side]);
    showContract(find(".contract", panel), view, rules, side);
    const bags = find(".bags", panel);
    bags.replaceChildren("Bags ", make("b", "", String(view.bags[side])), `/${BAG_LIMIT}`);
    bags.classList.toggle("near-limit", view.bags[side] >= NEAR_THE_LIMIT);
  }
  find("#round").textContent = `Round ${view.round}`;
  find("#broken").textContent = view.spades_broken ? "broken" : "unbroken";
  find("#spades").classList.toggle("broken", view.spades_broken);
}

/** @param {HTMLElement} line @param {View} view @param {Rules} rules @param {Side} side */
function showContract(line, view, rules, side) {
  let [contract, taken, anyBid] = [0, 0, false];
  for (const seat of SEATS.filter((seat) => sideOf(seat) === side)) {
    const { bid, tricks } = view.seats[seat];
    anyBid ||= bid !== null;
    contract += typeof bid === "number" ? bid : 0;
    taken += isNil(bid) && !rules.nil_tricks_count ? 0 : tricks;
  }
  const bidding = view.phase === "bidding";
  const figure = bidding ? (anyBid ? String(contract) : "–") : `${taken}/${contract}`;
  line.replaceChildren(bidding ? "Bid " : "Tricks ", make("b", "", figure));
  line.classList.toggle("made", !bidding && taken >= contract);
}
