// This module draws the marks that acdm/drawing/marks.py defines.

import { rowAt } from "./payload.js";
import { addArrowhead, addSymbol, setPen } from "./pen.js";
import { required } from "./required.js";
import { SvgContext } from "./svg-context.js";
import { drawWires } from "./wires.js";
import { drawMatrix, drawReadout, drawWords } from "./words.js";

/** @import { Bars, Cursor, Dots, Line, Mark, Path, Picture, Point, Table } from "./types.js" */

/**
 * @typedef {object} Easel An easel says where and when a mark is drawn.
 * @property {CanvasRenderingContext2D} context
 * @property {import("./axes.js").Axes} axes
 * @property {import("./theme.js").Theme} theme
 * @property {number} frame
 * @property {number} fraction the way to the next frame, from 0 to 1
 * @property {import("./labels.js").Labels} labels
 * @property {boolean} isPlane whether both axes are lengths, so that no curve runs to the right
 */

/** @type {WeakMap<Table, OffscreenCanvas>} */
const BUFFERS = new WeakMap();

/**
 * @param {Easel} easel
 * @param {Mark} mark
 */
export function drawMark(easel, mark) {
  setPen(easel.context, easel.theme, mark);
  switch (mark.kind) {
    case "path":
      return drawPath(easel, mark);
    case "line":
      return drawLine(easel, mark);
    case "dots":
      return drawDots(easel, mark);
    case "cursor":
      return drawCursor(easel, mark);
    case "bars":
      return drawBars(easel, mark);
    case "picture":
      return drawPicture(easel, mark);
    case "wires":
      return drawWires(easel, mark);
    case "readout":
      return drawReadout(easel, mark);
    case "matrixreadout":
      return drawMatrix(easel, mark);
    case "words":
      return drawWords(easel, mark, pixelsOf(easel, mark));
    default:
      return unknownKind(mark);
  }
}

/**
 * The type checker refuses a call to this while any kind of mark is left undrawn.
 * @param {never} mark
 */
function unknownKind(mark) {
  throw new TypeError(`The player cannot draw ${JSON.stringify(mark)}.`);
}

/**
 * @param {Mark} mark
 * @returns {boolean} whether the mark changes between one frame and the next
 */
export function glides(mark) {
  return mark.kind === "path" || mark.kind === "cursor" || mark.glides;
}

const COORDINATES = /** @type {const} */ (["x", "y"]);

/** @type {(from: number, to: number, share: number) => number} */
const between = (from, to, share) => (share > 0 && to - from ? from + (to - from) * share : from);

/** @type {<T>(values: ArrayLike<T>, at: number) => T} */
const clamped = (values, at) => values[Math.min(at, values.length - 1)];

/**
 * @param {Easel} easel
 * @param {{x: Table, y: Table, glides: boolean}} mark
 * @returns {number[][]} the points in pixels, all x and then all y
 */
function pixelsOf({ axes, frame, fraction }, mark) {
  return COORDINATES.map((name) => {
    const now = Array.from(rowAt(mark[name], frame), axes[name]);
    if (!mark.glides || !fraction) return now;
    const next = rowAt(mark[name], frame + 1);
    return now.map((pixel, at) => between(pixel, axes[name](next[at]), fraction));
  });
}

/**
 * Begin a path through the points, lifting the pen at each NaN.
 * @param {CanvasRenderingContext2D} context
 * @param {number[]} xs
 * @param {number[]} ys
 */
function trace(context, xs, ys) {
  context.beginPath();
  let isDown = false;
  for (let at = 0; at < xs.length; at++) {
    const isPoint = !Number.isNaN(xs[at] + ys[at]);
    if (isPoint && isDown) context.lineTo(xs[at], ys[at]);
    else if (isPoint) context.moveTo(xs[at], ys[at]);
    isDown = isPoint;
  }
}

/**
 * @param {Easel} easel
 * @param {Path} mark
 */
function drawPath(easel, mark) {
  const { context, axes, theme, frame, fraction } = easel;
  const last = mark.x.length - 1;
  /** @param {number} at */
  const upto = (at) => Math.min(mark.upto ? clamped(mark.upto, at) : at, last);
  const reach = between(upto(frame), upto(frame + 1), fraction);
  const whole = Math.floor(reach);
  const [xs, ys] = COORDINATES.map((name) => {
    const pixels = Array.from(mark[name].subarray(0, whole + 1), axes[name]);
    pixels.push(between(pixels[whole], axes[name](clamped(mark[name], whole + 1)), reach - whole));
    return pixels;
  });
  trace(context, xs, ys);
  context.stroke();
  if (mark.has_dots) {
    context.beginPath();
    for (let at = 0; at <= whole; at++)
      addSymbol(context, "circle", xs[at], ys[at], 1.9 * theme.scale);
    context.fill();
  }

  /** @type {Point} */
  const head = [xs[xs.length - 1], ys[ys.length - 1]];
  const hasFailed = mark.failure && reach >= last;
  if (hasFailed) {
    const end = xs.findLastIndex((x, at) => !Number.isNaN(x + ys[at]));
    head[0] = Math.max(axes.left + 8, Math.min(xs[end], axes.right - 8));
    head[1] = Math.max(axes.top + 8, Math.min(ys[end], axes.bottom - 8));
    setPen(context, theme, { colour: mark.colour, width: 3 });
    context.beginPath();
    addSymbol(context, "cross", ...head, 6 * theme.scale);
    context.stroke();
  } else if (mark.symbol) {
    context.beginPath();
    addSymbol(context, mark.symbol, ...head, 5 * theme.scale);
    fillWithHalo(context, theme);
  }
  easel.labels.avoid(xs, ys);
  // A curve that has dived under the plot is still named, where it left.
  if (!easel.isPlane) head[1] = Math.min(head[1], axes.bottom);
  const text = hasFailed ? `${mark.label} ${mark.failure}` : mark.label;
  label(easel, { ...mark, label: text }, head, { radius: 6, isHead: !easel.isPlane });
}

/**
 * Ask for the mark's label beside a point. With no label, the point is still kept clear.
 * @param {Easel} easel
 * @param {{label: string, colour: string}} mark
 * @param {Point} at
 * @param {{radius?: number, side?: Point, isHead?: boolean}} [wish]
 */
function label({ labels, theme }, mark, at, { radius = 2, side = [1, 1], isHead } = {}) {
  const [text, colour] = [mark.label, mark.colour.split("/")[0]];
  labels.wanted.push({ text, colour, at, radius: radius * theme.scale, side, isHead });
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {import("./theme.js").Theme} theme
 */
function fillWithHalo(context, theme) {
  context.setLineDash([]);
  Object.assign(context, { globalAlpha: 1, lineWidth: 3, strokeStyle: theme.colour("page") });
  context.stroke();
  context.fill();
}

/**
 * @param {Easel} easel
 * @param {Line} mark
 */
function drawLine(easel, mark) {
  const { context, theme } = easel;
  const [xs, ys] = pixelsOf(easel, mark);
  const [tip, before] = [1, 2].map((back) => [xs[xs.length - back], ys[ys.length - back]]);
  const length = Math.hypot(tip[0] - before[0], tip[1] - before[1]);
  if (mark.arrow && length > 1) {
    const [dx, dy] = [(tip[0] - before[0]) / length, (tip[1] - before[1]) / length];
    const short = Math.min(mark.clearance * theme.scale, length / 2);
    const size = Math.min(length - short, (6 + 2 * mark.width) * theme.scale);
    context.beginPath();
    addArrowhead(context, tip[0] - short * dx, tip[1] - short * dy, dx, dy, size);
    context.fill();
    xs[xs.length - 1] -= (short + 0.8 * size) * dx;
    ys[ys.length - 1] -= (short + 0.8 * size) * dy;
  }
  trace(context, xs, ys);
  context.stroke();
  context.globalAlpha = mark.fill;
  if (mark.fill) context.fill();
  if (mark.opacity > 0.5 && mark.width > 1) easel.labels.avoid(xs, ys);
  const { left, right, top, bottom } = easel.axes;
  const end = xs.findLastIndex(
    (x, at) => left <= x && x <= right + 1 && top <= ys[at] && ys[at] <= bottom,
  );
  if (mark.label && end >= 0) label(easel, mark, [xs[end], ys[end]]);
}

/**
 * @param {Easel} easel
 * @param {Dots} mark
 */
function drawDots(easel, mark) {
  const { context, theme, frame } = easel;
  const [xs, ys] = pixelsOf(easel, mark);
  const sizes = rowAt(mark.size, frame);
  context.beginPath();
  xs.forEach((x, at) => {
    const radius = clamped(sizes, at) * theme.scale;
    if (!Number.isNaN(x + ys[at])) addSymbol(context, mark.symbol, x, ys[at], radius);
  });
  if (mark.symbol === "ring" || mark.symbol === "cross") context.stroke();
  else if (xs.length === 1 && mark.opacity === 1) fillWithHalo(context, theme);
  else context.fill();
  if (mark.label || xs.length === 1)
    label(easel, mark, [xs[0], ys[0]], { radius: sizes[0] + 1, side: mark.side });
}

/**
 * @param {Easel} easel
 * @param {Cursor} mark
 */
function drawCursor(easel, mark) {
  const { context, axes, frame, fraction } = easel;
  const x = between(axes.x(clamped(mark.x, frame)), axes.x(clamped(mark.x, frame + 1)), fraction);
  trace(context, [x, x], [axes.top, axes.bottom]);
  context.stroke();
  if (!mark.label) return;
  easel.labels.avoid([x, x], [axes.top, axes.bottom]);
  label(easel, mark, [x, axes.bottom - 12]);
}

/**
 * @param {Easel} easel
 * @param {Bars} mark
 */
function drawBars(easel, mark) {
  const { context, axes } = easel;
  const [xs, ys] = pixelsOf(easel, mark);
  const middles = rowAt(mark.x, easel.frame);
  xs.forEach((x, at) => {
    const half = mark.thickness / 2;
    const width = Math.max(1, axes.x(middles[at] + half) - axes.x(middles[at] - half));
    if (ys[at] < axes.bottom) context.fillRect(x - width / 2, ys[at], width, axes.bottom - ys[at]);
  });
}

/**
 * @param {Easel} easel
 * @param {Picture} mark
 */
function drawPicture({ context, axes, theme, frame, fraction }, mark) {
  const [, rows, columns] = mark.pixels.shape;
  const [levels, tint] = [rowAt(mark.pixels, frame), theme.rgb(mark.colour)];
  const table = new Uint8Array(4 * 256);
  for (let level = 0; level < 256; level++)
    table.set(mark.ramp ? [...theme.ramps[mark.ramp][level], 255] : [...tint, level], 4 * level);
  const pixels = new Uint32Array(columns * rows);
  const colours = new Uint32Array(table.buffer);
  const [next, share] = [rowAt(mark.pixels, frame + 1), mark.glides ? fraction : 0];
  for (let at = 0; at < levels.length; at++)
    pixels[at] = colours[(levels[at] + (next[at] - levels[at]) * share) | 0];
  const [left, right, foot, top] = mark.extent.map((end, at) => (at < 2 ? axes.x : axes.y)(end));
  const image = { bytes: new Uint8ClampedArray(pixels.buffer), columns, rows };
  if (context instanceof SvgContext)
    return context.addImage(image, [left, top, right - left, foot - top], mark.is_smooth);
  const buffer = BUFFERS.get(mark.pixels) ?? new OffscreenCanvas(columns, rows);
  BUFFERS.set(mark.pixels, buffer);
  required(buffer.getContext("2d")).putImageData(new ImageData(image.bytes, columns, rows), 0, 0);
  context.imageSmoothingEnabled = mark.is_smooth;
  context.drawImage(buffer, left, top, right - left, foot - top);
}
