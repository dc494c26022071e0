// Marks and legends share these strokes and symbols.

/** @import { Dash, Key, SymbolName } from "./types.js" */

/** @type {Record<Dash, number[]>} */
const DASHES = { solid: [], dash: [4, 2.5], dot: [0.1, 2.9], dashdot: [4, 2, 0.4, 2] };
/** @type {Partial<Record<SymbolName, number[]>>} */
const CORNERS = {
  square: [-0.88, -0.88, 0.88, -0.88, 0.88, 0.88, -0.88, 0.88],
  diamond: [0, -1.25, 1.25, 0, 0, 1.25, -1.25, 0],
  triangle: [0, -1.25, 1.15, 0.85, -1.15, 0.85],
  star: Array.from({ length: 10 }, (_, at) => {
    const [reach, turn] = [at % 2 ? 0.55 : 1.35, (Math.PI * at) / 5];
    return [reach * Math.sin(turn), -reach * Math.cos(turn)];
  }).flat(),
};

/**
 * @param {CanvasRenderingContext2D} context
 * @param {import("./theme.js").Theme} theme
 * @param {{colour: string, width?: number, dash?: Dash | null, opacity?: number}} look
 */
export function setPen(context, theme, { colour, width = 2, dash, opacity = 1 }) {
  const lineWidth = width * theme.scale;
  const style = theme.colour(colour);
  Object.assign(context, { strokeStyle: style, fillStyle: style, globalAlpha: opacity, lineWidth });
  Object.assign(context, { lineJoin: "bevel", lineCap: dash === "dot" ? "round" : "butt" });
  context.setLineDash(DASHES[dash ?? "solid"].map((length) => length * Math.max(lineWidth, 1.5)));
}

/**
 * Add a symbol to the current path. A cross is two strokes; the rest are closed.
 * @param {CanvasRenderingContext2D} context
 * @param {SymbolName} symbol
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
export function addSymbol(context, symbol, x, y, radius) {
  const corners = CORNERS[symbol];
  if (corners) {
    context.moveTo(x + radius * corners[0], y + radius * corners[1]);
    for (let at = 2; at < corners.length; at += 2) {
      context.lineTo(x + radius * corners[at], y + radius * corners[at + 1]);
    }
    context.closePath();
  } else if (symbol === "cross") {
    for (const side of [-radius, radius]) {
      context.moveTo(x - radius, y + side);
      context.lineTo(x + radius, y - side);
    }
  } else {
    context.moveTo(x + radius, y);
    context.arc(x, y, radius, 0, 2 * Math.PI);
  }
}

/**
 * Add a triangle whose tip is at (x, y) and which points along the unit vector (dx, dy).
 * @param {CanvasRenderingContext2D} context
 * @param {number} x
 * @param {number} y
 * @param {number} dx
 * @param {number} dy
 * @param {number} length
 */
export function addArrowhead(context, x, y, dx, dy, length) {
  context.moveTo(x, y);
  context.lineTo(x - length * (dx + 0.45 * dy), y - length * (dy - 0.45 * dx));
  context.lineTo(x - length * (dx - 0.45 * dy), y - length * (dy + 0.45 * dx));
  context.closePath();
}

/**
 * Draw a legend's sample, 24 by 14 at scale 1, with its left edge at x and its middle at y.
 * @param {CanvasRenderingContext2D} context
 * @param {import("./theme.js").Theme} theme
 * @param {Key} key
 * @param {number} x
 * @param {number} y
 */
export function drawSwatch(context, theme, key, x, y) {
  setPen(context, theme, key);
  context.beginPath();
  context.moveTo(x + 1, y);
  context.lineTo(x + 23 * theme.scale, y);
  if (key.dash) context.stroke();
  context.setLineDash([]);
  context.beginPath();
  if (key.symbol) addSymbol(context, key.symbol, x + 12 * theme.scale, y, 4.5 * theme.scale);
  if (key.symbol === "ring" || key.symbol === "cross") context.stroke();
  else context.fill();
}
