/** The player's preferences, kept in this browser. */

import { find } from "../dom.js";

const KEY = "spades.settings";

export const settings = { speed: "normal", sound: false, fourColour: false };

export function setUpSettings() {
  /** @type {HTMLFormElement} */
  const form = find("#settings");
  try {
    Object.assign(settings, JSON.parse(localStorage.getItem(KEY) ?? "{}"));
  } catch {
    // Storage is blocked or damaged; the defaults will do.
  }
  form.speed.value = settings.speed;
  form.sound.checked = settings.sound;
  form.fourColour.checked = settings.fourColour;
  applyDeck();

  form.addEventListener("change", () => {
    settings.speed = form.speed.value;
    settings.sound = form.sound.checked;
    settings.fourColour = form.fourColour.checked;
    applyDeck();
    try {
      localStorage.setItem(KEY, JSON.stringify(settings));
    } catch {
      // They still hold for this visit.
    }
  });
}

function applyDeck() {
  document.body.classList.toggle("four-colour", settings.fourColour);
}
