/** The score sheet, which explains every point, and the end of the game. */

import { find, make } from "../layout/dom.js";
import { explained } from "../layout/glossary.js";
import { ROUND, hasBidding, isGame, isLastSet, isSolo, prizeFor, rules } from "../spades/rules.js";
import { chair, nameOf, ownSide, sideName, sidesFrom } from "./places.js";
import { summary } from "./summary.js";
import { capitalised, bidName, counted, isNil, number, verdict } from "./words.js";

/** @import { Sheet, SideSheet, View } from "./types.js" */

/** @type {HTMLDialogElement} */
const dialog = find("#sheet");
const strip = find("#sheet-rounds");
/** This many make two rows on a phone. */
const MOST_ROUNDS_AT_ONCE = 20;

export function setUpSheet() {
  const scroll = (/** @type {number} */ direction) =>
    strip.scrollBy(0.85 * direction * strip.clientWidth, 0);
  find("#earlier-rounds").addEventListener("click", () => scroll(-1));
  find("#later-rounds").addEventListener("click", () => scroll(1));
  strip.addEventListener("scroll", showWhereMoreRoundsAre);
}

function showWhereMoreRoundsAre() {
  const toTheRight = strip.scrollWidth - strip.clientWidth - strip.scrollLeft;
  find("#earlier-rounds").ariaDisabled = String(strip.scrollLeft < 1);
  find("#later-rounds").ariaDisabled = String(toTheRight < 1);
}

/**
 * Resolves when the player closes it.
 * @param {View} view
 * @param {Sheet[]} sheets
 */
export function openSheet(view, sheets) {
  const latest = sheets.at(-1);
  if (!latest) return Promise.resolve();
  const over = view.winner !== null;
  dialog.classList.toggle("over", over);
  dialog.classList.toggle("won", view.winner === ownSide(view) && view.seat !== null);
  find("#sheet-title").textContent = view.winner
    ? verdict(view, view.winner)
    : `After ${ROUND} ${latest.round}`;
  find("#sheet-summary").textContent = summary(view, latest);
  for (const button of document.querySelectorAll("#rematch"))
    button.textContent = view.seat ? "Play again" : "Keep watching";
  find("#sheet-continue").hidden = over;
  find("#sheet-again").hidden = !over;
  find("#occasion").hidden = !over || !view.seat || !isGame;
  if (!find("#occasion").hidden)
    import("./occasion.js").then(({ showOccasion }) => showOccasion(view, sheets));
  showRounds(view, sheets);
  showSheet(view, latest);

  if (!dialog.open) dialog.showModal();
  strip.scrollLeft = strip.scrollWidth;
  showWhereMoreRoundsAre();
  find(".actions:not([hidden]) .primary", dialog).focus();
  return new Promise((closed) => dialog.addEventListener("close", closed, { once: true }));
}

export const closeSheet = () => dialog.close();

/** @param {View} view @param {Sheet[]} sheets */
function showRounds(view, sheets) {
  const buttons = sheets.map((sheet) => {
    const button = make("button", "", String(sheet.round));
    button.setAttribute("aria-label", `${capitalised(ROUND)} ${sheet.round}`);
    button.addEventListener("click", () => showSheet(view, sheet));
    return button;
  });
  strip.replaceChildren(...buttons);
  find("#sheet-picker").hidden = sheets.length < 2;
  find("#sheet-picker").classList.toggle("long", sheets.length > MOST_ROUNDS_AT_ONCE);
}

/** @param {View} view @param {Sheet} sheet */
function showSheet(view, sheet) {
  const sides = sidesFrom(chair(view));
  const columns = sides.map((side) => sheet.sides[side]);
  const heads = sides.map((side, place) =>
    Object.assign(make("th", place ? "them" : "us", sideName(view, side)), { scope: "col" }),
  );
  /** @param {string} label @param {(side: SideSheet) => Node[]} cell */
  const row = (label, cell, className = "") => {
    const heading = Object.assign(make("th", "", ...explained(label).filter(Boolean)), {
      scope: "row",
    });
    return make("tr", className, heading, ...columns.map((side) => make("td", "", ...cell(side))));
  };
  const isBid = hasBidding(sheet.round);
  const anyNil = columns.some((side) => side.seats.some(({ bid }) => isNil(bid)));
  const anyPenalty = columns.some((side) => side.penalty);
  find("#sheet-rows").replaceChildren(
    row(isBid ? "Bids" : "No bids", (side) => bids(view, side)),
    isBid ? row("Contract", contract) : row("Tricks", tricksWithoutBids),
    ...(anyNil ? [row("Nil", (side) => nils(view, side))] : []),
    ...(isBid ? [row(rules.bag_penalty ? "Bags" : "Extra", bags)] : []),
    ...(anyPenalty ? [row("Penalty", penalty)] : []),
    row(`This ${ROUND}`, (side) => [points(side.points)], "subtotal"),
    row("Score", (side) => total(view, side), "total"),
  );
  find("#sheet-heads").replaceChildren(
    make("td", "", `${capitalised(ROUND)} ${sheet.round}`),
    ...heads,
  );
  for (const button of strip.children) {
    button.setAttribute("aria-current", String(button.textContent === String(sheet.round)));
  }
}

/** @param {number} value */
function points(value) {
  if (!value) return make("span", "", "0");
  return make("b", value > 0 ? "gain" : "loss", value > 0 ? `+${value}` : number(value));
}

/** @param {string} text */
const note = (text) => make("small", "", text);

/** @param {View} view @param {SideSheet} side */
const bids = (view, side) =>
  side.seats.map(({ seat, bid, tricks }) => {
    const took = `took\u00a0${tricks}`;
    if (bid === null) return note(isSolo ? took : `${nameOf(view, seat)} ${took}`);
    return note(`${isSolo ? "bid" : nameOf(view, seat)} ${bidName(bid)}, ${took}`);
  });

/** @param {SideSheet} side */
const tricksWithoutBids = (side) => [
  points(side.contract_points),
  note(`took ${side.tricks} × 10`),
];

/** @param {SideSheet} side */
function contract(side) {
  if (!side.contract) return [points(0), note("no contract")];
  return [points(side.contract_points), ...contractNotes(side).map(note)];
}

/** @param {SideSheet} side */
function contractNotes({ contract, tricks, seats }) {
  if (tricks < contract) {
    const short = `bid ${contract}, ${contract - tricks} short`;
    const lost = rules.if_set[contract] ?? 0;
    return lost === -10 * contract ? [short] : [short, `a set scores ${number(lost)}`];
  }
  if (seats[0]?.bid === "blind six") return ["made blind six"];
  return prizeFor(contract) ? [`made ${contract}`, prizeFor(contract)] : [`made ${contract} × 10`];
}

/** @param {View} view @param {SideSheet} side */
function nils(view, side) {
  const notes = side.seats
    .filter(({ bid }) => isNil(bid))
    .map(({ seat, tricks }) =>
      note(`${isSolo ? "" : nameOf(view, seat)} ${tricks ? "failed" : "made it"}`),
    );
  return [points(side.nil_points), ...notes];
}

/** @param {SideSheet} side */
function bags(side) {
  if (!side.new_bags) return [points(0)];
  const each = rules.overtrick_points;
  const why = counted(side.new_bags, "extra trick") + (each === 1 ? "" : ` ×\u00a0${number(each)}`);
  return [points(side.new_bags * each), note(why)];
}

/** @param {SideSheet} side */
const penalty = (side) => [
  points(-side.penalty),
  ...(side.penalty ? [note("reached 10 bags")] : []),
];

/** @param {View} view @param {SideSheet} side */
const total = (view, side) => [
  make("b", "", number(side.score)),
  note(`was ${number(side.score_before)}`),
  ...(rules.bag_penalty ? [note(`now ${counted(side.bags, "bag")}`)] : []),
  ...(rules.sets_to_lose ? [note(`${side.sets} of ${counted(rules.sets_to_lose, "set")}`)] : []),
  ...(!view.winner && side.sets && isLastSet(side.sets)
    ? [make("small", "loss", "one more loses")]
    : []),
];
