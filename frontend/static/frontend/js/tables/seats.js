/** The four name plates: turn, dealer, bid and tricks. */

import { bots } from "../spades/bots.js";
import { cardBack } from "../spades/card-art.js";
import { find, make } from "../layout/dom.js";
import { hasBidding } from "../spades/rules.js";
import { latestMove, offerFlag } from "./flags.js";
import { animate, onto } from "./motion.js";
import { SEATS, nameOf, partnerOf, placeOf } from "./places.js";
import { bidName, capitalised, isNil } from "./words.js";

/** @import { Seat, View } from "./types.js" */

/** @param {View} view @param {Seat} seat */
export const seatElement = (view, seat) => find(`.seat.${placeOf(view, seat)}`);

/** Where a seat's cards come from and its tricks go. @param {View} view @param {Seat} seat */
export const spotOf = (view, seat) =>
  find(".avatar", seatElement(view, seat)).getBoundingClientRect();

/** @param {View} view */
export function showSeats(view) {
  for (const seat of SEATS) {
    const element = seatElement(view, seat);
    element.classList.toggle("in-turn", view.turn === seat);
    const person = view.people[seat];
    element.classList.toggle("away", person?.away === true);
    const isBot = !person || person.away;
    showDrawing(find("use", element), isBot ? `#bot-${seat}` : faceOf(person));
    showDrawing(find(".hat", element), isBot ? `#hat-${bots[seat].level}` : "#none");
    find(".bot-mark", element).hidden = !isBot;
    showName(find(".name", element), view, seat);
    offerFlag(find(".flag", element), view, seat, latestMove(view, seat));
    find(".dealer", element).hidden = view.dealer !== seat;
    find(".tally", element).replaceWith(tally(view, seat));
    showBacks(find(".backs", element), view.seats[seat].cards);
  }
}

/** @param {{face?: string}} person */
export const faceOf = ({ face }) => (face ? `${find("#room").dataset.faces}#${face}` : "#person");

/** Setting it again would make a face flicker. @param {Element} use @param {string} address */
export function showDrawing(use, address) {
  if (use.getAttribute("href") !== address) use.setAttribute("href", address);
}

/** Another person's name leads to their page. @param {HTMLElement} name @param {View} view @param {Seat} seat */
function showName(name, view, seat) {
  const [person, called, { name: bot, level }] = [
    view.people[seat],
    nameOf(view, seat),
    bots[seat],
  ];
  const shown = JSON.stringify([seat, view.seat, person]);
  if (name.dataset.shown === shown) return; // Or its link would lose the focus at every card.
  name.dataset.shown = shown;
  name.title = person ? person.name : `${bot}, a bot at the ${capitalised(level)} level`;
  const page = { href: `${find("#room").dataset.table}seat/${seat}/`, target: "_blank" };
  if (!person || seat === view.seat) name.textContent = person ? called : bot;
  else name.replaceChildren(Object.assign(make("a", "", called), page));
  if (called === "Partner") name.append(make("span", "unseen", " (your partner)"));
  if (person?.away) name.append(make("span", "unseen", " (a bot is playing)"));
}

/** @param {View} view @param {Seat} seat */
export function pulse(view, seat) {
  const frames = [{ scale: 1 }, { scale: 1.14, offset: 0.3 }, { scale: 1 }];
  animate(find(".plate", seatElement(view, seat)), frames, { ms: 500 });
}

/** @param {DOMRect} from */
export function dealBacks(from) {
  for (const backs of document.querySelectorAll(".seat:not(.bottom) .backs"))
    flyBacks([...backs.children], from);
}

/** @param {View} view After the pass. @param {Seat} giver @param {number} count */
export function passBacks(view, giver, count) {
  const backs = find(".backs", seatElement(view, partnerOf(giver)));
  flyBacks([...backs.children].slice(-count), spotOf(view, giver));
}

/** @param {Element[]} backs @param {DOMRect} from */
function flyBacks(backs, from) {
  backs.forEach((back, index) => {
    if (!back.getClientRects().length) return;
    const frames = [{ transform: onto(back, from), opacity: 0 }, { opacity: 1, offset: 0.2 }, {}];
    animate(back, frames, { ms: 300, delay: index * 25 });
  });
}

/** @param {View} view @param {Seat} seat */
function tally(view, seat) {
  const { bid, tricks } = view.seats[seat];
  if (!hasBidding(view.round)) return make("p", "tally", `Took ${tricks}`);
  if (bid === null && view.count?.seat === seat)
    return make("p", "tally waiting", `Counts ${bidName(view.count.bid)}`);
  if (bid === null) return make("p", "tally waiting", "…", make("span", "unseen", "no bid yet"));
  if (isNil(bid)) {
    const name = bid === "blind" ? "Blind" : capitalised(bidName(bid));
    if (!tricks) return make("p", "tally nil", name, make("span", "unseen", " bid, no tricks"));
    return make("p", "tally failed", name, make("small", "", ` took ${tricks}`));
  }
  const isBeforePlay = view.phase === "bidding" || view.phase === "passing";
  if (bid === "blind six")
    return make(
      "p",
      "tally six",
      "Blind 6",
      isBeforePlay ? "" : make("small", "", ` took ${tricks}`),
    );
  if (isBeforePlay) return make("p", "tally", `Bid ${bid}`);
  const shown = make("span", "", `${tricks} / ${bid}`);
  shown.setAttribute("aria-hidden", "true");
  const said = `Bid ${bid}, taken ${tricks}`;
  const line = make("p", tricks >= Number(bid) ? "tally made" : "tally", shown);
  line.append(make("span", "unseen", said));
  line.title = said;
  return line;
}

/** @param {HTMLElement} backs @param {number} count */
function showBacks(backs, count) {
  if (backs.childElementCount === count) return;
  const fan = Array.from({ length: count }, (_, index) => {
    const back = cardBack();
    back.style.setProperty("--place", String(index - (count - 1) / 2));
    return back;
  });
  backs.replaceChildren(...fan);
}
