// A scene has one clock. Its time is in frames, and runs only while playing.

/** @import { Scene } from "./types.js" */

const REST_BEFORE_LOOP_MS = 2500;

export class Clock {
  time = 0;
  last = 0;
  speed = 1;
  isPlaying = false;
  /** This is true if the user stopped the clock, and false if it ran to the end. */
  isPaused = false;
  framesPerMs = 0;
  loops = false;
  request = 0;
  onChange;
  /** @type {ArrayLike<number>} */
  #moments = [];
  #isSuspended = false;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
  }

  /** The scene's own time in the present frame, or null at the end. */
  get moment() {
    return this.time < this.last ? this.#moments[Math.floor(this.time)] : null;
  }

  /**
   * Take a new scene. A paused clock keeps its moment. So does a running one after a gesture;
   * otherwise the film starts again. The caller draws.
   * @param {import("./types.js").Scene} scene
   * @param {boolean} isEdit whether the scene comes from a gesture in the picture
   */
  load(scene, isEdit) {
    const { moment } = this;
    const formerEnd = scene.moments.indexOf(this.#moments[this.last]);
    this.last = scene.captions.length - 1;
    this.framesPerMs = this.last / scene.seconds / 1000;
    this.loops = scene.loops;
    this.#moments = scene.moments;
    const later = moment === null ? -1 : scene.moments.findIndex((time) => time >= moment);
    this.time = later < 0 ? this.last : later;
    if (isEdit && scene.plays_on && 0 <= formerEnd && formerEnd < this.last) {
      this.time = Math.min(this.time, formerEnd);
      this.#run();
    } else if (this.isPaused || isEdit) this.resume();
    else if (matchMedia("(prefers-reduced-motion: reduce)").matches) this.isPaused = true;
    else {
      this.time = 0;
      this.#run();
    }
  }

  /** Stop for the length of a gesture. */
  suspend() {
    this.#isSuspended ||= this.isPlaying;
    this.stop();
  }

  resume() {
    if (this.#isSuspended) this.#run();
  }

  play() {
    if (this.time >= this.last) this.time = 0;
    this.#run();
    this.onChange();
  }

  #run() {
    this.stop();
    [this.isPlaying, this.isPaused, this.#isSuspended] = [true, false, false];
    /** @type {number | null} */
    let before = null;
    let rested = 0;
    /** @param {number} now */
    const tick = (now) => {
      // A hidden tab gets no ticks, and should resume where it was left.
      const elapsed = Math.min(now - (before ?? now), 100);
      before = now;
      this.time = Math.min(this.last, this.time + elapsed * this.framesPerMs * this.speed);
      rested = this.time < this.last ? 0 : rested + elapsed;
      if (rested > REST_BEFORE_LOOP_MS) this.time = 0;
      this.isPlaying = this.time < this.last || this.loops;
      if (this.isPlaying) this.request = requestAnimationFrame(tick);
      this.onChange();
    };
    this.request = requestAnimationFrame(tick);
  }

  stop() {
    cancelAnimationFrame(this.request);
    this.isPlaying = false;
  }

  toggle() {
    if (this.isPlaying) this.seek(Math.floor(this.time));
    else this.play();
  }

  restart() {
    this.time = 0;
    this.play();
  }

  /** @param {number} frame to stop at */
  seek(frame) {
    this.stop();
    this.isPaused = true;
    this.time = Math.max(0, Math.min(frame, this.last));
    this.onChange();
  }

  /** @param {number} frames forward, or back if negative */
  step(frames) {
    this.seek(Math.floor(this.time) + frames);
  }
}
