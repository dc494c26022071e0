// Labels are placed after a panel's marks are drawn, so that they keep clear of them and of each
// other. Those at the heads of curves also keep the order of the curves.

import { clamp, covers, fitted, overlap, writeBlock } from "./fitting.js";
import { setPen } from "./pen.js";

/** @import { Block, Disc, Rectangle } from "./fitting.js" */
/** @import { Point } from "./types.js" */

/**
 * @typedef {object} Label
 * @property {string} text
 * @property {string} colour
 * @property {Point} at the point that it names
 * @property {number} radius of the symbol there
 * @property {Point} side where it would like to stand: right (1) or left, above (1) or below
 * @property {boolean} [isHead] whether it names a curve that grows to the right
 */
/** @typedef {Rectangle & {label: Label, block: Block}} Box */

const SIDES = [1, 0, -1].flatMap((x) => [1, 0, -1].map((y) => [x, y])).filter(([x, y]) => x || y);
const DISTANCES = [0, 12, 28, 50];
/** A label that finds no place tries again in these shares of its width: smaller, then wrapped. */
const SQUEEZES = [1, 0.8, 0.55];

export class Labels {
  /** @type {Label[]} */
  wanted = [];
  /** @type {Point[]} These points on drawn lines are better left uncovered. */
  ink = [];
  /** @type {Box[]} */
  placed = [];
  /** @type {Rectangle[]} These hold other text, which no label may cover. */
  taken = [];
  /** @type {Disc[]} These are handles, which would hide any text. */
  discs = [];
  /** @type {Label[]} These found no place. */
  dropped = [];
  /** @type {Map<string, number>} Each label prefers its last place, or it would flicker. */
  #choices = new Map();

  /** Drop the labels' last places, so that a frame looks the same however it was reached. */
  forget() {
    this.#choices.clear();
  }

  clear() {
    Object.assign(this, { wanted: [], ink: [], placed: [], taken: [], dropped: [] });
  }

  /** @type {(box: Rectangle) => boolean} Whether the box is clear of the handles and of fixed text. */
  isFree(box) {
    const isOnText = this.taken.some((other) => overlap(box, other));
    return !isOnText && !this.discs.some(({ at, radius }) => covers(box, at, radius));
  }

  /**
   * Record points along a polyline, so that labels keep clear of it.
   * @param {number[]} xs
   * @param {number[]} ys
   */
  avoid(xs, ys) {
    const stride = Math.ceil(xs.length / 150);
    for (let at = xs.length - 1; at >= stride; at -= stride) {
      const [dx, dy] = [xs[at - stride] - xs[at], ys[at - stride] - ys[at]];
      const count = Math.min(Math.ceil(Math.hypot(dx, dy) / 9), xs.length < 9 ? 150 : 12);
      for (let step = 0; step < count; step++)
        this.ink.push([xs[at] + (dx * step) / count, ys[at] + (dy * step) / count]);
    }
  }

  /** @param {import("./marks.js").Easel} easel */
  paint(easel) {
    const { context, theme, axes } = easel;
    const inSight = this.wanted.filter(
      ({ at: [x, y] }) =>
        x > axes.left - 9 && x < axes.right + 9 && y > axes.top - 9 && y < axes.bottom + 9,
    );
    const named = inSight.filter((label) => label.text);
    this.#placeHeads(
      easel,
      named.filter((label) => label.isHead),
    );
    for (const label of named)
      if (!this.placed.some((box) => box.label === label)) this.#placeFreely(easel, label, inSight);
    for (const box of this.placed) {
      const { colour, at, radius } = box.label;
      const near = [clamp(at[0], box.left, box.right), clamp(at[1], box.top, box.bottom)];
      const gap = Math.hypot(near[0] - at[0], near[1] - at[1]);
      if (gap > radius + 11 * theme.scale) {
        setPen(context, theme, { colour, width: 1, opacity: 0.7 });
        context.beginPath();
        const share = (radius + 2) / gap;
        context.moveTo(at[0] + share * (near[0] - at[0]), at[1] + share * (near[1] - at[1]));
        context.lineTo(near[0], near[1]);
        context.stroke();
      }
      const y = (box.top + box.bottom) / 2;
      writeBlock(context, theme, box.block, { x: box.left, y, colour });
    }
  }

  /**
   * Put each label to the right of its curve's head, and separate those that would overlap.
   * One that still lies on other text, or does not fit there in one line, is left unplaced.
   * @param {import("./marks.js").Easel} easel
   * @param {Label[]} labels
   */
  #placeHeads({ context, theme, axes }, labels) {
    const height = 16 * theme.scale;
    const boxes = labels.flatMap((label) => {
      const room = axes.edge - label.at[0] - label.radius - 1;
      const block = fitted(context, theme, label.text, {}, room);
      const { width, lines } = block;
      const left = Math.min(label.at[0] + label.radius + 4 * theme.scale, axes.edge - width - 1);
      const top = label.at[1] - height / 2;
      return lines.length > 1 || width > room + 1
        ? []
        : { label, block, left, right: left + width, top, bottom: 0 };
    });
    // A label steps past another curve's head, if there is room, so as not to hide it.
    for (const box of boxes)
      for (const { at, radius } of labels.toSorted((a, b) => a.at[0] - b.at[0])) {
        const shift = at[0] + radius + 4 * theme.scale - box.left;
        const isHidden = shift > 0 && covers({ ...box, bottom: box.top + height }, at, radius);
        if (isHidden && box.right + shift < axes.edge)
          [box.left, box.right] = [box.left + shift, box.right + shift];
      }
    boxes.sort((a, b) => a.left - b.left);
    /** @type {Box[][]} */
    const columns = [];
    for (const box of boxes) {
      const last = columns.at(-1);
      if (last?.some((other) => box.left < other.right + 4)) last.push(box);
      else columns.push([box]);
    }
    for (const column of columns) {
      column.sort((a, b) => a.top - b.top);
      const tops = spaced(
        column.map((box) => box.top),
        height,
      );
      column.forEach((box, at) => {
        const lowest = axes.bottom - (column.length - at) * height;
        box.top = Math.max(axes.top + at * height, Math.min(tops[at], lowest));
        box.bottom = box.top + height;
      });
    }
    this.placed.push(...boxes.filter((box) => box.bottom <= axes.bottom + 1 && this.isFree(box)));
  }

  /**
   * @param {import("./marks.js").Easel} easel
   * @param {Label} label
   * @param {Label[]} all
   */
  #placeFreely(easel, label, all) {
    const { context, theme, axes } = easel;
    const { width } = fitted(context, theme, label.text, {}, axes.edge - axes.left - 3);
    for (const share of SQUEEZES) {
      const block = fitted(context, theme, label.text, {}, share * width);
      const box = this.#bestPlace(easel, label, block, all);
      if (box) return void this.placed.push(box);
    }
    this.dropped.push(label);
  }

  /**
   * @param {import("./marks.js").Easel} easel
   * @param {Label} label
   * @param {Block} block its text
   * @param {Label[]} all
   * @returns {Box | undefined} on the side of its point where the label covers least
   */
  #bestPlace({ theme, axes }, label, block, all) {
    const { width, height } = block;
    const [x, y] = label.at;
    const reach = width + 70 * theme.scale;
    const ink = this.ink.filter((at) => Math.abs(at[0] - x) < reach && Math.abs(at[1] - y) < reach);
    const key = `${label.colour} ${label.text}`;
    /** @type {{box?: Box, cost: number, number: number}} */
    let best = { cost: 900, number: -1 };
    for (let number = 0; number < DISTANCES.length * SIDES.length; number++) {
      const [ring, [across, up]] = [
        Math.floor(number / SIDES.length),
        SIDES[number % SIDES.length],
      ];
      let cost =
        7 * ring +
        (Math.abs(across - label.side[0]) + Math.abs(up - label.side[1])) / 2 -
        (this.#choices.get(key) === number ? 5 : 0);
      if (cost >= best.cost) continue;
      const gap = (label.radius + (3 + DISTANCES[ring]) * theme.scale) * (across && up ? 0.75 : 1);
      const middle = x + across * (gap + width / 2);
      const left = clamp(middle - width / 2, axes.left + 2, axes.edge - width - 1);
      const top = clamp(y - up * (gap + height / 2) - height / 2, axes.top, axes.bottom - height);
      const box = { label, block, left, right: left + width, top, bottom: top + height };
      if (covers(box, label.at, 0) || !this.isFree(box)) continue;
      if (this.placed.some((other) => overlap(box, other))) continue;
      cost += 300 * all.filter((other) => covers(box, other.at, other.radius)).length;
      cost += 3 * Math.min(ink.filter((point) => covers(box, point, 1)).length, 8);
      if (cost < best.cost) best = { box, cost, number };
    }
    if (this.#choices.size > 200) this.#choices.clear();
    this.#choices.set(key, best.number);
    return best.box;
  }
}

/**
 * The nearest values, in the same order, that lie at least a gap apart: crowded runs are pooled.
 * @param {number[]} values ascending
 * @param {number} gap
 * @returns {number[]}
 */
function spaced(values, gap) {
  /** @type {{sum: number, count: number}[]} */
  const pools = [];
  values.forEach((value, at) => {
    const pool = { sum: value - at * gap, count: 1 };
    for (let last = pools.at(-1); last; last = pools.at(-1)) {
      if (last.sum / last.count <= pool.sum / pool.count) break;
      [pool.sum, pool.count] = [pool.sum + last.sum, pool.count + last.count];
      pools.pop();
    }
    pools.push(pool);
  });
  const levels = pools.flatMap(({ sum, count }) => Array(count).fill(sum / count));
  return levels.map((level, at) => level + at * gap);
}
