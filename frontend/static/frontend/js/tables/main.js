/** Joins the socket, the screen and the player's hands. Rarer modules load when needed. */

import { drawExampleCards } from "../spades/card-art.js";
import { find } from "../layout/dom.js";
import { setUpGlossary } from "../layout/glossary.js";
import { guardPage } from "../layout/guards.js";
import { randomnessFor } from "./shuffles.js";
import { cardWithoutAsking, chooseAhead } from "./ahead.js";
import { setUpBidding } from "./bidding.js";
import { setUpBlind } from "./blind.js";
import { setUpClaimAndUndo } from "./claim-and-undo.js";
import { Connection } from "./connection.js";
import { setUpDialogs } from "./dialogs.js";
import { Director } from "./director.js";
import { asDealt } from "./events.js";
import { whyNot } from "./guidance.js";
import { cardInHand, setUpHand, shake } from "./hand.js";
import { awaitHint, setUpHints, showHint, stopAwaitingHint } from "./hint.js";
import { reload } from "./leaving.js";
import { setUpMisdeal } from "./misdeal.js";
import { showOutage, showStatus, toast } from "./notices.js";
import { setUpPassing, toggleChosen } from "./passing.js";
import { setUpSettings } from "./settings.js";
import { setUpSheet } from "./sheet.js";
import { openLastTrick } from "./trick.js";
import { capitalised } from "./words.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Move, Request, Seat, Update, View, ViewMessage, Waiting, WaitingView } from "./types.js" */

/** @type {Record<string, string>} */
const SHORTCUTS = { l: "#show-last-trick", s: "#show-scores", h: "#ask-hint", u: "#undo" };

const company = find("#room").dataset.access === "alone" ? null : await import("./company.js");

/** @type {Director | undefined} */
let director;
/** @type {Seat | null} */
let ownSeat = null;
let answered = "";
let showing = Promise.resolve();

const connection = new Connection(`${find("#room").dataset.socket}?news`, {
  show(message) {
    showing = showing.then(() => show(message)).catch(reportError);
  },
  said: (said) => director && company?.showSaid(director.view, said),
  nudged(nudge) {
    if (nudge.type === "talk") company?.fetchTalk();
    else if (nudge.count) import("../friends/news.js").then(({ hearNews }) => hearNews(nudge));
  },
  hinted: (hint) => director?.mayMove && showHint(director.view, hint),
  refused({ code, message }) {
    stopAwaitingHint();
    // What follows these, a view, a dialog or a page, says all that is needed.
    if (["stale", "replaced", "no_seat"].includes(code)) return;
    toast(`${capitalised(message)}.`);
    director?.awaitAnswer(false);
  },
  noticed: showOutage,
  lost(why) {
    stopAwaitingHint();
    const reason = why && `${capitalised(why)}.`;
    company?.showWaitingTrouble(reason ?? "Connection lost. Reconnecting…");
    if (director) director.goOffline();
    else showStatus(reason ?? "Cannot reach the table. Trying again…");
  },
  replaced: () => /** @type {HTMLDialogElement} */ (find("#replaced")).showModal(),
});

/** @param {Request} request */
const ask = (request) => connection.ask(request);

/** @param {ViewMessage | Update | Waiting} message */
async function show(message) {
  const { view } = message;
  const events = "events" in message ? message.events : [];
  const isRemoved = events.some((event) => event.type === "remove" && event.seat === ownSeat);
  if (String(view.phase) === "closed" || isRemoved) return reload();
  ownSeat = view.seat;
  addRandomness(view);
  if (view.phase === "waiting") {
    if (!company && message.type === "view") ask({ type: "start" });
    await director?.caughtUp;
    director = undefined;
  }
  company?.showCompany(view, message.type === "view", events);
  if (view.phase !== "waiting") showGame(/** @type {ViewMessage | Update} */ (message));
}

/** Once for each game to come. @param {View | WaitingView} view */
function addRandomness({ seat, commitment }) {
  if (!seat || !commitment || commitment === answered) return;
  answered = commitment;
  ask({ type: "shuffle", commitment, randomness: randomnessFor(commitment) });
}

/** @param {ViewMessage | Update} message */
function showGame(message) {
  find("#sealed").hidden = !message.view.seal;
  find("#seal").textContent = message.view.seal ?? "";
  // The table may have moved on to another game by the time that Review is pressed.
  for (const link of message.view.game
    ? document.querySelectorAll(".to-review, .of-this-game")
    : [])
    Object.assign(link, { search: `game=${message.view.game}` });
  const isNewGame =
    message.type === "update" && message.events.some(({ type }) => type === "start");
  if (director && !isNewGame) director.show(message);
  else if (message.type === "view")
    director = new Director(message.view, message.sheets, moveWithoutAsking);
  else {
    director = new Director(asDealt(message.view, message.events), [], moveWithoutAsking);
    director.show(message);
  }
}

/** @param {Move} move */
function send(move) {
  if (!director?.mayMove) return;
  toast("");
  director.awaitAnswer(true);
  connection.move(move);
}

/** @param {Card} card */
function play(card) {
  send({ type: "play", card });
  cardInHand(card)?.classList.add("sent");
}

/** Returns whether a move was made. @param {View} view */
function moveWithoutAsking(view) {
  const card = cardWithoutAsking(view);
  if (card) play(card);
  return card !== null;
}

/** @param {Card} card */
function choose(card) {
  if (!director) return;
  const { view, mayMove } = director;
  if (view.cards_to_pass) {
    if (mayMove) toggleChosen(card);
  } else if (view.legal_cards.includes(card)) {
    if (mayMove) play(card);
  } else if (view.phase === "playing" && !mayMove) {
    chooseAhead(view, card);
  } else {
    toast(whyNot(view));
    shake(card);
  }
}

function setUpTools() {
  find(".table").addEventListener("pointerdown", ({ target }) => {
    if (target instanceof Element && !target.closest("button, a")) director?.skip();
  });
  find("#show-last-trick").addEventListener(
    "click",
    () => director && openLastTrick(director.view),
  );
  find("#show-scores").addEventListener("click", () => director?.openScores());
  find("#replaced").addEventListener("close", () => connection.reopen());
  document.addEventListener("keydown", (event) => {
    document.body.classList.add("by-keyboard");
    if (event.key === "Escape") director?.skip();
    const button = SHORTCUTS[event.key.toLowerCase()];
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    if (button && isPlain && !document.querySelector("dialog[open]")) {
      /** @type {HTMLElement | null} */ (document.querySelector(button))?.click();
    }
  });
}

setUpSettings(() => director?.draw());
setUpHand(choose);
setUpBidding(send);
setUpBlind(send);
setUpPassing(send);
setUpMisdeal(send);
setUpClaimAndUndo(send);
setUpHints(() => {
  if (!director?.mayMove) return;
  connection.askForHint();
  awaitHint();
});
company?.setUpCompany(ask);
setUpSheet();
setUpDialogs(() => director?.focusMove());
setUpTools();
setUpGlossary();
guardPage();
for (const button of document.querySelectorAll(".rematch"))
  button.addEventListener("click", () => director?.view.seat && ask({ type: "rematch" }));
drawExampleCards();
toast(find("#toast").dataset.onArrival ?? "");
