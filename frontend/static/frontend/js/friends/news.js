/** Keeps the banners, and the parts of a page that are marked `data-live`, up to date. */

import { fetchPage, postInPlace } from "../layout/asking.js";
import { find } from "../layout/dom.js";

const banners = find("#news");

let latest = 0;
let expiry = 0;

/** The seats at events that this page has shown. Someone who came here from one is not sent back. */
const known = new Set(seatLinks().map(({ pathname }) => pathname));

/** @param {{count: number, event?: string, table?: string}} news Its count rises with each change. */
export function hearNews({ count, event, table }) {
  if (table && goToSeat(event, `/table/${table}/`)) return;
  if (count > Number(banners.dataset.count)) refresh();
}

/** @returns {HTMLAnchorElement[]} @param {Element} within */
function seatLinks(within = banners) {
  return [
    .../** @type {NodeListOf<HTMLAnchorElement>} */ (within.querySelectorAll("[data-event]")),
  ];
}

/** A page of an event takes its player to each new seat. @param {string | undefined} event @param {string} path */
function goToSeat(event, path) {
  const isNew = path !== location.pathname && !known.has(path);
  if (!isNew || event !== banners.dataset.follows || document.hidden) return false;
  known.add(path);
  location.assign(path);
  return true;
}

/** @param {Element} within */
function dropOwnSeat(within) {
  for (const link of seatLinks(within))
    if (link.getAttribute("href") === location.pathname) link.parentElement?.remove();
}

const followSeats = () =>
  seatLinks().some(({ dataset, pathname }) => goToSeat(dataset.event, pathname));

async function refresh() {
  const asked = ++latest;
  const [page] = await Promise.all([fetchPage("/news/"), refreshLiveParts()]);
  if (!page || asked !== latest) return;
  const wasAwaitingPair = banners.querySelector("[data-awaits]");
  const fresh = find("#news", page);
  banners.dataset.count = fresh.dataset.count;
  dropOwnSeat(fresh);
  replaceIfChanged(banners, fresh);
  followSeats();
  document.querySelector("#waiting-count")?.replaceWith(find("#waiting-count", page));
  dropWhenExpired();
  // Whoever asked to play as a pair has only seconds to get to the table.
  if (wasAwaitingPair && !document.hidden && !("atTable" in banners.dataset))
    /** @type {HTMLElement | null} */ (banners.querySelector("[data-goes]"))?.click();
}

/** A hidden page waits, since fetching a conversation marks it as read. Returns whether it came. */
export async function refreshLiveParts() {
  const parts = document.querySelectorAll("[data-live]");
  const page = parts.length && !document.hidden ? await fetchPage(location.href) : null;
  if (!page) return false;
  if (hasBecomeAnotherPage(page)) location.replace(location.pathname + location.search);
  for (const part of parts) {
    const fresh = page.getElementById(part.id);
    if (!fresh) part.remove();
    else if (part.getAttribute("data-live") !== "adds") replaceIfChanged(part, fresh);
    else part.append(...[...fresh.children].filter(({ id }) => !document.getElementById(id)));
  }
  return true;
}

/** As when a club has let the reader in, which changes more than the live parts. @param {Document} page */
const hasBecomeAnotherPage = (page) =>
  [...document.querySelectorAll("[data-reloads-when-gone]")].some(
    ({ id }) => !page.getElementById(id),
  );

/** Replacing moves the focus, and is read out again. @param {Element} part @param {Element} fresh */
function replaceIfChanged(part, fresh) {
  /** @param {Element} one */
  const gist = (one) =>
    one.textContent +
    [...one.querySelectorAll("[href], [action], [name=seen]")].map(
      (link) =>
        link.getAttribute("href") ?? link.getAttribute("action") ?? link.getAttribute("value"),
    );
  if (gist(part) === gist(fresh)) return;
  /** @type {NodeListOf<HTMLSelectElement>} */
  const chosen = part.querySelectorAll("select[data-keeps]");
  for (const { id, value } of chosen)
    fresh.querySelector(`#${id} [value="${value}"]`)?.setAttribute("selected", "");
  for (const { id } of part.querySelectorAll("details[id][open]"))
    fresh.querySelector(`#${id}`)?.setAttribute("open", "");
  const focused = part.querySelector(":focus")?.id;
  part.replaceChildren(...fresh.childNodes);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function dropWhenExpired() {
  clearTimeout(expiry);
  const seconds = [...banners.querySelectorAll("[data-seconds]")].map((banner) =>
    Number(banner.getAttribute("data-seconds")),
  );
  if (seconds.length) expiry = setTimeout(refresh, 1000 * (Math.min(...seconds) + 1));
}

document.addEventListener("visibilitychange", followSeats);
dropOwnSeat(banners);
postInPlace(banners, "[data-stays]", refresh);
dropWhenExpired();
