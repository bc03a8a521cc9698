/** Shows the server's messages in order and at a human pace, and lets the player move between. */

import { find } from "../layout/dom.js";
import { HAND_SIZE, ROUND, hasBidding } from "../spades/rules.js";
import { focusBidding, showBidding } from "./bidding.js";
import { showBlind } from "./blind.js";
import { claimInWords, offerClaimAndUndo } from "./claim-and-undo.js";
import { showClock } from "./clock.js";
import { describe } from "./commentary.js";
import { playSound, showCounter } from "./extras.js";
import { after, asDealt } from "./events.js";
import { roundNote, whoseTurn } from "./guidance.js";
import { cardInHand, dealHand, focusPlayable, showHand } from "./hand.js";
import { offerHint } from "./hint.js";
import { offerMisdeal } from "./misdeal.js";
import { pace, pause, skip } from "./motion.js";
import { announce, showStatus, showText, toast } from "./notices.js";
import { showPassing } from "./passing.js";
import { SEATS, isShared, nameOf, ownSide, partnerOf } from "./places.js";
import { showScoreboard } from "./scoreboard.js";
import { dealBacks, passBacks, pulse, showSeats, spotOf } from "./seats.js";
import { closeSheet, openSheet } from "./sheet.js";
import { flyIn, markWinner, showTrick, sweep } from "./trick.js";
import { capitalised } from "./words.js";

/** @import { Sheet, TableEvent, Update, View, ViewMessage } from "./types.js" */

/** @type {Partial<Record<TableEvent["type"], number>>} */
const THINKING_MS = { count: 400, bid: 400, misdeal: 400, pass: 400, card: 215 };
/** A lead follows a pause already, in which the last trick was shown. */
const LEADING_MS = 50;
const PASSING_MS = 600;
const READ_NOTICE_MS = 1800;
const LOOK_AT_TRICK_MS = 700;
const DEALING_MS = 600;
/** The server allows for this before it starts the next round's clock. */
const SHARED_SHEET_MS = 10_000;
const FAR_BEHIND = 6;
const TITLE = document.title;
const HAS_TYPED_TALK = document.querySelector("#typing") !== null;

export class Director {
  /** @type {(ViewMessage | Update)[]} */
  #queue = [];
  #busy = false;
  #online = true;
  #awaitingAnswer = false;
  #sheets;
  #shownResult = false;
  #moveWithoutAsking;
  /** Resolves when all that has arrived is on the screen. */
  caughtUp;
  /** What is on the screen, which may be behind the server. */
  view;

  /**
   * @param {View} view
   * @param {Sheet[]} sheets
   * @param {(view: View) => boolean} moveWithoutAsking Is called as each of the player's turns begins.
   */
  constructor(view, sheets, moveWithoutAsking) {
    this.#moveWithoutAsking = moveWithoutAsking;
    this.view = view;
    this.#sheets = sheets;
    closeSheet();
    this.caughtUp = this.#work(() => this.#arrive());
  }

  get mayMove() {
    const ready = this.#online && !this.#busy && !this.#awaitingAnswer && !this.view.paused;
    return ready && this.view.seat !== null && this.view.turn === this.view.seat;
  }

  /** @param {ViewMessage | Update} message */
  show(message) {
    this.#online = true;
    this.#awaitingAnswer = false;
    this.#queue.push(message);
    if (!this.#busy) this.caughtUp = this.#work(async () => {});
  }

  /** @param {boolean} awaiting */
  awaitAnswer(awaiting) {
    this.#awaitingAnswer = awaiting;
    this.draw();
  }

  goOffline() {
    if (this.#online) announce("Connection lost. Reconnecting.");
    this.#online = false;
    this.draw();
  }

  /** Skips ahead to the next full trick, or to the player's turn. */
  skip() {
    if (this.#busy && !document.querySelector("dialog[open]")) skip();
  }

  openScores() {
    return openSheet(this.view, this.#sheets);
  }

  /** Puts the keyboard where the next move is made. */
  focusMove() {
    if (!this.mayMove || document.querySelector("dialog[open]")) return;
    if (this.view.phase === "bidding") focusBidding();
    else focusPlayable();
  }

  /** @param {() => Promise<void>} first */
  async #work(first) {
    this.#busy = true;
    try {
      await first();
      for (let message = this.#queue.shift(); message; message = this.#queue.shift()) {
        pace.hurry = this.#queue.length >= FAR_BEHIND;
        if (message.type === "view") this.#jumpTo(message);
        else await this.#playThrough(message);
      }
    } finally {
      this.#busy = pace.skipping = false;
    }
    this.draw();
    if (this.view.winner && !this.#shownResult) this.openScores();
    this.#shownResult = this.view.winner !== null;
    if (this.mayMove && !this.#moveWithoutAsking(this.view)) {
      announce(whoseTurn(this.view));
      if (this.view.may_ask_misdeal) announce("You may ask for a new deal.");
      if (this.view.claim) announce(`You may choose: ${claimInWords(this.view)}.`);
      playSound("yourTurn");
      this.focusMove();
    }
  }

  async #arrive() {
    const { phase, round, seats, seat } = this.view;
    if (!seat) return;
    const isToBid = phase === "bidding" && seats[seat].bid === null;
    if (isToBid || (!hasBidding(round) && seats[seat].cards === HAND_SIZE)) await this.#deal();
  }

  /** @param {ViewMessage} message */
  #jumpTo({ view, sheets }) {
    if (this.view.winner && !view.winner) closeSheet();
    [this.view, this.#sheets] = [view, sheets];
    this.draw();
  }

  /** @param {Update} update */
  async #playThrough({ events, view }) {
    const isWon = view.winner && !this.view.winner;
    const claimedAt = events.findIndex(({ type }) => type === "claim");
    const scoredAt = events.findIndex(({ type }) => type === "scored");
    for (const [index, event] of events.entries()) {
      const later = events.slice(index + 1);
      if (event.type === "undo") {
        announce("You take back your move.");
        break;
      }
      if (claimedAt >= 0 && claimedAt < index && index < scoredAt) {
        this.view = after(this.view, event, later, view);
        continue;
      }
      await this.#act(event, after(this.view, event, later, view));
      const isNewRound = event.type === "scored" && !view.winner;
      if (!isNewRound && event.type !== "misdeal") continue;
      pace.skipping = false;
      if (isNewRound && !pace.hurry) await this.#showRoundsScores();
      this.view = asDealt(view, later);
      await this.#deal();
    }
    this.view = view;
    this.draw();
    if (isWon) playSound(view.winner === ownSide(view) ? "won" : "lost");
  }

  async #showRoundsScores() {
    const timer = isShared(this.view) ? setTimeout(closeSheet, SHARED_SHEET_MS) : 0;
    await this.openScores();
    clearTimeout(timer);
  }

  /** @param {TableEvent} event @param {View} next The view after it. */
  async #act(event, next) {
    const before = this.view;
    const said = describe(before, event, next);
    const isLead = event.type === "card" && !before.trick.length && before.last_trick;
    if ("seat" in event && before.people[event.seat]?.away !== false)
      await pause(isLead ? LEADING_MS : (THINKING_MS[event.type] ?? 0));
    if (!before.winner) announce(said);
    if (event.type === "bid" || event.type === "count") {
      this.#advance(next);
      playSound("bid");
      pulse(before, event.seat);
    } else if (event.type === "misdeal" || (event.type === "claim" && event.seat !== before.seat)) {
      toast(said);
      pulse(before, event.seat);
      await pause(READ_NOTICE_MS);
    } else if (event.type === "pass") {
      this.#advance(next);
      playSound("card");
      if (partnerOf(event.seat) === next.seat) dealHand(spotOf(next, event.seat), ".received");
      else passBacks(next, event.seat, event.count);
      await pause(PASSING_MS);
    } else if (event.type === "card") {
      const from = cardInHand(event.card)?.getBoundingClientRect() ?? spotOf(before, event.seat);
      this.#advance(next);
      playSound("card");
      flyIn(event.card, from);
    } else if (event.type === "trick") {
      pace.skipping = false;
      markWinner(before, event.seat);
      showStatus(said);
      await pause(LOOK_AT_TRICK_MS);
      playSound("sweep");
      await sweep(spotOf(before, event.seat));
      this.#advance(next);
      pulse(before, event.seat);
    } else if (event.type === "scored") {
      this.#sheets.push(event.sheet);
      this.draw();
      await pause(200);
    } else if (["sit", "leave", "remove"].includes(event.type)) {
      if (!before.winner) toast(said);
    } else if ((event.type === "away" || event.type === "back") && !before.winner) {
      if (event.seat !== before.seat) toast(said);
    }
  }

  /** @param {View} view */
  #advance(view) {
    this.view = view;
    this.draw();
  }

  async #deal() {
    this.draw();
    const { round, dealer } = this.view;
    announce(`${capitalised(ROUND)} ${round}. Dealer: ${nameOf(this.view, dealer)}.`);
    showStatus("Dealing…");
    const from = spotOf(this.view, dealer);
    dealHand(from);
    dealBacks(from);
    playSound("sweep");
    await pause(DEALING_MS);
    this.draw();
  }

  draw() {
    const { view, mayMove } = this;
    showScoreboard(view);
    showSeats(view);
    showClock(view);
    showTrick(view);
    showHand(view, mayMove);
    showBidding(view, mayMove);
    showBlind(view, mayMove);
    showPassing(view, mayMove);
    offerMisdeal(view, mayMove);
    offerClaimAndUndo(view, mayMove);
    offerHint(mayMove);
    showCounter(view);
    showText("#note", roundNote(view));
    showStatus(this.#online ? whoseTurn(view) : "Connection lost. Reconnecting…");
    find("#show-scores").toggleAttribute("disabled", !this.#sheets.length);
    find("#show-talk").hidden = !HAS_TYPED_TALK && (!view.seat || !isShared(view));
    find("#back").hidden =
      !view.seat || !view.people[view.seat]?.away || !this.#online || !!view.paused;
    find("#again").hidden = !view.seat || !view.winner;
    const hasBotsSeat = !view.seat && !view.winner && SEATS.some((seat) => !view.people[seat]);
    document.querySelector("#take-seat")?.toggleAttribute("hidden", !hasBotsSeat);
    find("#room").classList.toggle("watching", !view.seat);
    find("#room").classList.toggle("your-turn", mayMove);
    find("#room").classList.toggle("offline", !this.#online);
    document.title = mayMove ? "Your turn · Spades" : TITLE;
  }
}
