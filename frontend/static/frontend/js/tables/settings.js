/** The player's preferences, kept in this browser. */

import { find } from "../layout/dom.js";

const KEY = "spades.settings";

/** Each has a field of the same name in the form. */
export const settings = {
  speed: "normal",
  order: "down",
  playsForced: false,
  counter: false,
  sound: false,
  fourColour: false,
  felt: "green",
  back: "blue",
  muted: false,
};
const NAMES = Object.keys(settings);

/** @param {() => void} changed */
export function setUpSettings(changed) {
  /** @type {HTMLFormElement} */
  const form = find("#settings");
  const property = (/** @type {string} */ name) =>
    form[name].type === "checkbox" ? "checked" : "value";
  try {
    Object.assign(settings, JSON.parse(localStorage.getItem(KEY) ?? "{}"));
  } catch {
    // Storage is blocked or damaged; the defaults will do.
  }
  for (const name of NAMES) form[name][property(name)] = Reflect.get(settings, name);
  applyDeck();

  // The mute switch belongs to the form, but sits outside it.
  document.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target.form !== form) return;
    for (const name of NAMES) Reflect.set(settings, name, form[name][property(name)]);
    applyDeck();
    changed();
    try {
      localStorage.setItem(KEY, JSON.stringify(settings));
    } catch {
      // They still hold for this visit.
    }
  });
}

function applyDeck() {
  document.body.classList.toggle("four-colour", settings.fourColour);
  Object.assign(document.body.dataset, { felt: settings.felt, back: settings.back });
}
