/** Where the seats are, and what they are called, from one player's chair. */

/** @import { Seat, Side, View } from "./types.js" */

/** @type {Seat[]} Clockwise. */
export const SEATS = ["N", "E", "S", "W"];
const PLACES = ["bottom", "left", "top", "right"];
export const COMPASS = { N: "North", E: "East", S: "South", W: "West" };

/** @param {Seat} seat @param {number} steps */
export const clockwise = (seat, steps) =>
  /** @type {Seat} */ (SEATS[(SEATS.indexOf(seat) + steps) % 4]);

/** @param {Seat} seat @returns {Side} */
export const sideOf = (seat) => (seat === "N" || seat === "S" ? "NS" : "EW");

/** A spectator looks over South's shoulder. @param {View} view */
export const chair = (view) => view.seat ?? "S";

/** @param {View} view @returns {{us: Side, them: Side}} */
export const sides = (view) => ({ us: sideOf(chair(view)), them: sideOf(clockwise(chair(view), 1)) });

/** @param {View} view @param {Side} side */
export function sideName(view, side) {
  if (!view.seat) return [...side].join("–");
  return side === sides(view).us ? "Us" : "Them";
}

/** Whether anyone but this player would be kept waiting. @param {View} view */
export const isShared = (view) => SEATS.some((seat) => seat !== view.seat && view.people[seat]);

/** @param {View} view @param {Seat} seat */
export const placeOf = (view, seat) =>
  /** @type {string} */ (PLACES[(SEATS.indexOf(seat) - SEATS.indexOf(chair(view)) + 4) % 4]);

/** @param {View} view @param {Seat} seat */
export function nameOf(view, seat) {
  if (seat === view.seat) return "You";
  const isPartner = view.seat && seat === clockwise(view.seat, 2);
  return view.people[seat]?.name ?? (isPartner ? "Partner" : COMPASS[seat]);
}
