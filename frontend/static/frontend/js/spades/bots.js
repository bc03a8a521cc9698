/** The bots' names and levels, by seat. */

/** @import { Seat } from "../tables/types.js" */

/** @type {Record<Seat, {name: string, level: string}>} */
export const bots = JSON.parse(document.querySelector("#bots-data")?.textContent ?? "{}");

/**
 * The coach calls the seats North, East, South and West. This puts the players' names in.
 * @param {string} text
 * @param {(seat: Seat) => string} nameOf
 */
export const withNames = (text, nameOf) =>
  text.replace(/\b(North|East|South|West)\b/g, (point) => nameOf(/** @type {Seat} */ (point[0])));
