/** Where the seats are, and what they are called, from one player's chair. */

import { bots } from "../spades/bots.js";
import { isSolo } from "../spades/rules.js";

/** @import { Seat, Side, View } from "./types.js" */

/** @type {Seat[]} Clockwise. */
export const SEATS = ["N", "E", "S", "W"];
const PLACES = ["bottom", "left", "top", "right"];
export const COMPASS = { N: "North", E: "East", S: "South", W: "West" };

/** @param {Seat} seat @param {number} steps */
export const clockwise = (seat, steps) =>
  /** @type {Seat} */ (SEATS[(SEATS.indexOf(seat) + steps) % 4]);

/** @param {Seat} seat */
export const partnerOf = (seat) => clockwise(seat, 2);

/** @param {Seat} seat @returns {Side} */
export const sideOf = (seat) => (isSolo ? seat : "NS".includes(seat) ? "NS" : "EW");

/** The seat's side, then the others clockwise. @param {Seat} seat */
export const sidesFrom = (seat) => [
  ...new Set(SEATS.map((_, steps) => sideOf(clockwise(seat, steps)))),
];

/** A spectator looks over South's shoulder. @param {View} view */
export const chair = (view) => view.seat ?? "S";

/** @param {View} view */
export const ownSide = (view) => sideOf(chair(view));

/** @param {View} view @param {Side} side */
export function sideName(view, side) {
  if (isSolo) return nameOf(view, /** @type {Seat} */ (side));
  if (!view.seat) return [...side].join("–");
  return side === ownSide(view) ? "Us" : "Them";
}

/** Whether anyone but this player would be kept waiting. @param {View} view */
export const isShared = (view) => SEATS.some((seat) => seat !== view.seat && view.people[seat]);

/** @param {View} view @param {Seat} seat */
export const placeOf = (view, seat) =>
  /** @type {string} */ (PLACES[(SEATS.indexOf(seat) - SEATS.indexOf(chair(view)) + 4) % 4]);

/** @param {View} view @param {Seat} seat */
export function nameOf(view, seat) {
  if (seat === view.seat) return "You";
  const isPartner = !isSolo && view.seat && seat === partnerOf(view.seat);
  return view.people[seat]?.name ?? (isPartner ? "Partner" : bots[seat].name);
}
