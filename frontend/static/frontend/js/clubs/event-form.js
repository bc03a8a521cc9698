/** The form for an event starts from this evening, in the organiser's own zone. */

import { find } from "../layout/dom.js";

const EVENING = 19;

/** @type {HTMLInputElement} */
const start = find("#id_starts_at");
/** @type {HTMLInputElement} */
const zone = find("#id_zone");

if (!start.value) {
  const when = new Date();
  when.setHours(Math.max(when.getHours() + 1, EVENING), 0, 0, 0);
  start.value = new Date(+when - 60_000 * when.getTimezoneOffset()).toISOString().slice(0, 16);
  zone.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
}
const showZone = () => (find("#zone-name").textContent = zone.value.replaceAll("_", " "));
zone.addEventListener("input", showZone);
showZone();
