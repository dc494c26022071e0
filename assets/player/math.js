// This sets a tree of MathML, as acdm/player/formula.py writes it, in the page.

/** @import { Tree } from "./types.js" */

/** Letters that the italic font has. Browsers would swap them for others, which it has not. */
const ITALIC = /^[A-Za-zα-ωϕ∂]$/u;

/**
 * @param {Tree} tree
 * @param {import("./markup.js").Palette} palette
 * @returns {MathMLElement}
 */
export function mathNode([tag, attributes, parts], palette) {
  const node = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  if (attributes["data-colour"]) node.style.color = palette.colour(attributes["data-colour"]);
  if (typeof parts !== "string") node.append(...parts.map((part) => mathNode(part, palette)));
  else node.textContent = parts;
  if (tag === "mi" && typeof parts === "string" && ITALIC.test(parts) && !attributes.mathvariant) {
    node.setAttribute("mathvariant", "normal");
    node.classList.add("acdm-italic");
  }
  return node;
}

/**
 * Shrink the type in a box until its widest child fits, since a line of MathML cannot wrap.
 * @param {HTMLElement} box
 */
export function shrinkToFit(box) {
  box.style.removeProperty("--shrink");
  const { paddingLeft, paddingRight } = getComputedStyle(box);
  const room = box.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
  const widest = Math.max(...[...box.children].map((line) => line.scrollWidth));
  if (room > 0 && widest > room)
    box.style.setProperty("--shrink", ((room - 4) / widest).toFixed(3));
}
