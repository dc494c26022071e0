// Axes map between a panel's data and its CSS pixels.

/** @import { Limits, Mark, PlotSpec, Point } from "./types.js" */
/** @typedef {{left: number, right: number, bottom: number}} Margins */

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
 * @property {number} foot the lower edge of the panel
 * @property {number} breadth the side of a square as large as the picture, less any letterbox
 */

// Canvases drop or garble a path with coordinates far beyond this.
const FAR = 1e7;

/**
 * @param {PlotSpec} spec
 * @param {Limits} limits
 * @param {Point} size of the panel
 * @param {Margins} margins
 * @returns {Axes}
 */
export function makeAxes(spec, limits, [edge, foot], margins) {
  const [left, right] = [margins.left, edge - margins.right];
  const [top, bottom] = [4, foot - margins.bottom];
  let [xLow, xHigh, yLow, yHigh] = limits;
  let breadth = Math.sqrt(Math.abs((right - left) * (bottom - top)));
  if (spec.to_scale) {
    const unit = Math.max((xHigh - xLow) / (right - left), (yHigh - yLow) / (bottom - top));
    const [xSpare, ySpare] = [
      (unit * (right - left) - (xHigh - xLow)) / 2,
      unit * (bottom - top) - (yHigh - yLow),
    ];
    breadth = Math.sqrt((xHigh - xLow) * (yHigh - yLow)) / unit;
    const above = Math.min(ySpare / 2, unit * headroom(spec));
    [xLow, xHigh, yLow, yHigh] = [
      xLow - xSpare,
      xHigh + xSpare,
      yLow - ySpare + above,
      yHigh + above,
    ];
  }
  const [x, fromX] = stretch(xLow, xHigh, left, right, spec.x.log);
  const [y, fromY] = stretch(yLow, yHigh, bottom, top, spec.y.log);
  return {
    x,
    y,
    toData: (a, b) => [fromX(a), fromY(b)],
    left,
    right,
    top,
    bottom,
    edge,
    foot,
    breadth,
  };
}

/**
 * A picture with edges hangs under its title and its readouts. A view of a plane stays centred.
 * @param {PlotSpec} spec
 * @returns {number} the most pixels to leave above a picture that does not fill its panel
 */
function headroom({ x, y, camera, backdrop, marks }) {
  const beyond = y.high + 0.1 * (y.high - y.low);
  /** @type {(mark: Mark) => boolean} */
  const runsOn = (mark) => mark.kind === "line" && mark.y.some((height) => height > beyond);
  if (x.title || y.title || camera || backdrop.some(runsOn)) return Number.POSITIVE_INFINITY;
  const rows = [...backdrop, ...marks].map((mark) =>
    "row" in mark ? mark.row + ("cells" in mark ? mark.cells[0].length : 1) : 0,
  );
  return 22 * Math.max(0, ...rows);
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
