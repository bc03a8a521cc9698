import assert from "node:assert/strict";
import test from "node:test";

import { pageWith, viewWith } from "./page.js";

const { summary } = await pageWith({ sets_to_lose: 2 })("tables/summary.js");

const sheet = (ours, theirs, sets = [0, 0]) => ({
  round: 3,
  sides: { NS: { score: ours, sets: sets[0] }, EW: { score: theirs, sets: sets[1] } },
});

for (const [view, scores, said] of [
  [{}, sheet(120, 80), "You lead by 40. Playing to 500."],
  [{}, sheet(80, 80), "Level at the top."],
  [{}, sheet(510, 510), "A tie, so play goes on."],
  [{ winner: "EW" }, sheet(300, 520), "520 to 300"],
  [{ winner: "NS" }, sheet(30, -210), "30 to −210: a score fell to −200 or less"],
  [{ winner: "NS" }, sheet(90, 10), "90 to 10 after 3 rounds"],
  [
    { winner: "EW", ending: "boston" },
    sheet(90, 10),
    "They took all 13 tricks: a Boston wins the game.",
  ],
  [
    { winner: "EW", ending: "sets" },
    sheet(90, 10, [2, 0]),
    "You were set twice, which loses whatever the score.",
  ],
  [
    { winner: "NS", ending: "sets" },
    sheet(90, 10, [2, 2]),
    "Both sides were set twice, so the score decides.",
  ],
])
  test(said, () => assert.equal(summary(viewWith(view), scores), said));
