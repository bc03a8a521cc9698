/** The player's preferences, kept in this browser. */

import { find } from "../dom.js";

const KEY = "spades.settings";

export const settings = { speed: "normal", sound: false, fourColour: false, muted: false };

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
  form.muted.checked = settings.muted;
  applyDeck();

  // The mute switch belongs to the form, but sits outside it.
  document.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target.form !== form) return;
    settings.muted = form.muted.checked;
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
