/** What a bid would commit the player to, in words. */

import { isLastSet, isSolo, pointsIfMade, prizeFor, rules } from "../spades/rules.js";
import { chair, ownSide, partnerOf } from "./places.js";
import { bidName, capitalised, counted, isNil, sentences } from "./words.js";

/** @import { Bid, View } from "./types.js" */

/** @param {View} view */
function partnersCount(view) {
  return view.count && view.count.seat !== view.seat ? view.count.bid : null;
}

/** What holds whichever bid is chosen. @param {View} view */
export function beforeBidding(view) {
  const count = partnersCount(view);
  const isPerson = view.people[partnerOf(chair(view))]?.away === false;
  return sentences(
    count !== null &&
      `Partner counts ${bidName(count)}, and ${isPerson ? "bids after you" : "will bid that"}.`,
    isLastSet(view.sets?.[ownSide(view)]) && "If you are set, you lose the game.",
  );
}

/** @param {View} view @param {number} bid Negative until one is chosen. */
export function meaning(view, bid) {
  if (view.counting) return "Partner hears your count and bids. Then you bid.";
  if (isNil(bid)) {
    return sentences(
      `Take no trick and win ${rules.nil_points}. Take one and lose ${rules.nil_points}.`,
      swap(rules.nil_pass),
    );
  }
  if (isSolo) return bid < 0 ? "You play for yourself." : `You need ${worth(bid)}.`;
  const placed = view.seats[partnerOf(chair(view))].bid;
  const partners = placed ?? partnersCount(view);
  if (partners === null) return asFirstOfPair(bid);
  if (isNil(partners) && !prizeFor(bid))
    return `Partner ${placed === null ? "means to " : ""}bid ${bidName(partners)}, so win tricks to cover it.`;
  if (bid < 0) return sentences(placed !== null && `Partner bid ${placed}.`, addUp());
  const contract = bid + tricksOf(partners);
  return placed === null
    ? `Your side would bid ${worth(contract)}.`
    : `With partner's ${bidName(partners)}, you need ${worth(contract)}.`;
}

/** @param {number} cards */
export const swap = (cards) => (cards ? `You swap ${counted(cards, "card")} with partner.` : "");

/** @param {Bid} bid */
const tricksOf = (bid) => (typeof bid === "number" ? bid : 0);

/** @param {number} contract */
const worth = (contract) =>
  `${counted(contract, "trick")} for ${pointsIfMade(contract)} points${prizeFor(contract) && ` (${prizeFor(contract)})`}`;

const addUp = () =>
  sentences(
    `Your two bids add up${rules.minimum_bid ? `, to at least ${rules.minimum_bid}` : ""}.`,
    prizeFor(10) && `Ten scores ${pointsIfMade(10)}.`,
  );

/** @param {number} bid */
function asFirstOfPair(bid) {
  if (prizeFor(bid))
    return `${capitalised(prizeFor(bid))}: your side scores ${pointsIfMade(bid)} if it makes its bid.`;
  if (rules.variant === "suicide") return "If you bid tricks, your partner must bid nil.";
  return `Your partner bids after you. ${addUp()}`;
}
