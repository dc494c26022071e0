// This module draws a figure's headings and panels, and tells whether their text had room.

import { limitsBetween, makeAxes } from "./axes.js";
import { fitted, writeBlock } from "./fitting.js";
import { Labels } from "./labels.js";
import { drawMark } from "./marks.js";
import { rowAt } from "./payload.js";
import { drawSwatch } from "./pen.js";
import { marginsOf, paintRulers } from "./rulers.js";

/** @import { Block, Rectangle } from "./fitting.js" */
/** @import { SvgContext } from "./svg-context.js" */
/** @import { Theme } from "./theme.js" */
/** @import { Key, Limits, PlotSpec, Point, SheetSpec } from "./types.js" */

const SMALL = { size: 12, weight: 400, hasHalo: false };
/** The least width and height, in pixels, of the area within a plot's axes. */
const LEAST_PLOT = [110, 70];

/**
 * Write a title, keys and the clock's caption as one text that wraps.
 * @param {SvgContext} svg
 * @param {Theme} theme
 * @param {{title: string, keys: Key[], caption: string}} heading
 * @param {number} width
 * @returns {number} the height
 */
export function writeHeading({ asCanvas: context }, theme, { title, keys, caption }, width) {
  const [swatch, gap, leading] = [27, 10, 5].map((pixels) => pixels * theme.scale);
  let [x, top, bottom] = [0, 0, 0];
  /** @type {(block: Block, indent?: number) => {x: number, y: number}} */
  const place = (block, indent = 0) => {
    if (x && (x + indent + block.width > width || block.lines.length > 1)) [x, top] = [0, bottom];
    const [left, height] = [x, Math.max(block.height, 15 * theme.scale) + leading];
    x = block.lines.length > 1 ? width : x + indent + block.width + gap;
    bottom = Math.max(bottom, top + height);
    return { x: left + indent, y: top + height / 2 };
  };
  if (title) {
    const block = fitted(context, theme, title, {}, width);
    writeBlock(context, theme, block, { ...place(block), hasHalo: false });
  }
  for (const key of keys) {
    const block = fitted(context, theme, key.label, SMALL, width - swatch);
    const at = place(block, swatch);
    drawSwatch(context, theme, key, at.x - swatch, at.y);
    writeBlock(context, theme, block, { ...SMALL, ...at });
  }
  if (caption) {
    const block = fitted(context, theme, caption, SMALL, width);
    const look = { ...SMALL, colour: "muted", anchor: 1 };
    writeBlock(context, theme, block, { ...look, x: width, y: place(block).y });
  }
  return Math.max(bottom, 20 * theme.scale);
}

/**
 * @param {SvgContext} svg
 * @param {Theme} theme
 * @param {PlotSpec | SheetSpec} spec
 * @param {Point} size
 * @param {number} time
 * @param {Limits | null} zoom
 * @returns {boolean} whether the panel had room
 */
export function drawPanel(svg, theme, spec, size, time, zoom) {
  if (size.some((side, at) => side < LEAST_PLOT[at] / 2)) return false;
  return "lines" in spec
    ? drawSheet(svg, theme, spec, size, Math.floor(time))
    : drawPlot(svg, theme.suiting(size), spec, size, time, zoom);
}

/** @type {(svg: SvgContext, theme: Theme, spec: PlotSpec, size: Point, time: number, zoom: Limits | null) => boolean} */
function drawPlot(svg, theme, spec, size, time, zoom) {
  const [context, frame, { camera }] = [svg.asCanvas, Math.floor(time), spec];
  /** @type {Limits} */
  const limits = camera
    ? limitsBetween(spec, rowAt(camera, frame), rowAt(camera, frame + 1), time - frame)
    : [spec.x.low, spec.x.high, spec.y.low, spec.y.high];
  const margins = marginsOf(context, theme, spec, size);
  if (spec.y.title) margins.left += 3; // The viewer's font may have wider numerals.
  const axes = makeAxes(spec, zoom ?? limits, size, margins);
  const { left, right, top, bottom } = axes;
  if (right <= left || bottom <= top) return false;
  const [labels, id] = [new Labels(), `panel-${svg.parts.length}`];
  const easel = {
    context,
    axes,
    theme,
    frame,
    fraction: time - frame,
    labels,
    isPlane: spec.to_scale,
  };
  paintRulers(context, theme, spec, axes);
  svg.parts.push(
    `<clipPath id="${id}"><path d="M${left} ${top}H${right}V${bottom}H${left}Z"/></clipPath>`,
  );
  svg.group(`clip-path="url(#${id})"`, () => {
    for (const mark of spec.backdrop) drawMark({ ...easel, frame: 0, fraction: 0 }, mark);
    for (const mark of spec.marks) drawMark(easel, mark);
  });
  labels.paint(easel);
  const isLarge = right - left >= LEAST_PLOT[0] && bottom - top >= LEAST_PLOT[1];
  return isLarge && !labels.dropped.length && areClear(labels.taken, axes);
}

/** @type {(texts: Rectangle[], plot: Rectangle) => boolean} None is cut, or lies on another. */
function areClear(texts, plot) {
  /** @type {(a: Rectangle, b: Rectangle) => boolean} A box is a little larger than its ink. */
  const collide = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  return texts.every(
    (box, at) =>
      box.right <= plot.right + 1 &&
      box.bottom <= plot.bottom + 1 &&
      !texts.slice(0, at).some((other) => collide(box, other)),
  );
}

/** @type {(svg: SvgContext, theme: Theme, spec: SheetSpec, size: Point, frame: number) => boolean} */
function drawSheet(svg, theme, spec, [width, height], frame) {
  const [context, room] = [svg.asCanvas, width - 12];
  /** @type {(size: number) => Block[][]} */
  const rowsAt = (size) =>
    spec.lines.map(({ heading, formula, values }) =>
      [heading, formula, values[Math.min(frame, values.length - 1)] ?? ""]
        .join("\n")
        .trimEnd()
        .split("\n")
        .map((text) => fitted(context, theme, text, { ...SMALL, size }, room)),
    );
  /** @type {(blocks: Block[]) => number} The 3 pixels are for subscripts and powers. */
  const heightOf = (blocks) => blocks.reduce((sum, block) => sum + block.height + 3, 4);
  /** @type {(rows: Block[][]) => number} */
  const totalOf = (rows) => rows.reduce((sum, row) => sum + heightOf(row), 0);
  const rows = [12, 11].map(rowsAt).find((rows) => totalOf(rows) <= height) ?? rowsAt(10);
  const stretch = Math.min(height / totalOf(rows), 1.25);
  let top = 0;
  rows.forEach((blocks, at) => {
    Object.assign(svg, { fillStyle: theme.colour("level/0.12"), globalAlpha: 1 });
    if (spec.active[frame] === at) svg.fillRect(0, top, width, stretch * heightOf(blocks));
    let y = top + 2 * stretch;
    blocks.forEach((block, down) => {
      const [pitch, colour] = [stretch * (block.height + 3), down ? "ink" : "muted"];
      writeBlock(context, theme, block, { ...SMALL, x: 8, y: y + pitch / 2, colour });
      y += pitch;
    });
    top += stretch * heightOf(blocks);
  });
  return stretch >= 1 && rows.flat().every((block) => block.width <= room + 1);
}
