/** What the coach says of a move. */

import { withNames } from "../spades/bots.js";
import { shortName, shortNames } from "../spades/cards.js";
import { make } from "../layout/dom.js";
import { explained } from "../layout/glossary.js";
import { sidesFrom } from "../tables/places.js";
import { bidName, number } from "../tables/words.js";
import { nameIn } from "./game.js";
import { showMeButton } from "./show-me-button.js";
import { percent } from "./worth.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Bid, Seat } from "../tables/types.js" */
/** @import { Game, Move, Round } from "./game.js" */

/** @param {Card[]} cards */
const named = (cards) => `the ${shortNames(cards)}`;

/** @param {Game} game @param {Move} move */
export function whatHappened(game, { seat, card, pass, bid = 0 }) {
  if (pass) return `${nameIn(game, seat)} passed ${named(pass)}`;
  return `${nameIn(game, seat)} ${card ? `played the ${shortName(card)}` : `bid ${bidName(bid)}`}`;
}

/** @param {Move} move */
export function expertsMove({ card, expert }) {
  if (expert === "look") return "look first";
  if (Array.isArray(expert)) return `pass ${named(expert)}`;
  return card
    ? `play the ${shortName(String(expert))}`
    : `bid ${bidName(/** @type {Bid} */ (expert))}`;
}

/** @param {Move} move */
export const isExperts = ({ expert, bid, pass, card }) =>
  Array.isArray(expert) ? expert.every((one) => pass?.includes(one)) : expert === (card ?? bid);

/** @param {Move} move */
function verdict(move) {
  if (isExperts(move)) return make("p", "agrees", "The coach agrees.");
  const instead = `The coach would ${expertsMove(move)}`;
  if (move.cost) {
    const chance = move.chance ?? 0;
    return make(
      "p",
      "costs",
      `${instead}, for a win chance of ${percent(chance + move.cost)} in place of ${percent(chance)}.`,
    );
  }
  return make(
    "p",
    "",
    move.cost === 0 ? `${instead}, but the two are too close to call.` : `${instead}.`,
  );
}

/** @param {Game} game @param {Move} move */
export const reasonFor = (game, { reason = "" }) =>
  make("p", "reason", ...explained(withNames(reason, (seat) => nameIn(game, seat))));

/** On the last of the moves made. @param {Game} game @param {Round} round @param {Move[]} made @param {Seat} chair */
export function comment(game, round, made, chair) {
  const move = /** @type {Move} */ (made.at(-1));
  const lines = [make("p", "", make("b", "", `${whatHappened(game, move)}.`))];
  if (move.why) lines.push(make("p", "", move.why));
  else if (move.expert !== undefined) lines.push(verdict(move), reasonFor(game, move));
  else if (move.chance !== undefined) lines.push(make("p", "help", "It was the only legal card."));
  if (!round.bids.length && made.length === 1)
    lines.push(make("p", "help", "The first hand bids itself: 10 points a trick."));
  if (move.card && round.plays.endsWith(move.card)) {
    const [us, ...them] = sidesFrom(chair).map((side) => number(round.result.points[side]));
    lines.push(make("p", "", `The round scores ${us} to ${them.join(", ")}.`));
  }
  if (round.substituted && game.people[move.seat]) {
    lines.push(make("p", "help", "A bot made some of the people's moves in this round."));
  }
  return [...lines, lookingFurther(game, round, made.length - 1, move)];
}

/** Show me, and the way to the analysis board. @param {Game} game @param {Round} round @param {number} at @param {Move} move */
export function lookingFurther(game, round, at, { card, expert, given_away }) {
  const position = { paste: JSON.stringify(round), at: String(at) };
  const link = make("a", "button", "Analysis board");
  link.href = `/analysis/?${new URLSearchParams(position)}`;
  const query = { ...position, card: String(expert), other: card ?? "" };
  return make(
    "div",
    "looking-further",
    ...(card && given_away ? [showMeButton(game, query)] : []),
    link,
  );
}
