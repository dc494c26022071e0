// The socket over which the server recomputes a scene while the user drags.
// Several requests are in flight, so that the wire's delay does not set the rate of redraws. The
// server answers only the latest that it has, so a reply settles all older requests too.

import { unframe } from "./payload.js";

/** @import { PageState } from "./types.js" */

/**
 * @typedef {object} Reply
 * @property {Uint8Array} payload a packed scene, or nothing
 * @property {PageState} [state]
 * @property {string} [error]
 * @property {number} [frame]
 * @property {number} [seconds] what a still that was fetched ahead took to compose
 * @property {boolean} [is_declined] whether the server will not compose such stills ahead
 */
/** @typedef {(reply: Reply) => void} OnReply */

const RETRY_MS = 5000;
/** With the 20 a second that are fetched ahead, this stays under the server's 90 a second. */
const GAP_MS = 1000 / 68;
/** Enough for 60 redraws a second over a round trip of a quarter of a second. */
const MOST_IN_FLIGHT = 16;
/** On a slow wire, more bytes than this would only queue, and the picture would lag the hand. */
const BYTES_IN_FLIGHT = 400_000;

export class LiveSocket {
  url;
  /** @type {WebSocket | null} */
  #socket = null;
  /** @type {{message: {still: boolean}, onReply: OnReply} | null} */
  #waiting = null;
  /** @type {Map<number, OnReply>} A slow scene is answered twice: with a draft, then whole. */
  #sent = new Map();
  /** @type {Map<number, OnReply>} Each request ahead of need is answered exactly once. */
  #sentAhead = new Map();
  #count = 0;
  #answered = 0;
  #stillBytes = 0;
  #dueAt = 0;
  #gapTimer = 0;
  #triedAt = -RETRY_MS;

  /** @param {string} address relative to the page */
  constructor(address) {
    this.url = new URL(address, location.href).href.replace(/^http/, "ws");
    this.#connect();
  }

  /**
   * Send a request, or let it wait until a later one replaces it. Without a connection it is never
   * answered.
   * @param {{still: boolean}} message
   * @param {OnReply} onReply
   */
  ask(message, onReply) {
    this.#waiting = { message, onReply };
    this.#connect();
    this.#sendNext();
  }

  /**
   * Ask for a still ahead of need. The socket must be open.
   * @param {object} message
   * @param {OnReply} onReply
   */
  askAhead(message, onReply) {
    this.#sentAhead.set(this.#send({ ...message, ahead: true }), onReply);
  }

  get isOpen() {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  /** Whether it is open, and every real request has had a reply. */
  get isIdle() {
    return this.isOpen && !this.#waiting && !this.#inFlight;
  }

  get aheadInFlight() {
    return this.#sentAhead.size;
  }

  close() {
    this.#socket?.close();
  }

  get #inFlight() {
    return this.#sent.size - Number(this.#sent.has(this.#answered));
  }

  #connect() {
    if (this.#socket || performance.now() - this.#triedAt < RETRY_MS) return;
    this.#triedAt = performance.now();
    try {
      this.#socket = new WebSocket(this.url);
    } catch {
      return; // A page's security policy may forbid it. Gestures then work on release.
    }
    this.#socket.binaryType = "arraybuffer";
    this.#socket.onopen = () => this.#sendNext();
    this.#socket.onmessage = ({ data }) => this.#receive(new Uint8Array(data));
    this.#socket.onclose = () => {
      [this.#socket, this.#waiting] = [null, null];
      this.#sent.clear();
      this.#sentAhead.clear();
    };
  }

  #sendNext() {
    clearTimeout(this.#gapTimer);
    if (!this.#waiting || !this.isOpen) return;
    const { message, onReply } = this.#waiting;
    const room = Math.max(2, Math.min(MOST_IN_FLIGHT, BYTES_IN_FLIGHT / (this.#stillBytes || 1)));
    // A release need not wait for room: it spares the server the stills that it has not begun.
    if (message.still && this.#inFlight >= room) return;
    const now = performance.now();
    if (now < this.#dueAt) {
      this.#gapTimer = setTimeout(() => this.#sendNext(), Math.ceil(this.#dueAt - now));
      return;
    }
    // A late request lets the next go early, since moves come unevenly and timers fire late.
    [this.#waiting, this.#dueAt] = [null, Math.max(this.#dueAt + GAP_MS, now)];
    this.#sent.set(this.#send(message), onReply);
  }

  /** @type {(message: object) => number} */
  #send(message) {
    this.#socket?.send(JSON.stringify({ id: ++this.#count, ...message }));
    return this.#count;
  }

  /** @param {Uint8Array} bytes */
  #receive(bytes) {
    const [header, payload] = unframe(bytes);
    const { id, ...reply } = JSON.parse(header);
    const onReply = this.#sentAhead.get(id) ?? this.#sent.get(id);
    if (!this.#sentAhead.delete(id) && onReply) {
      this.#answered = id;
      for (const older of this.#sent.keys()) if (older < id) this.#sent.delete(older);
      if ("frame" in reply) this.#stillBytes = bytes.length;
      this.#sendNext();
    }
    onReply?.({ ...reply, payload });
  }
}
