/** Telling the site that a bot's move was bad. */

import { csrfToken } from "../layout/forms.js";

const ANSWER_WITHIN_MS = 8000;

/**
 * Resolves to whether the flag was taken, and what to tell the player.
 * @param {string} address
 * @param {number} round
 * @param {string} move A card, or the seat whose bid it is.
 * @param {string} name Of the move, as in "OwlBot's K♥".
 */
export async function flag(address, round, move, name) {
  const token = csrfToken();
  try {
    const body = new URLSearchParams({ round: String(round), move, csrfmiddlewaretoken: token });
    const signal = AbortSignal.timeout(ANSWER_WITHIN_MS);
    const { flagged, error } = await (
      await fetch(address, { method: "POST", body, signal })
    ).json();
    return {
      isTaken: Boolean(flagged),
      text: error ?? `Thanks. ${name} is flagged as a bad play.`,
    };
  } catch {
    return { isTaken: false, text: "The flag did not reach the site. Try again." };
  }
}
