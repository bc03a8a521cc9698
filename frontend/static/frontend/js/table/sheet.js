/** The score sheet, which explains every point, and the end of the game. */

import { find, make } from "../dom.js";
import { nameOf, sideName, sides } from "./places.js";
import { bidName, counted, isNil, number, they, verdict } from "./words.js";

/** @import { Rules, Sheet, SideSheet, View } from "./types.js" */

/** @type {HTMLDialogElement} */
const dialog = find("#sheet");

/**
 * Resolves when the player closes it.
 * @param {View} view
 * @param {Rules} rules
 * @param {Sheet[]} sheets
 */
export function openSheet(view, rules, sheets) {
  const latest = sheets.at(-1);
  if (!latest) return Promise.resolve();
  const { us, them } = sides(view);
  const over = view.winner !== null;
  dialog.classList.toggle("over", over);
  dialog.classList.toggle("won", view.winner === us && view.seat !== null);
  find("#sheet-title").textContent = view.winner ? verdict(view, view.winner) : `After round ${latest.round}`;
  find("#sheet-summary").textContent = summary(view, latest, rules);
  find(".us", dialog).textContent = sideName(view, us);
  find(".them", dialog).textContent = sideName(view, them);
  find("#rematch").textContent = view.seat ? "Play again" : "Keep watching";
  find("#sheet-continue").hidden = over;
  find("#sheet-again").hidden = !over;
  showRounds(view, sheets);
  showSheet(view, latest);

  if (!dialog.open) dialog.showModal();
  find(".actions:not([hidden]) .primary", dialog).focus();
  return new Promise((closed) => dialog.addEventListener("close", closed, { once: true }));
}

export const closeSheet = () => dialog.close();

/** @param {View} view @param {Sheet} sheet @param {Rules} rules */
function summary(view, sheet, rules) {
  const { us, them } = sides(view);
  const [ours, theirs, over] = [sheet.sides[us], sheet.sides[them], view.winner !== null];
  const [high, low] = [Math.max(ours.score, theirs.score), Math.min(ours.score, theirs.score)];
  const lead = ours.score - theirs.score;
  if (over && high >= rules.goal) return `${number(high)} to ${number(low)}`;
  if (over) return `${they(view, lead > 0 ? them : us)} fell to the limit of ${number(rules.floor)}.`;
  if (lead) return `${they(view, lead > 0 ? us : them)} lead by ${high - low}. Playing to ${rules.goal}.`;
  return high >= rules.goal || low <= rules.floor ? "A tie, so play goes on." : "All square.";
}

/** @param {View} view @param {Sheet[]} sheets */
function showRounds(view, sheets) {
  const buttons = sheets.map((sheet) => {
    const button = make("button", "", String(sheet.round));
    button.setAttribute("aria-label", `Round ${sheet.round}`);
    button.addEventListener("click", () => showSheet(view, sheet));
    return button;
  });
  find("#sheet-rounds").replaceChildren(...buttons);
  find("#sheet-rounds").hidden = sheets.length < 2;
}

/** @param {View} view @param {Sheet} sheet */
function showSheet(view, sheet) {
  const both = Object.values(sides(view)).map((side) => sheet.sides[side]);
  /** @param {string} label @param {(side: SideSheet) => Node[]} cell */
  const row = (label, cell, className = "") => {
    const heading = Object.assign(make("th", "", label), { scope: "row" });
    return make("tr", className, heading, ...both.map((side) => make("td", "", ...cell(side))));
  };
  const anyNil = both.some((side) => side.seats.some(({ bid }) => isNil(bid)));
  const anyPenalty = both.some((side) => side.penalty);
  find("#sheet-rows").replaceChildren(
    row("Bids", (side) => bids(view, side)),
    row("Contract", contract),
    ...(anyNil ? [row("Nil", (side) => nils(view, side))] : []),
    row("Bags", bags),
    ...(anyPenalty ? [row("Penalty", penalty)] : []),
    row("This round", (side) => [points(side.points)], "subtotal"),
    row("Score", total, "total"),
  );
  find("#sheet-round").textContent = `Round ${sheet.round}`;
  for (const button of find("#sheet-rounds").children) {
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
  side.seats.map(({ seat, bid, tricks }) =>
    note(`${nameOf(view, seat)} ${bidName(bid)}, took\u00a0${tricks}`),
  );

/** @param {SideSheet} side */
function contract(side) {
  if (!side.contract) return [points(0), note("no contract")];
  const short = side.contract - side.tricks;
  const why = short > 0 ? `bid ${side.contract}, ${short} short` : `made ${side.contract} × 10`;
  return [points(side.contract_points), note(why)];
}

/** @param {View} view @param {SideSheet} side */
function nils(view, side) {
  const notes = side.seats
    .filter(({ bid }) => isNil(bid))
    .map(({ seat, tricks }) => note(`${nameOf(view, seat)} ${tricks ? "failed" : "made it"}`));
  return [points(side.nil_points), ...notes];
}

/** @param {SideSheet} side */
function bags(side) {
  if (!side.new_bags) return [points(0)];
  return [points(side.new_bags), note(counted(side.new_bags, "extra trick"))];
}

/** @param {SideSheet} side */
const penalty = (side) => [points(-side.penalty), ...(side.penalty ? [note("reached 10 bags")] : [])];

/** @param {SideSheet} side */
const total = (side) => [
  make("b", "", number(side.score)),
  note(`was ${number(side.score_before)}`),
  note(`now ${counted(side.bags, "bag")}`),
];
