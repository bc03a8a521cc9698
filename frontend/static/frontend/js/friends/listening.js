/** The socket of a page that is not a table. While it is open, friends see the person as online. */

import { ask } from "../layout/asking.js";
import { find } from "../layout/dom.js";
import { LastingSocket } from "../tables/socket.js";
import { hearNews, refreshLiveParts } from "./news.js";

const PING_AFTER_SILENCE_MS = 60_000;
const LOOK_AGAIN_MS = 30_000;

let isRefused = false;

new LastingSocket(
  "/ws/news/",
  {
    received(message) {
      isRefused = message.type === "error" && message.code !== "server";
      if (message.type === "news") hearNews(message);
    },
    lost: () => !isRefused,
  },
  PING_AFTER_SILENCE_MS,
);

/** Nobody is told when a friend comes or goes, so a list of them asks. */
async function showWhoIsOnline() {
  const rows = document.querySelectorAll("[data-friend]");
  const states = rows.length && !document.hidden ? await ask("/friends/online/") : null;
  if (!states || states.error) return;
  for (const row of rows) {
    const { state = "", table = "" } = states[row.getAttribute("data-friend") ?? ""] ?? {};
    find("span", row).textContent = state;
    Object.assign(find("a", row), { hidden: !table, href: `/table/${table}/?watch` });
  }
}

setInterval(showWhoIsOnline, LOOK_AGAIN_MS);
document.addEventListener("visibilitychange", () => refreshLiveParts().then(showWhoIsOnline));
