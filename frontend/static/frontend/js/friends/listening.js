/** The socket of a page that is not a table. While it is open, friends see the person as online. */

import { find } from "../layout/dom.js";
import { LastingSocket } from "../tables/socket.js";
import { hearNews, refreshLiveParts } from "./news.js";

const PING_AFTER_SILENCE_MS = 60_000;
const LOOK_AGAIN_MS = 30_000;
const BETWEEN_LOOKS_MS = 2_000;

let isRefused = false;
let askedAt = -Infinity;

const socket = new LastingSocket(
  "/ws/news/",
  {
    received(message) {
      isRefused = message.type === "error" && message.code !== "server";
      if (message.type === "news") hearNews(message);
      if (message.type === "friends") showWhoIsOnline(message.friends);
    },
    lost: () => !isRefused,
  },
  PING_AFTER_SILENCE_MS,
);

/** Nobody is told when a friend comes or goes, so a list of them asks. */
function askWhoIsOnline() {
  const isInSight = document.querySelector("[data-friend]") && !document.hidden;
  if (!isInSight || performance.now() - askedAt < BETWEEN_LOOKS_MS) return;
  askedAt = performance.now();
  socket.send({ type: "friends" });
}

/** @param {Record<string, {state: string, table: string}>} friends */
function showWhoIsOnline(friends) {
  for (const row of document.querySelectorAll("[data-friend]")) {
    const { state = "", table = "" } = friends[row.getAttribute("data-friend") ?? ""] ?? {};
    find("span", row).textContent = state;
    Object.assign(find("a", row), { hidden: !table, href: `/table/${table}/?watch` });
    row
      .closest("li")
      ?.querySelector("[data-invites]")
      ?.classList.toggle("primary", state !== "");
  }
}

setInterval(askWhoIsOnline, LOOK_AGAIN_MS);
document.addEventListener("visibilitychange", () => refreshLiveParts().then(askWhoIsOnline));
