// A plot is two canvases: the axes and the backdrop below, and the moving marks above.

import { limitsBetween, makeAxes } from "./axes.js";
import { Brush } from "./brush.js";
import { cleared, element } from "./dom.js";
import { Handles } from "./handles.js";
import { Hover } from "./hover.js";
import { Labels } from "./labels.js";
import { keyNodes } from "./legend.js";
import { drawMark, glides } from "./marks.js";
import { rowAt } from "./payload.js";
import { required } from "./required.js";
import { marginsOf, paintRulers } from "./rulers.js";
import { Targets } from "./targets.js";
import { Underlay } from "./underlay.js";
import { Zoom } from "./zoom.js";

/** @import { Limits, Mark, PlotSpec, Point } from "./types.js" */

const GLIDE_MS = 280;
const STREAMING_MS = 50;

export class PlotPanel {
  player;
  heading = element("figcaption");
  underlay = new Underlay(this);
  canvas = element("canvas", { class: "acdm-marks", role: "img" });
  area = element("div", { class: "acdm-area" }, this.underlay.canvas, this.canvas);
  node = element("figure", { class: "acdm-panel" }, this.heading, this.area);
  /** @type {import("./axes.js").Axes | null} */
  axes = null;
  labels = new Labels();
  brush;
  handles;
  targets;
  hover;
  zoom;
  /** @type {PlotSpec | undefined} */
  #spec;
  /** @type {Limits} The limits on screen, which lag the scene's during and after a gesture. */
  #limits = [0, 1, 0, 1];
  /** @type {Point} */
  #size = [0, 0];
  /** @type {PlotSpec | undefined} The margins suit this, so that they hold still in a gesture. */
  #specAtRest;
  #headingShown = "";
  #drawnAt = Number.NaN;
  #isOutOfSight = false;
  #isStale = true;
  #redraw = 0;
  #shownAt = 0;
  #glide = 0;
  #observers;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    // What is added later lies on top: a handle over the brush, and the tips over all.
    this.brush = new Brush(this);
    this.handles = new Handles(this);
    this.zoom = new Zoom(this);
    this.targets = new Targets(this);
    this.hover = new Hover(this);
    this.#observers = [
      new ResizeObserver(() => {
        const [width, height] = this.#size;
        this.#measure();
        if (this.#size[0] !== width || this.#size[1] !== height) this.refresh();
      }),
      new IntersectionObserver((entries) => {
        this.#isOutOfSight = !entries.at(-1)?.isIntersecting;
        if (this.#spec) this.draw(player.time);
      }),
    ];
    for (const observer of this.#observers) observer.observe(this.area);
  }

  get spec() {
    return required(this.#spec);
  }

  get theme() {
    return this.player.theme.suiting(this.#size);
  }

  /**
   * @param {PlotSpec} spec
   * @param {"new" | "held" | "released"} cause how the scene came, which decides how axes move
   */
  show(spec, cause) {
    const before = this.#spec;
    /** @type {Limits} */
    const wanted = [spec.x.low, spec.x.high, spec.y.low, spec.y.high];
    const isAlike =
      before?.name === spec.name && before.x.log === spec.x.log && before.y.log === spec.y.log;
    const isMoved = wanted.some((end, at) => end !== this.#limits[at]);
    clearTimeout(this.#redraw);
    [this.#spec, this.#redraw, this.#shownAt] = [spec, 0, performance.now()];
    cancelAnimationFrame(this.#glide);
    if (!isAlike || (cause === "new" && isMoved)) this.zoom.forget();
    if (isAlike && cause === "held") {
      if (!spec.x.is_steady) this.#limits.splice(0, 2, wanted[0], wanted[1]);
      if (!spec.y.is_steady) this.#limits.splice(2, 2, wanted[2], wanted[3]);
    } else {
      this.#specAtRest = spec;
      const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
      if (isAlike && cause === "released" && isMoved && !isCalm) this.#glideTo(wanted);
      else this.#limits = wanted;
    }
    this.canvas.setAttribute(
      "aria-label",
      this.player.asking.isOpen ? spec.title : spec.description,
    );
    this.#showHeading();
    this.brush.show(spec.brush);
    this.handles.show(spec.handles);
    this.targets.show(spec);
    this.hover.hide();
  }

  /** Draw everything again, after a change of scene, size, theme or visible groups. */
  refresh() {
    this.#isStale = true;
    if (this.#spec) this.draw(this.player.time);
  }

  /** Paint the whole panel on its upper canvas, which a printer may treat as opaque. */
  flatten() {
    this.refresh();
    const context = cleared(this.canvas, this.#size);
    Object.assign(context, { globalAlpha: 1, fillStyle: this.player.theme.colour("page") });
    context.fillRect(0, 0, ...this.#size);
    this.paintUnderlay(context);
    this.paint(context, this.player.time);
  }

  /** Draw the marks again soon, after a handle or the brush has moved. */
  redrawSoon() {
    // While scenes stream in, the next one will draw the handle where it then is.
    const wait = Math.max(0, this.#shownAt + STREAMING_MS - performance.now());
    this.#redraw ||= setTimeout(() => {
      [this.#drawnAt, this.#redraw] = [Number.NaN, 0];
      this.handles.place();
      this.draw(this.player.time);
    }, wait);
  }

  /** @param {number} time in frames */
  draw(time) {
    const { spec, player } = this;
    const moment = spec.camera || spec.marks.some(glides) ? time : Math.floor(time);
    const isBusy = player.clock.isPlaying || player.editor.isHolding;
    if (this.#isOutOfSight && isBusy) return;
    if (moment === this.#drawnAt && !this.#isStale) return;
    // Asking for the size lays out the page, which a drag has no time for.
    if (this.#isStale && !(player.editor.isHolding && this.#size[0])) this.#measure();
    if (Math.min(...this.#size) < 30) return;
    if (this.#isStale || spec.camera) {
      const limits = this.zoom.limits ?? this.#limitsAt(moment);
      const context = required(this.canvas.getContext("2d"));
      const margins = marginsOf(context, this.theme, required(this.#specAtRest), this.#size);
      this.axes = makeAxes(spec, limits, this.#size, margins);
      this.underlay.update(this.axes, this.#size);
      this.brush.place();
      this.handles.place();
    }
    if (!isBusy && !(Math.abs(moment - this.#drawnAt) < 1 && !this.#isStale)) this.labels.forget();
    [this.#drawnAt, this.#isStale] = [moment, false];
    this.paint(cleared(this.canvas, this.#size), moment);
  }

  /**
   * Draw the axes and the backdrop on any canvas whose origin is this panel's corner.
   * @param {CanvasRenderingContext2D} context
   */
  paintUnderlay(context) {
    if (!this.axes) return;
    paintRulers(context, this.theme, this.spec, this.axes);
    this.paintBackdrop(context);
  }

  /** @param {CanvasRenderingContext2D} context */
  paintBackdrop(context) {
    this.#backdropLabels.clear();
    this.#backdropLabels.discs = this.handles.discs;
    this.#paintMarks(this.#easel(context, 0, this.#backdropLabels), this.spec.backdrop);
  }

  #backdropLabels = new Labels();

  /**
   * Draw the moving marks and all labels on any canvas whose origin is this panel's corner.
   * @param {CanvasRenderingContext2D} context
   * @param {number} time
   */
  paint(context, time) {
    if (!this.axes) return;
    const [easel, below] = [this.#easel(context, time, this.labels), this.#backdropLabels];
    this.labels.clear();
    this.labels.taken.push(...below.taken);
    this.labels.discs = this.handles.discs;
    this.labels.ink = below.ink.slice();
    this.player.talk.room.paintUnder(this, easel);
    this.#paintMarks(easel, this.spec.marks);
    this.handles.paint(easel);
    this.labels.wanted.push(...below.wanted);
    this.labels.paint(easel);
    this.brush.paint(easel);
    this.player.talk.room.paintOver(this, easel);
    this.player.asking.guess?.paint(this, easel);
    if (this.player.glossary.lit) this.#spotlight(context, time);
  }

  /**
   * Veil the panel, and draw again the marks of the term that is being explained.
   * @param {CanvasRenderingContext2D} context
   * @param {number} time
   */
  #spotlight(context, time) {
    const { glossary, theme } = this.player;
    const lit = [...this.spec.backdrop, ...this.spec.marks].filter((m) => glossary.lights(m));
    if (!lit.length) return;
    const easel = this.#easel(context, time, new Labels());
    easel.labels.discs = this.labels.discs;
    const { left, top, right, bottom } = easel.axes;
    Object.assign(context, { globalAlpha: 1, fillStyle: theme.colour("page/0.72") });
    context.fillRect(left, top, right - left, bottom - top);
    this.#paintMarks(
      easel,
      lit.map((mark) => ({ ...mark, width: mark.width && mark.width + 1 })),
    );
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point} its place in the panel
   */
  placeOf(event) {
    const box = this.area.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  remove() {
    for (const observer of this.#observers) observer.disconnect();
    clearTimeout(this.#redraw);
    cancelAnimationFrame(this.#glide);
    this.node.remove();
  }

  /** @type {(context: CanvasRenderingContext2D, time: number, labels: Labels) => import("./marks.js").Easel} */
  #easel(context, time, labels) {
    const [frame, { theme }] = [Math.floor(time), this];
    const [axes, isPlane] = [required(this.axes), this.spec.to_scale];
    return { context, axes, theme, frame, fraction: time - frame, labels, isPlane };
  }

  /** @type {(easel: import("./marks.js").Easel, marks: Mark[]) => void} */
  #paintMarks(easel, marks) {
    const { context, axes } = easel;
    context.save();
    context.beginPath();
    context.rect(axes.left, axes.top, axes.right - axes.left, axes.bottom - axes.top);
    context.clip();
    for (const mark of marks) if (this.player.isShown(mark)) drawMark(easel, mark);
    context.restore();
  }

  #measure() {
    this.#size = [this.area.clientWidth, this.area.clientHeight];
  }

  /** @type {(time: number) => Limits} */
  #limitsAt(time) {
    const { camera } = this.spec;
    if (!camera || this.player.editor.isHolding) return this.#limits;
    const frame = Math.floor(time);
    return limitsBetween(this.spec, rowAt(camera, frame), rowAt(camera, frame + 1), time - frame);
  }

  /** @param {Limits} wanted */
  #glideTo(wanted) {
    const [from, began] = [this.#limits, performance.now()];
    const step = () => {
      const share = Math.min((performance.now() - began) / GLIDE_MS, 1);
      const eased = share * share * (3 - 2 * share);
      this.#limits = share < 1 ? limitsBetween(this.spec, from, wanted, eased) : wanted;
      this.refresh();
      if (share < 1) this.#glide = requestAnimationFrame(step);
    };
    this.#glide = requestAnimationFrame(step);
  }

  #showHeading() {
    const { spec, player } = this;
    const keys = spec.keys.filter((key) => player.isShown(key));
    const wanted = JSON.stringify([spec.title, keys, spec.lane, player.theme.signature]);
    this.node.dataset.panel = spec.name;
    if (wanted === this.#headingShown) return;
    this.#headingShown = wanted;
    if (spec.lane) this.node.dataset.lane = spec.lane;
    else delete this.node.dataset.lane;
    // An exported scene cannot be drawn on, so its titles drop their invitation to draw.
    const words = player.host.isOffline ? spec.title.replace(/: \[grab\|.*\]$/, "") : spec.title;
    const title = element("strong", {}, ...player.glossary.nodes(words));
    this.heading.replaceChildren(
      title,
      ...keys.map((key) => element("span", { class: "acdm-key" }, ...keyNodes(key, player))),
    );
  }
}
