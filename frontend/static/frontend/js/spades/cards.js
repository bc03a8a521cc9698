import { rules } from "./rules.js";

/** @typedef {string} Card Rank then suit, as in "TS". The jokers are "BJ" and "LJ". */

export const RANKS = "23456789TJQKA";
/** Left to right in a hand, so that the colours alternate. */
const SUITS = "SHCD";

/** @type {Record<string, string>} */
const SUIT_NAMES = { S: "spades", H: "hearts", D: "diamonds", C: "clubs" };
/** @type {Record<string, string>} */
const RANK_NAMES = { T: "10", J: "jack", Q: "queen", K: "king", A: "ace" };
/** @type {Record<Card, string>} */
export const JOKERS = { BJ: "big joker", LJ: "little joker" };

/** @param {Card} card */
export const rankOf = (card) => card.charAt(0);
/** As it is printed. @param {Card} card */
export const faceSuitOf = (card) => card.charAt(1);
/** As it is played: every trump is a spade. @param {Card} card */
export const suitOf = (card) => (rules.trumps.includes(card) ? "S" : faceSuitOf(card));
/** @param {Card} card */
export const suitName = (card) => SUIT_NAMES[suitOf(card)];
/** A two that ranks above the ace of spades. @param {Card} card */
export const isDeuce = (card) =>
  rankOf(card) === "2" &&
  suitOf(card) === "S" &&
  rules.trumps.indexOf(card) < rules.trumps.indexOf("AS");
/** @param {Card} card */
export const cardName = (card) =>
  JOKERS[card] ??
  `${RANK_NAMES[rankOf(card)] ?? rankOf(card)} of ${SUIT_NAMES[faceSuitOf(card)]}${isDeuce(card) ? " (a top trump)" : ""}`;

/** @param {Card[]} cards @param {boolean} [isLowFirst] Within each suit. */
export function sorted(cards, isLowFirst = false) {
  /** @param {Card} card */
  const place = (card) =>
    rules.trumps.includes(card) ? rules.trumps.indexOf(card) : -RANKS.indexOf(rankOf(card));
  return [...cards].sort(
    (a, b) =>
      SUITS.indexOf(suitOf(a)) - SUITS.indexOf(suitOf(b)) ||
      (place(a) - place(b)) * (isLowFirst ? -1 : 1),
  );
}

/** @type {Record<string, string>} */
export const SYMBOLS = { S: "♠", H: "♥", D: "♦", C: "♣" };
/** As in 10♠. @param {Card} card */
export const shortName = (card) =>
  JOKERS[card] ?? rankOf(card).replace("T", "10") + SYMBOLS[faceSuitOf(card)];

/** As in "A♠, K♥ and 2♣", in the order of a hand. @param {Card[]} cards */
export const shortNames = (cards) =>
  new Intl.ListFormat("en-GB").format(sorted(cards).map(shortName));

/** From spades.hearts.diamonds.clubs. @param {string} hand */
export const cardsOf = (hand) =>
  hand
    .split(".")
    .flatMap((ranks, suit) =>
      [...ranks].map((rank) => rank + (JOKERS[`${rank}J`] ? "J" : "SHDC".charAt(suit))),
    );
