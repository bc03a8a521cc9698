/** @typedef {string} Card Rank then suit, as in "TS". */

export const RANKS = "23456789TJQKA";
/** Left to right in a hand, so that the colours alternate. */
const SUITS = "SHCD";

/** @type {Record<string, string>} */
const SUIT_NAMES = { S: "spades", H: "hearts", D: "diamonds", C: "clubs" };
/** @type {Record<string, string>} */
const RANK_NAMES = { T: "10", J: "jack", Q: "queen", K: "king", A: "ace" };

/** @param {Card} card */
export const rankOf = (card) => card.charAt(0);
/** @param {Card} card */
export const suitOf = (card) => card.charAt(1);
/** @param {Card} card */
export const suitName = (card) => SUIT_NAMES[suitOf(card)];
/** @param {Card} card */
export const cardName = (card) =>
  `${RANK_NAMES[rankOf(card)] ?? rankOf(card)} of ${suitName(card)}`;

/** @param {Card[]} cards */
export function sorted(cards) {
  /** @param {Card} card */
  const place = (card) => SUITS.indexOf(suitOf(card)) * RANKS.length - RANKS.indexOf(rankOf(card));
  return [...cards].sort((a, b) => place(a) - place(b));
}

/** @type {Record<string, string>} */
export const SYMBOLS = { S: "♠", H: "♥", D: "♦", C: "♣" };
/** As in 10♠. @param {Card} card */
export const shortName = (card) => rankOf(card).replace("T", "10") + SYMBOLS[suitOf(card)];

/** From spades.hearts.diamonds.clubs. @param {string} hand */
export const cardsOf = (hand) =>
  hand.split(".").flatMap((ranks, suit) => [...ranks].map((rank) => rank + "SHDC".charAt(suit)));
