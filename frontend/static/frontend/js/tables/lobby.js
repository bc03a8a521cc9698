/** The lobby's live list of tables. */

import { find, make } from "../layout/dom.js";
import { LastingSocket } from "./socket.js";
import { capitalised, counted } from "./words.js";

/**
 * @typedef {object} Listing
 * @property {string} id
 * @property {"waiting" | "playing"} status
 * @property {import("./types.js").People} people
 * @property {string} name
 * @property {string[]} house_rules
 * @property {number} goal
 * @property {string} level
 * @property {number} clock
 * @property {string} table_name
 * @property {number} kept How many free seats are kept for someone.
 *
 * @typedef {object} Page
 * @property {Listing[]} tables
 * @property {number} total
 * @property {number} first
 * @property {number} count
 * @property {string} search
 */

const [list, status] = [find("#open-tables"), find("#lobby-status")];
/** @type {HTMLInputElement} */
const search = find("#search");
const TABLES_A_PAGE = 25;
const TABLES_WORTH_SEARCHING = 8;
const NONE = "None just now. Open one, or try a quick match.";
const LAST_PAGE = 40_000;

// The address holds the page and the search, so that going back or reloading keeps them.
const address = new URLSearchParams(location.search);
const firstPage = Math.min(Math.max(parseInt(address.get("page") ?? "") || 1, 1), LAST_PAGE);
search.value = (address.get("search") ?? "").slice(0, search.maxLength).replace(/\p{Cs}/gu, "");

let shown = "";
let refusal = "";
let first = TABLES_A_PAGE * (firstPage - 1);
let isReturning = Boolean(first || search.value);
let total = 0;

/** @param {string} selector */
const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);

/** @param {Listing} table */
function row({ id, status, people, name, house_rules, goal, level, clock, table_name, kept }) {
  const names = Object.values(people).flatMap((person) => person?.name ?? []);
  const free = status === "waiting" ? 4 - names.length - kept : 0;
  const state = status === "playing" ? "Playing" : free ? `${free} of 4 seats free` : "Full";
  const button = make("button", free ? "button primary" : "button", free ? "Join" : "Watch");
  // The lobby's form carries the visitor's name.
  button.setAttribute("form", "lobby");
  Object.assign(button, {
    id: `table-${id}`,
    name: free ? "join" : "watch",
    formAction: `/table/${id}/`,
  });
  button.append(make("span", "unseen", ` ${names.join(", ")}`));
  const details = `${state} · ${name} to ${goal} · ${clock} s a turn · ${level} bots`;
  const words = make(
    "p",
    "",
    make("b", "", table_name ? make("bdi", "", `${table_name}: `) : "", names.join(", ")),
    make("small", "", details),
  );
  if (house_rules.length) words.append(make("small", "", `House rules: ${house_rules.join(", ")}`));
  return make("li", "", words, button);
}

/** Keeps the keyboard's place. @param {Listing[]} tables */
function showRows(tables) {
  if (shown === JSON.stringify(tables)) return;
  shown = JSON.stringify(tables);
  const focused = list.querySelector(":focus")?.id;
  list.replaceChildren(...tables.map(row));
  if (focused) document.getElementById(focused)?.focus();
}

/** @param {Page} page */
function showPage(page) {
  const isAskedFor =
    page.first === first && page.count === TABLES_A_PAGE && page.search === search.value;
  if (!isAskedFor) return askFor(first);
  total = page.total;
  // Tables may have closed since the visitor turned to this page.
  if (first && !page.tables.length)
    return askFor(TABLES_A_PAGE * Math.max(Math.ceil(total / TABLES_A_PAGE) - 1, 0));
  showRows(page.tables);
  showStatus(describe(page));
  find("#to-listing").textContent = describeShortcut(page);
  if (total >= TABLES_WORTH_SEARCHING || page.search) find("#searching").hidden = false;
  for (const pages of all(".pages")) pages.hidden = total <= TABLES_A_PAGE;
  for (const button of all(".previous")) button.ariaDisabled = String(first === 0);
  for (const button of all(".next")) button.ariaDisabled = String(first + TABLES_A_PAGE >= total);
  if (isReturning) find("#listing").scrollIntoView();
  isReturning = false;
}

/** @param {Page} page */
function describe({ tables, search }) {
  const advice = /\s/.test(search.trim()) ? "Try fewer words." : "Check the spelling.";
  if (!total) return search.trim() ? `No table matches that. ${advice}` : NONE;
  return total > TABLES_A_PAGE
    ? `Tables ${first + 1} to ${first + tables.length} of ${total}.`
    : "";
}

/** @param {Page} page */
function describeShortcut({ search }) {
  if (search.trim()) return `See ${counted(total, "table")} found`;
  return total ? `See ${counted(total, "open table")}` : "No open tables just now";
}

function keepInAddress() {
  // The address may also hold the rules that the form has chosen.
  const query = new URLSearchParams(location.search);
  query.delete("page");
  query.delete("search");
  if (first) query.set("page", String(first / TABLES_A_PAGE + 1));
  if (search.value) query.set("search", search.value);
  const url = new URL(location.href);
  url.search = String(query);
  try {
    if (url.href !== location.href) history.replaceState(null, "", url);
  } catch {
    // Safari limits how often.
  }
}

/** A screen reader would read it out again even if it had not changed. @param {string} text */
function showStatus(text) {
  if (status.textContent !== text) status.textContent = text;
}

/** @param {number} position Of the page's first table. */
function askFor(position) {
  first = position;
  keepInAddress();
  socket.send({ type: "list", first, count: TABLES_A_PAGE, search: search.value });
}

/** @param {number} position */
function turnTo(position) {
  if (position < 0 || position >= total) return;
  askFor(position);
  find("#listing").scrollIntoView();
}

const socket = new LastingSocket("/ws/lobby/", {
  received(message) {
    refusal = message.type === "error" ? `${capitalised(message.message)}.` : "";
    if (message.type === "lobby") showPage(message);
  },
  lost() {
    showStatus(refusal || "Connection lost. Reconnecting…");
    return true;
  },
});

// A quick match may then hold out for nearer ratings, since a script can ask again.
find("#lobby").append(Object.assign(make("input"), { type: "hidden", name: "near" }));
search.addEventListener("input", () => askFor(0));
for (const button of all(".previous"))
  button.addEventListener("click", () => turnTo(first - TABLES_A_PAGE));
for (const button of all(".next"))
  button.addEventListener("click", () => turnTo(first + TABLES_A_PAGE));
find("#to-listing").addEventListener("click", () => {
  find("#listing").scrollIntoView();
  find("#listing h2").focus({ preventScroll: true });
});
