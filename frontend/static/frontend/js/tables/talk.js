/** Preset phrases, shown beside whoever said them. */

import { find } from "../layout/dom.js";
import { announce } from "./notices.js";
import { nameOf } from "./places.js";
import { seatElement } from "./seats.js";
import { settings } from "./settings.js";

/** @import { Request, Said, Seat, View } from "./types.js" */

const SHOWN_MS = 4000;

/** @type {Partial<Record<Seat, number>>} */
const timers = {};

/** @param {(request: Request) => void} ask */
export function setUpTalk(ask) {
  find("#sayings").addEventListener("submit", ({ submitter }) => {
    ask({ type: "say", phrase: submitter?.getAttribute("value") ?? "" });
  });
}

/** @param {View} view @param {Said} said */
export function showSaid(view, { seat, text }) {
  if (settings.muted && seat !== view.seat) return;
  const bubble = find(".bubble", seatElement(view, seat));
  bubble.textContent = text;
  bubble.hidden = false;
  announce(`${nameOf(view, seat)}: ${text}`);
  clearTimeout(timers[seat]);
  timers[seat] = setTimeout(() => (bubble.hidden = true), SHOWN_MS);
}
