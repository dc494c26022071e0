// The editor turns gestures into scenes: live over the socket, and for good through the host.
// It sends the settings that a gesture began from, and the gestures since. The server applies them.

import { LiveSocket } from "./socket.js";

/** @import { Host, PageState, Step, Texts } from "./types.js" */

/** A change is taken to be lost if the host has not sent its token back by then. */
const PATIENCE_MS = 60_000;
const HEAD_START_MS = 150;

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
  /** @type {{token: string, at: number} | null} The change that the host has yet to echo. */
  #awaited = null;
  /** @type {{token: string} | null} The change that the host has yet to be told. */
  #telling = null;
  /** Counts gestures and host updates, so that a reply to an older one is dropped. */
  #epoch = 0;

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
    if (host.live) this.#socket ??= new LiveSocket(host.live.address);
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
    this.#ask([...this.#steps, step], { still: true, moment: this.player.pausedMoment });
  }

  /** End the gesture in progress, and keep its result. */
  release() {
    if (this.#step) this.commit(this.#step);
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
  }

  close() {
    this.#socket?.close();
  }

  #send() {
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
    const [{ live }, epoch] = [this.player.host, this.#epoch];
    if (!live) return;
    const message = { ticket: live.ticket, page: live.page, texts: this.#base, steps, ...wish };
    this.#socket?.ask(message, ({ state, scene, error, frame }) => {
      if (epoch !== this.#epoch) return;
      if (state && this.state)
        this.state = { ...state, scope: this.state.scope, link: this.state.link };
      if (state && !wish.still) [this.#base, this.#steps] = [state.texts, []];
      this.player.showLive(scene, wish.still ? (frame ?? 0) : null, error);
      if (scene || error) onScene?.();
    });
  }
}
