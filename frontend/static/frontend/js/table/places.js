/** Where the seats are, and what they are called, from one player's chair. */

/** @import { Seat, Side, View } from "./types.js" */

/** @type {Seat[]} Clockwise. */
export const SEATS = ["N", "E", "S", "W"];
const PLACES = ["bottom", "left", "top", "right"];
const COMPASS = { N: "North", E: "East", S: "South", W: "West" };

/** @param {Seat} seat @param {number} steps */
export const clockwise = (seat, steps) =>
  /** @type {Seat} */ (SEATS[(SEATS.indexOf(seat) + steps) % 4]);

/** @param {Seat} seat @returns {Side} */
export const sideOf = (seat) => (seat === "N" || seat === "S" ? "NS" : "EW");

/** @param {View} view @returns {{us: Side, them: Side}} */
export const sides = (view) => ({ us: sideOf(view.seat), them: sideOf(clockwise(view.seat, 1)) });

/** @param {View} view @param {Seat} seat */
export const placeOf = (view, seat) =>
  /** @type {string} */ (PLACES[(SEATS.indexOf(seat) - SEATS.indexOf(view.seat) + 4) % 4]);

/** @param {View} view @param {Seat} seat */
export function nameOf(view, seat) {
  if (seat === view.seat) return "You";
  return seat === clockwise(view.seat, 2) ? "Partner" : COMPASS[seat];
}
