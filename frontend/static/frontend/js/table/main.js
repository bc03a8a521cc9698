/** Joins the socket, the screen and the player's hands. */

import { drawExampleCards } from "../card-art.js";
import { find } from "../dom.js";
import { setUpBidding } from "./bidding.js";
import { Connection } from "./connection.js";
import { Director } from "./director.js";
import { cardInHand, setUpHand, shake } from "./hand.js";
import { showStatus, toast } from "./notices.js";
import { setUpSettings } from "./settings.js";
import { openLastTrick } from "./trick.js";
import { capitalised, whyNot } from "./words.js";

/** @import { Card } from "../cards.js" */
/** @import { Move } from "./types.js" */

/** @type {Record<string, string>} */
const SHORTCUTS = { l: "#show-last-trick", s: "#show-scores" };

/** @type {Director | undefined} */
let director;

const connection = new Connection(find("#room").dataset.socket ?? "", {
  show(message) {
    if (director) director.show(message);
    else if (message.type === "view") director = new Director(message);
  },
  refused({ code, message }) {
    // A stale move is followed by the current view, which says all that is needed.
    if (code === "stale") return;
    toast(`${capitalised(message)}.`);
    director?.awaitAnswer(false);
  },
  lost() {
    if (director) director.goOffline();
    else showStatus("Cannot reach the table. Trying again…");
  },
});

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
  if (director.mayMove && director.view.legal_cards.includes(card)) {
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
  find("#show-last-trick").addEventListener("click", () => director && openLastTrick(director.view));
  find("#show-scores").addEventListener("click", () => director?.openScores());
  document.addEventListener("keydown", (event) => {
    const button = SHORTCUTS[event.key.toLowerCase()];
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    if (button && isPlain && !document.querySelector("dialog[open]")) find(button).click();
  });
}

setUpSettings();
setUpHand(choose);
setUpBidding(send);
setUpDialogs();
drawExampleCards();
