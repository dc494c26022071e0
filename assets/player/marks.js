// This module draws the marks that acdm/drawing/marks.py defines.

import { write } from "./markup.js";
import { rowAt } from "./payload.js";
import { addArrowhead, addSymbol, setPen } from "./pen.js";
import { required } from "./required.js";
import { drawWires } from "./wires.js";

/** @import { Bars, Cursor, Dots, Line, Mark, Path, Picture, Point, Readout } from "./types.js" */

/**
 * @typedef {object} Stage A stage says where and when a mark is drawn.
 * @property {CanvasRenderingContext2D} context
 * @property {import("./axes.js").Axes} axes
 * @property {import("./theme.js").Theme} theme
 * @property {number} frame
 * @property {number} fraction the way to the next frame, from 0 to 1
 * @property {number[][]} labels where labels already stand
 */

/** @type {WeakMap<Picture, OffscreenCanvas>} */
const BUFFERS = new WeakMap();

/**
 * @param {Stage} stage
 * @param {Mark} mark
 */
export function drawMark(stage, mark) {
  setPen(stage.context, stage.theme, mark);
  switch (mark.kind) {
    case "path":
      return drawPath(stage, mark);
    case "line":
      return drawLine(stage, mark);
    case "dots":
      return drawDots(stage, mark);
    case "cursor":
      return drawCursor(stage, mark);
    case "bars":
      return drawBars(stage, mark);
    case "picture":
      return drawPicture(stage, mark);
    case "wires":
      return drawWires(stage, mark);
    case "readout":
      return drawReadout(stage, mark);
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
  return mark.kind === "path" || mark.kind === "cursor";
}

const COORDINATES = /** @type {const} */ (["x", "y"]);

/** @type {(from: number, to: number, share: number) => number} */
const between = (from, to, share) => (share > 0 && to - from ? from + (to - from) * share : from);

/** @type {<T>(values: ArrayLike<T>, at: number) => T} */
const clamped = (values, at) => values[Math.min(at, values.length - 1)];

/**
 * @param {Stage} stage
 * @param {Line | Dots | Bars} mark
 * @returns {number[][]} the frame's points in pixels: all x, and all y
 */
function pixelsOf({ axes, frame }, mark) {
  return COORDINATES.map((name) => Array.from(rowAt(mark[name], frame), axes[name]));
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
 * Write beside a point, inside the axes and clear of earlier labels.
 * @param {Stage} stage
 * @param {string} text
 * @param {string} colour
 * @param {number[]} point
 * @param {number[]} [side]
 */
function label({ context, theme, axes, labels }, text, colour, [x, y], side = [1, 1]) {
  const isInside = x > axes.left - 9 && x < axes.right + 9 && y > axes.top - 9;
  if (!text || !isInside || !(y < axes.bottom + 9)) return;
  const gap = 15 * theme.scale;
  let height = Math.max(axes.top + gap / 2, Math.min(y - 0.8 * gap * side[1], axes.bottom - gap));
  const away = height < axes.top + 4 * gap || side[1] < 0 ? gap : -gap;
  const width = 0.47 * gap * text.length;
  const left = Math.min(side[0] < 0 ? x - width - gap / 2 : x + gap / 2, axes.right - width);
  /** @param {number[]} other */
  const collides = ([from, to, v]) =>
    from < left + width && left < to && Math.abs(v - height) < 0.9 * gap;
  // Moved, a grey label could be taken for its neighbour's. A coloured one cannot.
  if (colour === "muted" && labels.some(collides)) return;
  while (labels.some(collides)) height += away;
  labels.push([left, left + width, height]);
  const place = { x: x + 0.5 * gap * side[0], y: height, anchor: side[0] < 0 ? 1 : 0 };
  write(context, theme, text, { ...place, colour, within: [axes.left, axes.right] });
}

/**
 * @param {Stage} stage
 * @param {Path} mark
 */
function drawPath(stage, mark) {
  const { context, axes, theme, frame, fraction } = stage;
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
  label(stage, hasFailed ? `${mark.label} ${mark.failure}` : mark.label, mark.colour, head);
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
 * @param {Stage} stage
 * @param {Line} mark
 */
function drawLine(stage, mark) {
  const { context, theme } = stage;
  const [xs, ys] = pixelsOf(stage, mark);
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
  label(stage, mark.label, mark.colour, tip);
}

/**
 * @param {Stage} stage
 * @param {Dots} mark
 */
function drawDots(stage, mark) {
  const { context, theme, frame } = stage;
  const [xs, ys] = pixelsOf(stage, mark);
  const sizes = rowAt(mark.size, frame);
  context.beginPath();
  xs.forEach((x, at) => {
    const radius = clamped(sizes, at) * theme.scale;
    if (!Number.isNaN(x + ys[at])) addSymbol(context, mark.symbol, x, ys[at], radius);
  });
  if (mark.symbol === "ring" || mark.symbol === "cross") context.stroke();
  else if (xs.length === 1 && mark.opacity === 1) fillWithHalo(context, theme);
  else context.fill();
  label(stage, mark.label, mark.colour, [xs[0], ys[0]], mark.side);
}

/**
 * @param {Stage} stage
 * @param {Cursor} mark
 */
function drawCursor(stage, mark) {
  const { context, axes, frame, fraction } = stage;
  const x = between(axes.x(clamped(mark.x, frame)), axes.x(clamped(mark.x, frame + 1)), fraction);
  trace(context, [x, x], [axes.top, axes.bottom]);
  context.stroke();
  label(stage, mark.label, mark.colour, [x, axes.bottom]);
}

/**
 * @param {Stage} stage
 * @param {Bars} mark
 */
function drawBars(stage, mark) {
  const { context, axes } = stage;
  const [xs, ys] = pixelsOf(stage, mark);
  const width = Math.max(1, Math.abs(axes.x(mark.thickness) - axes.x(0)));
  xs.forEach((x, at) => {
    if (ys[at] < axes.bottom) context.fillRect(x - width / 2, ys[at], width, axes.bottom - ys[at]);
  });
}

/**
 * @param {Stage} stage
 * @param {Picture} mark
 */
function drawPicture({ context, axes, theme, frame }, mark) {
  const [, rows, columns] = mark.pixels.shape;
  const levels = rowAt(mark.pixels, frame);
  const [ramp, tint] = [mark.ramp ? theme.ramps[mark.ramp] : null, theme.rgb(mark.colour)];
  const image = new ImageData(columns, rows);
  for (let at = 0; at < levels.length; at++) {
    image.data.set(ramp ? ramp[levels[at]] : tint, 4 * at);
    image.data[4 * at + 3] = ramp ? 255 : levels[at];
  }
  const buffer = BUFFERS.get(mark) ?? new OffscreenCanvas(columns, rows);
  BUFFERS.set(mark, buffer);
  required(buffer.getContext("2d")).putImageData(image, 0, 0);
  const [left, right, foot, top] = mark.extent.map((end, at) => (at < 2 ? axes.x : axes.y)(end));
  context.imageSmoothingEnabled = false;
  context.drawImage(buffer, left, top, right - left, foot - top);
}

/**
 * @param {Stage} stage
 * @param {Readout} mark
 */
function drawReadout({ context, axes, theme, frame }, mark) {
  const corner = mark.is_left ? { x: axes.left + 8 } : { x: axes.right - 6, anchor: 1 };
  const y = axes.top + (11 + 17 * mark.row) * theme.scale;
  write(context, theme, clamped(mark.texts, frame), { ...corner, y, colour: mark.colour });
}
