/** Each side's score, contract, bags and sets; the round; and whether spades are broken. */

import { find, make } from "../layout/dom.js";
import { ROUND, BLIND_SIX, hasBidding, isLastSet, isSetOut, rules } from "../spades/rules.js";
import { SEATS, chair, sideName, sideOf, sidesFrom } from "./places.js";
import { capitalised, isNil, number } from "./words.js";

/** @import { Side, View } from "./types.js" */

const BAG_LIMIT = 10;
const NEAR_THE_LIMIT = 7;

/** @param {View} view */
export function showScoreboard(view) {
  for (const [place, side] of sidesFrom(chair(view)).entries()) {
    const panel = find(`.side:nth-child(${place + 1})`);
    find("h2", panel).textContent = sideName(view, side);
    find(".score", panel).textContent = number(view.scores[side]);
    showContract(find(".contract", panel), view, side);
    const bags = find(".bags", panel);
    bags.hidden = !rules.bag_penalty;
    find("span", bags).replaceChildren(make("b", "", String(view.bags[side])), `/${BAG_LIMIT}`);
    bags.classList.toggle("near-limit", view.bags[side] >= NEAR_THE_LIMIT);
    showSets(find(".sets", panel), view, view.sets?.[side]);
  }
  find("#round").textContent =
    `${capitalised(ROUND)} ${view.round}${view.round <= rules.round_limit ? ` of ${rules.round_limit}` : ""}`;
  find("#broken").textContent = view.spades_broken ? "broken" : "unbroken";
  find("#spades").classList.toggle("broken", view.spades_broken);
}

/** @param {HTMLElement} line @param {View} view */
function showSets(line, view, sets = 0) {
  const isAtRisk = !view.winner && isLastSet(sets);
  line.hidden = !rules.sets_to_lose;
  const figure = find("span", line);
  figure.replaceChildren(make("b", "", String(sets)), `/${rules.sets_to_lose}`);
  line.classList.toggle("last", isAtRisk || isSetOut(sets));
  if (isAtRisk) figure.append(make("span", "unseen", ". One more loses the game."));
}

/** The side's contract, and the tricks that count towards it. @param {View} view @param {Side} side */
function progressOf(view, side) {
  let [contract, taken, anyBid] = [0, 0, false];
  for (const seat of SEATS.filter((seat) => sideOf(seat) === side)) {
    const { bid, tricks } = view.seats[seat];
    anyBid ||= bid !== null;
    contract += typeof bid === "number" ? bid : 0;
    if (bid === "blind six") contract = BLIND_SIX.tricks;
    taken += isNil(bid) && !rules.nil_tricks_count ? 0 : tricks;
  }
  return { contract, taken, anyBid };
}

/** @param {HTMLElement} line @param {View} view @param {Side} side */
function showContract(line, view, side) {
  const { contract, taken, anyBid } = progressOf(view, side);
  if (!hasBidding(view.round)) {
    line.classList.remove("made");
    return line.replaceChildren("Tricks ", make("b", "", String(taken)));
  }
  const bidding = view.phase === "bidding" || view.phase === "passing";
  const figure = bidding ? (anyBid ? String(contract) : "–") : `${taken}/${contract}`;
  line.replaceChildren(bidding ? "Bid " : "Tricks ", make("b", "", figure));
  line.classList.toggle("made", !bidding && taken >= contract);
}
