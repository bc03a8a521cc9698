/** Joins the socket, the screen and the player's hands. */

import { drawExampleCards } from "../card-art.js";
import { find } from "../dom.js";
import { guardPosts } from "../forms.js";
import { setUpBidding } from "./bidding.js";
import { setUpBlind } from "./blind.js";
import { Connection } from "./connection.js";
import { Director } from "./director.js";
import { asDealt } from "./events.js";
import { whyNot } from "./guidance.js";
import { cardInHand, setUpHand, shake } from "./hand.js";
import { setUpHints, showHint } from "./hint.js";
import { setUpMisdeal } from "./misdeal.js";
import { showOutage, showStatus, toast } from "./notices.js";
import { setUpPassing, toggleChosen } from "./passing.js";
import { setUpSettings } from "./settings.js";
import { setUpSheet } from "./sheet.js";
import { setUpTalk, showSaid } from "./talk.js";
import { openLastTrick } from "./trick.js";
import { setUpWaiting, showWaiting, showWaitingTrouble } from "./waiting.js";
import { capitalised } from "./words.js";

/** @import { Card } from "../cards.js" */
/** @import { Move, Request, Update, ViewMessage, Waiting } from "./types.js" */

/** @type {Record<string, string>} */
const SHORTCUTS = { l: "#show-last-trick", s: "#show-scores", h: "#ask-hint" };

/** @type {Director | undefined} */
let director;
let showing = Promise.resolve();

const connection = new Connection(find("#room").dataset.socket ?? "", {
  show(message) {
    showing = showing.then(() => show(message)).catch(reportError);
  },
  said: (said) => director && showSaid(director.view, said),
  hinted: (hint) => director?.mayMove && showHint(director.view, hint),
  refused({ code, message }) {
    // What follows these, a view, a dialog or a page, says all that is needed.
    if (["stale", "replaced", "no_seat"].includes(code)) return;
    toast(`${capitalised(message)}.`);
    director?.awaitAnswer(false);
  },
  noticed: showOutage,
  lost(why) {
    const reason = why && `${capitalised(why)}.`;
    showWaitingTrouble(reason ?? "Connection lost. Reconnecting…");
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
  if (String(view.phase) === "closed") return location.reload();
  // Between games, away means not connected, and we plainly are.
  const isBetweenGames = view.phase === "waiting" || view.phase === "over";
  if (isBetweenGames && view.seat && view.people[view.seat]?.away) ask({ type: "back" });

  if (view.phase !== "waiting") return showGame(/** @type {ViewMessage | Update} */ (message));
  await director?.caughtUp;
  find("#sheet-rematch").hidden = false;
  director = undefined;
  showWaiting(view);
}

/** @param {ViewMessage | Update} message */
function showGame(message) {
  showWaiting(null);
  find("#sheet-rematch").hidden = true;
  const isNewGame =
    message.type === "update" && message.events.some(({ type }) => type === "start");
  if (director && !isNewGame) director.show(message);
  else if (message.type === "view") director = new Director(message.view, message.sheets);
  else {
    director = new Director(asDealt(message.view, message.events), []);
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
function choose(card) {
  if (!director) return;
  if (director.view.cards_to_pass) {
    if (director.mayMove) toggleChosen(card);
  } else if (director.mayMove && director.view.legal_cards.includes(card)) {
    send({ type: "play", card });
    cardInHand(card)?.classList.add("sent");
  } else if (!director.view.legal_cards.includes(card)) {
    toast(whyNot(director.view));
    shake(card);
  }
}

function setUpDialogs() {
  for (const button of document.querySelectorAll("[data-opens]")) {
    /** @type {HTMLDialogElement} */
    const dialog = find(`#${button.getAttribute("data-opens")}`);
    button.addEventListener("click", () => dialog.showModal());
  }
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.addEventListener("close", () => director?.focusMove());
  }
  find("#show-last-trick").addEventListener(
    "click",
    () => director && openLastTrick(director.view),
  );
  find("#show-scores").addEventListener("click", () => director?.openScores());
  find("#replaced").addEventListener("close", () => connection.reopen());
  document.addEventListener("keydown", (event) => {
    const button = SHORTCUTS[event.key.toLowerCase()];
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    if (button && isPlain && !document.querySelector("dialog[open]")) {
      /** @type {HTMLElement | null} */ (document.querySelector(button))?.click();
    }
  });
}

setUpSettings();
setUpHand(choose);
setUpBidding(send);
setUpBlind(send);
setUpPassing(send);
setUpMisdeal(send);
setUpHints(() => director?.mayMove && connection.move({ type: "hint" }));
setUpWaiting(ask);
setUpTalk(ask);
setUpSheet();
setUpDialogs();
guardPosts();
find("#back").addEventListener("click", () => ask({ type: "back" }));
find("#rematch").addEventListener("click", () => director?.view.seat && ask({ type: "rematch" }));
drawExampleCards();
toast(find("#toast").dataset.onArrival ?? "");
