/** How the game stands after a round, or why it has ended. */

import { ROUND, isGame, isSetOut, isSolo, rules } from "../spades/rules.js";
import { chair, ownSide, sidesFrom } from "./places.js";
import { counted, listed, number, sideDoes, subject } from "./words.js";

/** @import { Sheet, Side, View } from "./types.js" */

/** @param {View} view @param {Sheet} sheet */
export function summary(view, sheet) {
  const scoreOf = (/** @type {Side} */ side) => sheet.sides[side].score;
  const [ours = 0, theirs = 0] = sidesFrom(chair(view)).map(scoreOf);
  if (!isGame) return `Your score is ${number(ours - theirs)}: your points less theirs.`;
  const ranked = sidesFrom(chair(view)).sort((a, b) => scoreOf(b) - scoreOf(a));
  const out = ranked.filter((side) => isSetOut(sheet.sides[side].sets));
  const scores = ranked.map(scoreOf);
  const [high = 0, second = 0] = scores;
  const hasFallen = Math.min(...scores) <= rules.floor;
  if (view.winner && view.ending === "boston")
    return `${subject(view, view.winner)} took all 13 tricks: a Boston wins the game.`;
  if (view.ending === "sets") return bySets(view, out);
  if (view.winner) {
    const why = hasFallen
      ? `: a score fell to ${number(rules.floor)} or less`
      : ` after ${counted(sheet.round, ROUND)}`;
    return `${number(high)} to ${number(second)}${high >= rules.goal ? "" : why}`;
  }
  if (high > second && !out.length)
    return `${sideDoes(view, ranked[0] ?? ownSide(view), "lead")} by ${high - second}. Playing to ${rules.goal}.`;
  const isAtLimit = rules.round_limit && sheet.round >= rules.round_limit;
  return high >= rules.goal || hasFallen || isAtLimit || out.length
    ? "A tie, so play goes on."
    : "Level at the top.";
}

/** @param {View} view @param {Side[]} out The sides that have had too many sets. */
function bySets(view, out) {
  const often = ["once", "twice"][rules.sets_to_lose - 1] ?? `${rules.sets_to_lose} times`;
  if (out.length === sidesFrom(chair(view)).length)
    return `${isSolo ? "Everyone was" : "Both sides were"} set ${often}, so the score decides.`;
  const were = isSolo && out.length === 1 && out[0] !== view.seat ? "was" : "were";
  const who = listed(out.map((side) => subject(view, side)));
  const rest = isSolo ? " The best of the rest wins." : "";
  return `${who} ${were} set ${often}, which loses whatever the score.${rest}`;
}
