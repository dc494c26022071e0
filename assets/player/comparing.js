// This compares a mark or a sketch with the run, in words. Places are in shares of the two axes, so
// that what looks near counts as near, on a log axis too.

import { clamp } from "./fitting.js";
import { spell } from "./ticks.js";

/** @import { AxisSpec, PlotSpec, Point, Truth } from "./types.js" */
/** @typedef {{isNear: boolean, words: string}} Comparison */

/** A mark, and each third of a sketch on average, is near if it is within this share of an axis. */
const NEAR = { mark: 0.08, sketch: 0.1 };
const THIRDS = ["at first", "in the middle", "at the end"];

/** @type {(axis: AxisSpec, value: number) => number} */
export function shareOf({ low, high, log }, value) {
  const scale = log ? Math.log : Number;
  return (scale(value) - scale(low)) / (scale(high) - scale(low));
}

/** @type {(axis: AxisSpec, share: number) => number} */
export const valueAt = ({ low, high, log }, share) =>
  log ? low * (high / low) ** share : low + share * (high - low);

/** @type {(axis: AxisSpec, share: number) => string} */
function spelled(axis, share) {
  const finest = 10 ** Math.floor(Math.log10(axis.high - axis.low) - 2);
  const value = valueAt(axis, share);
  return spell(axis.log ? value : Math.round(value / finest) * finest, 2);
}

/** @type {(spec: PlotSpec, place: Point, moves: Truth["moves"]) => string} */
export function reading({ x, y }, [across, up], moves) {
  if (!x.title || !y.title)
    return `${Math.round(100 * across)}% across and ${Math.round(100 * up)}% up`;
  return moves === "x"
    ? spelled(x, across)
    : `${spelled(x, across)} across and ${spelled(y, up)} up`;
}

/** @type {(spec: PlotSpec, mark: Point, truth: Truth) => Comparison} */
export function compareMark(spec, mark, { x, y, moves }) {
  /** @type {Point} */
  const real = [shareOf(spec.x, x[0]), shareOf(spec.y, y[0])];
  const [right, up] = [mark[0] - real[0], mark[1] - real[1]];
  const ways = [
    Math.abs(right) > NEAR.mark && (right > 0 ? "too far right" : "too far left"),
    Math.abs(up) > NEAR.mark && (up > 0 ? "too high" : "too low"),
  ].filter(Boolean);
  const [yours, its] = [mark, real].map((place) => reading(spec, place, moves));
  const numbers = spec.x.title ? `: you marked ${yours}, and the run gives ${its}` : "";
  return {
    isNear: !ways.length,
    words: `Your mark is ${ways.join(" and ") || "close"}${numbers}.`,
  };
}

/** @type {(spec: PlotSpec, drawn: Point[], truth: Truth) => Comparison} */
export function compareSketch(spec, drawn, truth) {
  const across = Array.from(truth.x, (value) => shareOf(spec.x, value));
  const [from, to] = [across[0], across[across.length - 1]];
  /** @type {(share: number) => number} The run's height there, as far as the panel shows it. */
  const real = (share) => {
    const after = clamp(across.findLastIndex((place) => place < share) + 1, 1, across.length - 1);
    const [low, high] = [after - 1, after].map((at) => clamp(shareOf(spec.y, truth.y[at]), 0, 1));
    return low + ((high - low) * (share - across[after - 1])) / (across[after] - across[after - 1]);
  };
  const sides = THIRDS.map((_, third) => {
    const within = drawn.filter(
      ([x]) => Math.min(Math.floor((3 * (x - from)) / (to - from)), 2) === third,
    );
    const misses = within.map(([x, y]) => y - real(x));
    const [size, bias] = [misses.map(Math.abs), misses].map(
      (all) => all.reduce((a, b) => a + b, 0) / all.length,
    );
    if (size <= NEAR.sketch) return "close to it";
    return Math.abs(bias) < size / 2 ? "on both sides of it" : bias > 0 ? "above it" : "below it";
  });
  const isNear = sides.every((side) => side === "close to it");
  const [first, middle, last] = sides.map((side, at) => `${side} ${THIRDS[at]}`);
  const isAlike = new Set(sides).size === 1;
  const told = isAlike ? `${sides[0]} all the way` : `${first}, ${middle}, and ${last}`;
  return { isNear, words: `Against the run, your sketch is ${told}.` };
}
