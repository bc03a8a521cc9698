import assert from "node:assert/strict";
import test from "node:test";

import { pageWith, viewWith } from "./page.js";

const { after, asDealt } = await pageWith()("tables/events.js");
const card = (seat, card) => ({ type: "card", seat, card });

test("a trick is shown card by card, and then gathered", () => {
  const events = [card("S", "2H"), card("W", "KH"), card("N", "3S"), card("E", "4H")];
  events.push({ type: "trick", seat: "N" });
  const last = viewWith({ phase: "playing", turn: "N" });
  let view = viewWith({ hand: ["2H", "AC"], out_of: { N: [], E: [], S: [], W: [] } });
  const shown = events.map((event, at) => (view = after(view, event, events.slice(at + 1), last)));
  assert.deepEqual(
    shown.map((one) => one.turn),
    ["W", "N", "E", null, "N"],
  );
  assert.deepEqual(
    shown.map((one) => one.spades_broken),
    [false, false, true, true, true],
  );
  assert.deepEqual([view.hand, view.trick, view.out_of.N], [["AC"], [], ["H"]]);
  assert.deepEqual([view.seats.N.tricks, view.last_trick.cards.length], [1, 4]);
});

test("the deal is shown as it was before the passing and the first card", () => {
  const passes = [
    { seat: "S", cards: ["AS"] },
    { seat: "N", cards: ["2C"] },
  ];
  const dealt = asDealt(viewWith({ hand: ["2C", "5D"], passes }), [card("S", "9H")]);
  assert.deepEqual(dealt.hand.toSorted(), ["5D", "9H", "AS"]);
});

test("a hand that was thrown in is not mistaken for the new one", () => {
  assert.equal(asDealt(viewWith({ hand: ["2C"] }), [{ type: "misdeal", seat: "W" }]).hand, null);
});
