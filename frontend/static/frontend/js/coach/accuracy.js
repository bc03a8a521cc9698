/** A player's accuracy in a game, beside that of each level in the same positions. */

import { make } from "../layout/dom.js";
import { capitalised } from "../tables/words.js";

/** @import { Move } from "./game.js" */

const LEVELS = ["casual", "strong", "expert"];

/** @param {string} scope @param {Node | string} text */
const head = (scope, text) => Object.assign(make("th", "", text), { scope });

/** @param {Move[]} moves Those of one seat. @param {string} name */
export function drawAccuracy(moves, name) {
  const choices = moves.filter((move) => move.given_away);
  const kinds = {
    bid: choices.filter(({ card }) => !card),
    card: choices.filter(({ card }) => card),
  };
  const rows = Object.entries(kinds).flatMap(([kind, made]) => {
    const cells = ["own", ...LEVELS].map((who) => {
      const total = made.reduce((sum, move) => sum + (move.given_away?.[who] ?? 0), 0);
      return make("td", "", `${((100 * total) / made.length).toFixed(2)}%`);
    });
    return made.length ? [make("tr", "", head("row", `A ${kind}`), ...cells)] : [];
  });
  if (!rows.length) return [];
  const names = [make("bdi", "", name), ...LEVELS.map(capitalised)].map((one) => head("col", one));
  const caption = make(
    "caption",
    "help",
    make("b", "", "Accuracy"),
    " is the win chance given away for each choice, so less is better. The bots were given the same positions.",
  );
  const top = make("thead", "", make("tr", "", make("td"), ...names));
  return [make("table", "accuracy", caption, top, make("tbody", "", ...rows))];
}
