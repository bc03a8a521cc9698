/** The lobby's live list of tables. */

import { find, make } from "./dom.js";
import { LastingSocket } from "./socket.js";

/**
 * @typedef {object} Listing
 * @property {string} id
 * @property {"waiting" | "playing"} status
 * @property {import("./table/types.js").People} people
 * @property {string} title
 * @property {number} goal
 * @property {string} level
 * @property {number} clock
 */

const [list, status] = [find("#open-tables"), find("#lobby-status")];
const NONE = "None just now. Open one, or try a quick match.";

let shown = "";

/** @param {Listing} table */
function row({ id, status, people, title, goal, level, clock }) {
  const names = Object.values(people).flatMap((person) => person?.name ?? []);
  const free = status === "waiting" ? 4 - names.length : 0;
  const state = status === "playing" ? "Playing" : free ? `${free} of 4 seats free` : "Full";
  const button = make("button", free ? "button primary" : "button", free ? "Join" : "Watch");
  // The lobby's form carries the visitor's name.
  button.setAttribute("form", "lobby");
  Object.assign(button, { id: `table-${id}`, name: free ? "join" : "watch", formAction: `/table/${id}/` });
  button.append(make("span", "unseen", ` ${names.join(", ")}`));
  const details = `${state} · ${title} to ${goal} · ${clock} s a turn · ${level} bots`;
  return make("li", "", make("p", "", make("b", "", names.join(", ")), make("small", "", details)), button);
}

/** Keeps the keyboard's place. @param {Listing[]} tables */
function show(tables) {
  status.textContent = tables.length ? "" : NONE;
  if (shown === JSON.stringify(tables)) return;
  shown = JSON.stringify(tables);
  const focused = list.querySelector(":focus")?.id;
  list.replaceChildren(...tables.map(row));
  if (focused) document.getElementById(focused)?.focus();
}

new LastingSocket("/ws/lobby/", {
  received(message) {
    if (message.type === "lobby") show(message.tables);
  },
  lost() {
    status.textContent = "Connection lost. Reconnecting…";
    return true;
  },
});
