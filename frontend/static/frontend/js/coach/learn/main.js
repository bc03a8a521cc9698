/** The lessons' page: playing each prepared deal, and saying how it went. */

import { cardPicture, drawCard } from "../../spades/card-art.js";
import { cardName, shortName, suitName } from "../../spades/cards.js";
import { find, make } from "../../layout/dom.js";
import { explained } from "../../layout/glossary.js";
import { SEATS } from "../../tables/places.js";
import { capitalised } from "../../tables/words.js";
import { Deal } from "./deal.js";
import { LESSONS } from "./lessons.js";

/** @import { Card } from "../../spades/cards.js" */
/** @import { Seat } from "../../tables/types.js" */
/** @import { Lesson } from "./lessons.js" */

const [CARD_MS, TRICK_MS] = [550, 1300];
const NAMES = { S: "You", W: "Left", N: "Partner", E: "Right" };

let number = 0;
/** @type {Deal} */
let deal;
/** @type {number | undefined} */
let bid;
let timer = 0;

const isToBid = () => Boolean(deal.lesson.bidsOffered) && bid === undefined;
const isToPlay = () => deal.turn === "S" && !deal.isOver && !isToBid();

/** @param {number} index */
function begin(index) {
  const lesson = /** @type {Lesson} */ (LESSONS[index]);
  [number, deal, bid] = [index, new Deal(lesson), lesson.bids?.S];
  history.replaceState(null, "", `#${index + 1}`);
  find("#title").textContent = lesson.title;
  find("#teaching").replaceChildren(
    make("p", "", ...explained(lesson.teaching)),
    make("p", "task", lesson.task),
  );
  const bids = (lesson.bidsOffered ?? []).map((offered) =>
    button(`Bid ${offered}`, () => {
      bid = offered;
      find("#choices").replaceChildren();
      proceed();
    }),
  );
  find("#choices").replaceChildren(...bids);
  find("#first-game").hidden = true;
  [...find("#lessons").children].forEach((link, at) => (link.ariaCurrent = String(at === index)));
  proceed();
}

function proceed() {
  clearTimeout(timer);
  draw();
  if (deal.isOver) return finish();
  if (deal.turn === "S") return;
  const wait = deal.isBetweenTricks && deal.played.length ? TRICK_MS : CARD_MS;
  timer = setTimeout(() => play(deal.legal[0] ?? ""), wait);
}

/** @param {Card} card */
function play(card) {
  deal = deal.play(card);
  proceed();
}

/** @param {Card} card */
function choose(card) {
  if (isToPlay() && deal.legal.includes(card)) return play(card);
  const led = deal.trick[0]?.card ?? "";
  const rule = deal.isBetweenTricks
    ? "No spade has been played yet, so lead another suit."
    : `${capitalised(suitName(led) ?? "")} were led, so you must play one.`;
  find("#happening").textContent = isToPlay() ? rule : isToBid() ? "Bid first." : happening();
}

function finish() {
  const fault = deal.lesson.fault(deal.tricks, bid ?? 0);
  const isDone = !fault && number === LESSONS.length - 1;
  find("#teaching").replaceChildren(
    make("p", fault ? "task missed" : "task", fault ? "Not quite." : "Well done."),
    make("p", "", ...explained(fault || deal.lesson.praise)),
  );
  find("#lessons").children[number]?.classList.toggle("done", !fault);
  const next = button(fault ? "Try again" : "Next lesson", () => open(number + (fault ? 0 : 1)));
  next.classList.add("primary");
  find("#choices").replaceChildren(...(isDone ? [] : [next]));
  find("#first-game").hidden = !isDone;
  (isDone ? find("#first-game .primary") : next).focus();
}

/** @param {number} index */
function open(index) {
  begin(index);
  find("#title").focus();
}

function draw() {
  const hadFocus = find("#own-cards").contains(document.activeElement);
  find("#places").replaceChildren(...SEATS.map(place));
  find("#happening").textContent = happening();
  const cards = deal.hand("S").map((card) => {
    const element = drawCard(make("button"), card);
    element.ariaLabel = cardName(card);
    element.ariaDisabled = String(!isToPlay() || !deal.legal.includes(card));
    element.classList.toggle("illegal", isToPlay() && !deal.legal.includes(card));
    element.addEventListener("click", () => choose(card));
    return element;
  });
  find("#own-cards").replaceChildren(...cards);
  if (hadFocus) (cards.find((card) => card.ariaDisabled === "false") ?? cards[0])?.focus();
}

/** @param {Seat} seat */
function place(seat) {
  const card = deal.trick.find((one) => one.seat === seat)?.card;
  const picture = card
    ? cardPicture(card, `${NAMES[seat]}: ${cardName(card)}`)
    : make("span", "gap");
  picture.classList.toggle(
    "winning",
    Boolean(card) && deal.isBetweenTricks && deal.winner === seat,
  );
  const said = seat === "S" ? bid : deal.lesson.bids?.[seat];
  const notes = [said !== undefined && `bid ${said || "nil"}`, `won ${deal.tricks[seat]}`];
  const name = make(
    "p",
    "",
    make("b", "", NAMES[seat]),
    make("small", "", notes.filter(Boolean).join(", ")),
  );
  return make("div", `place at-${seat}`, name, picture);
}

function happening() {
  if (isToBid()) return "Look at your cards, and bid.";
  if (!deal.played.length) return isToPlay() ? "You lead. Choose a card." : "";
  const [led, best] = [deal.trick[0], deal.trick.find(({ seat }) => seat === deal.winner)];
  if (!deal.isBetweenTricks)
    return `${NAMES[led?.seat ?? "S"]} led the ${shortName(led?.card ?? "")}.${isToPlay() ? " Your turn." : ""}`;
  const won = `${NAMES[deal.winner]} won with the ${shortName(best?.card ?? "")}.`;
  return isToPlay() ? `${won} Now you lead.` : won;
}

/** @param {string} label @param {() => void} pressed */
function button(label, pressed) {
  const element = make("button", "button", label);
  element.addEventListener("click", pressed);
  return element;
}

LESSONS.forEach(({ title }, index) => {
  const link = make("button", "", String(index + 1));
  link.ariaLabel = `Lesson ${index + 1}: ${title}`;
  link.addEventListener("click", () => open(index));
  find("#lessons").append(link);
});
const linked = Number(location.hash.slice(1)) - 1;
begin(LESSONS[linked] ? linked : 0);
