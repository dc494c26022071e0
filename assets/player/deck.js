// The slides of a talk that are at hand, for paper and for the speaker's look ahead. An exported
// file has them all. The app sends one at a time, so there they are kept as they are shown.

/** @import { Scene, Story } from "./types.js" */

/**
 * @typedef {object} Slide
 * @property {Story | null} story
 * @property {Scene} scene as the slide opens, before any experiment
 */

export class Deck {
  player;
  /** @type {Map<number, Slide>} By their places, from 1. */
  slides = new Map();
  #names = "";
  /** @type {(() => void) | undefined} */
  #onArrival;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  get isWhole() {
    return this.slides.size === this.player.host.book?.names.length;
  }

  /** Keep the slide that has just opened. */
  arrive() {
    const { host, scene } = this.player;
    if (!host.book?.isTour || host.isOffline) return;
    const names = JSON.stringify(host.book.names);
    if (names !== this.#names) this.slides.clear();
    this.#names = names;
    this.slides.set(host.book.at, { story: host.story ?? null, scene });
    this.#onArrival?.();
  }

  /**
   * Open each slide that is missing, and come back.
   * @param {(count: number) => void} report how many are at hand
   * @param {AbortSignal} signal to come back early
   */
  async gather(report, signal) {
    const { host, talk } = this.player;
    const [{ at: home, names }, phase] = [host.book ?? { at: 1, names: [] }, talk.phase];
    for (let place = 1; place <= names.length && !signal.aborted; place++) {
      report(this.slides.size);
      if (!this.slides.has(place)) await this.#visit(place, signal);
    }
    if (signal.aborted) return this.player.chapters.open(home);
    if (this.player.host.book?.at !== home) await this.#visit(home, signal);
    if (!signal.aborted && talk.phase !== phase) talk.go(phase);
  }

  /** @type {(place: number, signal: AbortSignal) => Promise<unknown>} */
  #visit(place, signal) {
    return new Promise((resolve) => {
      // The host must finish showing one slide before it is asked for the next.
      this.#onArrival = () => this.player.host.book?.at === place && setTimeout(resolve);
      signal.addEventListener("abort", resolve);
      this.player.chapters.open(place);
    });
  }
}
