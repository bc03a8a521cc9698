/** Checking a game's deals against its seed, by the method in docs/deals.md. */

import { cardsOf } from "../spades/cards.js";
import { HAND_SIZE, rules } from "../spades/rules.js";
import { ownRandomness } from "../tables/shuffles.js";
import { SEATS, clockwise } from "../tables/places.js";

/** @import { Proof, Round } from "./game.js" */

/** @param {string} text */
async function digest(text) {
  const bytes = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return [...new Uint8Array(bytes)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @template {string} T @param {T[]} items @param {string} prefix */
async function inOrder(items, prefix) {
  const keyed = await Promise.all(
    items.map(async (item) => ({ item, key: await digest(prefix + item) })),
  );
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ item }) => item);
}

/** @param {string} seed @param {Round} round */
async function followsFrom(seed, { round, misdeals, dealer, hands }) {
  const [first = "N"] = await inOrder(SEATS, `${seed}:dealer:`);
  const cards = await inOrder(rules.cards, `${seed}:${round}:${misdeals}:`);
  const isDealt = SEATS.every((seat, index) =>
    cards
      .slice(HAND_SIZE * index, HAND_SIZE * (index + 1))
      .every((card) => cardsOf(hands[seat]).includes(card)),
  );
  return isDealt && dealer === clockwise(first, round - 1);
}

/** What the check found, in a sentence or two. @param {Proof} proof @param {Round[]} rounds */
export async function checkDeals({ seal, seed, share, randomness }, rounds) {
  if (!crypto.subtle)
    return "A browser can check the deals only over HTTPS. You can still check them yourself.";
  const isMixed = (await digest(["seed", share, ...randomness].join(":"))) === seed;
  if (!isMixed || (await digest(seed)) !== seal)
    return "The check failed: the seed does not match its seal.";
  for (const round of rounds) {
    if (!(await followsFrom(seed, round)))
      return `The check failed: round ${round.round} does not follow from the seed.`;
  }
  const own = ownRandomness()[await digest(share)];
  const isOwnUnderAnother =
    !own && Object.values(ownRandomness()).some((one) => randomness.includes(one));
  if (isOwnUnderAnother)
    return "The check failed: the server changed its share after your browser had added its own.";
  const deals =
    ["the deal follows", "both deals follow"][rounds.length - 1] ??
    `all ${rounds.length} deals follow`;
  const checked = `Your browser has checked that ${deals} from one sealed seed.`;
  return own && randomness.includes(own)
    ? `${checked} Its own randomness went into that seed, so the site could not choose it.`
    : checked;
}
