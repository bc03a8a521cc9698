/** Cards that play themselves: one chosen before the turn, or the only legal one. */

import { cardName, shortName } from "../spades/cards.js";
import { markAhead } from "./hand.js";
import { announce, toast } from "./notices.js";
import { settings } from "./settings.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { View } from "./types.js" */

/** @type {{card: Card, round: number} | null} */
let chosen = null;

/** Chooses the card for the player's next turn, or puts it back. @param {View} view @param {Card} card */
export function chooseAhead(view, card) {
  chosen = chosen?.card === card ? null : { card, round: view.round };
  markAhead(chosen && card);
  announce(chosen ? `The ${cardName(card)} will be played on your turn.` : "No card is chosen.");
}

/** The card to play now that it is the player's turn, if they need not be asked. @param {View} view */
export function cardWithoutAsking(view) {
  const card = chosen?.round === view.round ? chosen.card : null;
  chosen = null;
  markAhead(null);
  if (card && view.legal_cards.includes(card)) return card;
  if (card && view.hand?.includes(card)) toast(`The ${shortName(card)} cannot be played now.`);
  const isForced = view.legal_cards.length === 1 && !view.claim && !view.may_ask_misdeal;
  return (settings.playsForced && isForced && view.legal_cards[0]) || null;
}
