/** The status line, passing messages, and announcements for screen readers. */

import { find, make } from "../layout/dom.js";

const TOAST_MS = 3000;
const MS_TO_READ_A_LETTER = 55;
const ANNOUNCEMENTS_KEPT = 12;

let toastTimer = 0;

/** @param {string} text */
export function showStatus(text) {
  find("#status").textContent = text;
}

/**
 * Fills a live region. A screen reader would read out even the same text, if it were set again.
 * @param {string} selector
 * @param {string} text
 */
export function showText(selector, text) {
  if (find(selector).textContent !== text) find(selector).textContent = text;
}

/** Shows a fault at the site until it is over. @param {string} text Empty once it is over. */
export const showOutage = (text) => showText("#outage", text);

/** @param {string} text Empty to clear it. @param {boolean} stays Until the next one. */
export function toast(text, stays = false) {
  find("#toast").textContent = text;
  clearTimeout(toastTimer);
  if (text && !stays)
    toastTimer = setTimeout(() => toast(""), Math.max(TOAST_MS, MS_TO_READ_A_LETTER * text.length));
}

/** @param {string} text */
export function announce(text) {
  if (!text) return;
  const log = find("#announcements");
  log.append(make("p", "", text));
  if (log.childElementCount > ANNOUNCEMENTS_KEPT) log.firstElementChild?.remove();
}
