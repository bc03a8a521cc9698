/** Shows the server's messages in order and at a human pace, and lets the player move between. */

import { find } from "../dom.js";
import { HAND_SIZE, hasBidding } from "../rules.js";
import { focusBidding, showBidding } from "./bidding.js";
import { showBlind } from "./blind.js";
import { showClock } from "./clock.js";
import { describe } from "./commentary.js";
import { after, asDealt } from "./events.js";
import { roundNote, whoseTurn } from "./guidance.js";
import { cardInHand, dealHand, focusPlayable, showHand } from "./hand.js";
import { offerHint } from "./hint.js";
import { offerMisdeal } from "./misdeal.js";
import { pace, pause } from "./motion.js";
import { announce, showStatus, showText, toast } from "./notices.js";
import { showPassing } from "./passing.js";
import { isShared, nameOf, ownSide, partnerOf } from "./places.js";
import { showScoreboard } from "./scoreboard.js";
import { dealBacks, passBacks, pulse, showSeats, spotOf } from "./seats.js";
import { closeSheet, openSheet } from "./sheet.js";
import { sounds } from "./sound.js";
import { flyIn, markWinner, showTrick, sweep } from "./trick.js";

/** @import { Sheet, TableEvent, Update, View, ViewMessage } from "./types.js" */

/** @type {Partial<Record<TableEvent["type"], number>>} */
const THINKING_MS = { count: 750, bid: 750, misdeal: 750, pass: 750, card: 330 };
const PASSING_MS = 700;
const READ_MISDEAL_MS = 1800;
const LOOK_AT_TRICK_MS = 850;
const DEALING_MS = 950;
/** The server allows for this before it starts the next round's clock. */
const SHARED_SHEET_MS = 10_000;
const FAR_BEHIND = 6;

export class Director {
  /** @type {(ViewMessage | Update)[]} */
  #queue = [];
  #busy = false;
  #online = true;
  #awaitingAnswer = false;
  #sheets;
  #shownResult = false;
  /** Resolves when all that has arrived is on the screen. */
  caughtUp;
  /** What is on the screen, which may be behind the server. */
  view;

  /** @param {View} view @param {Sheet[]} sheets */
  constructor(view, sheets) {
    this.view = view;
    this.#sheets = sheets;
    closeSheet();
    this.caughtUp = this.#work(() => this.#arrive());
  }

  get mayMove() {
    const ready = this.#online && !this.#busy && !this.#awaitingAnswer;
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
    this.#draw();
  }

  goOffline() {
    if (this.#online) announce("Connection lost. Reconnecting.");
    this.#online = false;
    this.#draw();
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
      this.#busy = false;
    }
    this.#draw();
    if (this.view.winner && !this.#shownResult) this.openScores();
    this.#shownResult = this.view.winner !== null;
    if (this.mayMove) {
      announce(whoseTurn(this.view));
      if (this.view.may_ask_misdeal) announce("You may ask for a new deal.");
      sounds.yourTurn();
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
    this.#draw();
  }

  /** @param {Update} update */
  async #playThrough({ events, view }) {
    const isWon = view.winner && !this.view.winner;
    for (const [index, event] of events.entries()) {
      const later = events.slice(index + 1);
      await this.#act(event, after(this.view, event, later, view));
      const isNewRound = event.type === "scored" && !view.winner;
      if (!isNewRound && event.type !== "misdeal") continue;
      if (isNewRound && !pace.hurry) await this.#showRoundsScores();
      this.view = asDealt(view, later);
      await this.#deal();
    }
    this.view = view;
    this.#draw();
    if (isWon) sounds[view.winner === ownSide(view) ? "won" : "lost"]();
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
    if ("seat" in event && before.people[event.seat]?.away !== false)
      await pause(THINKING_MS[event.type] ?? 0);
    if (!before.winner) announce(said);
    if (event.type === "bid" || event.type === "count") {
      this.#advance(next);
      sounds.bid();
      pulse(before, event.seat);
    } else if (event.type === "misdeal") {
      toast(said);
      pulse(before, event.seat);
      await pause(READ_MISDEAL_MS);
    } else if (event.type === "pass") {
      this.#advance(next);
      sounds.card();
      if (partnerOf(event.seat) === next.seat) dealHand(spotOf(next, event.seat), ".received");
      else passBacks(next, event.seat, event.count);
      await pause(PASSING_MS);
    } else if (event.type === "card") {
      const from = cardInHand(event.card)?.getBoundingClientRect() ?? spotOf(before, event.seat);
      this.#advance(next);
      sounds.card();
      await flyIn(event.card, from);
    } else if (event.type === "trick") {
      markWinner(before, event.seat);
      showStatus(said);
      await pause(LOOK_AT_TRICK_MS);
      sounds.sweep();
      await sweep(spotOf(before, event.seat));
      this.#advance(next);
      pulse(before, event.seat);
    } else if (event.type === "scored") {
      this.#sheets.push(event.sheet);
      await pause(400);
    } else if ((event.type === "away" || event.type === "back") && !before.winner) {
      if (event.seat !== before.seat) toast(said);
    }
  }

  /** @param {View} view */
  #advance(view) {
    this.view = view;
    this.#draw();
  }

  async #deal() {
    this.#draw();
    const { round, dealer } = this.view;
    announce(`Round ${round}. Dealer: ${nameOf(this.view, dealer)}.`);
    showStatus("Dealing…");
    const from = spotOf(this.view, dealer);
    dealHand(from);
    dealBacks(from);
    sounds.sweep();
    await pause(DEALING_MS);
    this.#draw();
  }

  #draw() {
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
    offerHint(mayMove);
    showText("#note", roundNote(view));
    showStatus(this.#online ? whoseTurn(view) : "Connection lost. Reconnecting…");
    find("#show-scores").toggleAttribute("disabled", !this.#sheets.length);
    find("#show-talk").hidden = !view.seat || !isShared(view);
    find("#back").hidden = !view.seat || !view.people[view.seat]?.away || !this.#online;
    find("#room").classList.toggle("watching", !view.seat);
    find("#room").classList.toggle("your-turn", mayMove);
    find("#room").classList.toggle("offline", !this.#online);
    document.title = mayMove ? "Your turn · Spades" : "Spades";
  }
}
