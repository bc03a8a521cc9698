/** The end of a game: what it did to the player's rating, and its best moment. */

import { find, make } from "../layout/dom.js";
import { explained } from "../layout/glossary.js";
import { ROUND, isSolo } from "../spades/rules.js";
import { chair, ownSide, sidesFrom } from "./places.js";
import { bidName, counted, number } from "./words.js";

/** @import { Sheet, SideSheet, View } from "./types.js" */

/** @param {View} view @param {Sheet[]} sheets */
export function showOccasion(view, sheets) {
  const moment = bestMoment(view, sheets);
  find("#best-moment").replaceChildren(
    ...(moment ? [make("b", "", "Best moment. "), ...explained(moment)] : []),
  );
  showRating(view);
}

/** @param {View} view */
async function showRating({ game }) {
  const { result = "", hints, friendly, format, event } = find("#room").dataset;
  if (event) return;
  const unrated =
    format === "challenge"
      ? "A challenge"
      : (hints !== undefined && "A game with hints") ||
        (friendly !== undefined && "A friendly game");
  find("#rating").textContent = unrated ? `${unrated} is not rated.` : "";
  if (unrated) return;
  try {
    const { rating, change } = await (await fetch(`${result}?game=${game}`)).json();
    if (change === null) return find("#rating").replaceChildren(`Your rating stays at ${rating}.`);
    const shown = make(
      "b",
      change < 0 ? "loss" : "gain",
      change < 0 ? number(change) : `+${change}`,
    );
    find("#rating").replaceChildren("Rating ", make("b", "", String(rating)), " ", shown);
  } catch {
    find("#rating").textContent = "Your profile has your new rating.";
  }
}

/** The round in which the player's side gained most, if it ever gained. @param {View} view @param {Sheet[]} sheets */
function bestMoment(view, sheets) {
  const rounds = sheets.map(({ round, sides }) => {
    const others = sidesFrom(chair(view))
      .slice(1)
      .map((side) => sides[side]);
    const own = sides[ownSide(view)];
    return {
      round,
      own,
      others,
      gain: own.points - Math.max(...others.map(({ points }) => points)),
    };
  });
  const [best] = rounds
    .filter(({ own, gain }) => gain > 0 || own.points > 0)
    .sort((a, b) => b.gain - a.gain);
  if (!best) return "";
  const worth =
    best.gain > 0 ? `gained ${counted(best.gain, "point")} on them` : `scored ${best.own.points}`;
  return `In ${ROUND} ${best.round} you ${deed(view, best.own, best.others)}, and ${worth}.`;
}

/** @param {View} view @param {SideSheet} own @param {SideSheet[]} others */
function deed(view, own, others) {
  const nil = own.seats.find(({ nil_points }) => nil_points > 0);
  if (nil)
    return nil.seat === view.seat ? `made your ${bidName(nil.bid ?? 0)}` : "covered partner's nil";
  if (others.some(({ nil_points }) => nil_points < 0))
    return `saw ${isSolo ? "a" : "their"} nil fail`;
  if (!isSolo && others.some(({ tricks, contract }) => tricks < contract)) return "set them";
  const isMade = own.contract && own.tricks >= own.contract;
  return isMade ? `made your bid of ${own.contract}` : `took ${counted(own.tricks, "trick")}`;
}
