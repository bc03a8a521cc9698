/** Typed talk at a private table. It is loaded when there is something to read or say. */

import { setUpTyping } from "../friends/typing.js";
import { ask } from "../layout/asking.js";
import { find, make } from "../layout/dom.js";
import { toast } from "./notices.js";
import { settings } from "./settings.js";

/**
 * @typedef {object} Line
 * @property {number} id
 * @property {string} name
 * @property {string} page
 * @property {string} text
 * @property {boolean} is_own
 * @property {boolean} by_spectator
 * @property {boolean} is_held
 */

const list = find("#lines");
/** @type {HTMLDialogElement} */
const dialog = find("#talk");
const address = /** @type {HTMLFormElement} */ (find("#typing")).action;
const READ = `spades.read.${address}`;

/** @type {Map<number, {element: HTMLElement, line: Line}>} */
const shown = new Map();
/** @type {Set<number>} A line that was held back arrives after later ones. */
const read = new Set(remembered());
let latest = 0;

/** @param {boolean} isNews Whether a line that is new to this page has only just been said. */
export async function fetchTalk(isNews) {
  const asked = ++latest;
  const { lines } = await ask(address);
  if (lines && asked === latest) show(lines, isNews);
}

/** @param {Line[]} lines @param {boolean} isNews */
function show(lines, isNews) {
  const wanted = lines.filter(({ is_own }) => is_own || !settings.muted);
  for (const [id, { element, line }] of shown) {
    if (wanted.some((one) => one.id === id && one.is_held === line.is_held)) continue;
    element.remove();
    shown.delete(id);
  }
  const fresh = wanted.filter(({ id }) => !shown.has(id));
  for (const line of fresh) {
    const element = drawn(line);
    const later = wanted.find(({ id }) => id > line.id && shown.has(id));
    list.insertBefore(element, (later && shown.get(later.id)?.element) ?? null);
    shown.set(line.id, { element, line });
  }
  const last = fresh.findLast(({ id, is_own }) => !is_own && !read.has(id));
  if (last && isNews && !dialog.open) toast(`${last.name}: ${last.text}`);
  if (fresh.length) list.scrollTo(0, list.scrollHeight);
  countUnread();
}

/** @param {Line} line */
function drawn({ name, page, text, is_own, by_spectator, is_held }) {
  const link = Object.assign(make("a", "", make("bdi", "", name)), {
    href: page,
    target: "_blank",
  });
  const note = is_held
    ? ` · ${by_spectator ? "the players" : "the others"} see it after this round`
    : by_spectator
      ? " · watching"
      : "";
  return make(
    "p",
    is_own ? "own" : "",
    make("small", "", is_own ? "You" : link, note),
    make("bdi", "", text),
  );
}

function countUnread() {
  if (dialog.open) remember([...shown.keys()]);
  const unread = [...shown.values()].filter(({ line }) => !line.is_own && !read.has(line.id));
  for (const count of document.querySelectorAll(".unread")) {
    count.toggleAttribute("hidden", !unread.length);
    count.replaceChildren(String(unread.length), make("span", "unseen", " unread"));
  }
}

/** @returns {number[]} */
function remembered() {
  try {
    return JSON.parse(sessionStorage.getItem(READ) ?? "[]");
  } catch {
    return [];
  }
}

/** @param {number[]} ids */
function remember(ids) {
  for (const id of ids) read.add(id);
  try {
    sessionStorage.setItem(READ, JSON.stringify(ids));
  } catch {
    // Then a reload counts them as unread again.
  }
}

export function openTalk() {
  list.scrollTo(0, list.scrollHeight);
  countUnread();
  fetchTalk(false);
}

const styles = Object.assign(make("link"), { rel: "stylesheet", href: list.dataset.styles });
styles.addEventListener("load", () => list.scrollTo(0, list.scrollHeight));
document.head.append(styles);
setUpTyping(({ lines }) => {
  latest++;
  show(lines, false);
});
find("[name=muted]", dialog).addEventListener("change", () => setTimeout(() => fetchTalk(false)));
