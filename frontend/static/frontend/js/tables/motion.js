/** Pace and movement. With reduced motion the pauses stay and the movement goes. */

import { settings } from "./settings.js";

/** @type {Record<string, number>} */
const TIME_SCALES = { slow: 2, normal: 1, fast: 0.5, instant: 0 };
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Nothing waits in a `hurry`, when the screen is far behind, or while the player is `skipping`. */
export const pace = { hurry: false, skipping: false };

/** The moves are shown one after another, so there is one pause at a time. */
let endPause = () => {};

/** Ends what is being shown, and lets nothing wait until `pace.skipping` is cleared. */
export function skip() {
  pace.skipping = true;
  for (const animation of document.getAnimations()) animation.finish();
  endPause();
}

/** @param {number} ms At normal speed. */
const scaled = (ms) =>
  document.hidden || pace.hurry || pace.skipping ? 0 : ms * (TIME_SCALES[settings.speed] ?? 1);

/** @param {number} ms At normal speed. */
export async function pause(ms) {
  if (!scaled(ms)) return;
  await new Promise((resume) => {
    endPause = () => resume(undefined);
    setTimeout(resume, scaled(ms));
  });
}

/**
 * @param {Element} element
 * @param {Keyframe[]} frames
 * @param {{ms: number, delay?: number, fill?: FillMode}} timing
 */
export function animate(element, frames, { ms, delay = 0, fill = "backwards" }) {
  if (reducedMotion.matches || !scaled(ms)) return;
  const easing = "cubic-bezier(0.25, 0.8, 0.35, 1)";
  element.animate(frames, { duration: scaled(ms), delay: scaled(delay), easing, fill });
}

/**
 * A transform that lays `element` over `target`.
 * @param {Element} element
 * @param {DOMRect} target
 */
export function onto(element, target) {
  const box = element.getBoundingClientRect();
  const x = target.x + target.width / 2 - (box.x + box.width / 2);
  const y = target.y + target.height / 2 - (box.y + box.height / 2);
  // A transform applies inside the element's own `rotate`, so that is undone first.
  const tilt = Number.parseFloat(getComputedStyle(element).rotate) || 0;
  return `rotate(${-tilt}deg) translate(${x}px, ${y}px) scale(${target.width / box.width})`;
}
