// A surface whose steps go by, as a Streamlit component. Every frame's points come from the server.

import { element } from "./dom.js";
import { PlotlyChart } from "./plotly-chart.js";
import { Turntable } from "./turntable.js";

/** @import { Plotting } from "./plotly-chart.js" */
/** @typedef {{x: unknown[], y: unknown[], z: unknown[]}} Points */
/**
 * @typedef {object} Layer
 * @property {Points} trace Plotly's trace in three dimensions
 * @property {object | null} flat what differs when it is seen from above; null to leave it out
 * @property {Points[]} [frames] its points in each frame
 * @property {number[]} [counts] how many of its points each frame shows
 */
/**
 * @typedef {object} Film
 * @property {Layer[]} layers
 * @property {{scene: object}} solid the layout in three dimensions
 * @property {object} flat the layout from above
 * @property {string[]} steps each frame's name
 * @property {string[]} readings each frame's values
 * @property {string[]} caption its paragraphs
 * @property {string} notes
 */

const FRAME_MILLISECONDS = 220;
const NO_WEBGL =
  "This browser has no WebGL, which the surface needs. Here is the same from above, as contours.";
const HINT = "Drag to turn it, or use the arrow keys; + and − zoom.";

function hasWebGL() {
  const context = document.createElement("canvas").getContext("webgl");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

/** @type {(layer: Layer, frame: number) => Points} */
function traceAt({ trace, frames, counts }, frame) {
  if (!counts) return { ...trace, ...frames?.[frame] };
  const [x, y, z] = [trace.x, trace.y, trace.z].map((all) => all.slice(0, counts[frame]));
  return { ...trace, x, y, z };
}

class Surface {
  root;
  #isSolid = hasWebGL();
  #chart;
  #turntable;
  #text = "";
  /** @type {Film | undefined} */
  #film;
  #frame = 0;
  #timer = 0;
  /** @type {Set<"figure" | "camera">} */
  #stale = new Set();
  #isDrawing = false;
  #play = element("button", { type: "button", class: "acdm-surface-play" }, "Play");
  #slider = element("input", { type: "range", min: 0, "aria-label": "Step of the surface" });
  #step = element("span", { class: "acdm-surface-step" });
  #reading = element("p", { class: "acdm-surface-reading" });
  #caption = element("div");
  #notes = element("p", { class: "acdm-surface-notes" });

  /**
   * @param {HTMLElement} parent
   * @param {Plotting} plotting
   */
  constructor(parent, plotting) {
    const plot = element("div", { class: "acdm-surface-plot" });
    const stage = element("div", { class: "acdm-surface-stage", role: "img" }, plot);
    const bar = element("div", { class: "acdm-surface-bar" }, this.#play, this.#slider, this.#step);
    const words = element("div", { class: "acdm-surface-words" }, this.#caption, this.#notes);
    this.root = element("div", { class: "acdm-surface" }, stage, bar, this.#reading, words);
    parent.append(this.root);
    this.#chart = new PlotlyChart(plot, plotting);
    if (this.#isSolid) {
      // A new theme redraws the last whole figure, so a drag ends with one.
      const turntable = new Turntable(stage, (isHeld) => this.#draw(isHeld ? "camera" : "figure"));
      this.#turntable = turntable;
      Object.assign(stage, { tabIndex: 0, role: "application" });
      stage.ariaLabel = `The surface of f, with the paths on it. ${HINT}`;
      bar.append(
        element("button", { type: "button", onclick: () => turntable.reset() }, "Reset view"),
      );
      new ResizeObserver(() => stage.clientWidth && this.#draw("figure")).observe(stage);
    } else {
      stage.ariaLabel = "The contours of f, with the paths on them";
      words.prepend(element("p", { role: "status", class: "acdm-surface-notice" }, NO_WEBGL));
    }
    this.#play.onclick = () => this.#setPlaying(!this.#timer);
    this.#slider.oninput = () => {
      this.#setPlaying(false);
      this.#seek(Number(this.#slider.value));
    };
    /** @param {KeyboardEvent} event */
    const pressing = (event) => {
      if (!this.root.isConnected) return window.removeEventListener("keydown", pressing, true);
      // In a talk the surface is the only film, so the space bar need not be aimed at it.
      const isIdle = document.activeElement?.matches("body, [data-player]");
      const isMeant =
        event.target === stage || (isIdle && document.querySelector(".acdm-presenting"));
      if (event.key !== " " || !isMeant) return;
      event.preventDefault();
      event.stopPropagation();
      this.#setPlaying(!this.#timer);
    };
    window.addEventListener("keydown", pressing, true);
  }

  /** @param {string} text a film's JSON */
  show(text) {
    if (text === this.#text) return;
    const [isFirst, wasAtEnd] = [!this.#film, this.#frame === this.#last];
    /** @type {Film} */
    const film = JSON.parse(text);
    [this.#text, this.#film] = [text, film];
    this.#slider.max = String(this.#last);
    this.#caption.replaceChildren(...film.caption.map((words) => element("p", {}, words)));
    this.#notes.textContent = this.#isSolid ? `${HINT} ${film.notes}` : film.notes;
    const plays = isFirst && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#seek(wasAtEnd && !plays ? this.#last : Math.min(this.#frame, this.#last));
    if (plays) this.#setPlaying(true);
  }

  get #last() {
    return this.#film ? this.#film.steps.length - 1 : 0;
  }

  /** @param {boolean} isPlaying */
  #setPlaying(isPlaying) {
    clearInterval(this.#timer);
    this.#timer = isPlaying ? setInterval(() => this.#tick(), FRAME_MILLISECONDS) : 0;
    this.#play.textContent = isPlaying ? "Pause" : "Play";
    if (isPlaying && this.#frame === this.#last) this.#seek(0);
  }

  #tick() {
    // No frame is skipped while the script loads, or on a slow machine.
    if (this.#stale.has("figure") || !this.root.dataset.frame) return;
    if (this.#frame < this.#last) this.#seek(this.#frame + 1);
    if (this.#frame === this.#last || !this.root.isConnected) this.#setPlaying(false);
  }

  /** @param {number} frame */
  #seek(frame) {
    if (!this.#film) return;
    this.#frame = frame;
    this.#slider.value = String(frame);
    this.#slider.ariaValueText = `${this.#film.steps[frame]}. ${this.#film.readings[frame]}`;
    this.#step.textContent = this.#film.steps[frame];
    this.#reading.textContent = this.#film.readings[frame];
    this.#draw("figure");
  }

  /**
   * One drawing is under way at a time, and the next shows whatever is latest by then.
   * @param {"figure" | "camera"} what
   */
  async #draw(what) {
    this.#stale.add(what);
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    while (this.#stale.size && this.#film && this.root.isConnected) {
      const [frame, isWhole] = [this.#frame, this.#stale.has("figure")];
      this.#stale.clear();
      if (isWhole) await this.#chart.show(JSON.stringify(this.#figure(this.#film, frame)));
      else await this.#chart.relayout({ "scene.camera": this.#turntable?.camera });
      this.root.dataset.frame = String(frame);
      await new Promise(requestAnimationFrame);
    }
    this.#isDrawing = false;
  }

  /**
   * @param {Film} film
   * @param {number} frame
   */
  #figure({ layers, solid, flat }, frame) {
    if (!this.#turntable) {
      const seen = layers.filter((layer) => layer.flat);
      return { data: seen.map((one) => ({ ...traceAt(one, frame), ...one.flat })), layout: flat };
    }
    const scene = { ...solid.scene, camera: this.#turntable.camera };
    return { data: layers.map((layer) => traceAt(layer, frame)), layout: { ...solid, scene } };
  }
}

/**
 * @param {object} component
 * @param {Plotting & {film: string}} component.data
 * @param {HTMLElement & {surface?: Surface}} component.parentElement
 */
export default function render({ data, parentElement }) {
  if (!parentElement.surface?.root.isConnected)
    parentElement.surface = new Surface(parentElement, data);
  parentElement.surface.show(data.film);
}
