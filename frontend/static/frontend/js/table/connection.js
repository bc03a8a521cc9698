/** The table's socket: reconnects, notices missed updates, and never queues a move. */

/** @import { Message, Move, Refusal, Update, ViewMessage } from "./types.js" */

const PING_EVERY_MS = 10_000;
const ANSWER_WITHIN_MS = 8_000;
const LONGEST_RETRY_MS = 3_000;
const NO_SEAT = 4403;

/**
 * @typedef {object} Listener
 * @property {(message: ViewMessage | Update) => void} show In order, with no gaps.
 * @property {(refusal: Refusal) => void} refused
 * @property {() => void} lost
 */

export class Connection {
  /** @type {WebSocket | null} */
  #socket = null;
  /** @type {number | null} Null until this socket has brought a view. */
  #version = null;
  #failures = 0;
  #deadline = 0;
  #url;
  #listener;

  /** @param {string} path @param {Listener} listener */
  constructor(path, listener) {
    this.#url = location.origin.replace("http", "ws") + path;
    this.#listener = listener;
    this.#open();
    const ping = () => this.#send({ type: "ping" });
    setInterval(ping, PING_EVERY_MS);
    document.addEventListener("visibilitychange", ping);
    addEventListener("offline", ping);
  }

  /** @param {Move} move */
  move(move) {
    this.#send({ ...move, version: this.#version });
  }

  #open() {
    const socket = new WebSocket(this.#url);
    this.#socket = socket;
    this.#expectAnswer();
    socket.onmessage = (event) => this.#receive(JSON.parse(event.data));
    // Reloading brings the page that says why there is no seat.
    socket.onclose = (event) => (event.code === NO_SEAT ? location.reload() : this.#retry());
  }

  #retry() {
    if (this.#socket) {
      this.#socket.onmessage = this.#socket.onclose = null;
      this.#socket.close();
    }
    this.#socket = this.#version = null;
    this.#answered();
    this.#listener.lost();
    // The jitter spreads a crowd's return after a restart.
    const delay = Math.min(250 * 2 ** this.#failures++, LONGEST_RETRY_MS);
    setTimeout(() => this.#open(), delay * (0.75 + Math.random() / 2));
  }

  /** @param {object} message */
  #send(message) {
    if (this.#socket?.readyState !== WebSocket.OPEN) return;
    this.#socket.send(JSON.stringify(message));
    this.#expectAnswer();
  }

  /** A dead connection often does not close; it just goes quiet. */
  #expectAnswer() {
    this.#deadline ||= setTimeout(() => this.#retry(), ANSWER_WITHIN_MS);
  }

  #answered() {
    clearTimeout(this.#deadline);
    this.#deadline = 0;
  }

  /** @param {Message} message */
  #receive(message) {
    this.#answered();
    if (message.type === "error") return this.#listener.refused(message);
    const ahead = this.#version === null ? Infinity : message.version - this.#version;
    if (message.type === "view" || (message.type === "update" && ahead === 1)) {
      this.#version = message.version;
      this.#failures = 0;
      this.#listener.show(message);
    } else if (ahead > 0) {
      this.#send({ type: "sync" });
    }
  }
}
