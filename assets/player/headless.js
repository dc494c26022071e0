// This lets acdm/player/svg.py draw a figure where there is no browser.

import { figureOf, fittedFigure } from "./figure.js";
import { sceneOf } from "./payload.js";

/**
 * @param {string} header of a packed scene
 * @param {string} hex its body
 * @param {import("./figure.js").View} view
 * @param {boolean} mustFit whether to refuse a size that leaves the text no room
 * @returns {object} a refusal, or the SVG, whose pictures' addresses are their places in `pictures`
 */
function drawFigure(header, hex, view, mustFit) {
  const body = Uint8Array.from({ length: hex.length / 2 }, (_, at) =>
    Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16),
  );
  /** @type {[number[], number, number][]} */
  const pictures = [];
  /** @type {import("./figure.js").AddressOf} */
  const addressOf = ({ bytes, columns, rows }) =>
    String(pictures.push([[...bytes], columns, rows]) - 1);
  const scene = sceneOf(header, body);
  if (mustFit) return { ...fittedFigure(scene, view, addressOf), pictures };
  return { svg: figureOf(scene, view, addressOf), pictures };
}

Object.assign(globalThis, { drawFigure, devicePixelRatio: 2 });
