/** What only a table that people share has: the waiting room, talk, and the host's buttons. */

import { find } from "../layout/dom.js";
import { rules } from "../spades/rules.js";
import { setUpAmongFriends, showAmongFriends } from "./among-friends.js";
import { toast } from "./notices.js";
import { offerRemovals } from "./removing.js";
import { setUpTalk } from "./talk.js";
import { setUpWaiting, showWaiting } from "./waiting.js";

export { showSaid } from "./talk.js";
export { showWaitingTrouble } from "./waiting.js";

/** @import { Request, TableEvent, View, WaitingView } from "./types.js" */

/** @type {HTMLDialogElement} */
const sheet = find("#sheet");
const isQuickMatch = find("#room").dataset.access === "quick";
const typing = document.querySelector("#typing");
const typedTalk = () => import("./typed-talk.js");
const people = () => import("./people.js");

/** @type {(request: Request) => void} */
let ask;
/** @type {View | WaitingView | undefined} */
let latest;

/** @param {(request: Request) => void} send */
export function setUpCompany(send) {
  ask = send;
  setUpWaiting(ask);
  setUpTalk(ask);
  setUpAmongFriends(ask);
  typing?.addEventListener("submit", (event) => event.preventDefault()); // Until its module comes.
  for (const button of typing ? document.querySelectorAll("[data-opens=talk]") : [])
    button.addEventListener("click", async () => (await typedTalk()).openTalk());
  document
    .querySelector("#show-seats")
    ?.addEventListener("click", async () => (await people()).showSeatsToKeep());
  sheet.addEventListener("close", comeBack);
  find("#back").addEventListener("click", () => ask({ type: "back" }));
}

/** @param {boolean} [isNews] */
export function fetchTalk(isNews = true) {
  if (typing) typedTalk().then((talk) => talk.fetchTalk(isNews));
}

/**
 * @param {View | WaitingView} view
 * @param {boolean} isAfresh Whether messages may have been missed.
 * @param {TableEvent[]} events
 */
export function showCompany(view, isAfresh, events) {
  // The end of a round lets out what was held back.
  if (events.some(({ type }) => type === "scored")) fetchTalk();
  else if (isAfresh && (latest || "hasTalk" in find("#room").dataset)) fetchTalk(false);
  if (view.phase === "over" && latest?.phase !== "over" && view.seat && view.game)
    people().then(({ showPlayedWith }) => showPlayedWith(view.game));
  else if (view.phase !== "over" && view.phase !== "waiting")
    find("#played-with").replaceChildren();
  if (view.phase !== "waiting")
    /** @type {HTMLDialogElement | null} */ (document.querySelector("#seats"))?.close();
  if (isQuickMatch && latest?.phase === "waiting" && latest.seat && !view.seat)
    toast("The next game has begun without you. The lobby has another quick match.");
  if (view.phase !== "waiting" && "event" in find("#room").dataset) showLimit(view);
  if (view.phase === "waiting" && latest && !latest.seat !== !view.seat) showNewPlace(view);
  latest = view;
  offerRemovals(view, ask);
  showAmongFriends(view, ask);
  showWaiting(view.phase === "waiting" ? view : null);
  find("#sheet-rematch").hidden = view.phase !== "waiting";
  // A quick match starts by itself, so nobody is ready for it while they still read the scores.
  if (!(isQuickMatch && view.phase === "waiting" && sheet.open)) comeBack();
}

/** Where winners stay, seats change hands behind the open score sheet. @param {WaitingView} view */
function showNewPlace({ seat }) {
  for (const button of document.querySelectorAll("#rematch"))
    button.textContent = seat ? "Take your seat" : "Keep watching";
}

/** An event lowers the limit on rounds when time is up. @param {View} view */
function showLimit({ round_limit = 0, round, winner }) {
  if (round_limit === rules.round_limit) return;
  rules.round_limit = round_limit;
  const isLast = round_limit > 0 && round_limit <= round;
  if (!winner) toast(isLast ? "Time is up. Finish this deal." : "You have been given more time.");
}

/** Between games, away means not connected, and we plainly are. */
function comeBack() {
  const isBetweenGames = latest?.phase === "waiting" || latest?.phase === "over";
  if (isBetweenGames && latest?.seat && latest.people[latest.seat]?.away) ask({ type: "back" });
}
