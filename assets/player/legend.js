// An entry in a legend is a drawn sample and a label.

import { element } from "./dom.js";
import { toNodes } from "./markup.js";
import { drawSwatch } from "./pen.js";
import { required } from "./required.js";

/** @import { Key } from "./types.js" */

/**
 * @param {Key} key
 * @param {import("./theme.js").Theme} theme
 * @returns {HTMLElement[]}
 */
export function keyNodes(key, theme) {
  const density = 2 * theme.scale;
  const swatch = element("canvas", {
    width: 24 * density,
    height: 14 * density,
    "aria-hidden": true,
  });
  const context = required(swatch.getContext("2d"));
  context.scale(2, 2);
  drawSwatch(context, theme, key, 0, 7 * theme.scale);
  return [swatch, element("span", {}, ...toNodes(key.label, theme))];
}
