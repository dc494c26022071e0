// The socket over which the server recomputes a scene while the user drags.
// One request is in flight at a time, and of those that wait only the latest is sent.

import { readScene, unframe } from "./payload.js";

/** @import { PageState, Scene } from "./types.js" */

/** @typedef {{state?: PageState, scene?: Scene, error?: string, frame?: number}} Reply */
/** @typedef {{message: object, onReply: (reply: Reply) => void}} Request */

const RETRY_MS = 5000;

export class LiveSocket {
  url;
  /** @type {WebSocket | null} */
  #socket = null;
  /** @type {Request | null} */
  #waiting = null;
  /** @type {Map<number, Request>} A slow scene is answered twice: with a draft, then whole. */
  #sent = new Map();
  #count = 0;
  #isBusy = false;
  #triedAt = -RETRY_MS;

  /** @param {string} address relative to the page */
  constructor(address) {
    this.url = new URL(address, location.href).href.replace(/^http/, "ws");
    this.#connect();
  }

  /**
   * Send a request, or let it wait its turn. Without a connection it is never answered.
   * @param {object} message
   * @param {(reply: Reply) => void} onReply
   */
  ask(message, onReply) {
    this.#waiting = { message, onReply };
    this.#connect();
    this.#sendNext();
  }

  get isOpen() {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  close() {
    this.#socket?.close();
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
      [this.#socket, this.#isBusy, this.#waiting] = [null, false, null];
    };
  }

  #sendNext() {
    if (this.#isBusy || !this.#waiting || !this.isOpen) return;
    const id = ++this.#count;
    this.#sent.set(id, this.#waiting);
    this.#sent.delete(id - 2);
    this.#socket?.send(JSON.stringify({ id, ...this.#waiting.message }));
    [this.#isBusy, this.#waiting] = [true, null];
  }

  /** @param {Uint8Array} bytes */
  #receive(bytes) {
    const [header, payload] = unframe(bytes);
    const { id, ...reply } = JSON.parse(header);
    const request = this.#sent.get(id);
    if (id === this.#count) this.#isBusy = false;
    // The server works on the next request while this one is drawn.
    this.#sendNext();
    request?.onReply(payload.length ? { ...reply, scene: readScene(payload) } : reply);
  }
}
