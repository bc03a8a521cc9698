/** The table just after one move with every hand face up, or just before it as the mover saw it. */

import { cardPicture } from "../spades/card-art.js";
import { cardName, sorted } from "../spades/cards.js";
import { make } from "../layout/dom.js";
import { hasBidding, isSolo, rules } from "../spades/rules.js";
import { clockwise, partnerOf, sidesFrom } from "../tables/places.js";
import { bidName, counted, number } from "../tables/words.js";
import { handAfter, nameIn } from "./game.js";

/** @import { Card } from "../spades/cards.js" */
/** @import { Bid, Seat } from "../tables/types.js" */
/** @import { Game, Move, Round } from "./game.js" */

const PLACES = ["bottom", "left", "top", "right"];

/**
 * @param {Game} game
 * @param {Round} round
 * @param {Move[]} made
 * @param {Seat} chair
 * @param {object} [how]
 * @param {(card: Card) => HTMLElement} [how.drawOwn] If given, it is the chair's turn.
 * @param {boolean} [how.showsAll] Whether the other hands show. By default they do between turns.
 * @param {boolean} [how.keepsTrick] Whether a finished trick stays. By default it does between turns.
 */
export function drawOpenTable(game, round, made, chair, how = {}) {
  const { drawOwn, showsAll = !drawOwn, keepsTrick = !drawOwn } = how;
  const cards = made.filter((move) => move.card);
  const trick = cards.slice(4 * Math.floor((cards.length - Number(keepsTrick)) / 4));
  const takers = round.takers.slice(0, Math.floor(cards.length / 4));
  /** @type {Move | undefined} */
  const latest = keepsTrick ? made.at(-1) : { seat: chair };
  const onTable = trick.map(({ seat, card = "" }, order) => {
    const name = `${nameIn(game, seat)}${order ? ":" : " led the"} ${cardName(card)}`;
    const picture = cardPicture(card, name);
    const place = PLACES.find((_, steps) => clockwise(chair, steps) === seat) ?? "";
    const wins = trick.length === 4 && takers.at(-1) === seat;
    picture.classList.add(place, wins ? "winning" : "on-table");
    return picture;
  });

  const seats = PLACES.map((place, steps) => {
    const seat = clockwise(chair, steps);
    const received = made.find((move) => move.pass && move.seat === partnerOf(seat))?.pass;
    const held = showsAll || seat === chair ? handAfter(round, made, seat) : [];
    const hand = sorted(held).map((card) => {
      if (drawOwn && seat === chair) return drawOwn(card);
      if (!received?.includes(card)) return cardPicture(card);
      const picture = cardPicture(card, `${cardName(card)}, from partner`);
      picture.classList.add("received");
      return picture;
    });
    hand
      .find(({ dataset }) => latest?.cost && dataset.card === latest.expert)
      ?.classList.add("better");

    const bid = made.find((move) => move.seat === seat)?.bid;
    const taken = takers.filter((taker) => taker === seat).length;
    const tally = hasBidding(round.round)
      ? bidTally(bid, cards.length ? taken : null)
      : `took ${taken}`;
    const plate = make("h3", "", make("bdi", "", nameIn(game, seat)), " ", make("span", "", tally));
    if (bid !== undefined && cards.length) {
      plate.ariaLabel = `${nameIn(game, seat)}, bid ${bidName(bid)}, taken ${taken}`;
    }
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
    const sets = round.sets ? ` · ${counted(round.sets[side], "set")}` : "";
    return make(
      "p",
      "",
      make("bdi", "", name),
      " ",
      make("b", "", number(round.scores[side])),
      bags,
      sets,
    );
  });
  // A screen reader comes to the chair's own cards last, after the trick.
  const [own, others] = [seats.slice(0, 1), seats.slice(1)];
  return [make("div", "standing", ...scores), ...others, make("div", "played", ...onTable), ...own];
}

/** @param {Bid | undefined} bid @param {number | null} taken Null before the first card. */
function bidTally(bid, taken) {
  if (bid === undefined) return "";
  // A phone has little room beside a name.
  const name = bid === "blind six" ? "blind 6" : bidName(bid);
  return taken === null ? `bid ${name}` : `${taken} / ${name}`;
}
