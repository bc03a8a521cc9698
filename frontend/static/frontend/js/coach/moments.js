/** The moments that mattered most, each of which can be tried again before its answer is shown. */

import { cardPicture, drawCard } from "../spades/card-art.js";
import { cardName, shortName, sorted } from "../spades/cards.js";
import { find, make } from "../layout/dom.js";
import { bidName, capitalised } from "../tables/words.js";
import { expertsMove, isExperts, lookingFurther, reasonFor, whatHappened } from "./comments.js";
import { drawOpenTable } from "./open-table.js";
import { percent } from "./worth.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Game, Move, Round } from "./game.js" */

/**
 * @typedef {object} Moment
 * @property {number} index Among the moves of the game.
 * @property {Move} move
 * @property {Round} round
 * @property {Move[]} before The round's earlier moves.
 */

const MOMENTS = 3;

/** Mistakes by their cost, and then good moves by what was at stake. @param {Moment[]} all */
export function thatMattered(all) {
  const atStake = (/** @type {Moment} */ { move }) => Math.max(...Object.values(move.costs ?? {}));
  return all
    .filter(({ move }) => move.costs)
    .sort((a, b) => (b.move.cost ?? 0) - (a.move.cost ?? 0) || atStake(b) - atStake(a))
    .slice(0, MOMENTS);
}

/** @param {Moment} moment */
export function whereItWas({ round, before, move }) {
  const trick = Math.floor(before.filter(({ card }) => card).length / 4) + 1;
  return `Round ${round.round}, ${move.card ? `trick ${trick}` : move.pass ? "the pass" : "the bid"}`;
}

/** Sets the moment up as its player saw it. @param {Game} game @param {Moment} moment */
export function tryAgain(game, moment) {
  const { move, round, before } = moment;
  const costs = move.costs ?? {};
  /** @param {Card} card */
  function drawOwn(card) {
    if (!(move.card && card in costs)) {
      const picture = cardPicture(card);
      picture.classList.toggle("illegal", Boolean(move.card));
      return picture;
    }
    const button = drawCard(make("button"), card);
    button.ariaLabel = `Play the ${cardName(card)}`;
    button.addEventListener("click", () => judge(game, moment, card));
    return button;
  }
  const bids = (move.card ? [] : Object.keys(costs)).map((bid) => {
    const button = make("button", "button", capitalised(bidName(Number(bid))));
    button.addEventListener("click", () => judge(game, moment, Number(bid)));
    return button;
  });
  find("#board").replaceChildren(...drawOpenTable(game, round, before, move.seat, { drawOwn }));
  find("#try-bids").replaceChildren(...bids);
  find("#show-answer").hidden = false;
  say(
    make("p", "", make("b", "", move.card ? "Which card would you play?" : "What would you bid?")),
    ...alreadyPlayed(before),
  );
}

/** The player had seen them, and the answer may depend on them. @param {Move[]} before */
function alreadyPlayed(before) {
  const cards = before.flatMap(({ card }) => card ?? []);
  const gone = sorted(cards.slice(0, cards.length - (cards.length % 4))).map(shortName);
  const list = make("details", "help", make("summary", "", "Cards already played"), gone.join(" "));
  return gone.length ? [list] : [];
}

/** @param {Game} game @param {Moment} moment @param {Card | number} tried */
function judge(game, moment, tried) {
  const { move } = moment;
  const name = typeof tried === "number" ? `A bid of ${bidName(tried)}` : `The ${shortName(tried)}`;
  const cost = move.costs?.[tried] ?? 0;
  if (cost)
    return say(make("p", "costs", `${name} ${loses(cost)}.`), make("p", "", "Try another."));
  const isBest = tried === move.expert;
  showAnswer(
    game,
    moment,
    isBest ? `${name} is right.` : `${name} is fine. The coach would ${expertsMove(move)}.`,
  );
}

/** @param {Game} game @param {Moment} moment */
export function showAnswer(game, moment, verdict = `The coach would ${expertsMove(moment.move)}.`) {
  const { move, round, before } = moment;
  const how = move.cost
    ? `, which ${loses(move.cost)}`
    : isExperts(move)
      ? ", and the coach agrees"
      : ", which was fine";
  say(
    make("p", "agrees", verdict),
    reasonFor(game, move),
    make("p", "help", `In the game: ${whatHappened(game, move)}${how}.`),
    lookingFurther(game, round, before.length, move),
  );
  find("#board").querySelector(`.held [data-card="${move.expert}"]`)?.classList.add("better");
  find("#try-bids").replaceChildren();
  find("#show-answer").hidden = true;
  find("#next-moment").focus({ preventScroll: true });
}

/** @param {number} cost */
const loses = (cost) => `lowers the chance of winning by ${percent(cost)}`;

/** @param {HTMLElement[]} lines */
const say = (...lines) => find("#question").replaceChildren(...lines);
