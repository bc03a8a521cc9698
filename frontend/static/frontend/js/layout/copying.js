/** Buttons that copy the text of the field that their `data-copies` names. */

import { find } from "./dom.js";

/** @param {Element} button */
async function copy(button) {
  /** @type {HTMLInputElement} */
  const field = find(`#${button.getAttribute("data-copies")}`);
  button.ariaLive = "polite";
  try {
    await navigator.clipboard.writeText(field.value);
    button.textContent = "Copied";
  } catch {
    // There is no clipboard without HTTPS.
    field.hidden = false;
    field.select();
  }
}

/** The page listens, since a button in a live part may be drawn anew. */
export function setUpCopying() {
  document.addEventListener("click", ({ target }) => {
    const button = target instanceof Element && target.closest("[data-copies]");
    if (button) copy(button);
  });
}
