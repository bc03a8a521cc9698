/** Keeps the banners, and the parts of a page that are marked `data-live`, up to date. */

import { fetchPage, postInPlace } from "../layout/asking.js";
import { find } from "../layout/dom.js";

const banners = find("#news");

let latest = 0;
let expiry = 0;

/** @param {number} count The person's, which changes whenever their news does. */
export function hearNews(count) {
  if (count > Number(banners.dataset.count)) refresh();
}

async function refresh() {
  const asked = ++latest;
  const [page] = await Promise.all([fetchPage("/news/"), refreshLiveParts()]);
  if (!page || asked !== latest) return;
  const wasAwaitingPair = banners.querySelector("[data-awaits]");
  const fresh = find("#news", page);
  banners.dataset.count = fresh.dataset.count;
  replaceIfChanged(banners, fresh);
  document.querySelector("#waiting-count")?.replaceWith(find("#waiting-count", page));
  dropWhenExpired();
  // Whoever asked to play as a pair has only seconds to get to the table.
  if (wasAwaitingPair && !document.hidden && !("atTable" in banners.dataset))
    /** @type {HTMLElement | null} */ (banners.querySelector("[data-goes]"))?.click();
}

/** A hidden page waits, since fetching a conversation marks it as read. */
export async function refreshLiveParts() {
  const parts = document.querySelectorAll("[data-live]");
  const page = parts.length && !document.hidden ? await fetchPage(location.href) : null;
  for (const part of page ? parts : []) {
    const fresh = page?.getElementById(part.id);
    if (!fresh) continue;
    if (part.getAttribute("data-live") !== "adds") replaceIfChanged(part, fresh);
    else part.append(...[...fresh.children].filter(({ id }) => !document.getElementById(id)));
  }
}

/** Replacing moves the focus, and is read out again. @param {Element} part @param {Element} fresh */
function replaceIfChanged(part, fresh) {
  /** @param {Element} one */
  const gist = (one) =>
    one.textContent +
    [...one.querySelectorAll("[href], [action]")].map(
      (link) => link.getAttribute("href") ?? link.getAttribute("action"),
    );
  if (gist(part) !== gist(fresh)) part.replaceChildren(...fresh.childNodes);
}

function dropWhenExpired() {
  clearTimeout(expiry);
  const seconds = [...banners.querySelectorAll("[data-seconds]")].map((banner) =>
    Number(banner.getAttribute("data-seconds")),
  );
  if (seconds.length) expiry = setTimeout(refresh, 1000 * (Math.min(...seconds) + 1));
}

postInPlace(banners, "[data-stays]", refresh);
dropWhenExpired();
