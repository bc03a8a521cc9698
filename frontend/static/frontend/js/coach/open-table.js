/** The table just after one move, with every hand face up. */

import { cardPicture } from "../card-art.js";
import { cardsOf, sorted } from "../cards.js";
import { make } from "../dom.js";
import { isSolo, rules } from "../rules.js";
import { clockwise, sidesFrom } from "../table/places.js";
import { bidName, counted, number } from "../table/words.js";
import { BIDS, nameIn } from "./game.js";

/** @import { Seat } from "../table/types.js" */
/** @import { Game, Move, Round } from "./game.js" */

const PLACES = ["bottom", "left", "top", "right"];

/** @param {Game} game @param {Round} round @param {Move[]} made @param {Seat} chair */
export function drawOpenTable(game, round, made, chair) {
  const cards = made.slice(BIDS);
  const trick = cards.slice(4 * Math.floor((cards.length - 1) / 4));
  const takers = round.takers.slice(0, Math.floor(cards.length / 4));
  const latest = made.at(-1);
  const middle = make("div", "played");

  const seats = PLACES.map((place, steps) => {
    const seat = clockwise(chair, steps);
    const held = cardsOf(round.hands[seat]).filter(
      (card) => !cards.some((move) => move.card === card),
    );
    const hand = sorted(held).map((card) => cardPicture(card));
    hand
      .find(({ dataset }) => latest?.cost && dataset.card === latest.expert)
      ?.classList.add("better");

    const onTable = trick.find((move) => move.seat === seat)?.card;
    if (onTable) {
      const wins = trick.length === 4 && takers.at(-1) === seat;
      middle.append(cardPicture(onTable));
      middle.lastElementChild?.classList.add(place, wins ? "winning" : "on-table");
    }
    const bid = made.find((move) => move.seat === seat)?.bid;
    const taken = takers.filter((taker) => taker === seat).length;
    const tally =
      bid === undefined ? "" : cards.length ? `${taken} / ${bidName(bid)}` : `bid ${bidName(bid)}`;
    const plate = make("h3", "", make("bdi", "", nameIn(game, seat)), " ", make("span", "", tally));
    return make(
      "div",
      `holder ${place}${latest?.seat === seat ? " moved" : ""}`,
      plate,
      make("div", "held", ...hand),
    );
  });

  const scores = sidesFrom(chair).map((side, index) => {
    const pair = game.own_seat === chair ? (index ? "Them" : "Us") : [...side].join("–");
    const name = isSolo ? nameIn(game, clockwise(chair, index)) : pair;
    const bags = rules.bag_penalty ? ` · ${counted(round.bags[side], "bag")}` : "";
    return make(
      "p",
      "",
      make("bdi", "", name),
      " ",
      make("b", "", number(round.scores[side])),
      bags,
    );
  });
  return [make("div", "standing", ...scores), ...seats, middle];
}
