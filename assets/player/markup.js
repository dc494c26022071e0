// This module writes the markup x_{k}, L^{2} and [colour|text] on the page or on a canvas.

import { element } from "./dom.js";
import { SvgContext } from "./svg-context.js";

/** @typedef {{text: string, colour?: string, shift?: "sub" | "sup"}} Run */
/** @typedef {import("./theme.js").Theme} Theme */
/** @typedef {Pick<Theme, "colour">} Palette */

/**
 * @param {string} markup
 * @param {string} [colour]
 * @returns {Run[]}
 */
export function parse(markup, colour) {
  const pieces = markup.matchAll(/\[([\w-]+)\|([^\]]*)\]|([_^])\{([^}]*)\}|.[^[_^]*/gs);
  return [...pieces].flatMap(([text, name, inner, shift, small]) => {
    if (name) return parse(inner, name);
    return shift ? { text: small, colour, shift: shift === "_" ? "sub" : "sup" } : { text, colour };
  });
}

/**
 * @param {string} markup
 * @param {Palette} theme
 * @returns {HTMLElement[]}
 */
export function toNodes(markup, theme) {
  return parse(markup).map((run) => runNode(run, theme));
}

/**
 * @param {Run} run
 * @param {Palette} theme
 * @returns {HTMLElement}
 */
export function runNode({ text, colour, shift }, theme) {
  /** @type {Record<string, string>} */
  const style = colour ? { style: `color:${theme.colour(colour)};font-weight:600` } : {};
  return element(shift ?? "span", style, text);
}

/** @type {Map<string, (Run & {font: string, width: number})[]>} */
const MEASURED = new Map();

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Theme} theme
 * @param {string} markup
 * @param {{size?: number, weight?: number, isPlain?: boolean}} look
 */
function measured(context, theme, markup, { size = 13, weight = 600, isPlain = false }) {
  const key = `${theme.signature} ${theme.scale} ${size} ${weight} ${isPlain} ${markup}`;
  let runs = MEASURED.get(key);
  if (!runs) {
    const pixels = size * theme.scale;
    /** @type {Run[]} */
    const parsed = isPlain ? [{ text: markup }] : parse(markup);
    runs = parsed.map((run) => {
      // Safari before 18.4 leaves the weight out when `context.font` is read back.
      const font = `${weight} ${run.shift ? 0.75 * pixels : pixels}px ${theme.font}`;
      context.font = font;
      return { ...run, font, width: context.measureText(run.text).width };
    });
    if (MEASURED.size > 5000) MEASURED.clear();
    MEASURED.set(key, runs);
  }
  return runs;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Theme} theme
 * @param {string} markup
 * @param {{size?: number, weight?: number, isPlain?: boolean}} [look]
 * @returns {number} how wide `write` would draw the markup
 */
export function widthOf(context, theme, markup, look = {}) {
  return measured(context, theme, markup, look).reduce((sum, run) => sum + run.width, 0);
}

/**
 * Write markup on a canvas, by default with a halo so that it reads over lines. It changes the pen.
 * @param {CanvasRenderingContext2D} context
 * @param {Theme} theme
 * @param {string} markup
 * @param {{x: number, y: number, colour?: string, size?: number, weight?: number,
 *   anchor?: number, hasHalo?: boolean, isPlain?: boolean}} at `anchor` is 0
 *   for the left end and 1 for the right; `isPlain` is for a user's words, in which
 *   nothing is markup
 * @returns {number} the width
 */
export function write(context, theme, markup, at) {
  const { colour = "ink", size = 13, anchor = 0, hasHalo = true } = at;
  const width = widthOf(context, theme, markup, at);
  let x = at.x - anchor * width;
  if (context instanceof SvgContext) {
    const runs = measured(context, theme, markup, at).map((run) => ({
      ...run,
      fill: theme.colour(run.colour ?? colour),
    }));
    const look = { size: size * theme.scale, weight: at.weight ?? 600, anchor };
    context.addText(
      runs,
      [x + anchor * width, at.y],
      look,
      hasHalo ? theme.colour("page/0.85") : "",
    );
    return width;
  }
  context.setLineDash([]);
  Object.assign(context, { textBaseline: "middle", lineJoin: "round", globalAlpha: 1 });
  Object.assign(context, { lineWidth: 3 * theme.scale, strokeStyle: theme.colour("page/0.85") });
  for (const run of measured(context, theme, markup, at)) {
    const y = at.y + size * theme.scale * (run.shift ? { sub: 0.3, sup: -0.35 }[run.shift] : 0);
    Object.assign(context, { font: run.font, fillStyle: theme.colour(run.colour ?? colour) });
    if (hasHalo) context.strokeText(run.text, x, y);
    context.fillText(run.text, x, y);
    x += run.width;
  }
  return width;
}

/** @type {(markup: string) => string} The words alone, with a subscript spelled `L_i`. */
export const plainText = (markup) =>
  parse(markup)
    .map(({ text, shift }) => (shift ? { sub: "_", sup: "^" }[shift] : "") + text)
    .join("")
    .replaceAll("\u2060", "");
