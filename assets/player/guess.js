// The reader's mark or sketch in a panel, made with a pointer or with the arrow keys.

import { compareMark, compareSketch, reading, shareOf, valueAt } from "./comparing.js";
import { element } from "./dom.js";
import { clamp } from "./fitting.js";
import { write } from "./markup.js";
import { PlotPanel } from "./plot-panel.js";
import { required } from "./required.js";

/** @import { Point } from "./types.js" */

/** A sketch has a height at so many evenly spaced places, and an arrow key crosses `STRIDE` of them. */
const [KNOTS, STRIDE] = [41, 4];
/** An arrow key moves by this share of an axis, and a sketch must cover this share of the run. */
const [NUDGE, COVER] = [0.025, 0.8];
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Guess {
  /** @type {Point | null} The mark, or the tip of the pen, in shares of the two axes. */
  #tip = null;
  /** The sketch's heights in shares of the y axis; NaN where nothing is drawn. */
  #heights = Array.from({ length: KNOTS }, () => Number.NaN);
  /** @type {HTMLElement} */
  #surface;
  #panel;
  #spec;
  #truth;
  #digest;
  #onChange;

  /**
   * @param {import("./player.js").Player} player
   * @param {() => void} onChange
   * @param {() => void} onEnter
   */
  constructor({ scene, panels }, onChange, onEnter) {
    this.#truth = required(scene.truth);
    this.#digest = scene.digest;
    this.#onChange = onChange;
    const panel = panels[this.#truth.panel];
    this.#panel = required(panel instanceof PlotPanel ? panel : null);
    this.#spec = this.#panel.spec;
    const verb = this.#isSketch ? "Draw" : "Place your mark";
    this.#surface = element("div", {
      class: "acdm-guess",
      "data-guess": this.#truth.moves,
      role: "application",
      tabindex: 0,
      "aria-label": `${verb} with the arrow keys, and then press Enter`,
      onpointerdown: (event) => {
        event.stopPropagation(); // The panel would take the drag for a zoom.
        this.#surface.setPointerCapture(event.pointerId);
        this.#point(event, true);
      },
      onpointermove: (event) =>
        this.#surface.hasPointerCapture(event.pointerId) && this.#point(event, false),
      // A quick stroke would count as a fling, after which Chromium drops the next tap.
      ontouchstart: (event) => event.preventDefault(),
      onkeydown: (event) => {
        if (event.key === "Enter") onEnter();
        else if (event.key in ARROWS) this.#nudge(ARROWS[event.key]);
        else return;
        event.preventDefault();
      },
    });
    this.#panel.area.append(this.#surface);
  }

  get #isSketch() {
    return this.#truth.moves === "curve";
  }

  /** The shares of the x axis at which the run begins and ends. */
  get #span() {
    const { x } = this.#truth;
    return [x[0], x[x.length - 1]].map((end) => shareOf(this.#spec.x, end));
  }

  /** @returns {Point[]} what is drawn, in shares of the axes */
  get #drawn() {
    const [from, to] = this.#span;
    /** @type {Point[]} */
    const knots = this.#heights.map((height, at) => [
      from + ((to - from) * at) / (KNOTS - 1),
      height,
    ]);
    return knots.filter(([, height]) => !Number.isNaN(height));
  }

  get isReady() {
    return this.#isSketch ? this.#drawn.length >= COVER * KNOTS : this.#tip !== null;
  }

  /** What to do next, or where the mark or the pen now is. */
  get advice() {
    if (!this.#tip) {
      const how = this.#isSketch
        ? "Drag across the outlined panel to draw"
        : "Click or tap in the outlined panel";
      return `${how}, or use the arrow keys there.`;
    }
    const place = reading(this.#spec, this.#tip, this.#truth.moves);
    if (!this.#isSketch) return `Your mark is at ${place}.`;
    return `Your pen is at ${place}. ${this.isReady ? "You can draw over it again." : "Draw on, from side to side."}`;
  }

  compared() {
    return this.#isSketch
      ? compareSketch(this.#spec, this.#drawn, this.#truth)
      : compareMark(this.#spec, required(this.#tip), this.#truth);
  }

  /** Take no more changes. */
  close() {
    this.#surface.remove();
  }

  /** @type {(panel: PlotPanel, easel: import("./marks.js").Easel) => void} */
  paint(panel, { context, axes, theme }) {
    if (panel !== this.#panel || panel.player.scene.digest !== this.#digest || !this.#tip) return;
    const { x: across, y: up } = this.#spec;
    /** @type {(point: Point) => Point} */
    const pixels = ([x, y]) => [axes.x(valueAt(across, x)), axes.y(valueAt(up, y))];
    const drawn = (this.#isSketch ? this.#drawn : [this.#tip]).map(pixels);
    const [x, y] = drawn[this.#isSketch ? Math.floor(drawn.length / 2) : 0];
    context.save();
    Object.assign(context, {
      globalAlpha: 0.85,
      lineWidth: 3.5 * theme.scale,
      lineJoin: "round",
      lineCap: "round",
    });
    context.strokeStyle = theme.colour("ink");
    context.setLineDash(this.#isSketch ? [2 * theme.scale, 6 * theme.scale] : []);
    context.beginPath();
    if (this.#isSketch) for (const point of [drawn[0], ...drawn]) context.lineTo(...point);
    else context.arc(x, y, 11 * theme.scale, 0, 2 * Math.PI);
    context.stroke();
    const isRight = x > axes.right - 110 * theme.scale;
    const at = {
      x: x + (isRight ? -16 : 16) * theme.scale,
      y: clamp(y + 18 * theme.scale, axes.top, axes.bottom - 8),
    };
    write(context, theme, this.#isSketch ? "your sketch" : "your mark", {
      ...at,

      anchor: Number(isRight),
    });
    context.restore();
  }

  /** @type {(event: PointerEvent, isFirst: boolean) => void} */
  #point(event, isFirst) {
    const { axes } = this.#panel;
    if (!axes) return;
    const [across, up] = this.#panel.placeOf(event);
    const [x, y] = axes.toData(
      clamp(across, axes.left, axes.right),
      clamp(up, axes.top, axes.bottom),
    );
    this.#moveTo([shareOf(this.#spec.x, x), shareOf(this.#spec.y, y)], isFirst ? null : this.#tip);
  }

  /** @param {Point} direction */
  #nudge([right, up]) {
    const [from, to] = this.#span;
    const stride = this.#isSketch ? ((to - from) * STRIDE) / (KNOTS - 1) : NUDGE;
    /** @type {Point} */
    const first = this.#isSketch ? [from, shareOf(this.#spec.y, this.#truth.y[0])] : [0.5, 0.5];
    const [x, y] = this.#tip ?? first;
    /** @type {Point} */
    const wanted = [clamp(x + right * stride, 0, 1), clamp(y + up * NUDGE, 0, 1)];
    // A sketch is made of straight pieces, and Up and Down tilt the one that ends at the pen.
    const before = this.#knotAt(wanted[0]) - STRIDE;
    const height = this.#heights[before];
    /** @type {Point | null} */
    const anchor = before < 0 ? null : [wanted[0] - stride, Number.isNaN(height) ? y : height];
    if (right < 0 && this.#isSketch) wanted[1] = this.#heights[this.#knotAt(wanted[0])] || y;
    this.#moveTo(wanted, anchor);
  }

  /** @type {(share: number) => number} */
  #knotAt(share) {
    const [from, to] = this.#span;
    return Math.round(clamp((share - from) / (to - from), 0, 1) * (KNOTS - 1));
  }

  /** @type {(tip: Point, from: Point | null) => void} A sketch gets a line from `from`. */
  #moveTo([x, y], from) {
    if (this.#isSketch) {
      const [[fromX, fromY], [first, last]] = [from ?? [x, y], this.#span];
      const [start, end] = [this.#knotAt(fromX), this.#knotAt(x)];
      for (let at = Math.min(start, end); at <= Math.max(start, end); at++)
        this.#heights[at] =
          start === end ? y : fromY + ((y - fromY) * (at - start)) / (end - start);
      this.#tip = [clamp(x, first, last), y];
    } else this.#tip = [x, this.#truth.moves === "x" ? shareOf(this.#spec.y, this.#truth.y[0]) : y];
    this.#panel.refresh();
    this.#onChange();
  }
}
