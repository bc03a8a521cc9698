import assert from "node:assert/strict";
import test from "node:test";

import { pageWith, viewWith } from "./page.js";

const if_made = Array.from({ length: 27 }, (_, bid) => (bid < 10 ? 10 * bid : 300));
const load = pageWith({ if_made, nil_pass: 2, sets_to_lose: 2 });
const { beforeBidding, meaning } = await load("tables/bid-meaning.js");

test("a bid is added to partner's", () => {
  assert.equal(
    meaning(viewWith({}, { N: 3 }), 4),
    "With partner's 3, you need 7 tricks for 70 points.",
  );
});

test("a contract of ten is worth the table's own figure", () => {
  assert.match(meaning(viewWith({}, { N: 6 }), 4), /10 tricks for 300 points \(ten for 300\)/);
  assert.match(meaning(viewWith(), 3), /Ten scores 300\./);
});

test("a nil says what is at stake and what is passed", () => {
  assert.match(meaning(viewWith(), 0), /win 100.*lose 100\. You swap 2 cards with partner\./);
});

test("partner's count is a promise only from a bot", () => {
  const view = viewWith({ count: { seat: "N", bid: 4 } });
  assert.equal(beforeBidding(view), "Partner counts 4, and will bid that.");
  view.people.N = { name: "Nia", away: false };
  assert.equal(beforeBidding(view), "Partner counts 4, and bids after you.");
});

test("the last set to spare is announced", () => {
  assert.equal(beforeBidding(viewWith({ sets: { NS: 0, EW: 1 } })), "");
  assert.match(beforeBidding(viewWith({ sets: { NS: 1, EW: 0 } })), /you lose the game/);
});
