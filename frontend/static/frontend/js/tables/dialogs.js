/** Opening the dialogs, and closing one by a tap outside it. */

import { find } from "../layout/dom.js";

/** A tap that was meant to skip the last trick must not dismiss the scores that follow it. */
const JUST_OPENED_MS = 500;

/** @param {() => void} closed */
export function setUpDialogs(closed) {
  for (const button of document.querySelectorAll("[data-opens]")) {
    /** @type {HTMLDialogElement} */
    const dialog = find(`#${button.getAttribute("data-opens")}`);
    button.addEventListener("click", () => dialog.showModal());
  }
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.addEventListener("close", closed);
    if (dialog.querySelector(".close")) closeOnTapOutside(dialog);
  }
}

/** @param {HTMLDialogElement} dialog */
function closeOnTapOutside(dialog) {
  let [openedAt, beganOutside] = [0, false];
  new MutationObserver(() => (openedAt = performance.now())).observe(dialog, {
    attributeFilter: ["open"],
  });
  /** The backdrop counts as the dialog itself. @param {MouseEvent} event */
  function isOutside({ target, clientX: x, clientY: y }) {
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    return target === dialog && (x < left || x > right || y < top || y > bottom);
  }
  dialog.addEventListener("pointerdown", (event) => {
    const isTooSoon = dialog.id === "sheet" && performance.now() - openedAt < JUST_OPENED_MS;
    beganOutside = isOutside(event) && !isTooSoon;
  });
  dialog.addEventListener("click", (event) => beganOutside && isOutside(event) && dialog.close());
}
