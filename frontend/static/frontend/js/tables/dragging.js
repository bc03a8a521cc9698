/** Playing a card by dragging it out of the hand. */

/** @import { Card } from "../spades/cards.js" */

const LEAST_PIXELS = 10;
/** How far up a card must go to be played, as a share of its height. */
const OUT_OF_THE_HAND = 0.45;

/** @param {HTMLElement} hand @param {(card: Card) => void} choose */
export function setUpDragging(hand, choose) {
  /** @type {{element: HTMLElement, x: number, y: number} | null} */
  let held = null;
  let wasDragged = false;

  hand.addEventListener("pointerdown", ({ target, button, clientX, clientY, pointerId }) => {
    wasDragged = false;
    if (button || held || !(target instanceof HTMLElement) || !target.dataset.card) return;
    held = { element: target, x: clientX, y: clientY };
    target.setPointerCapture(pointerId);
  });
  addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!held) return;
    const [x, y] = [clientX - held.x, clientY - held.y];
    wasDragged ||= Math.hypot(x, y) > LEAST_PIXELS;
    if (!wasDragged) return;
    held.element.classList.add("dragged");
    held.element.style.setProperty("--drag-x", `${x}px`);
    held.element.style.setProperty("--drag-y", `${y}px`);
  });
  /** @param {PointerEvent} event */
  function drop({ type, clientY }) {
    if (!held) return;
    const { element, y } = held;
    held = null;
    element.classList.remove("dragged");
    const isOut = y - clientY > OUT_OF_THE_HAND * element.offsetHeight;
    if (isOut && type === "pointerup") choose(element.dataset.card ?? "");
  }
  addEventListener("pointerup", drop);
  addEventListener("pointercancel", drop);
  // Letting go also makes a click, which must not choose the card again. A key's click has no count.
  hand.addEventListener(
    "click",
    (event) => wasDragged && event.detail && event.stopImmediatePropagation(),
    true,
  );
}
