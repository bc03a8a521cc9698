/** A socket that reconnects, notices silence, and never queues a message. */

const PING_AFTER_SILENCE_MS = 10_000;
const ANSWER_WITHIN_MS = 8_000;
const LONGEST_RETRY_MS = 3_000;
const ASK_FOR_MS = 5_000;

/**
 * @typedef {object} Listener
 * @property {(message: any) => void} received
 * @property {(code?: number) => boolean} lost Returns whether to try again.
 */

export class LastingSocket {
  /** @type {WebSocket | null} */
  #socket = null;
  #failures = 0;
  #deadline = 0;
  #silence = 0;
  #url;
  #listener;
  #pingAfterMs;

  /** @param {string} path @param {Listener} listener */
  constructor(path, listener, pingAfterMs = PING_AFTER_SILENCE_MS) {
    this.#pingAfterMs = pingAfterMs;
    this.#url = location.origin.replace("http", "ws") + path;
    this.#listener = listener;
    this.open();
    document.addEventListener("visibilitychange", this.#ping);
    addEventListener("offline", this.#ping);
  }

  #ping = () => this.send({ type: "ping" });

  open() {
    const socket = new WebSocket(this.#url);
    this.#socket = socket;
    this.#expectAnswer();
    socket.onmessage = (event) => this.#receive(JSON.parse(event.data));
    socket.onclose = (event) => this.#drop(event.code);
  }

  /** @param {object} message */
  send(message) {
    if (this.#socket?.readyState !== WebSocket.OPEN) return;
    this.#socket.send(JSON.stringify(message));
    this.#expectAnswer();
  }

  /** @param {{type: string}} message */
  #receive(message) {
    this.#answered();
    clearTimeout(this.#silence);
    this.#silence = setTimeout(this.#ping, this.#pingAfterMs);
    if (message.type !== "error") this.#failures = 0;
    this.#listener.received(message);
  }

  /** @param {number} [code] */
  #drop(code) {
    if (this.#socket) {
      this.#socket.onmessage = this.#socket.onclose = null;
      this.#socket.close();
    }
    this.#socket = null;
    this.#answered();
    if (this.#listener.lost(code)) this.#tryAgain();
  }

  #tryAgain() {
    // The jitter spreads a crowd's return after a restart.
    const delay = Math.min(250 * 2 ** this.#failures++, LONGEST_RETRY_MS);
    setTimeout(() => this.#openIfSiteIsUp(), delay * (0.75 + Math.random() / 2));
  }

  /** Firefox holds back a socket for up to a minute after many have failed, but not a request. */
  async #openIfSiteIsUp() {
    const asked = fetch("/healthz", { cache: "no-store", signal: AbortSignal.timeout(ASK_FOR_MS) });
    if ((await asked.catch(() => null))?.ok) this.open();
    else this.#tryAgain();
  }

  /** A dead connection often does not close; it just goes quiet. */
  #expectAnswer() {
    this.#deadline ||= setTimeout(() => this.#drop(), ANSWER_WITHIN_MS);
  }

  #answered() {
    clearTimeout(this.#deadline);
    this.#deadline = 0;
  }
}
