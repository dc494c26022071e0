// The room's marks in a panel. Those that move only along x pile up round their level.

import { reading, shareOf } from "./comparing.js";
import { clamp } from "./fitting.js";
import { write } from "./markup.js";

/** @import { PlotSpec, Point } from "./types.js" */

/** A pile reaches at most this share of the panel's height to either side of its level. */
const TALLEST = 0.2;

export class Swarm {
  #marks;
  #isLevel;

  /**
   * @param {Point[]} marks in the panel's own units, from left to right
   * @param {boolean} isLevel
   */
  constructor(marks, isLevel) {
    this.#marks = marks;
    this.#isLevel = isLevel;
  }

  /** @type {(easel: import("./marks.js").Easel) => void} */
  paintDots(easel) {
    const { context, axes, theme } = easel;
    const { places, radius } = this.#layOut(easel);
    context.save();
    Object.assign(context, { globalAlpha: 1, fillStyle: theme.colour("grab/0.55") });
    for (const [x, y] of places) {
      if (x < axes.left - radius || x > axes.right + radius) continue;
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    }
    context.restore();
  }

  /** @type {(easel: import("./marks.js").Easel, spec: PlotSpec) => void} */
  paintLabel({ context, axes, theme }, spec) {
    const count = this.#marks.length;
    const lines = [`the room: ${count} mark${count === 1 ? "" : "s"}`];
    if (count && this.#isLevel && spec.x.title && spec.y.title) {
      const median = (this.#marks[(count - 1) >> 1][0] + this.#marks[count >> 1][0]) / 2;
      lines.unshift(`median ${reading(spec, [shareOf(spec.x, median), 0], "x")}`);
    }
    const look = { x: axes.right - 8, anchor: 1, size: 15, colour: "grab" };
    lines.forEach((words, up) => {
      write(context, theme, words, { ...look, y: axes.bottom - (14 + 18 * up) * theme.scale });
    });
  }

  /** @type {(easel: import("./marks.js").Easel) => {places: Point[], radius: number}} */
  #layOut({ axes, theme }) {
    const radius = theme.scale * clamp(40 / Math.sqrt(this.#marks.length), 2.2, 6);
    /** @type {Point[]} */
    const places = this.#marks.map(([x, y]) => [axes.x(x), axes.y(y)]);
    if (!this.#isLevel || !places.length) return { places, radius };
    let [first, rank] = [Number.NEGATIVE_INFINITY, 0];
    const rows = places.map(([x]) => {
      [first, rank] = x - first < 2 * radius ? [first, rank + 1] : [x, 0];
      return Math.ceil(rank / 2) * (rank % 2 ? -1 : 1);
    });
    const reach = TALLEST * (axes.bottom - axes.top);
    const pitch = Math.min(2 * radius, reach / Math.max(...rows.map(Math.abs)));
    const level = clamp(places[0][1], axes.top + radius, axes.bottom - radius);
    places.forEach((place, at) => {
      place[1] = clamp(level + rows[at] * pitch, axes.top + radius, axes.bottom - radius);
    });
    return { places, radius };
  }
}
