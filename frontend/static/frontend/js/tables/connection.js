/** The table's protocol: versions, missed updates, and the reasons for a close. */

import { LastingSocket } from "./socket.js";
import { reload } from "./leaving.js";

/** @import { Hint, Message, Move, Nudge, Refusal, Request, Said, Update, ViewMessage, Waiting } from "./types.js" */

const LIMIT = 4429;
/** Another tab may be signing in just now. */
const NEW_COOKIE_MS = 1000;

/**
 * @typedef {object} Listener
 * @property {(message: ViewMessage | Update | Waiting) => void} show In order, with no gaps.
 * @property {(said: Said) => void} said
 * @property {(nudge: Nudge) => void} nudged
 * @property {(hint: Hint) => void} hinted
 * @property {(refusal: Refusal) => void} refused
 * @property {(notice: string) => void} noticed Of a fault at the site; empty if there is none.
 * @property {(why?: string) => void} lost With the server's reason, if it gave one.
 * @property {() => void} replaced Until `reopen` is called.
 */

export class Connection {
  /** @type {number | null} Null until this socket has brought a view. */
  #version = null;
  /** @type {Refusal | null} The latest message, if that was an error. */
  #refusal = null;
  #socket;
  #listener;

  /** @param {string} path @param {Listener} listener */
  constructor(path, listener) {
    this.#listener = listener;
    this.#socket = new LastingSocket(path, {
      received: (message) => this.#receive(message),
      lost: (code) => this.#lost(code),
    });
  }

  /** @param {Move} move */
  move(move) {
    this.#socket.send({ ...move, version: this.#version });
  }

  /** The coach may be slow, so it is the pong that shows the connection to be alive. */
  askForHint() {
    this.#socket.send({ type: "hint", version: this.#version, when_ready: true });
    this.#socket.send({ type: "ping" });
  }

  /** @param {Request} request */
  ask(request) {
    this.#socket.send(request);
  }

  reopen() {
    this.#socket.open();
  }

  /** The last error gives the reason, since a slow browser misses the close's code. @param {number} [code] */
  #lost(code) {
    const { code: why, message } = this.#refusal ?? {};
    this.#version = this.#refusal = null;
    this.#listener.noticed(""); // The next socket says so again if the fault lasts.
    this.#listener.lost(code === LIMIT || why === "server" ? message : undefined);
    // Reloading brings the page that says why there is no seat.
    if (why === "no_seat") setTimeout(reload, NEW_COOKIE_MS);
    if (why === "replaced") this.#listener.replaced();
    return why !== "no_seat" && why !== "replaced";
  }

  /** @param {Message} message */
  #receive(message) {
    this.#refusal = message.type === "error" ? message : null;
    if (message.type === "error") return this.#listener.refused(message);
    if (message.type === "hint")
      return message.version === this.#version && this.#listener.hinted(message);
    if (message.type === "said") return this.#listener.said(message);
    if (message.type === "news" || message.type === "talk") return this.#listener.nudged(message);
    if (message.type === "pong") this.#listener.noticed(message.notice ?? "");
    const ahead = this.#version === null ? Infinity : message.version - this.#version;
    if (message.type === "view" || (message.type === "update" && ahead === 1)) {
      const left = message.view.seconds_left;
      if (left !== null) message.view.deadline = performance.now() + 1000 * left;
      this.#version = message.version;
      this.#listener.show(message);
    } else if (ahead > 0) {
      this.#socket.send({ type: "sync" });
    }
  }
}
