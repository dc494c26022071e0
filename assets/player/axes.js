// Axes map between a panel's data and its CSS pixels, and draw their own ticks and titles.

import { widthOf, write } from "./markup.js";
import { ticksOf } from "./ticks.js";

/** @import { Limits, PlotSpec, Point } from "./types.js" */
/** @typedef {import("./theme.js").Theme} Theme */

/**
 * @typedef {object} Axes
 * @property {(value: number) => number} x
 * @property {(value: number) => number} y
 * @property {(x: number, y: number) => Point} toData
 * @property {number} left
 * @property {number} right
 * @property {number} top
 * @property {number} bottom
 * @property {number} edge the right edge of the panel; the curves' labels may stand out to it
 */

// Canvases drop or garble a path with coordinates far beyond this.
const FAR = 1e7;

/**
 * @param {PlotSpec} spec
 * @param {Limits} limits
 * @param {Point} size of the panel
 * @param {number} scale of the type
 * @param {number} gutter pixels to leave free at the right
 * @returns {Axes}
 */
export function makeAxes(spec, limits, [width, height], scale, gutter) {
  const [left, right] = [spec.y.title ? 56 * scale : 2, width - Math.max(gutter, 2)];
  const [top, bottom] = [4, height - (spec.x.title ? 40 * scale : 2)];
  let [xLow, xHigh, yLow, yHigh] = limits;
  if (spec.to_scale) {
    const unit = Math.max((xHigh - xLow) / (right - left), (yHigh - yLow) / (bottom - top));
    const [xSpare, ySpare] = [
      (unit * (right - left) - (xHigh - xLow)) / 2,
      (unit * (bottom - top) - (yHigh - yLow)) / 2,
    ];
    [xLow, xHigh, yLow, yHigh] = [xLow - xSpare, xHigh + xSpare, yLow - ySpare, yHigh + ySpare];
  }
  const [x, fromX] = stretch(xLow, xHigh, left, right, spec.x.log);
  const [y, fromY] = stretch(yLow, yHigh, bottom, top, spec.y.log);
  return { x, y, toData: (a, b) => [fromX(a), fromY(b)], left, right, top, bottom, edge: width };
}

/**
 * @param {number} low
 * @param {number} high
 * @param {number} from
 * @param {number} to
 * @param {boolean} isLog
 * @returns {((value: number) => number)[]} the map to pixels, and the map back
 */
function stretch(low, high, from, to, isLog) {
  const [first, last] = isLog ? [Math.log10(low), Math.log10(high)] : [low, high];
  const slope = (to - from) / (last - first);
  return [
    (value) => {
      const pixel = from + slope * ((isLog ? Math.log10(value) : value) - first);
      return Math.max(-FAR, Math.min(FAR, pixel));
    },
    (pixel) => {
      const value = first + (pixel - from) / slope;
      return isLog ? 10 ** value : value;
    },
  ];
}

/**
 * The limits that lie a share of the way from one set to another.
 * @param {PlotSpec} spec
 * @param {ArrayLike<number>} from
 * @param {ArrayLike<number>} to
 * @param {number} share
 * @returns {Limits}
 */
export function limitsBetween(spec, from, to, share) {
  /** @type {(at: number, isLog: boolean) => number} */
  const end = (at, isLog) =>
    isLog ? from[at] * (to[at] / from[at]) ** share : from[at] + (to[at] - from[at]) * share;
  return [end(0, spec.x.log), end(1, spec.x.log), end(2, spec.y.log), end(3, spec.y.log)];
}

/**
 * Draw the grid, the ticks and the titles of each axis that has a title.
 * @param {CanvasRenderingContext2D} context
 * @param {Theme} theme
 * @param {PlotSpec} spec
 * @param {Axes} axes
 */
export function paintAxes(context, theme, spec, axes) {
  const { left, right, top, bottom } = axes;
  const [[xLow, yLow], [xHigh, yHigh]] = [axes.toData(left, bottom), axes.toData(right, top)];
  const small = { colour: "muted", size: 12, weight: 400, hasHalo: false };
  /** @type {(colour: string, from: Point, to: Point) => void} */
  const rule = (colour, from, to) => {
    context.setLineDash([]);
    Object.assign(context, { globalAlpha: 1, lineWidth: 1, strokeStyle: theme.colour(colour) });
    context.beginPath();
    context.moveTo(Math.round(from[0]) - 0.5, Math.round(from[1]) + 0.5);
    context.lineTo(Math.round(to[0]) - 0.5, Math.round(to[1]) + 0.5);
    context.stroke();
  };
  if (spec.x.title) {
    for (const [value, text] of ticksOf(spec.x, xLow, xHigh, (right - left) / 70 / theme.scale)) {
      const x = axes.x(value);
      if (!spec.to_scale) rule("grid", [x, top], [x, bottom]);
      const place = { x, y: bottom + 11 * theme.scale, anchor: 0.5, within: [0, axes.edge] };
      write(context, theme, text, { ...small, ...place });
    }
    rule("muted/0.5", [left, bottom], [right, bottom]);
    const place = { x: (left + right) / 2, y: bottom + 30 * theme.scale, anchor: 0.5 };
    write(context, theme, spec.x.title, { ...small, ...place, size: 13, within: [0, axes.edge] });
  }
  if (spec.y.title) {
    for (const [value, text] of ticksOf(spec.y, yLow, yHigh, (bottom - top) / 42 / theme.scale)) {
      const y = axes.y(value);
      if (!spec.to_scale) rule("grid", [left, y], [right, y]);
      const place = { x: left - 4, y: Math.max(y, 8 * theme.scale), anchor: 1 };
      write(context, theme, text, { ...small, ...place });
    }
    rule("muted/0.5", [left, top], [left, bottom]);
    context.save();
    context.translate(8 * theme.scale, (top + bottom) / 2);
    context.rotate(-Math.PI / 2);
    write(context, theme, spec.y.title, { ...small, x: 0, y: 0, anchor: 0.5, size: 13 });
    context.restore();
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Theme} theme
 * @param {PlotSpec} spec
 * @returns {number} the pixels that the longest name of a curve needs at the right
 */
export function roomForLabels(context, theme, spec) {
  const named = spec.to_scale ? [] : spec.marks.filter((m) => m.kind === "path" && m.label);
  return Math.max(spec.x.title ? 8 : 0, ...named.map((m) => widthOf(context, theme, m.label)));
}
