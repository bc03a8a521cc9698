/** Show me: a typical line for the coach's card and for another, played out on a guessed deal. */

import { withNames } from "../spades/bots.js";
import { shortName, sorted } from "../spades/cards.js";
import { make } from "../layout/dom.js";
import { fetchAnswer } from "../layout/fetching.js";
import { sidesFrom } from "../tables/places.js";
import { number } from "../tables/words.js";
import { movesOf, nameIn } from "./game.js";
import { drawOpenTable } from "./open-table.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Seat, Side } from "../tables/types.js" */
/** @import { Game, Round } from "./game.js" */

/**
 * @typedef {{card: Card, plays: string, takers: Seat[], points: Record<Side, number>}} Line
 * @typedef {{round: Round, seat: Seat, others: Card[], reason: string, lines: [Line, Line]}} Lines
 */

const [CARD_MS, TRICK_MS] = [700, 1500];

/** @param {string} name */
function addStyle(name) {
  const href = new URL(`../../css/${name}.css`, import.meta.url).href;
  if (document.querySelector(`link[href*="css/${name}."]`)) return Promise.resolve();
  return new Promise((onload) =>
    document.head.append(
      Object.assign(make("link"), { rel: "stylesheet", href, onload, onerror: onload }),
    ),
  );
}

/** @param {string} text @param {() => void} pressed */
function button(text, pressed, label = "") {
  const made = Object.assign(make("button", "button", text), { ariaLabel: label || null });
  made.addEventListener("click", pressed);
  return made;
}

/**
 * @param {Game} game Only its names are used.
 * @param {URLSearchParams} query The position, and perhaps the coach's `card` and the `other`.
 */
export async function showMe(game, query) {
  await Promise.all(["open-table", "show-me"].map(addStyle));
  if (document.querySelector("#show-me")) return;
  const [body, status] = [make("div", "replay"), make("p", "reason", "Finding a typical line…")];
  const title = Object.assign(make("h2", "", "A typical line"), { id: "show-me-title" });
  const guess = make("p", "guess", "The other hands are a guess.");
  const close = button("Close", () => dialog.close());
  const dialog = make(
    "dialog",
    "paper",
    make("header", "", make("div", "", title, guess), close),
    body,
    status,
  );
  dialog.id = "show-me";
  dialog.setAttribute("aria-labelledby", title.id);
  status.setAttribute("role", "status");
  let stop = () => {};
  dialog.addEventListener("close", () => {
    stop();
    dialog.remove();
  });
  // The page behind has arrow keys and taps of its own.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  document.body.append(dialog);
  dialog.showModal();

  /** @param {Card} [other] */
  async function load(other) {
    stop();
    if (other) query.set("other", other);
    try {
      const lines = await fetchAnswer(`/analysis/lines/?${query}`);
      if (dialog.open) stop = play(game, lines, { body, status, load, first: other ? 1 : 0 });
    } catch (error) {
      status.textContent = /** @type {Error} */ (error).message;
    }
  }
  await load();
}

/**
 * Returns a function that stops the cards.
 * @param {Game} game
 * @param {Lines} shown
 * @param {{body: HTMLElement, status: HTMLElement, load: (other: Card) => void, first: number}} parts
 */
function play(game, { round, seat, others, reason, lines }, { body, status, load, first }) {
  const start = movesOf(round).length + 1;
  const [table, outcome] = [make("div", "open-table felt"), make("p", "outcome")];
  outcome.ariaLive = "polite";
  let [which, at, timer] = [first, start, 0];
  const line = () => (which ? lines[1] : lines[0]);
  const moves = () => movesOf({ ...round, ...line() });

  /** @param {number} made @param {boolean} goesOn */
  function goTo(made, goesOn) {
    clearTimeout(timer);
    at = Math.min(Math.max(made, start), moves().length);
    const isMoving = goesOn && at < moves().length;
    const isTrickOver = (moves().length - at) % 4 === 0;
    if (isMoving) timer = setTimeout(() => goTo(at + 1, true), isTrickOver ? TRICK_MS : CARD_MS);
    table.replaceChildren(
      ...drawOpenTable(game, { ...round, ...line() }, moves().slice(0, at), seat),
    );
    pause.textContent = isMoving ? "Pause" : at < moves().length ? "Play" : "Again";
    back.ariaDisabled = String(at === start);
    forward.ariaDisabled = String(at === moves().length);
  }

  /** @param {number} index */
  function choose(index) {
    which = index;
    tabs.forEach((tab, place) => (tab.ariaPressed = String(place === which)));
    const [us, ...them] = sidesFrom(seat).map((side) => number(line().points[side]));
    const score = `After the ${shortName(line().card)}, this round scores ${us} to ${them.join(", ")}.`;
    const why = withNames(reason, (one) => nameIn(game, one));
    outcome.textContent = score;
    status.textContent = which ? "" : why;
    goTo(start, !matchMedia("(prefers-reduced-motion: reduce)").matches);
  }

  const tabs = lines.map(({ card }, index) =>
    button(`${index ? "Or" : "Coach:"} ${shortName(card)}`, () => choose(index)),
  );
  const options = sorted(others).map((card) => new Option(shortName(card), card));
  const menu = make("select", "", new Option("More…", ""), ...options);
  menu.ariaLabel = "Compare another card";
  menu.addEventListener("change", () => menu.value && load(menu.value));
  const back = button("‹", () => goTo(at - 1, false), "Previous card");
  const forward = button("›", () => goTo(at + 1, false), "Next card");
  const pause = button("", () =>
    goTo(at < moves().length ? at : start, pause.textContent !== "Pause"),
  );
  body.replaceChildren(
    make("div", "steps", ...tabs, ...(others.length > 1 ? [menu] : [])),
    outcome,
    table,
    make("div", "steps", back, pause, forward),
  );
  choose(first);
  tabs[first]?.focus();
  return () => clearTimeout(timer);
}
