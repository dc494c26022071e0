// This sets a lecturer's text, as acdm/player/rich_text.py has read it. It never becomes HTML.

import { mathNode } from "./math.js";

/** @import { Tree } from "./types.js" */

const TAGS =
  /^(p|span|ul|ol|li|em|strong|s|blockquote|[bh]r|code|pre|h[23]|table|t(head|body|[rhd]))$/;

/**
 * @param {Tree} tree
 * @param {import("./markup.js").Palette} palette
 * @returns {Element}
 */
export function textNode(tree, palette) {
  const [tag, attributes, parts] = tree;
  const node = document.createElement(TAGS.test(tag) ? tag : "span");
  if (tag === "math") {
    node.className = attributes.displaystyle
      ? "acdm-formula acdm-displayed"
      : "acdm-formula acdm-inline";
    node.append(mathNode(tree, palette));
  } else if (typeof parts === "string") node.textContent = parts;
  else node.append(...parts.map((part) => textNode(part, palette)));
  if (attributes["data-colour"]) node.style.color = palette.colour(attributes["data-colour"]);
  return node;
}
