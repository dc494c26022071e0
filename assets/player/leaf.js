// A leaf is a slide at rest, of a fixed size: its title, its last frame, its formula and its words.
// It is made at once, since printing waits for nothing.

import { element } from "./dom.js";
import { figureOf } from "./figure.js";
import { toNodes } from "./markup.js";
import { mathNode } from "./math.js";
import { required } from "./required.js";
import { textNode } from "./rich-text.js";
import { Theme } from "./theme.js";

/** @import { Scene, Story } from "./types.js" */

/** A figure's type is made for a desk, and is enlarged so much on a slide. */
const ENLARGED = 1.25;
const SMALLEST_TYPE = 6;
let figures = 0;

/**
 * @param {string} title
 * @param {string} place such as "3/21"
 * @param {import("./deck.js").Slide} slide
 * @param {boolean} [isDark]
 * @returns {HTMLElement}
 */
export function leafOf(title, place, { story, scene }, isDark = false) {
  const theme = new Theme({ isDark, font: "", scale: 1, signature: "leaf" }, scene);
  const picture = element("div", { class: "acdm-leaf-picture" });
  const hasPicture = scene.panels.length > 0;
  const leaf = element(
    "section",
    { class: "acdm-leaf acdm-written", "data-dark": isDark, "data-picture": hasPicture },
    element("header", {}, element("h2", {}, title), element("span", {}, place)),
    ...(hasPicture ? [picture] : []),
    element(
      "div",
      { class: "acdm-leaf-words" },
      ...(story ? wordsOf(story, scene, theme) : [element("p", {}, scene.summary)]),
    ),
  );
  const bench = element("div", { class: "acdm-paper" }, leaf);
  document.body.append(bench);
  shrinkType(leaf);
  if (hasPicture) picture.append(drawing(scene, picture, isDark));
  bench.remove();
  return leaf;
}

/** @type {(story: Story, scene: Scene, theme: Theme) => HTMLElement[]} */
function wordsOf({ claim, text, formula, body, question, choices, right, answer }, scene, theme) {
  /** @type {(markup: string, look?: string) => HTMLElement[]} */
  const line = (markup, look = "") =>
    markup ? [element("p", { class: look }, ...toNodes(markup, theme))] : [];
  const lines = formula.map((tree) => element("div", {}, mathNode(tree, theme)));
  const formulas = element("div", { class: "acdm-formula" }, ...lines);
  for (const slot of formulas.querySelectorAll("[data-number]")) {
    const last = scene.numbers[slot.getAttribute("data-number") ?? ""]?.at(-1) ?? "";
    slot.append(element("span", { class: "acdm-number" }, ...toNodes(last, theme)));
  }
  const options = choices.map((words, at) =>
    element("li", { "data-right": at + 1 === right }, ...toNodes(words, theme)),
  );
  const said = [
    ...line(claim, "acdm-leaf-strong"),
    ...(lines.length ? [formulas] : []),
    ...(body ? body.map((block) => textNode(block, theme)) : line(text)),
  ];
  const asked = [
    ...line(question),
    ...(options.length ? [element("ol", {}, ...options)] : []),
    ...line(answer, "acdm-leaf-strong"),
  ];
  return [
    ...(said.length ? [element("div", {}, ...said)] : []),
    ...(asked.length ? [element("div", { class: "acdm-leaf-asked" }, ...asked)] : []),
  ];
}

/** @param {HTMLElement} leaf whose words must neither spill over nor crowd out its picture */
function shrinkType(leaf) {
  const words = /** @type {HTMLElement} */ (leaf.lastElementChild);
  const spills = () =>
    [...words.children].some(
      (box) =>
        box.getBoundingClientRect().bottom > words.getBoundingClientRect().bottom + 2 ||
        box.scrollWidth > box.clientWidth + 8,
    );
  let size = Number.parseFloat(getComputedStyle(words).fontSize);
  while (size > SMALLEST_TYPE && spills()) {
    size *= 0.94;
    words.style.fontSize = `${size}px`;
  }
}

/** @type {(scene: Scene, room: HTMLElement, isDark: boolean) => Element} */
function drawing(scene, room, isDark) {
  /** @type {import("./types.js").Point} */
  const size = [room.clientWidth / ENLARGED, room.clientHeight / ENLARGED];
  const view = { time: scene.captions.length - 1, size, isDark };
  const text = figureOf(scene, view, ({ bytes, columns, rows }) => {
    const canvas = element("canvas", { width: columns, height: rows });
    required(canvas.getContext("2d")).putImageData(new ImageData(bytes, columns, rows), 0, 0);
    return canvas.toDataURL();
  });
  // Figures share a document here, and each must be clipped by its own outlines.
  const own = text.replace(/ id="|="url\(#/g, (start) => `${start}leaf${figures}-`);
  figures++;
  return new DOMParser().parseFromString(own, "image/svg+xml").documentElement;
}
