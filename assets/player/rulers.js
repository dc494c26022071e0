// A plot's rulers are its grid, its ticks and its axes' titles. They decide its margins.

import { clamp, fitted, shrunk, writeBlock } from "./fitting.js";
import { widthOf, write } from "./markup.js";
import { ticksOf } from "./ticks.js";

/** @import { Axes, Margins } from "./axes.js" */
/** @import { PlotSpec, Point } from "./types.js" */
/** @typedef {import("./theme.js").Theme} Theme */
/** @typedef {{text: string, middle: number, length: number}} Numeral Its extent along its axis. */

const TICK = { colour: "muted", size: 12, weight: 400, hasHalo: false };
const TITLE = { ...TICK, size: 13, anchor: 0.5 };
/** A panel that is shorter than this, in pixels, cannot afford air round its rulers. */
const SHORT = 220;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Theme} theme
 * @param {PlotSpec} spec
 * @param {Point} size of the panel
 * @returns {Margins} what the rulers need, and at the right the longest name of a curve
 */
export function marginsOf(context, theme, spec, [width, height]) {
  const { x, y } = spec;
  const [xTitle, yTitle] = titlesOf(context, theme, spec, [width, height]);
  const numerals = [3, 12].flatMap((most) => ticksOf(y, y.low, y.high, most));
  const widest = Math.max(0, ...numerals.map(([, text]) => widthOf(context, theme, text, TICK)));
  // There is room to spare for the longer numerals of a zoom, unless the ticks are given.
  const spare = y.ticks && height < SHORT ? 0 : 33 * theme.scale;
  const named = spec.to_scale ? [] : spec.marks.filter((m) => m.kind === "path" && m.label);
  const names = Math.max(0, ...named.map((m) => widthOf(context, theme, m.label)));
  return {
    left: y.title ? yTitle.height + 8 * theme.scale + Math.max(widest, spare) : 2,
    right: Math.max(x.title ? 8 : 2, Math.min(names, 0.35 * width)),
    bottom: x.title ? xTitle.height + (height < SHORT ? 19 : 25) * theme.scale : 2,
  };
}

/**
 * Draw the grid, the ticks and the titles of each axis that has a title.
 * @param {CanvasRenderingContext2D} context
 * @param {Theme} theme
 * @param {PlotSpec} spec
 * @param {Axes} axes
 */
export function paintRulers(context, theme, spec, axes) {
  const { left, right, top, bottom, edge, foot } = axes;
  const [[xLow, yLow], [xHigh, yHigh]] = [axes.toData(left, bottom), axes.toData(right, top)];
  const [xTitle, yTitle] = titlesOf(context, theme, spec, [edge, foot]);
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
    const ticks = ticksOf(spec.x, xLow, xHigh, (right - left) / 70 / theme.scale);
    for (const x of spec.to_scale ? [] : ticks.map(([value]) => axes.x(value)))
      rule("grid", [x, top], [x, bottom]);
    rule("muted/0.5", [left, bottom], [right, bottom]);
    const { size, numerals } = legible(theme, 5, (size) =>
      ticks.map(([value, text]) => {
        const length = widthOf(context, theme, text, { ...TICK, size });
        return { text, length, middle: centred(axes.x(value), length, edge) };
      }),
    );
    const y = bottom + 11 * theme.scale;
    for (const { text, middle } of numerals)
      write(context, theme, text, { ...TICK, size, x: middle, y, anchor: 0.5 });
    const x = centred((left + right) / 2, xTitle.width, edge);
    writeBlock(context, theme, xTitle, { ...TITLE, x, y: foot - xTitle.height / 2 - 2 });
  }
  if (spec.y.title) {
    const pitch = (foot < SHORT ? 32 : 42) * theme.scale;
    const ticks = ticksOf(spec.y, yLow, yHigh, (bottom - top) / pitch);
    for (const y of spec.to_scale ? [] : ticks.map(([value]) => axes.y(value)))
      rule("grid", [left, y], [right, y]);
    rule("muted/0.5", [left, top], [left, bottom]);
    const { size, numerals } = legible(theme, 1, (size) =>
      ticks.map(([value, text]) => {
        const length = size * theme.scale;
        return { text, length, middle: centred(axes.y(value), length, Math.min(bottom + 6, foot)) };
      }),
    );
    for (const { text, middle } of numerals)
      write(context, theme, text, { ...TICK, size, x: left - 4, y: middle, anchor: 1 });
    context.save();
    context.translate(yTitle.height / 2 + 1, centred((top + bottom) / 2, yTitle.width, foot));
    context.rotate(-Math.PI / 2);
    writeBlock(context, theme, yTitle, { ...TITLE, x: 0, y: 0 });
    context.restore();
  }
}

/** @type {(context: CanvasRenderingContext2D, theme: Theme, spec: PlotSpec, size: Point) => import("./fitting.js").Block[]} */
const titlesOf = (context, theme, { x, y }, size) =>
  [x, y].map(({ title }, at) => fitted(context, theme, title, TITLE, size[at] - 6));

/** @type {(middle: number, length: number, end: number) => number} Moved to lie within 0 and the end. */
const centred = (middle, length, end) => clamp(middle, length / 2 + 2, end - length / 2 - 2);

/**
 * @param {Theme} theme
 * @param {number} gap the pixels to keep between neighbours
 * @param {(size: number) => Numeral[]} numeralsAt
 * @returns {{size: number, numerals: Numeral[]}} all of them, in smaller type if need be, or else
 *   every second, every third and so on
 */
function legible(theme, gap, numeralsAt) {
  /** @type {(numerals: Numeral[]) => boolean} */
  const areApart = (numerals) =>
    numerals
      .toSorted((a, b) => a.middle - b.middle)
      .every(
        (b, at, all) =>
          !at || b.middle - all[at - 1].middle >= (b.length + all[at - 1].length) / 2 + gap,
      );
  for (let stride = 1; ; stride++)
    for (const size of [TICK.size, shrunk(theme, TICK.size, 0)]) {
      const numerals = numeralsAt(size).filter((_, at) => at % stride === 0);
      if (areApart(numerals)) return { size, numerals };
    }
}
