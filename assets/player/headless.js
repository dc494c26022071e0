// This lets acdm/player/svg.py draw a figure where there is no browser.

import { figureOf } from "./figure.js";
import { sceneOf } from "./payload.js";

/**
 * @param {string} header of a packed scene
 * @param {string} hex its body
 * @param {import("./figure.js").View} view
 * @returns {object} the SVG, whose pictures have as their addresses their places in `pictures`
 */
function drawFigure(header, hex, view) {
  const body = Uint8Array.from({ length: hex.length / 2 }, (_, at) =>
    Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16),
  );
  /** @type {[number[], number, number][]} */
  const pictures = [];
  const svg = figureOf(sceneOf(header, body), view, ({ bytes, columns, rows }) =>
    String(pictures.push([[...bytes], columns, rows]) - 1),
  );
  return { svg, pictures };
}

Object.assign(globalThis, { drawFigure, devicePixelRatio: 2 });
