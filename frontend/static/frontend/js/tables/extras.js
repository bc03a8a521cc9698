/** Sound and the card counter, which are fetched only for those who turn them on. */

import { settings } from "./settings.js";

let hasCounted = false;

/** @param {keyof typeof import("./sound.js").sounds} name */
export function playSound(name) {
  if (settings.sound) import("./sound.js").then(({ sounds }) => sounds[name]());
}

/** @param {import("./types.js").View} view */
export function showCounter(view) {
  hasCounted ||= settings.counter;
  if (hasCounted) import("./counter.js").then(({ drawCounter }) => drawCounter(view));
}
