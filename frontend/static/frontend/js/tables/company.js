/** What only a table that people share has: the waiting room, talk, and the host's buttons. */

import { find } from "../layout/dom.js";
import { toast } from "./notices.js";
import { offerRemovals } from "./removing.js";
import { setUpTalk } from "./talk.js";
import { setUpWaiting, showWaiting } from "./waiting.js";

export { showSaid } from "./talk.js";
export { showWaitingTrouble } from "./waiting.js";

/** @import { Request, View, WaitingView } from "./types.js" */

/** @type {HTMLDialogElement} */
const sheet = find("#sheet");
const isQuickMatch = find("#room").dataset.access === "quick";

/** @type {(request: Request) => void} */
let ask;
/** @type {View | WaitingView | undefined} */
let latest;

/** @param {(request: Request) => void} send */
export function setUpCompany(send) {
  ask = send;
  setUpWaiting(ask);
  setUpTalk(ask);
  sheet.addEventListener("close", comeBack);
  find("#back").addEventListener("click", () => ask({ type: "back" }));
}

/** @param {View | WaitingView} view */
export function showCompany(view) {
  if (isQuickMatch && latest?.phase === "waiting" && latest.seat && !view.seat)
    toast("The next game has begun without you. The lobby has another quick match.");
  latest = view;
  offerRemovals(view, ask);
  showWaiting(view.phase === "waiting" ? view : null);
  find("#sheet-rematch").hidden = view.phase !== "waiting";
  // A quick match starts by itself, so nobody is ready for it while they still read the scores.
  if (!(isQuickMatch && view.phase === "waiting" && sheet.open)) comeBack();
}

/** Between games, away means not connected, and we plainly are. */
function comeBack() {
  const isBetweenGames = latest?.phase === "waiting" || latest?.phase === "over";
  if (isBetweenGames && latest?.seat && latest.people[latest.seat]?.away) ask({ type: "back" });
}
