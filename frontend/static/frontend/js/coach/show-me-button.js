/** The button for Show me, whose own code is fetched only when it is pressed. */

import { make } from "../layout/dom.js";

/** @import { Game } from "./game.js" */

/** @param {Game} game @param {Record<string, string> | string} query */
export function showMeButton(game, query, className = "button") {
  const button = Object.assign(make("button", className, "Show me"), { type: "button" });
  button.addEventListener("click", async () =>
    (await import("./show-me.js")).showMe(game, new URLSearchParams(query)),
  );
  return button;
}
