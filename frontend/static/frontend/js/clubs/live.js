/** Keeps the page of a club or an event up to date, and shows its times by the reader's clock. */

import { refreshLiveParts } from "../friends/news.js";
import { ask } from "../layout/asking.js";
import { find } from "../layout/dom.js";

const ASK_EVERY_MS = 3000;
/** @type {Intl.DateTimeFormatOptions} */
const WHEN = {
  weekday: "long",
  day: "numeric",
  month: "long",
  hour: "numeric",
  minute: "2-digit",
  timeZoneName: "short",
};

/** @type {WeakMap<Element, number>} When each countdown ends. The reader's clock may be wrong. */
const ends = new WeakMap();

/** @param {Element} element @param {string} text */
function show(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function showTimes() {
  for (const time of document.querySelectorAll("time[data-local]"))
    show(time, new Date(time.getAttribute("datetime") ?? "").toLocaleString("en", WHEN));
  for (const clock of document.querySelectorAll("[data-seconds-left]")) {
    const end =
      ends.get(clock) ?? Date.now() + 1000 * Number(clock.getAttribute("data-seconds-left"));
    ends.set(clock, end);
    const left = Math.max(Math.round((end - Date.now()) / 1000), 0);
    show(clock, `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`);
  }
}

/** Asking for the version costs the site far less than the page does. @param {HTMLElement} page */
async function follow(page) {
  const { version } = document.hidden ? { version: "" } : await ask(page.dataset.versionAt ?? "");
  if (version && version !== page.dataset.version && (await refreshLiveParts()))
    page.dataset.version = version;
  setTimeout(follow, ASK_EVERY_MS, page);
}

showTimes();
setInterval(showTimes, 500);
new MutationObserver(showTimes).observe(find("main"), { childList: true, subtree: true });
for (const page of document.querySelectorAll("[data-version-at]"))
  setTimeout(follow, ASK_EVERY_MS, page);
