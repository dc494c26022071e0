// The speaker's line to the server. It keeps a room, and tells it what the phones are to show.

import { callRoom, kept, RoomRefusal } from "./room-calls.js";

/** @import { RoomAnswer } from "./room-calls.js" */
/** @import { Entry } from "./room-cards.js" */
/** @typedef {{question: object | null, isOpen: boolean}} Wish */

/** The code and the secret outlast a reload, but no other tab gets them. */
const MEMORY = "acdm-room-1";
/** While nothing is asked, a call this often keeps the room. */
const [REST_MS, RETRY_MS] = [30_000, 2000];

export class RoomLine {
  /** @type {Entry | null} */
  entry = null;
  /** Why the latest call failed; empty if it did not. */
  trouble = "";
  /** @type {{wish: Wish, count: number, answers: RoomAnswer[] | null} | null} The latest reply. */
  heard = null;
  /** @type {Wish | null} What the server is known to have. */
  #granted = null;
  #isCalling = false;
  #calledAt = Number.NEGATIVE_INFINITY;

  /**
   * Make the call that is due, if one is. One at a time keeps opening and closing in order.
   * @param {string} address of the rooms
   * @param {Wish} wish
   * @returns {Promise<boolean>} whether there is news
   */
  async call(address, wish) {
    const isGranted =
      this.#granted?.question === wish.question && this.#granted.isOpen === wish.isOpen;
    const wait = this.trouble ? RETRY_MS : isGranted && !wish.isOpen ? REST_MS : 0;
    if (this.#isCalling || performance.now() - this.#calledAt < wait) return false;
    this.#isCalling = true;
    try {
      this.entry ??= await this.#enter(address);
      const [room, headers] = [`${address}/${this.entry.code}`, { "X-Speaker": this.entry.secret }];
      const reply = await (isGranted
        ? callRoom(`${room}/answers`, headers)
        : callRoom(`${room}/question`, headers, wish));
      [this.#granted, this.heard, this.trouble] = [wish, { wish, ...reply }, ""];
    } catch (error) {
      if (!(error instanceof RoomRefusal)) throw error;
      [this.#granted, this.trouble] = [null, error.message];
      if (error.status === 404) this.entry = null; // The server has started again.
    }
    [this.#isCalling, this.#calledAt] = [false, performance.now()];
    return true;
  }

  /** @type {(address: string) => Promise<Entry>} */
  async #enter(address) {
    const [code, secret] = kept("sessionStorage", MEMORY)?.split(" ") ?? [];
    const page = new URL(".", location.href).href;
    /** @type {Entry} */
    const entry = await callRoom(address, {}, { page, code, secret });
    kept("sessionStorage", MEMORY, `${entry.code} ${entry.secret}`);
    return entry;
  }
}
