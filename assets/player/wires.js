// This module draws a graph, with current as width and direction, and a value at each node as colour.

import { rowAt } from "./payload.js";
import { addArrowhead, addSymbol } from "./pen.js";

/** @import { Wires } from "./types.js" */

// A stroke has a fixed cost, so edges of like width, and nodes of like colour, share one.
const WIDTHS = 16;
const SHADES = 32;

/**
 * @param {import("./marks.js").Easel} easel
 * @param {Wires} mark
 */
export function drawWires({ context, axes, theme, frame }, mark) {
  const [xs, ys] = [Float32Array.from(mark.x, axes.x), Float32Array.from(mark.y, axes.y)];
  /** @param {Float32Array} pixels */
  const span = (pixels) =>
    pixels.reduce((a, b) => Math.max(a, b)) - pixels.reduce((a, b) => Math.min(a, b));
  // Each node has about this much room on screen; zooming in gives it more.
  const room = Math.max(span(xs), span(ys), 120) / Math.sqrt(xs.length);
  // Dashed edges are slimmer, or they would look like rungs, and leave their middles to handles.
  const isDashed = mark.dash !== "solid";
  const widest = Math.max(2.5, Math.min(0.22 * room, (isDashed ? 6 : 9) * theme.scale));
  const currents = rowAt(mark.currents, frame);
  // With no current to draw, the tree and the nodes' colours are the picture.
  const isBare = !mark.currents.some(Boolean);
  const slimmestBranch = isBare ? Math.min(0.13 * room, 3.5) : 1.6;

  /** @type {number[][]} */
  const batches = Array.from({ length: 2 * WIDTHS }, () => []);
  for (let edge = 0; edge < currents.length; edge++) {
    const level = Math.floor((Math.abs(currents[edge]) * WIDTHS) / 128);
    batches[level + WIDTHS * mark.in_tree[edge]].push(edge);
  }
  batches.forEach((edges, batch) => {
    if (!edges.length) return;
    const inTree = batch >= WIDTHS;
    const width = ((batch % WIDTHS) / (WIDTHS - 1)) * widest;
    context.strokeStyle = context.fillStyle = theme.colour(inTree ? "ink" : mark.colour);
    // Up to a pixel, a fainter hairline looks the same as a thinner line and is far cheaper.
    const faintest = inTree ? 0.75 : room > 14 ? 0.55 : 0.3;
    context.globalAlpha = Math.min(inTree ? 0.85 : mark.opacity, faintest + width / 2);
    context.lineWidth = Math.max(
      width,
      inTree && room > 14 ? slimmestBranch : 1 / devicePixelRatio,
    );
    context.lineCap = "butt";
    context.setLineDash(inTree || !isDashed ? [] : [3 + width / 2, 2.5]);
    context.beginPath();
    for (const edge of edges) {
      context.moveTo(xs[mark.tails[edge]], ys[mark.tails[edge]]);
      context.lineTo(xs[mark.heads[edge]], ys[mark.heads[edge]]);
    }
    context.stroke();
    if (width < (room > 14 ? 0.5 : 1.5)) return;
    context.beginPath();
    for (const edge of edges) {
      const ends = [mark.tails[edge], mark.heads[edge]];
      const [from, to] = currents[edge] > 0 ? ends : ends.reverse();
      const [dx, dy] = [xs[to] - xs[from], ys[to] - ys[from]];
      const [length, size] = [Math.hypot(dx, dy), 5 + 1.5 * width];
      if (length < 1.3 * size) continue;
      const share = 0.5 + (size / 2 + (isDashed && length > 60 ? size / 2 + 11 : 0)) / length;
      const [x, y] = [xs[from] + share * dx, ys[from] + share * dy];
      addArrowhead(context, x, y, dx / length, dy / length, size);
    }
    context.fill();
  });
  const radius = Math.max(1.5, Math.min((isBare ? 0.23 : 0.19) * room, 7 * theme.scale));
  drawNodes(context, theme, xs, ys, rowAt(mark.voltages, frame), radius);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {import("./theme.js").Theme} theme
 * @param {Float32Array} xs
 * @param {Float32Array} ys
 * @param {ArrayLike<number>} voltages
 * @param {number} radius
 */
function drawNodes(context, theme, xs, ys, voltages, radius) {
  /** @type {number[][]} */
  const batches = Array.from({ length: SHADES }, () => []);
  for (let node = 0; node < xs.length; node++) batches[(voltages[node] * SHADES) >> 8].push(node);
  context.setLineDash([]);
  Object.assign(context, { globalAlpha: 1, lineWidth: 1, strokeStyle: theme.colour("ink/0.6") });
  batches.forEach((nodes, shade) => {
    context.fillStyle = `rgb(${theme.ramps.heat[Math.round((shade * 255) / (SHADES - 1))]})`;
    context.beginPath();
    for (const node of nodes) {
      if (radius > 2.5) addSymbol(context, "circle", xs[node], ys[node], radius);
      else context.fillRect(Math.round(xs[node] - 2), Math.round(ys[node] - 2), 4, 4);
    }
    context.fill();
    // An outline would hide the colour of a tiny node.
    if (radius > 2.5) context.stroke();
  });
}
