/** The review's page: stepping through the game, and taking in the analysis as it comes. */

import { shortName } from "../spades/cards.js";
import { find, make } from "../layout/dom.js";
import { flag } from "../flags/flagging.js";
import { SEATS, sideOf, sidesFrom } from "../tables/places.js";
import { counted, number } from "../tables/words.js";
import { drawAccuracy } from "./accuracy.js";
import { drawChart } from "./chart.js";
import { comment, whatHappened } from "./comments.js";
import { checkDeals } from "./deals.js";
import { movesOf, nameIn } from "./game.js";
import { showAnswer, thatMattered, tryAgain, whereItWas } from "./moments.js";
import { drawOpenTable } from "./open-table.js";

/** @import { Seat } from "../tables/types.js" */
/** @import { Game, Move, Round } from "./game.js" */
/** @import { Moment } from "./moments.js" */

const [POLL_MS, RETRY_MS] = [500, 3000];
const LESSONS_SHOWN = 8;
const MOST_ROUND_LABELS = 12;

/** @type {Game} */
const game = JSON.parse(find("#data").textContent ?? "");
const people = SEATS.filter((seat) => game.people[seat]);
const movesByRound = game.rounds.map(movesOf);
/** Of the whole game, in order. */
const moves = movesByRound.flat();
/** Where each round begins in `moves`. House rules give some rounds more moves than others. */
const starts = movesByRound.map((_, n) => movesByRound.slice(0, n).flat().length);
/** @type {HTMLInputElement} */
const slider = find("#move");
/** @type {HTMLSelectElement} */
const rounds = find("#round");

const flagAddress = find("#flagging").getAttribute("action") ?? "";

let chair = game.own_seat ?? people[0] ?? "S";
let at = 0;
let isAnalysed = false;
let showsAllLessons = false;
/** @type {Moment | null} */
let trying = null;
/** Whether the visitor has gone anywhere, after which the page does not move by itself. */
let hasMoved = false;

const startOf = (/** @type {number} */ round) => starts[round] ?? moves.length;
const roundOf = (/** @type {number} */ index) =>
  starts.filter((start) => start <= index).length - 1;
/** The moves of its round, up to and including this one. @param {number} index */
const madeBy = (index) => moves.slice(startOf(roundOf(index)), index + 1);
const followed = () =>
  moves.map((move, index) => ({ move, index })).filter(({ move }) => move.seat === chair);
const nextChoice = () =>
  followed().find(({ move, index }) => index > at && (!isAnalysed || move.expert !== undefined));

/** @param {number} index @returns {Moment} */
const momentAt = (index) => ({
  index,
  move: /** @type {Move} */ (moves[index]),
  round: /** @type {Round} */ (game.rounds[roundOf(index)]),
  before: madeBy(index).slice(0, -1),
});
const moments = () =>
  isAnalysed ? thatMattered(followed().map(({ index }) => momentAt(index))) : [];
const nextMoment = () => moments()[moments().findIndex(({ index }) => index === trying?.index) + 1];

/** @param {Moment | null} moment Null goes back to the open table. */
function setTrying(moment) {
  trying = moment;
  find("#trying").hidden = !moment;
  find("#comment").hidden = find("#flagging").hidden = Boolean(moment);
  find("#board").classList.toggle("trying", Boolean(moment));
  for (const button of find("#moment-list").children)
    button.ariaPressed = String(button.getAttribute("value") === String(moment?.index));
  if (!moment) return;
  moveTo(moment.index);
  tryAgain(game, moment);
  find("#next-moment").textContent = nextMoment() ? "Next moment" : "See all the cards";
}

/** @param {Moment} moment */
function openMoment(moment) {
  hasMoved = true;
  setTrying(moment);
  find("#moments").scrollIntoView();
}

function showMoments() {
  const buttons = moments().map((moment) => {
    const [round = "", part = ""] = whereItWas(moment).split(", ");
    const button = make("button", "button", round, make("small", "", part));
    button.value = String(moment.index);
    button.addEventListener("click", () => openMoment(moment));
    return button;
  });
  const count = ["", "The moment", "The two moments", "The three moments"][buttons.length];
  find("#moments-title").textContent = `${count} that mattered most`;
  find("#moment-list").replaceChildren(...buttons);
  find("#moments").hidden = !buttons.length;
}

/** @param {number} index */
function goTo(index) {
  setTrying(null);
  moveTo(index);
  const [{ round }, made] = [momentAt(at), madeBy(at)];
  find("#board").replaceChildren(...drawOpenTable(game, round, made, chair));
  find("#comment").replaceChildren(...comment(game, round, made, chair));
  const { seat, pass } = momentAt(at).move;
  find("#flagging").hidden = !flagAddress || Boolean(game.people[seat] || pass);
  find("#flagging p").textContent = "";
}

async function flagMove() {
  const { round, move } = momentAt(at);
  const name = `${nameIn(game, move.seat)}'s ${move.card ? shortName(move.card) : "bid"}`;
  const { text } = await flag(flagAddress, round.round, move.card ?? move.seat, name);
  find("#flagging p").textContent = text;
}

/** Sets the controls and the graph to this move. @param {number} index */
function moveTo(index) {
  at = Math.min(Math.max(index, 0), moves.length - 1);
  rounds.value = String(roundOf(at));
  slider.max = String(startOf(roundOf(at) + 1) - startOf(roundOf(at)) - 1);
  slider.value = String(madeBy(at).length - 1);
  find("#back").ariaDisabled = String(at === 0);
  find("#forward").ariaDisabled = String(at === moves.length - 1);
  find("#next-decision").ariaDisabled = String(!nextChoice());
  showGraph();
}

/** So that the address bar's link opens at this move. @param {number} index */
function step(index) {
  hasMoved = true;
  goTo(index);
  try {
    history.replaceState(null, "", `#${chair}${at}`);
  } catch {
    // Safari limits how often.
  }
}

function showGraph() {
  const known = followed().filter(({ move }) => move.chance !== undefined);
  const point = (/** @type {{move: Move, index: number}} */ { move, index }) =>
    /** @type {[number, number]} */ ([index, move.chance ?? 0]);
  const line = known.map(point);
  if (isAnalysed && game.winner) line.push([moves.length, Number(game.winner === sideOf(chair))]);
  const now = known.filter(({ index }) => index <= at).at(-1) ?? known[0];
  const every = Math.ceil(game.rounds.length / MOST_ROUND_LABELS);
  const whose = chair === game.own_seat ? "Your" : `${nameIn(game, chair)}'s`;
  const label = `${whose} win chance, round by round, on what that seat could know`;
  find("#graph").hidden = !now || Boolean(game.is_daily);
  find("#graph-title").textContent = label;
  if (!now) return;
  find("#graph-art").replaceChildren(
    drawChart({
      label,
      line,
      end: moves.length,
      ticks: game.rounds.flatMap(({ round }, n) =>
        n % every ? [] : [/** @type {[number, string]} */ ([startOf(n), String(round)])],
      ),
      level: 0.5,
      dots: [
        ...known.filter(({ move }) => move.cost).map((one) => ({ at: point(one), kind: "costly" })),
        { at: point(now), kind: "now" },
      ],
      chosen: (x) =>
        step(known.reduce((a, b) => (Math.abs(b.index - x) < Math.abs(a.index - x) ? b : a)).index),
    }),
  );
}

function showLessons() {
  showMoments();
  const choices = followed().filter(({ move }) => move.expert !== undefined);
  const costly = choices
    .filter(({ move }) => move.cost)
    .sort((a, b) => (b.move.cost ?? 0) - (a.move.cost ?? 0));
  const shown = showsAllLessons ? costly : costly.slice(0, LESSONS_SHOWN);
  find("#lessons").replaceChildren(...shown.map(lesson));
  find("#all-lessons").hidden = shown.length === costly.length;
  find("#all-lessons").textContent = `List all ${costly.length}`;
  if (!isAnalysed) return;
  find("#accuracy").replaceChildren(
    ...drawAccuracy(
      choices.map(({ move }) => move),
      nameIn(game, chair),
    ),
  );
  const verdict = `${costly.length || "None"} of ${counted(choices.length, "choice")} clearly cost win chance.`;
  find("#lessons-note").textContent = `${verdict} Each is judged without the hidden cards.`;
}

/** @param {{move: Move, index: number}} costly */
function lesson({ move, index }) {
  const where = whereItWas(momentAt(index));
  const button = make("button", "button", "Show");
  button.ariaLabel = `Show: ${whatHappened(game, move)}`;
  button.addEventListener("click", () => {
    step(index);
    find("#board").scrollIntoView();
  });
  const cost = make("b", "lost", `${number(-Math.round(100 * (move.cost ?? 0)))}%`);
  return make(
    "li",
    "",
    make("p", "", make("b", "", whatHappened(game, move)), make("small", "", where)),
    cost,
    button,
  );
}

/** @param {Seat} seat */
function follow(seat) {
  chair = seat;
  const [us, ...them] = sidesFrom(seat).map((side) => number(game.scores[side]));
  const hasWon = game.winner === sideOf(seat);
  const how = { sets: " by sets", boston: hasWon ? " with a Boston" : " to a Boston" };
  const outcome = game.winner
    ? `${nameIn(game, seat)} ${hasWon ? "won" : "lost"}${game.ending ? how[game.ending] : ""}`
    : game.is_tied
      ? "Tied"
      : "Abandoned";
  const start = game.is_daily ? `Score ${number(game.scores.NS - game.scores.EW)}` : outcome;
  find("#result").textContent = `${start}, ${us} to ${them.join(", ")}`;
  showLessons();
}

async function fetchAnalysis() {
  let done = 0;
  while (!isAnalysed) {
    let wait = POLL_MS;
    try {
      const response = await fetch(`${find("#review").dataset.analysis}?after=${done}`);
      if (response.status === 503) {
        find("#progress-text").textContent = "The site is busy just now. Trying again…";
        await new Promise((wake) => setTimeout(wake, RETRY_MS));
        continue;
      }
      /** @type {Move[][]} */
      const analysed = (await response.json()).rounds;
      analysed.flat().forEach((move, index) => (moves[startOf(done) + index] = move));
      done += analysed.length;
      isAnalysed = done === game.rounds.length;
      find("#progress").setAttribute("value", String(done));
      find("#progress-text").textContent =
        `The coach is going over round ${done + 1} of ${game.rounds.length}…`;
      if (analysed.length) {
        showLessons();
        goTo(at);
      }
      const first = isLinkToTry && moves[at]?.costs ? momentAt(at) : !linkedMove && moments()[0];
      find("#analysing").hidden = isAnalysed;
      if (isAnalysed && first && !hasMoved) {
        setTrying(first);
        if (!scrollY) find("#board").scrollIntoView({ block: "nearest" });
      }
    } catch {
      find("#progress-text").textContent = "Cannot reach the site. Trying again…";
      wait = RETRY_MS;
    }
    await new Promise((wake) => setTimeout(wake, wait));
  }
}

function setUpControls() {
  find("#back").addEventListener("click", () => step(at - 1));
  find("#forward").addEventListener("click", () => step(at + 1));
  find("#next-decision").addEventListener("click", () => step(nextChoice()?.index ?? at));
  find("#show-answer").addEventListener("click", () => trying && showAnswer(game, trying));
  find("#next-moment").addEventListener("click", () => {
    const next = nextMoment();
    if (next) return openMoment(next);
    step(at);
    find("#board").scrollIntoView();
    find("#forward").focus({ preventScroll: true });
  });
  find("#all-lessons").addEventListener("click", () => {
    showsAllLessons = true;
    showLessons();
    find(`#lessons li:nth-child(${LESSONS_SHOWN + 1}) button`).focus();
  });
  slider.addEventListener("input", () => step(startOf(roundOf(at)) + slider.valueAsNumber));
  rounds.addEventListener("change", () => step(startOf(Number(rounds.value))));
  document.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const isTaken =
      event.altKey || (event.target instanceof Element && event.target.matches("input, select"));
    if (by && !isTaken) step(at + by);
  });
  find("#whose").hidden = people.length < 2;
  for (const seat of people) {
    const radio = Object.assign(make("input"), {
      type: "radio",
      name: "whose",
      checked: seat === chair,
    });
    radio.addEventListener("change", () => {
      follow(seat);
      step(at);
    });
    find("#whose").append(
      make("label", "", radio, make("span", "", make("bdi", "", nameIn(game, seat)))),
    );
  }
  find("#flagging").addEventListener("submit", (event) => {
    event.preventDefault();
    flagMove();
  });
}

const [, isLinkToTry, linkedSeat, linkedMove] = /^#(try-)?([NESW])(\d+)$/.exec(location.hash) ?? [];
follow(people.find((seat) => seat === linkedSeat) ?? chair);
setUpControls();
goTo(Number(linkedMove ?? 0));
fetchAnalysis();
if (game.proof) find("#deals-checked").textContent = await checkDeals(game.proof, game.rounds);
