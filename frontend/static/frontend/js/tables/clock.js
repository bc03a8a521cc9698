/** The turn clock, drawn around the avatar of the seat in turn. */

import { find } from "../layout/dom.js";
import { announce } from "./notices.js";
import { seatElement } from "./seats.js";
import { playSound } from "./extras.js";

/** @import { View } from "./types.js" */

const URGENT_SECONDS = 10;
const TICK_MS = 200;
const turnSeconds = Number(find("#room").dataset.clock);

let timer = 0;

/** @param {number} deadline */
export const secondsUntil = (deadline) => Math.max((deadline - performance.now()) / 1000, 0);

/** On a phone they cover the player's own plate. @param {string} text */
function showInPrompts(text) {
  for (const countdown of document.querySelectorAll(".countdown")) countdown.textContent = text;
}

/** @param {View} view */
export function showClock(view) {
  clearInterval(timer);
  for (const clock of document.querySelectorAll(".clock")) clock.setAttribute("hidden", "");
  showInPrompts("");
  const { turn, deadline } = view;
  if (!turn || deadline === undefined) return;

  const clock = find(".clock", seatElement(view, turn));
  clock.classList.remove("urgent");
  clock.hidden = false;
  const tick = () => {
    const left = Math.min(secondsUntil(deadline), turnSeconds);
    clock.style.setProperty("--left", String(left / turnSeconds));
    clock.textContent = String(Math.ceil(left));
    showInPrompts(`${Math.ceil(left)}\u00a0s`);
    if (left > URGENT_SECONDS || clock.matches(".urgent")) return;
    clock.classList.add("urgent");
    if (turn !== view.seat) return;
    announce(`${Math.ceil(left)} seconds left.`);
    playSound("yourTurn");
  };
  tick();
  timer = setInterval(tick, TICK_MS);
}
