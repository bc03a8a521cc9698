/** Buttons that copy the text of the field that their `data-copies` names. */

import { find } from "./dom.js";

export function setUpCopying() {
  for (const button of document.querySelectorAll("[data-copies]")) {
    button.ariaLive = "polite";
    button.addEventListener("click", async () => {
      /** @type {HTMLInputElement} */
      const field = find(`#${button.getAttribute("data-copies")}`);
      try {
        await navigator.clipboard.writeText(field.value);
        button.textContent = "Copied";
      } catch {
        // There is no clipboard without HTTPS.
        field.hidden = false;
        field.select();
      }
    });
  }
}
