// This module draws the marks that are text at a given place. Each is kept whole inside the plot,
// and steps aside from the text that was written before it, and from handles.

import { clamp, fitted, overlap, shrunk, writeBlock } from "./fitting.js";
import { widthOf, write } from "./markup.js";
import { setPen } from "./pen.js";

/** @import { Rectangle } from "./fitting.js" */
/** @import { Easel } from "./marks.js" */
/** @import { MatrixReadout, Readout, Words } from "./types.js" */

/** Words have their full size in a picture this broad, in pixels, and their least in one this narrow. */
const [BROAD, NARROW] = [380, 140];
const LEAST_SIZE = 10;

/** @type {WeakMap<string[][], string[]>} */
const LONGEST = new WeakMap();

/** @type {<T>(frames: T[], easel: Easel) => T} */
const present = (frames, { frame }) => frames[Math.min(frame, frames.length - 1)];

/**
 * @param {Easel} easel
 * @param {Readout} mark
 */
export function drawReadout(easel, mark) {
  const { context, axes, theme } = easel;
  const corner = mark.is_left ? { x: axes.left + 8, anchor: 0 } : { x: axes.right - 6, anchor: 1 };
  const [y, room] = [axes.top + (11 + 17 * mark.row) * theme.scale, axes.right - axes.left - 14];
  const text = present(mark.texts, easel);
  const block = fitted(context, theme, text, {}, room);
  if (text) writeClear(easel, block, { ...corner, y, colour: mark.colour });
}

/**
 * @param {Easel} easel
 * @param {Words} mark
 * @param {number[][]} points in pixels, all x and then all y
 */
export function drawWords(easel, mark, [across, down]) {
  const { context, axes, theme } = easel;
  if (mark.coarsest && axes.x(mark.coarsest) - axes.x(0) < theme.scale) return;
  const growth = clamp((axes.breadth / theme.scale - NARROW) / (BROAD - NARROW), 0, 1);
  const wished = mark.font_size - (1 - growth) * Math.max(mark.font_size - LEAST_SIZE, 0);
  const type = {
    size: shrunk(theme, mark.font_size, wished / mark.font_size),
    isPlain: mark.is_plain,
  };
  const line = type.size * theme.scale;
  const [aside, lift] = mark.offset.map((pixels) => (pixels * line) / mark.font_size);
  const [xs, ys] = [across.map((x) => x + aside), down.map((y) => y - lift)];
  // A size that suits each point's longest text does not change as the film plays.
  const widths = longestTexts(mark).map((text) => widthOf(context, theme, text, type));
  /** @type {(x: number, y: number) => boolean} */
  const isInPlot = (x, y) =>
    x > axes.left - 9 && x < axes.right + 9 && y > axes.top - 9 && y < axes.bottom + 9;
  const shown = [...widths.keys()].filter(
    (at) => widths[at] && (isInPlot(across[at], down[at]) || isInPlot(xs[at], ys[at])),
  );
  const allowed = mark.room ? axes.x(mark.room) - axes.x(0) : Number.POSITIVE_INFINITY;
  const rooms = xs.map((x) => {
    const toEdge = [axes.right - x, axes.right - axes.left - 2, x - axes.left][2 * mark.anchor];
    return Math.min(allowed, toEdge - 2);
  });
  let share = 1;
  for (const at of shown) {
    for (const other of shown) {
      if (other === at || Math.abs(ys[at] - ys[other]) >= line) continue;
      // Neighbours in a row share the distance between them in proportion to their widths.
      const mean = (widths[at] + widths[other]) / 2;
      const distance = Math.abs(xs[at] - xs[other]) - clamp(mean / 5, 4, 8);
      rooms[at] = Math.min(rooms[at], (distance * widths[at]) / mean);
    }
    share = Math.min(share, rooms[at] / widths[at]);
  }
  const look = { ...type, size: shrunk(theme, type.size, share), anchor: mark.anchor };
  const texts = present(mark.texts, easel);
  for (const at of shown.filter((at) => texts[at])) {
    const block = fitted(context, theme, texts[at], look, rooms[at]);
    // Further lines grow away from the point that the text stands off from.
    const y = ys[at] - (Math.sign(lift) * block.height * (1 - 1 / block.lines.length)) / 2;
    const place = { x: xs[at], y, colour: mark.colour, hasHalo: mark.has_halo };
    writeClear(easel, block, { ...look, ...place });
  }
}

/**
 * @param {Easel} easel
 * @param {MatrixReadout} mark
 */
export function drawMatrix(easel, mark) {
  const { context, axes, theme, labels } = easel;
  const [cells, line] = [present(mark.cells, easel), 17 * theme.scale];
  const look = { colour: mark.colour, weight: 400 };
  const widest = Math.max(...cells.flat().map((cell) => widthOf(context, theme, cell, look)));
  const [pitch, top] = [widest + line / 2, axes.top + line * (mark.row + 0.2)];
  const [bottom, x] = [top + line * cells.length, axes.left + 8];
  const left = x + write(context, theme, mark.heading, { ...look, x, y: (top + bottom) / 2 });
  const [opening, right] = [left + line / 3, left + pitch * cells[0].length + (2 * line) / 3];
  cells.forEach((row, down) => {
    const y = top + (down + 0.5) * line;
    for (const [across, cell] of row.entries())
      write(context, theme, cell, { ...look, x: opening + (across + 1) * pitch, y, anchor: 1 });
  });
  labels.taken.push({ left: x, right, top, bottom });
  setPen(context, theme, { colour: mark.colour, width: 1 });
  context.beginPath();
  for (const [side, serif] of [
    [opening, opening + 4],
    [right, right - 4],
  ]) {
    context.moveTo(serif, top);
    context.lineTo(side, top);
    context.lineTo(side, bottom);
    context.lineTo(serif, bottom);
  }
  context.stroke();
}

/** @type {(mark: Words) => string[]} For each point, the longest of its texts in any frame. */
function longestTexts({ texts }) {
  const longest =
    LONGEST.get(texts) ??
    texts.reduce((a, b) => a.map((text, at) => (b[at].length > text.length ? b[at] : text)));
  LONGEST.set(texts, longest);
  return longest;
}

/**
 * Write a block at the free place nearest to its own, and keep later text off it.
 * @param {Easel} easel
 * @param {import("./fitting.js").Block} block
 * @param {Parameters<typeof write>[3] & {anchor: number}} at
 */
function writeClear({ context, axes, theme, labels }, block, at) {
  // The leading above and below may be shared with other text.
  const [width, height] = [block.width, block.height - 0.12 * block.size * theme.scale];
  /** @type {(x: number, y: number) => Rectangle} */
  const inPlot = (x, y) => {
    const left = clamp(x, axes.left + 1, axes.right - width - 1);
    const top = clamp(y, axes.top + 1, axes.bottom - height - 1);
    return { left, right: left + width, top, bottom: top + height };
  };
  const own = inPlot(at.x - at.anchor * width, at.y - height / 2);
  const box = labels.isFree(own) ? own : (freePlaceNear(own, labels, inPlot) ?? own);
  labels.taken.push(box);
  const place = { x: box.left + at.anchor * width, y: box.top + height / 2 };
  writeBlock(context, theme, block, { ...at, ...place });
}

/**
 * @param {Rectangle} own
 * @param {import("./labels.js").Labels} labels
 * @param {(left: number, top: number) => Rectangle} inPlot moves the box to a corner
 * @returns {Rectangle | undefined} none if it would stand too far from what it names
 */
function freePlaceNear(own, labels, inPlot) {
  const [width, height] = [own.right - own.left, own.bottom - own.top];
  const reach = 2.5 * height;
  const around = {
    left: own.left - reach,
    right: own.right + reach,
    top: own.top - reach,
    bottom: own.bottom + reach,
  };
  const handles = labels.discs.map(({ at: [x, y], radius }) => ({
    left: x - radius,
    right: x + radius,
    top: y - radius,
    bottom: y + radius,
  }));
  const near = [...labels.taken, ...handles].filter((other) => overlap(around, other));
  /** @type {(box: Rectangle) => number} */
  const distance = (box) => Math.hypot(box.left - own.left, box.top - own.top);
  const lefts = near.flatMap((other) => [other.right + 5, other.left - width - 5]);
  const tops = near.flatMap((other) => [other.bottom + 0.1, other.top - height - 0.1]);
  /** @type {(boxes: Rectangle[]) => Rectangle | undefined} */
  const nearestFree = (boxes) =>
    boxes
      .filter((box) => distance(box) <= reach)
      .sort((a, b) => distance(a) - distance(b))
      .find((box) => labels.isFree(box));
  // There are many more places aslant, so they are tried only if no straight step will do.
  return (
    nearestFree([
      ...tops.map((top) => inPlot(own.left, top)),
      ...lefts.map((left) => inPlot(left, own.top)),
    ]) ?? nearestFree(tops.flatMap((top) => lefts.map((left) => inPlot(left, top))))
  );
}
