// A pointer and a pen, on a clear sheet over the whole window. Each slide keeps its own ink.

import { element } from "./dom.js";

/** @import { Point } from "./types.js" */

/**
 * @typedef {object} Stroke
 * @property {number} panel the one in which it began, or −1 for the slide as a whole
 * @property {Point[]} points as shares of that one's box, so that they follow it about
 * @property {SVGPathElement} path
 */

export class Ink {
  stage;
  /** @type {"pointer" | "pen" | null} */
  tool = null;
  #drawing = element("svg", { "aria-hidden": true });
  #dot = element("div", { class: "acdm-laser", hidden: "" });
  node = element("div", { class: "acdm-ink" }, this.#drawing, this.#dot);
  /** @type {Map<string, Stroke[]>} */
  #bySlide = new Map();
  /** @type {Map<number, Stroke>} The stroke that each finger or mouse is making. */
  #inHand = new Map();

  /**
   * @param {import("./stage.js").Stage} stage
   * @param {AddEventListenerOptions} options
   */
  constructor(stage, options) {
    this.stage = stage;
    const everywhere = { ...options, capture: true, passive: true };
    // The dot is placed even while it is off, so that it appears where the mouse already is.
    for (const name of /** @type {const} */ (["pointerdown", "pointermove"]))
      window.addEventListener(name, (event) => this.#point(event), everywhere);
    window.addEventListener("scroll", () => this.node.isConnected && this.draw(), everywhere);
    this.node.onpointerdown = (event) => this.#begin(event);
    this.node.onpointermove = (event) => this.#extend(event);
    this.node.onpointerup = this.node.onpointercancel = ({ pointerId }) =>
      this.#inHand.delete(pointerId);
    this.node.onpointerleave = () => Object.assign(this.#dot, { hidden: true });
  }

  /** @returns {Stroke[]} those of the slide on screen */
  get strokes() {
    return this.#bySlide.get(this.stage.slide) ?? [];
  }

  /** @param {Ink["tool"]} tool to take up; or to put down, if it is in hand */
  toggle(tool) {
    this.tool = tool === this.tool ? null : tool;
    this.#inHand.clear();
    this.stage.update();
  }

  erase() {
    this.#bySlide.delete(this.stage.slide);
    this.stage.update();
  }

  undo() {
    this.strokes.pop();
    this.stage.update();
  }

  draw() {
    if (this.node.dataset.tool !== (this.tool ?? "")) this.node.dataset.tool = this.tool ?? "";
    const paths = this.strokes.map((stroke) => this.#trace(stroke));
    if (paths.length || this.#drawing.firstChild) this.#drawing.replaceChildren(...paths);
  }

  /** @param {PointerEvent} event */
  #point({ clientX, clientY, target }) {
    if (!this.node.isConnected) return;
    this.#dot.hidden = target instanceof Node && this.stage.rail.node.contains(target);
    this.#dot.style.translate = `${clientX}px ${clientY}px`;
  }

  /** @param {PointerEvent} event */
  #begin(event) {
    event.preventDefault(); // A drag would select the slide's words.
    if (this.tool !== "pen" || event.button) return;
    const { clientX: x, clientY: y } = event;
    const panel = this.stage.player.panels.findIndex(({ area }) => {
      const { left, right, top, bottom } = area.getBoundingClientRect();
      return left <= x && x <= right && top <= y && y <= bottom;
    });
    const stroke = { panel, points: [], path: element("path") };
    this.#bySlide.set(this.stage.slide, [...this.strokes, stroke]);
    this.#inHand.set(event.pointerId, stroke);
    this.node.setPointerCapture(event.pointerId);
    this.#extend(event);
    this.stage.update();
  }

  /** @param {PointerEvent} event */
  #extend(event) {
    const stroke = this.#inHand.get(event.pointerId);
    if (!stroke) return;
    const { x, y, width, height } = this.#boxOf(stroke);
    const between = event.getCoalescedEvents?.() ?? [];
    for (const { clientX, clientY } of between.length ? between : [event])
      stroke.points.push([(clientX - x) / width, (clientY - y) / height]);
    this.#trace(stroke);
  }

  /** @type {(stroke: Stroke) => SVGPathElement} */
  #trace(stroke) {
    const { x, y, width, height } = this.#boxOf(stroke);
    const places = stroke.points.map(([right, down]) => [x + right * width, y + down * height]);
    // The first place comes twice, so that a tap leaves a dot.
    stroke.path.setAttribute("d", `M${places[0]}L${places.join(" ")}`);
    return stroke.path;
  }

  /** @type {(stroke: Stroke) => DOMRect} */
  #boxOf({ panel }) {
    const { panels, root } = this.stage.player;
    if (panels[panel]) return panels[panel].area.getBoundingClientRect();
    // The player's own height changes as an answer is shown, and ink must hold still then.
    const { x, y, width } = root.getBoundingClientRect();
    return new DOMRect(x, y, width, document.documentElement.clientHeight);
  }
}
