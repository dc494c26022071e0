// This is the only module that reads plotly's private `_fullLayout`.

/** @import { Plotly, Point } from "./types.js" */

/**
 * @typedef {object} Axes The axes map between a figure's data and its CSS pixels.
 * @property {(value: number) => number} x
 * @property {(value: number) => number} y
 * @property {(x: number, y: number) => Point} toData
 * @property {number} left
 * @property {number} right
 * @property {number} top
 * @property {number} bottom
 */

// Canvases drop or garble a path with coordinates far beyond this.
const FAR = 1e7;

/**
 * @param {Plotly} plot
 * @returns {Axes | null} null until plotly has drawn
 */
export function readAxes(plot) {
  const { xaxis, yaxis } = plot._fullLayout ?? {};
  if (!xaxis?._length || !yaxis?._length) return null;
  return {
    x: toPixels(xaxis),
    y: toPixels(yaxis),
    toData: (x, y) => [xaxis.p2c(x - xaxis._offset), yaxis.p2c(y - yaxis._offset)],
    left: xaxis._offset,
    right: xaxis._offset + xaxis._length,
    top: yaxis._offset,
    bottom: yaxis._offset + yaxis._length,
  };
}

/**
 * @param {Plotly} plot
 * @returns {number[][]} the ranges of x and y, as a layout takes them
 */
export function readRanges(plot) {
  return [[...plot._fullLayout.xaxis.range], [...plot._fullLayout.yaxis.range]];
}

/**
 * plotly's own `c2p` rounds to hundredths and is slow, so this keeps only its two constants.
 * @param {Plotly} axis
 * @returns {(value: number) => number}
 */
function toPixels(axis) {
  const [slope, origin, isLog] = [axis._m, axis._b + axis._offset, axis.type === "log"];
  return (value) => {
    const pixel = origin + slope * (isLog ? Math.log10(value) : value);
    return Math.max(-FAR, Math.min(FAR, pixel));
  };
}
