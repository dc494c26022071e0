// These functions make elements. Text only ever enters the page as text nodes.

import { required } from "./required.js";

/**
 * @typedef {{[Name in keyof HTMLElementEventMap as `on${Name}`]?:
 *   (event: HTMLElementEventMap[Name]) => void}} Listeners
 * @typedef {HTMLElementTagNameMap & Pick<SVGElementTagNameMap, "svg" | "path">} Elements
 */

/**
 * @template {keyof Elements} Tag
 * @param {Tag} tag
 * @param {Listeners & Record<string, string | number | boolean | Function>} attributes
 * @param {...(Node | string)} children
 * @returns {Elements[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const isDrawing = tag === "svg" || tag === "path";
  const node = isDrawing
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  // Without this, Safari focuses a button or a slider neither on a click nor by Tab.
  if (tag === "button" || tag === "input") node.tabIndex = 0;
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on"))
      node.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    else node.setAttribute(name, String(value));
  }
  node.append(...children);
  return /** @type {Elements[Tag]} */ (node);
}

/**
 * Hand a file to the user.
 * @param {Blob} blob
 * @param {string} name
 */
export function download(blob, name) {
  const url = URL.createObjectURL(blob);
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {[number, number]} size in CSS pixels
 * @returns {CanvasRenderingContext2D} its context, blank, and scaled to the screen's density
 */
export function cleared(canvas, size) {
  const [width, height] = size.map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = required(canvas.getContext("2d"));
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  context.scale(width / size[0], height / size[1]);
  return context;
}
