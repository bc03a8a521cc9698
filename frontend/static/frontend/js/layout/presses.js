/** No control acts on a press that began before it appeared, or before its words changed. */

const CONTROLS = "a, button, input, select, summary, label";
/** Taps this close together, in time and in pixels, are one press: a double tap, or impatience. */
const [BETWEEN_TAPS_MS, NEAR] = [500, 30];
const LONGEST_BURST_MS = 1500;

/** @type {{at: number, x: number, y: number, offered: Set<string>}[]} */
let burst = [];
let liftedAt = -Infinity;
let offeredToKey = new Set();

/** A control that is drawn anew with the same words is the same one. @param {Element} control */
const keyOf = (control) =>
  [control.tagName, control.id, control.getAttribute("data-card"), control.textContent].join();

/** While a dialog is on top, every press goes to it. @param {Event} event */
function offered({ target }) {
  const within = (target instanceof Element && target.closest("dialog[open]")) || document;
  const controls = [...within.querySelectorAll(CONTROLS)];
  return new Set(controls.filter((control) => control.getClientRects().length).map(keyOf));
}

/** @param {Event} event @param {Set<string>[]} offers */
function stopUnlessOffered(event, offers) {
  const control = event.target instanceof Element && event.target.closest(CONTROLS);
  if (!control || offers.every((keys) => keys.has(keyOf(control)))) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** @param {PointerEvent} event */
function press(event) {
  const { timeStamp: at, clientX: x, clientY: y } = event;
  const isSamePress = (/** @type {typeof burst[0]} */ tap) =>
    at - tap.at < LONGEST_BURST_MS && Math.hypot(x - tap.x, y - tap.y) < NEAR;
  burst = at - liftedAt < BETWEEN_TAPS_MS ? burst.filter(isSamePress) : [];
  burst.push({ at, x, y, offered: offered(event) });
}

/** A click from a key, a script or a screen reader follows no lift. @param {MouseEvent} event */
function click(event) {
  const offers = burst.map((tap) => tap.offered);
  if (event.detail && event.timeStamp - liftedAt < BETWEEN_TAPS_MS)
    stopUnlessOffered(event, offers);
}

/** A key that is held down repeats, wherever the focus has gone. @param {KeyboardEvent} event */
function keyDown(event) {
  if (event.key !== "Enter" && event.key !== " ") return;
  if (event.repeat) stopUnlessOffered(event, [offeredToKey]);
  else offeredToKey = offered(event);
}

export function guardPresses() {
  addEventListener("pointerdown", press, true);
  addEventListener("pointerup", (event) => (liftedAt = event.timeStamp), true);
  addEventListener("click", click, true);
  addEventListener("keydown", keyDown, true);
}
