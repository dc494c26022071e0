// While the reader reads a chapter, this fetches the stills of its slider, nearest stop first, so
// that sliding needs no round trip.

/** @import { LiveSocket, Reply } from "./socket.js" */
/** @import { KnobSpec, Step, Texts } from "./types.js" */

/**
 * @typedef {object} Round The fetching of one slider's stills, all else being equal.
 * @property {string} key
 * @property {Set<string>} asked the stops, by their texts
 * @property {number} bytes
 * @property {number} seconds
 * @property {boolean} isQuick whether the latest still was quick to compose
 * @property {boolean} isDeclined
 */

const GAP_MS = 50;
/** How often to look for work, and how long a picture must have stood before any is done. */
const LOOK_MS = 400;
/** The server closes a connection that has more. */
const MOST_IN_FLIGHT = 4;
const QUICK_SECONDS = 0.1;
/** A round ends once its stills have cost the server or the wire this much. */
const [ROUND_SECONDS, ROUND_BYTES] = [5, 4e6];
const KEPT_BYTES = 8e6;

export class Lookahead {
  player;
  socket;
  /** @type {Map<string, Reply>} The oldest first. */
  #kept = new Map();
  #keptBytes = 0;
  /** @type {Round | null} */
  #round = null;
  #timer = 0;

  /**
   * @param {import("./player.js").Player} player
   * @param {LiveSocket} socket
   */
  constructor(player, socket) {
    this.player = player;
    this.socket = socket;
  }

  start() {
    if (!this.#timer && this.#slider) this.#look();
  }

  stop() {
    clearTimeout(this.#timer);
    [this.#timer, this.#round] = [0, null];
  }

  /**
   * @param {Texts} base
   * @param {Step[]} steps
   * @returns {Reply | undefined} the still of those settings at the player's moment, if it is kept
   */
  find(base, steps) {
    const key = this.#slider?.key;
    // Only the server knows what any other gesture does to the settings.
    if (!key || steps.some(({ changes }) => Object.keys(changes ?? {}).join() !== key)) return;
    return this.#kept.get(keyOf(this.#context, { ...base, ...steps.at(-1)?.changes }));
  }

  /** @returns {KnobSpec | null} the one slider of a chapter or a tour's stop */
  get #slider() {
    const { host, editor } = this.player;
    const sliders = editor.state?.knobs.filter((knob) => !knob.is_switch) ?? [];
    return (host.story || host.book?.isTour) && sliders.length === 1 ? sliders[0] : null;
  }

  /** All that a reply depends on, apart from the settings. The server declines an upload's. */
  get #context() {
    const { host, editor, pausedMoment } = this.player;
    return JSON.stringify([host.live, editor.state?.scope, pausedMoment]);
  }

  #look() {
    this.#timer = setTimeout(() => this.#look(), this.#fetchNext() ? GAP_MS : LOOK_MS);
  }

  /** @returns {boolean} whether there may be more to fetch at once */
  #fetchNext() {
    const { host, editor, root, pausedMoment } = this.player;
    const [slider, texts, context] = [this.#slider, editor.settled, this.#context];
    const { connection } = /** @type {{connection?: {saveData?: boolean}}} */ (navigator);
    if (!this.socket.isOpen) this.#round = null; // What was in flight is lost.
    if (document.hidden || connection?.saveData || !root.isConnected) return false;
    if (!slider || !texts || !host.live || !this.socket.isIdle) return false;
    const [key, round] = [keyOf(context, { ...texts, [slider.key]: "" }), this.#round];
    if (round?.key !== key) {
      const unspent = { bytes: 0, seconds: 0, isQuick: false, isDeclined: false };
      this.#round = { key, asked: new Set(), ...unspent };
      return false;
    }
    if (round.isDeclined || round.seconds > ROUND_SECONDS || round.bytes > ROUND_BYTES)
      return false;
    /** @param {string} text */
    const keyAt = (text) => keyOf(context, { ...texts, [slider.key]: text });
    const stop = nearestFirst(slider).find(
      (text) => !round.asked.has(text) && !this.#kept.has(keyAt(text)),
    );
    if (stop === undefined) return false;
    if (this.socket.aheadInFlight >= (round.isQuick ? MOST_IN_FLIGHT : 1)) return true;
    round.asked.add(stop);
    const [{ ticket, page }, steps] = [host.live, [{ changes: { [slider.key]: stop } }]];
    this.socket.askAhead({ ticket, page, texts, steps, moment: pausedMoment }, (reply) => {
      const { state, payload, seconds = 0 } = reply;
      round.bytes += payload.length;
      round.seconds += seconds;
      round.isQuick = seconds < QUICK_SECONDS;
      round.isDeclined ||= Boolean(reply.is_declined);
      // A stop may change other settings too, and then `find` could not tell which still is meant.
      if (state && payload.length && keyOf(context, state.texts) === keyAt(stop))
        this.#keep(keyAt(stop), reply);
    });
    return true;
  }

  /** @type {(key: string, reply: Reply) => void} */
  #keep(key, reply) {
    if (this.#kept.has(key)) return;
    this.#kept.set(key, reply);
    this.#keptBytes += reply.payload.buffer.byteLength;
    for (const [oldest, { payload }] of this.#kept) {
      if (this.#keptBytes <= KEPT_BYTES) break;
      this.#kept.delete(oldest);
      this.#keptBytes -= payload.buffer.byteLength;
    }
  }
}

/** @type {(context: string, texts: Texts) => string} */
const keyOf = (context, texts) => context + JSON.stringify(texts, Object.keys(texts).sort());

/** @type {(slider: KnobSpec) => string[]} */
const nearestFirst = ({ texts, at }) =>
  [...texts.keys()].sort((a, b) => Math.abs(a - at) - Math.abs(b - at)).map((stop) => texts[stop]);
