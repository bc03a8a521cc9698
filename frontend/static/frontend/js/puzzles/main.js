/** A puzzle's table, as its seat saw it. A card or a bid is a button that posts the page's form. */

import { cardPicture, drawCard } from "../spades/card-art.js";
import { cardName } from "../spades/cards.js";
import { movesOf } from "../coach/game.js";
import { drawOpenTable } from "../coach/open-table.js";
import { showMeButton } from "../coach/show-me-button.js";
import { find, make } from "../layout/dom.js";
import { bidName, capitalised } from "../tables/words.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Game, Round } from "../coach/game.js" */

const { position, names, bidders, leader, takers, is_bidding, legal, result } = JSON.parse(
  find("#data").textContent ?? "",
);
const game = /** @type {Game} */ ({ people: names, own_seat: position.seat });
/** @type {Round} */
const round = { ...position, hands: { [position.seat]: position.hand }, bidders, leader, takers };

/** @param {HTMLButtonElement} button @param {string} value */
const posting = (button, value) => Object.assign(button, { name: "move", value });

/** @param {Card} card */
function drawOwn(card) {
  if (!result && legal.includes(card)) {
    const button = posting(drawCard(make("button"), card), card);
    button.ariaLabel = `Play the ${cardName(card)}`;
    return button;
  }
  const picture = cardPicture(card);
  picture.classList.toggle("illegal", !is_bidding && !legal.includes(card));
  if (result?.answers.includes(card)) picture.classList.add("better");
  else if (result?.move === card) picture.classList.add("tried");
  return picture;
}

/** @param {string} bid */
const bidButton = (bid) =>
  posting(make("button", "button", capitalised(bidName(Number(bid)))), bid);

find("#board").append(...drawOpenTable(game, round, movesOf(round), position.seat, { drawOwn }));
if (result && !is_bidding) {
  const query = { paste: JSON.stringify(position), card: result.answer, other: result.move };
  find("#looking-further").prepend(showMeButton(game, query));
}
document.querySelector("#bids")?.append(...legal.map(bidButton));

addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!by || event.altKey || event.metaKey || event.target instanceof HTMLInputElement) return;
  const moves = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[name=move]")]);
  const at = moves.findIndex((button) => button === document.activeElement);
  moves.at(at < 0 ? 0 : (at + by) % moves.length)?.focus();
});
