/** What a private table has besides: calling next, pausing, and playing on without someone. */

import { find } from "../layout/dom.js";

/** @import { Request, View, WaitingView } from "./types.js" */

const playerId = Number(find("#room").dataset.player);
/** @type {(selector: string) => NodeListOf<HTMLElement>} */
const all = (selector) => document.querySelectorAll(selector);
/** @type {HTMLDialogElement} */
const menu = find("#menu");

/** @type {View | WaitingView | undefined} */
let latest;

const ownPlace = () => latest?.line?.find(({ id }) => id === playerId);
const turn = () => (latest && latest.phase !== "waiting" ? latest.turn : null);

/** @param {(request: Request) => void} ask */
export function setUpAmongFriends(ask) {
  /** @param {string} selector @param {() => Request | null} request */
  function onPress(selector, request) {
    for (const button of all(selector))
      button.addEventListener("click", () => {
        const asked = request();
        if (asked) ask(asked);
        menu.close();
      });
  }
  onPress(".call-next", () => ({ type: ownPlace() ? "leave" : "next" }));
  onPress("#pause", () => ({ type: "pause" }));
  onPress("#resume", () => ({ type: "resume" }));
  onPress("#substitute", () => {
    const seat = turn();
    return seat && { type: "substitute", seat };
  });
}

/** @param {View | WaitingView} view @param {(request: Request) => void} ask */
export function showAmongFriends(view, ask) {
  latest = view;
  if (ownPlace()?.away) ask({ type: "next" }); // Away means not connected, and we plainly are.
  const names = (view.line ?? []).map(({ name, away }) => (away ? `${name} (away)` : name));
  offer(".line", names.length > 0, `Next, in the losers' seats: ${names.join(", ")}`);
  offer(".call-next", !view.seat, ownPlace() ? "Leave the line" : "Call next");

  const [inTurn, isPaused] = [turn(), view.phase !== "waiting" && view.paused === true];
  const isPlaying = view.seat !== null && inTurn !== null;
  offer("#pause", isPlaying && !isPaused, "Pause");
  offer("#resume", isPlaying && isPaused, "Resume");
  const awaited = inTurn && inTurn !== view.seat ? view.people[inTurn] : null;
  const canPlayOn = isPlaying && !isPaused && awaited?.away === false;
  offer("#substitute", canPlayOn, `Let a bot play for ${awaited?.name} until they return`);
}

/** @param {string} selector @param {boolean} isShown @param {string} text */
function offer(selector, isShown, text) {
  for (const element of all(selector))
    Object.assign(element, { hidden: !isShown, textContent: isShown ? text : "" });
}
