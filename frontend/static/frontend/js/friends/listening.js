/** The socket of a page that is not a table. While it is open, friends see the person as online. */

import { LastingSocket } from "../tables/socket.js";
import { hearNews, refreshLiveParts } from "./news.js";

const PING_AFTER_SILENCE_MS = 60_000;
const LOOK_AGAIN_MS = 20_000;

let isRefused = false;

new LastingSocket(
  "/ws/news/",
  {
    received(message) {
      isRefused = message.type === "error" && message.code !== "server";
      if (message.type === "news") hearNews(message.count);
    },
    lost: () => !isRefused,
  },
  PING_AFTER_SILENCE_MS,
);

// Nobody is told when a friend comes or goes, so a list of them asks.
if (document.querySelector("[data-polls]")) setInterval(refreshLiveParts, LOOK_AGAIN_MS);
document.addEventListener("visibilitychange", refreshLiveParts);
