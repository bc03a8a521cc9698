/** Shows the server's messages in order and at a human pace, and lets the player move between. */

import { find } from "../dom.js";
import { focusBidding, showBidding } from "./bidding.js";
import { showClock } from "./clock.js";
import { after, asDealt } from "./events.js";
import { cardInHand, dealHand, focusPlayable, showHand } from "./hand.js";
import { offerHint } from "./hint.js";
import { pace, pause } from "./motion.js";
import { announce, showStatus, toast } from "./notices.js";
import { isShared, nameOf, ownSide } from "./places.js";
import { showScoreboard } from "./scoreboard.js";
import { dealBacks, pulse, showSeats, spotOf } from "./seats.js";
import { closeSheet, openSheet } from "./sheet.js";
import { sounds } from "./sound.js";
import { flyIn, markWinner, showTrick, sweep } from "./trick.js";
import { describe, whoseTurn } from "./words.js";

/** @import { Sheet, TableEvent, Update, View, ViewMessage } from "./types.js" */

const THINKING_MS = { bid: 750, card: 330 };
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
      sounds.yourTurn();
      this.focusMove();
    }
  }

  async #arrive() {
    const { phase, seats, seat } = this.view;
    if (phase === "bidding" && seat && seats[seat].bid === null) await this.#deal();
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
    for (const event of events) {
      await this.#act(event);
      if (event.type !== "scored" || view.winner) continue;
      if (!pace.hurry) await this.#showRoundsScores();
      this.view = asDealt(view);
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

  /** @param {TableEvent} event */
  async #act(event) {
    const before = this.view;
    if (event.type === "bid" || event.type === "card") {
      const person = before.people[event.seat];
      if (!person || person.away) await pause(THINKING_MS[event.type]);
    }
    if (!before.winner) announce(describe(before, event));
    if (event.type === "bid") {
      this.#advance(event);
      sounds.bid();
      pulse(before, event.seat);
    } else if (event.type === "card") {
      const from = cardInHand(event.card)?.getBoundingClientRect() ?? spotOf(before, event.seat);
      this.#advance(event);
      sounds.card();
      await flyIn(event.card, from);
    } else if (event.type === "trick") {
      markWinner(before, event.seat);
      showStatus(describe(before, event));
      await pause(LOOK_AT_TRICK_MS);
      sounds.sweep();
      await sweep(spotOf(before, event.seat));
      this.#advance(event);
      pulse(before, event.seat);
    } else if (event.type === "scored") {
      this.#sheets.push(event.sheet);
      await pause(400);
    } else if ((event.type === "away" || event.type === "back") && !before.winner) {
      if (event.seat !== before.seat) toast(describe(before, event));
    }
  }

  /** @param {TableEvent} event */
  #advance(event) {
    this.view = after(this.view, event);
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
    offerHint(mayMove);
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
