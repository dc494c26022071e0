// Text is fitted to its room: it shrinks as far as stays easy to read, and then it wraps.

import { widthOf, write } from "./markup.js";

/** @typedef {import("./theme.js").Theme} Theme */
/** @typedef {{size?: number, weight?: number, isPlain?: boolean}} Type */
/** @typedef {{left: number, right: number, top: number, bottom: number}} Rectangle */
/** @typedef {{at: import("./types.js").Point, radius: number}} Disc */
/** @typedef {{lines: string[], size: number, width: number, height: number}} Block */

const SMALLEST_PIXELS = 10;
/** The pitch of lines, and of lines between which there are subscripts or powers. */
const [LEADING, WIDE_LEADING] = [1.15, 1.4];

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

/** @type {(a: Rectangle, b: Rectangle) => boolean} Texts side by side need a space between. */
export const overlap = (a, b) =>
  a.left < b.right + 3 && b.left < a.right + 3 && a.top < b.bottom && b.top < a.bottom;

/** @type {(box: Rectangle, point: import("./types.js").Point, radius: number) => boolean} */
export function covers(box, point, radius) {
  const across = Math.max(box.left - point[0], point[0] - box.right, 0);
  const down = Math.max(box.top - point[1], point[1] - box.bottom, 0);
  return across * across + down * down <= radius * radius;
}

/**
 * @param {Theme} theme
 * @param {number} size of the type, before the theme's scale
 * @param {number} share of that size for which there is room
 * @returns {number} the size to write in. A lecture hall's floor is higher than a desk's.
 */
export function shrunk(theme, size, share) {
  const floor = SMALLEST_PIXELS / Math.min(theme.scale, 1);
  return Math.max(floor, share < 1 ? Math.floor(2 * size * share) / 2 : size);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Theme} theme
 * @param {string} markup
 * @param {Type} type
 * @param {number} room the width in pixels
 * @returns {Block} the markup in the fewest lines that fit, each as large as it can be
 */
export function fitted(context, theme, markup, type, room) {
  const { size: wished = 13 } = type;
  /** @type {(lines: string[], size: number) => number} */
  const widest = (lines, size) =>
    Math.max(...lines.map((line) => widthOf(context, theme, line, { ...type, size })));
  /** @type {(lines: string[]) => Block} */
  const blockOf = (lines) => {
    const size = shrunk(theme, wished, room / widest(lines, wished));
    const leading = lines.length > 1 && /[_^]\{/.test(markup) ? WIDE_LEADING : LEADING;
    const height = lines.length * leading * size * theme.scale;
    return { lines, size, width: widest(lines, size), height };
  };
  let block = blockOf([markup]);
  if (block.width <= room + 0.5) return block;
  const words = type.isPlain ? markup.split(" ") : wordsOf(markup);
  const widths = words.map((word) => widest([`${word} `], wished));
  for (let count = 2; count <= words.length && block.width > room + 0.5; count++)
    block = blockOf(evenLines(words, widths, count));
  return block;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Theme} theme
 * @param {Block} block
 * @param {Parameters<typeof write>[3]} at `y` is the block's middle
 */
export function writeBlock(context, theme, { lines, size, height }, at) {
  lines.forEach((line, down) => {
    const y = at.y + height * ((down + 0.5) / lines.length - 0.5);
    write(context, theme, line, { ...at, y, size });
  });
}

/** @type {(markup: string) => string[]} Each word keeps its colour, and a subscript stays whole. */
function wordsOf(markup) {
  const space = / (?![^{]*\})/;
  return markup
    .replace(/(\[[\w-]+\|)([^\]]*)\]/g, (_, opening, inner) =>
      inner
        .split(space)
        .map((/** @type {string} */ word) => `${opening}${word}]`)
        .join(" "),
    )
    .split(space);
}

/** @type {(words: string[], widths: number[], count: number) => string[]} */
function evenLines(words, widths, count) {
  if (count === words.length) return words;
  const pitch = widths.reduce((sum, width) => sum + width) / count;
  /** @type {string[][]} */
  const lines = Array.from({ length: count }, () => []);
  let before = 0;
  words.forEach((word, at) => {
    lines[Math.floor((before + widths[at] / 2) / pitch)].push(word);
    before += widths[at];
  });
  return lines.filter((line) => line.length).map((line) => line.join(" "));
}
