// A plot panel is a static plotly figure with the moving marks on a canvas above it.

import { readAxes, readRanges } from "./axes.js";
import { element } from "./dom.js";
import { Handle } from "./handle.js";
import { keyNodes } from "./legend.js";
import { drawMark, glides } from "./marks.js";
import { toNodes } from "./markup.js";
import { required } from "./required.js";
import { Targets } from "./targets.js";

/** @import { Plotly, PlotSpec, Point } from "./types.js" */

const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: false,
};

export class PlotPanel {
  player;
  heading;
  /** @type {Plotly} */
  plot;
  canvas;
  area;
  node;
  /** @type {Handle} */
  handle;
  /** @type {Targets} */
  targets;
  resizes;
  sightings;
  /** @type {import("./axes.js").Axes | null} */
  axes = null;
  /** @type {number[][] | null} */
  zoom = null;
  /** @type {Point | undefined} */
  size;
  /** @type {number | undefined} */
  drawnAt;
  isOutOfSight = false;
  isListening = false;
  later = 0;
  /** @type {PlotSpec | undefined} */
  #spec;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.heading = element("figcaption");
    this.plot = element("div", { class: "acdm-plot" });
    this.canvas = element("canvas", { class: "acdm-marks", role: "img" });
    this.area = element("div", { class: "acdm-area" }, this.plot, this.canvas);
    this.node = element("figure", { class: "acdm-panel" }, this.heading, this.area);
    this.handle = new Handle(this);
    this.targets = new Targets(this);
    this.resizes = new ResizeObserver(() => this.#hasResized() && this.#plotFigure());
    this.resizes.observe(this.area);
    this.sightings = new IntersectionObserver(
      (entries) => {
        this.isOutOfSight = entries[entries.length - 1].intersectionRatio === 0;
      },
      { threshold: [0, 0.01] },
    );
    this.sightings.observe(this.area);
  }

  /** @returns {PlotSpec} */
  get spec() {
    return required(this.#spec);
  }

  /** @param {PlotSpec} spec */
  show(spec) {
    const { theme } = this.player;
    // The user's zoom lasts until a scene asks for other axes.
    if (JSON.stringify(spec.figure.layout) !== JSON.stringify(this.#spec?.figure.layout))
      this.zoom = null;
    this.#spec = spec;
    this.canvas.setAttribute("aria-label", spec.title);
    this.heading.replaceChildren(
      element("strong", {}, ...toNodes(spec.title, theme)),
      ...spec.keys.map((key) => element("span", { class: "acdm-key" }, ...keyNodes(key, theme))),
    );
    this.handle.show(spec);
    this.targets.show(spec);
  }

  /** Draw the figure again, after a change of data, theme or visible groups. */
  refresh() {
    clearTimeout(this.later);
    if (!this.isOutOfSight) return this.#plotFigure();
    // The panels in sight go first. Until its turn, this one's axes do not fit its marks.
    this.axes = null;
    this.later = setTimeout(() => this.#plotFigure(), 250);
  }

  /**
   * @param {number} time in frames
   * @param {boolean} [force] even if nothing has moved
   */
  draw(time, force = false) {
    const moment = this.spec.marks.some(glides) ? time : Math.floor(time);
    const isUnwatched = this.isOutOfSight && this.player.clock.isPlaying;
    if (!this.axes || isUnwatched || (moment === this.drawnAt && !force)) return;
    this.drawnAt = moment;
    const context = required(this.canvas.getContext("2d"));
    context.resetTransform();
    context.clearRect(0, 0, this.canvas.width, this.canvas.height);
    const [width, height] = required(this.size);
    context.scale(this.canvas.width / width, this.canvas.height / height);
    this.paint(context, moment);
  }

  /**
   * Draw the marks on any canvas whose origin is this panel's corner.
   * @param {CanvasRenderingContext2D} context
   * @param {number} time
   */
  paint(context, time) {
    const [axes, player] = [required(this.axes), this.player];
    const frame = Math.floor(time);
    const stage = { context, axes, theme: player.theme, frame, fraction: time - frame, labels: [] };
    context.save();
    context.beginPath();
    context.rect(axes.left, axes.top, axes.right - axes.left, axes.bottom - axes.top);
    context.clip();
    for (const mark of this.spec.marks) {
      if (!player.hidden.has(mark.group)) drawMark(stage, mark);
    }
    this.handle.paint(stage);
    context.restore();
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point} the event's place in the panel
   */
  placeOf(event) {
    const box = this.area.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  remove() {
    this.resizes.disconnect();
    this.sightings.disconnect();
    clearTimeout(this.later);
    this.player.plotly.purge(this.plot);
    this.node.remove();
  }

  /** @returns {boolean} */
  #hasResized() {
    return this.area.clientWidth !== this.size?.[0] || this.area.clientHeight !== this.size?.[1];
  }

  async #plotFigure() {
    const { plotly, theme, hidden } = this.player;
    const [width, height] = [this.area.clientWidth, this.area.clientHeight];
    if (width < 40 || height < 40) return; // plotly throws on a hidden node.
    /** @param {{meta?: string | null}} trace */
    const isShown = (trace) => !trace.meta?.split(" ").some((group) => hidden.has(group));
    const { data, layout } = this.spec.figure;
    const traces = data.map((trace) => ({ ...theme.applyTo(trace), visible: isShown(trace) }));
    const dressed = themed(layout, theme, width, height);
    if (this.zoom) [dressed.xaxis.range, dressed.yaxis.range] = structuredClone(this.zoom);
    const drawing = plotly.react(this.plot, traces, dressed, CONFIG);
    this.size = [width, height];
    if (!this.isListening) {
      this.isListening = true;
      this.plot.on("plotly_afterplot", () => this.#followAxes());
      this.plot.on("plotly_relayout", () => Object.assign(this, { zoom: readRanges(this.plot) }));
      this.plot.on("plotly_doubleclick", () => {
        this.zoom = null;
        this.#plotFigure();
      });
    }
    await drawing;
    this.#followAxes();
  }

  #followAxes() {
    const [width, height] = required(this.size).map((side) => Math.round(side * devicePixelRatio));
    if (this.canvas.width !== width || this.canvas.height !== height) {
      Object.assign(this.canvas, { width, height });
    }
    this.axes = readAxes(this.plot);
    this.handle.place();
    this.draw(this.player.clock.time, true);
  }
}

/**
 * @param {Plotly} layout
 * @param {import("./theme.js").Theme} theme
 * @param {number} width
 * @param {number} height
 * @returns {Plotly}
 */
function themed(layout, theme, width, height) {
  /** @param {Plotly} given */
  const axis = (given) => ({
    gridcolor: theme.colour("grid"),
    linecolor: theme.colour("muted/0.5"),
    showline: true,
    zeroline: false,
    ticks: "",
    ...structuredClone(given),
    title: { ...given.title, standoff: 4, font: { size: 12.5 * theme.scale } },
  });
  /** @type {(given: Plotly, room: number) => number} */
  const margin = (given, room) => (given.visible === false ? 2 : room * theme.scale);
  return {
    width,
    height,
    xaxis: axis(layout.xaxis),
    yaxis: axis(layout.yaxis),
    margin: { l: margin(layout.yaxis, 60), b: margin(layout.xaxis, 40), r: 8, t: 4 },
    font: { family: theme.font, size: 11.5 * theme.scale, color: theme.colour("muted") },
    hoverlabel: { bgcolor: theme.colour("page"), font: { color: theme.colour("ink") } },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    showlegend: false,
    // A finger must be able to scroll the page past a panel.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
  };
}
