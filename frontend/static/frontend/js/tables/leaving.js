/** Loading the page again when the table has changed under it, unless the player is leaving. */

import { find } from "../layout/dom.js";

let isLeaving = false;

// Leaving may close the table, and news of that must not overtake the way to the lobby.
find("#leave").addEventListener("submit", () => (isLeaving = true));

/** The page that comes says what has happened. */
export function reload() {
  if (!isLeaving) location.replace(location.pathname);
}
