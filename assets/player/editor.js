// The editor turns gestures into scenes: live over the socket, and for good through the host.
// It sends the settings that a gesture began from, and the gestures since. The server applies them.

import { Lookahead } from "./lookahead.js";
import { readScene } from "./payload.js";
import { LiveSocket } from "./socket.js";

/** @import { Host, PageState, Step, Texts } from "./types.js" */
/** @import { Reply } from "./socket.js" */

/** A change is taken to be lost if the host has not sent its token back by then. */
const PATIENCE_MS = 60_000;
const HEAD_START_MS = 150;
/** A slider that has rested so long on a kept still asks the server for the whole scene. */
const REST_MS = 120;

export class Editor {
  player;
  /** @type {PageState | null} The latest settings that the server has confirmed. */
  state = null;
  /** @type {Texts[]} The settings before each gesture, the latest last. */
  history = [];
  /** @type {Step[]} Finished gestures that `#base` does not yet include. */
  #steps = [];
  /** @type {Texts} */
  #base = {};
  /** @type {Step | null} The gesture in progress. */
  #step = null;
  /** @type {LiveSocket | null} */
  #socket = null;
  /** @type {Lookahead | null} */
  #lookahead = null;
  /** @type {{token: string, at: number} | null} The change that the host has yet to echo. */
  #awaited = null;
  /** @type {{token: string} | null} The change that the host has yet to be told. */
  #telling = null;
  /** Counts gestures and host updates, so that a reply to an older one is dropped. */
  #epoch = 0;
  /** Pictures are numbered as they are wanted, so that none replaces one that was wanted later. */
  #wanted = 0;
  #shown = 0;
  #restTimer = 0;
  /** @type {(() => void) | null} Draws the latest still that has come since the last frame. */
  #undrawn = null;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  get isEnabled() {
    return Boolean(this.state && this.player.host.change);
  }

  /** Whether handles, brushes and buttons work too, as they do only with a server. */
  get canDraw() {
    return this.isEnabled && !this.player.host.isOffline;
  }

  /** Whether a handle, a brush or a slider is in the user's hand. */
  get isHolding() {
    return this.#step !== null;
  }

  /** The settings on screen, or null while a gesture is in hand or on its way. */
  get settled() {
    return this.#step || this.#steps.length ? null : this.#base;
  }

  /**
   * @param {string} key
   * @returns {boolean} whether the server has yet to confirm a new value of that setting
   */
  isChanging(key) {
    return this.#steps.some(({ changes }) => changes && key in changes);
  }

  /**
   * Take the host's settings, unless they are older than what the user has done since.
   * @param {Host} host
   * @returns {boolean} whether they were taken
   */
  accepts(host) {
    const isAwaited = this.#awaited && performance.now() - this.#awaited.at < PATIENCE_MS;
    if (this.isHolding || (isAwaited && host.echo !== this.#awaited?.token)) return false;
    if (host.state?.scope !== this.state?.scope) this.history = [];
    this.#epoch++;
    [this.#awaited, this.#steps, this.player.root.ariaBusy] = [null, [], null];
    [this.state, this.#base] = [host.state ?? null, host.state?.texts ?? {}];
    if (host.live) {
      this.#socket ??= new LiveSocket(host.live.address);
      this.#lookahead ??= new Lookahead(this.player, this.#socket);
    }
    this.#lookahead?.start();
    return true;
  }

  /**
   * Show what the gesture in progress would give.
   * @param {Step} step
   */
  preview(step) {
    if (!this.canDraw) return this.commit(step);
    if (!this.#step) {
      this.#epoch++;
      this.player.hold();
    }
    this.#step = step;
    const steps = [...this.#steps, step];
    const ask = () => this.#ask(steps, { still: true, moment: this.player.pausedMoment });
    clearTimeout(this.#restTimer);
    if (this.#showKept(steps)) this.#restTimer = setTimeout(ask, REST_MS);
    else ask();
  }

  /** End the gesture in progress, and keep its result. */
  release() {
    if (this.#step) this.jump(this.#step);
  }

  /**
   * Commit a gesture, and show its still, if that is kept, while the film is on its way.
   * @param {Step} step
   */
  jump(step) {
    const isOnScreen = this.#step && this.#shown === this.#wanted;
    if (!isOnScreen) this.#showKept([...this.#steps, step]);
    this.commit(step);
  }

  /** @param {Step} step a whole gesture */
  commit(step) {
    if (!this.isEnabled) return;
    if (this.history.at(-1) !== this.#base || !this.#steps.length) this.history.push(this.#base);
    // A gesture's last draft is still worth showing while its whole scene is computed.
    if (!this.#step) this.#epoch++;
    this.#step = null;
    this.#steps = [...this.#steps, step];
    this.#send();
  }

  undo() {
    const before = this.history.pop();
    if (!before) return;
    this.#epoch++;
    [this.#base, this.#steps, this.#step] = [before, [], null];
    this.#send();
  }

  /** Drop whatever is in hand or on its way, because another chapter has opened. */
  forget() {
    [this.#awaited, this.#step, this.#telling] = [null, null, null];
    this.#epoch++;
    clearTimeout(this.#restTimer);
    this.#lookahead?.stop();
  }

  close() {
    clearTimeout(this.#restTimer);
    this.#lookahead?.stop();
    this.#socket?.close();
  }

  #send() {
    clearTimeout(this.#restTimer);
    const token = String(Math.random());
    this.#awaited = { token, at: performance.now() };
    this.player.root.ariaBusy = "true";
    const change = { texts: this.#base, steps: this.#steps, token };
    const tell = () => {
      if (this.#telling?.token !== token) return;
      this.#telling = null;
      this.player.host.change?.(change);
    };
    // The host's rerun would compete with the picture, so the socket gets a head start.
    this.#telling = change;
    setTimeout(tell, this.#socket?.isOpen ? HEAD_START_MS : 0);
    this.#ask(this.#steps, { still: false }, tell);
    this.player.toolbar.update();
  }

  /**
   * @param {Step[]} steps
   * @param {{still: boolean, moment?: number | null}} wish
   * @param {() => void} [onScene]
   */
  #ask(steps, wish, onScene) {
    const [{ live }, epoch, turn] = [this.player.host, this.#epoch, ++this.#wanted];
    if (!live) return;
    const message = { ticket: live.ticket, page: live.page, texts: this.#base, steps, ...wish };
    /** @param {Reply} reply */
    const show = (reply) => {
      if (epoch !== this.#epoch || turn < this.#shown) return;
      if (reply.state && !wish.still) [this.#base, this.#steps] = [reply.state.texts, []];
      this.#show(reply, turn, wish.still);
      if (reply.payload.length || reply.error) onScene?.();
    };
    this.#socket?.ask(message, (reply) => {
      // Stills can come faster than a phone draws them, so each frame takes only the latest.
      if (wish.still) {
        this.#undrawn = () => show(reply);
        requestAnimationFrame(() => this.#drawLatest());
        return;
      }
      // A film's settings may come long before it, and the last still fills the gap.
      if (!reply.payload.length) this.#drawLatest();
      show(reply);
    });
  }

  #drawLatest() {
    const draw = this.#undrawn;
    this.#undrawn = null;
    draw?.();
  }

  /**
   * @param {Step[]} steps
   * @returns {boolean} whether their still had been fetched ahead, and is now on screen
   */
  #showKept(steps) {
    const kept = this.#lookahead?.find(this.#base, steps);
    if (!kept) return false;
    this.player.hold();
    this.#show(kept, ++this.#wanted, true);
    return true;
  }

  /** @type {(reply: Reply, turn: number, isStill: boolean) => void} */
  #show({ state, payload, error, frame }, turn, isStill) {
    this.#shown = turn;
    if (state && this.state)
      this.state = { ...state, scope: this.state.scope, link: this.state.link };
    const scene = payload.length ? readScene(payload) : undefined;
    this.player.showLive(scene, isStill ? (frame ?? 0) : null, error);
  }
}
