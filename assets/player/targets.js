// Targets are points in a panel that the user can pick, by pointer or by keyboard.

import { element } from "./dom.js";
import { required } from "./required.js";

/** @import { PlotSpec, TargetsSpec } from "./types.js" */

/** @type {Partial<Record<string, number>>} */
const STRIDES = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: 7, ArrowDown: -7 };

export class Targets {
  current = 0;
  panel;
  tip;
  cursor;
  /** @type {TargetsSpec | null} */
  points = null;

  /** @param {import("./plot-panel.js").PlotPanel} panel */
  constructor(panel) {
    this.panel = panel;
    this.tip = element("div", { class: "acdm-tip", role: "status", hidden: "" });
    this.cursor = element("button", {
      class: "acdm-cursor",
      type: "button",
      "aria-label": "Pick a point: the arrow keys move, and Enter chooses",
      onfocus: () => this.#pointAt(this.current),
      onblur: () => this.#pointAt(-1),
      onkeydown: (event) => this.#press(event),
    });
    const { area } = panel;
    area.append(this.cursor, this.tip);
    area.addEventListener("pointermove", (event) => this.#pointAt(this.#nearest(event)));
    area.addEventListener("pointerleave", () => this.#pointAt(-1));
    area.addEventListener("click", (event) => {
      const isOnControl = event.target instanceof HTMLButtonElement;
      if (event.target === this.cursor) this.#choose(this.current);
      else if (!isOnControl && !panel.zoom.hasDragged) this.#choose(this.#nearest(event));
    });
  }

  /** @param {PlotSpec} spec */
  show(spec) {
    this.points = spec.targets;
    this.cursor.hidden = !this.points;
    this.current = Math.min(this.current, (this.points?.x.length ?? 1) - 1);
  }

  /**
   * @param {MouseEvent} event
   * @returns {number} the point under the pointer, or −1
   */
  #nearest(event) {
    const { axes } = this.panel;
    const { points } = this;
    if (!points || !axes) return -1;
    const [x, y] = this.panel.placeOf(event);
    let [best, least] = [-1, 40];
    points.x.forEach((value, at) => {
      const distance = Math.hypot(axes.x(value) - x, axes.y(points.y[at]) - y);
      if (distance < least) [best, least] = [at, distance];
    });
    return best;
  }

  /** @param {number} at the point to name, or −1 for none */
  #pointAt(at) {
    const { axes, area } = this.panel;
    this.tip.hidden = at < 0;
    area.classList.toggle("acdm-clickable", at >= 0);
    if (at < 0 || !this.points || !axes) return;
    const [x, y] = [axes.x(this.points.x[at]), axes.y(this.points.y[at])];
    const share = (x - axes.left) / (axes.right - axes.left);
    this.current = at;
    this.tip.textContent = this.points.names[at];
    this.tip.style.transform = `translate(${-100 * share}%, calc(-100% - 10px))`;
    for (const node of [this.tip, this.cursor])
      Object.assign(node.style, { left: `${x}px`, top: `${y}px` });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const [stride, count] = [STRIDES[event.key], required(this.points).x.length];
    if (!stride) return;
    event.preventDefault();
    this.#pointAt((this.current + stride + 7 * count) % count);
  }

  /** @param {number} at */
  #choose(at) {
    if (at < 0) return;
    const { changes, page } = required(this.points);
    const entries = Object.entries(changes).map(([key, texts]) => [key, texts[at] ?? texts[0]]);
    const { host, editor } = this.panel.player;
    if (page) host.visit?.(page, Object.fromEntries(entries));
    else editor.commit({ changes: Object.fromEntries(entries) });
  }
}
