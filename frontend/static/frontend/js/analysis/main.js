/** The analysis board. The server judges every move, and the address holds the whole position. */

import { cardPicture, drawCard } from "../spades/card-art.js";
import { cardName, shortName, shortNames } from "../spades/cards.js";
import { movesOf } from "../coach/game.js";
import { drawOpenTable } from "../coach/open-table.js";
import { showMeButton } from "../coach/show-me-button.js";
import { find, make } from "../layout/dom.js";
import { fetchAnswer } from "../layout/fetching.js";
import { explained } from "../layout/glossary.js";
import { COMPASS, sidesFrom } from "../tables/places.js";
import { counted, number } from "../tables/words.js";
import { bidIn, holderTables, moveButtons } from "./findings.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Game, Round } from "../coach/game.js" */
/** @import { Seat, Side } from "../tables/types.js" */

/**
 * @typedef {object} Board
 * @property {string} query
 * @property {Round} round It has the whole line, of which `at` moves have been made.
 * @property {number} at
 * @property {Seat[]} guessed
 * @property {Record<Side, number>} [points] Once the round is over. It then has none of the rest.
 * @property {Seat} [turn]
 * @property {"bidding" | "passing" | "playing"} [question]
 * @property {string[]} [moves]
 * @property {number} [cards_to_pass]
 * @property {Record<string, number>} [chances] This and the rest are the coach's.
 * @property {string} [best]
 * @property {string} [reason]
 * @property {boolean} [has_lines]
 * @property {Record<Card, Record<Seat, number>>} [holders]
 */

const [MOVE_MS, TRICK_MS] = [450, 1100];

const page = find("#analysis");
/** @type {Board | null} */
let board = null;
/** The seat that the visitor is playing against bots, if they are. @type {Seat | null} */
let playing = null;
/** The seat at the bottom. @type {Seat} */
let chair = "S";
let [isOpen, requests] = [false, 0];
/** @type {Card[]} */
let toPass = [];

const game = () => /** @type {Game} */ ({ people: COMPASS, own_seat: playing });
const isBusy = () => page.ariaBusy === "true";

/** Only the latest request is shown. @param {Record<string, string>} [changes] */
async function ask(changes = {}) {
  const [request, before] = [++requests, board];
  const query = new URLSearchParams(board?.query ?? page.dataset.query);
  for (const [key, value] of Object.entries(changes)) query.set(key, value);
  if (playing) query.set("play", playing);
  page.ariaBusy = "true";
  try {
    /** @type {Board} */
    const answer = await fetchAnswer(`${page.dataset.position}?${query}`);
    // The bots' moves come one at a time, and a finished trick stays long enough to be seen.
    const first = before && (playing || changes.move) ? before.at + 1 : Infinity;
    for (let made = first; made <= answer.at && request === requests; made++) {
      const isTrickOver = drawTable(answer, made, true);
      const wait = isTrickOver ? TRICK_MS : made < answer.at ? MOVE_MS : 0;
      await new Promise((wake) => setTimeout(wake, wait));
    }
    if (request !== requests) return;
    [board, toPass, chair] = [answer, [], playing ?? answer.turn ?? chair];
    find("#problem").textContent = "";
    show(answer);
  } catch (error) {
    if (request !== requests) return;
    find("#problem").textContent = /** @type {Error} */ (error).message;
  }
  page.ariaBusy = "false";
}

/** @param {string} move */
function makeMove(move) {
  if (isBusy()) return;
  find("#board").scrollIntoView({ block: "nearest" });
  ask({ move });
}

/** Returns whether the last move ended a trick. @param {Board} shown @param {number} count */
function drawTable(shown, count, isPassingBy = false) {
  const made = movesOf(shown.round).slice(0, count);
  const cards = made.filter(({ card }) => card).length;
  const isTrickOver = Boolean(made.at(-1)?.card) && cards % 4 === 0;
  const showsAll = isOpen || (!isPassingBy && !shown.turn);
  const how = {
    drawOwn: isPassingBy ? cardPicture : (/** @type {Card} */ card) => drawOwn(shown, card),
    showsAll,
    keepsTrick: isPassingBy || !shown.turn,
  };
  find("#board").classList.toggle("trying", !showsAll);
  find("#board").replaceChildren(...drawOpenTable(game(), shown.round, made, chair, how));
  return isTrickOver;
}

/** @param {Board} shown @param {Card} card */
function drawOwn(shown, card) {
  const isPass = shown.question === "passing";
  if (!isPass && !(shown.question === "playing" && shown.moves?.includes(card))) {
    const picture = cardPicture(card);
    picture.classList.toggle("illegal", shown.question === "playing");
    return picture;
  }
  const button = drawCard(make("button"), card);
  button.ariaLabel = `${isPass ? "Pass" : "Play"} the ${cardName(card)}`;
  button.classList.toggle("better", Boolean(shown.best?.split(" ").includes(card)));
  if (isPass) button.ariaPressed = String(toPass.includes(card));
  button.addEventListener("click", () => {
    if (!isPass) return makeMove(card);
    toPass = toPass.includes(card) ? toPass.filter((one) => one !== card) : [...toPass, card];
    button.ariaPressed = String(toPass.includes(card));
    if (toPass.length === shown.cards_to_pass) makeMove(toPass.join(" "));
  });
  return button;
}

/** @param {Board} shown */
function heading({ turn, question, points, cards_to_pass = 0 }) {
  if (!turn) {
    const sides = sidesFrom(chair).map(
      (side) => `${[...side].join("–")} ${number(points?.[side] ?? 0)}`,
    );
    return `The round scores ${sides.join(", ")}`;
  }
  const pass = `pass ${counted(cards_to_pass, "card")}`;
  const verb = question === "bidding" ? "bid" : question === "passing" ? pass : "play";
  return playing ? `Your turn to ${verb}` : `${COMPASS[turn]} to ${verb}`;
}

/** @param {Board} shown */
function advice({ question, best, reason, has_lines, query }) {
  if (!best || !reason) return [];
  const pass = () => `pass the ${shortNames(best.split(" "))}`;
  const card = () => (question === "passing" ? pass() : `play the ${shortName(best)}`);
  const move = make(
    "b",
    "",
    `The coach would ${question === "bidding" ? `bid ${bidIn(best)}` : card()}. `,
  );
  const lines = has_lines ? [showMeButton(game(), query)] : [];
  return [make("p", "reason", move, ...explained(reason)), ...lines];
}

/** @param {Board} shown */
function about({ round, turn, guessed, chances }) {
  const names = new Intl.ListFormat("en-GB").format(guessed.map((seat) => COMPASS[seat]));
  return [
    `${COMPASS[round.dealer]} dealt.`,
    playing && turn ? "Expert plays the other seats, to the end of this round." : "",
    turn && chances
      ? `Each figure is the chance of winning the game, on what ${COMPASS[turn]} can see. It is an estimate, and early in a round it may be a point or two off.`
      : "",
    names &&
      `The ${guessed.length > 1 ? "hands" : "hand"} of ${names} ${guessed.length > 1 ? "are" : "is"} a guess.`,
  ]
    .join(" ")
    .trim();
}

/** @param {Board} shown */
function show(shown) {
  const hadFocus = document.activeElement?.closest("#board, #moves");
  drawTable(shown, shown.at);
  find("#turn").textContent = heading(shown);
  find("#advice").replaceChildren(...advice(shown));
  find("#moves").replaceChildren(...moveButtons(shown, makeMove));
  find("#about").textContent = about(shown);
  find("#holders").hidden = !Object.keys(shown.holders ?? {}).length;
  find("#holders-tables").replaceChildren(...holderTables(shown.holders ?? {}));
  find("#back").ariaDisabled = String(shown.at === 0);
  find("#forward").ariaDisabled = String(shown.at === movesOf(shown.round).length);
  find("#play-on").textContent = playing ? "Back to analysis" : "Play on from here";
  find("#play-on").ariaDisabled = String(!playing && !shown.turn);
  const address = new URL(`?${shown.query}`, location.href).href;
  /** @type {HTMLInputElement} */ (find("#link")).value = address;
  find("#edit").setAttribute("href", `${address}&edit`);
  if (hadFocus)
    find(`#${hadFocus.querySelector("button") ? hadFocus.id : "analysis"} button`).focus({
      preventScroll: true,
    });
  try {
    history.replaceState(null, "", address);
  } catch {
    // Safari limits how often.
  }
}

/** Stepping ends a game against the bots. @param {number} by */
function step(by) {
  if (!board) return;
  const at = board.at + by;
  if (at < 0 || at > movesOf(board.round).length) return;
  playing = null;
  board = { ...board, at };
  ask({ at: String(at) });
}

/** @param {boolean} opens */
function openHands(opens) {
  isOpen = opens;
  find("#open-hands").ariaPressed = String(isOpen);
  if (board && !isBusy()) drawTable(board, board.at);
}

find("#back").addEventListener("click", () => step(-1));
find("#forward").addEventListener("click", () => step(1));
find("#open-hands").addEventListener("click", () => openHands(!isOpen));
find("#play-on").addEventListener("click", () => {
  if (isBusy() || !(playing || board?.turn)) return;
  playing = playing ? null : (board?.turn ?? null);
  if (playing) openHands(false);
  ask();
});
addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (by && !event.altKey && !event.metaKey && !(event.target instanceof HTMLInputElement))
    step(by);
});
ask();
