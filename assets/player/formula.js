// A chapter's formula. Its symbols have their marks' colours, the present numbers stand beneath
// them, and pointing at a symbol or a mark lights the other.

import { element } from "./dom.js";
import { isShownBy } from "./glossary.js";
import { toNodes } from "./markup.js";
import { mathNode, shrinkToFit } from "./math.js";

/** @import { Mark } from "./types.js" */
/** @typedef {import("./glossary.js").Pointed & {node: Element}} Part */

export class Formula {
  player;
  node = element("div", { class: "acdm-formula", "data-formula": "" });
  /** @type {Part[]} The symbols and the coloured groups. */
  #parts = [];
  /** @type {{name: string, node: HTMLElement, shown: string}[]} */
  #numbers = [];
  #shown = "";
  #fitted = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  update() {
    const { host, theme, glossary, scene } = this.player;
    const lines = host.story?.formula ?? [];
    const wanted = JSON.stringify([lines, theme.signature, glossary.signature]);
    if (wanted !== this.#shown) {
      [this.#shown, this.#parts, this.#numbers] = [wanted, [], []];
      this.node.replaceChildren(...lines.map((line) => element("div", {}, mathNode(line, theme))));
      this.node.toggleAttribute("data-formula", lines.length > 0);
      this.node.classList.toggle("acdm-listing", lines.length > 3);
      this.#bringToLife(this.node);
    }
    // Each number has room for its longest text, so that the formula holds still as it plays.
    for (const { name, node } of this.#numbers) {
      const room = 0.52 * Math.max(0, ...(scene.numbers[name] ?? []).map((text) => text.length));
      if (!(Number.parseFloat(node.style.minWidth) >= room)) node.style.minWidth = `${room}em`;
    }
    this.showNumbers();
  }

  /** Write the numbers of the present frame. */
  showNumbers() {
    const { scene, frame, theme, asking } = this.player;
    for (const number of this.#numbers) {
      const texts =
        (!asking.isOpen && !this.player.talk.isWithholding && scene.numbers[number.name]) || [];
      const text = texts[Math.min(frame, texts.length - 1)] || "\u00a0";
      if (text !== number.shown) number.node.replaceChildren(...toNodes(text, theme));
      number.shown = text;
    }
    [...this.node.children].forEach((line, at) => {
      line.classList.toggle("acdm-lit", scene.lit_lines[frame] === at);
    });
  }

  fit() {
    const rooms = this.#numbers.map(({ node }) => node.style.minWidth);
    const wanted = `${this.#shown} ${this.node.clientWidth} ${rooms}`;
    if (wanted !== this.#fitted) shrinkToFit(this.node);
    this.#fitted = wanted;
  }

  /** @type {(mark: Mark) => boolean} whether a part of the formula stands for the mark */
  shows(mark) {
    return this.#parts.some((part) => isShownBy(part, mark));
  }

  /** @param {Mark | null} [mark] whose parts to light; without one, none are lit */
  lightFor(mark) {
    for (const part of this.#parts)
      part.node.classList.toggle("acdm-lit", Boolean(mark && isShownBy(part, mark)));
  }

  /** @param {HTMLElement | MathMLElement} node */
  #bringToLife(node) {
    const { glossary, theme } = this.player;
    const { number, colour } = node.dataset;
    if (number) {
      const slot = element("span", { class: "acdm-number" });
      node.append(slot);
      this.#numbers.push({ name: number, node: slot, shown: "" });
      return;
    }
    if (node.localName === "mtext") {
      // Each child of a token is a block of its own, so the words share one.
      const words = node.textContent.replaceAll("\u00a0", " ");
      node.replaceChildren(
        element("span", {}, ...glossary.nodes(words, { isPlain: true, skipsTab: true })),
      );
      return;
    }
    if (colour) this.#parts.push({ node, colour, key: "" });
    const term = glossary.termFor(spelling(node));
    if (!term) {
      for (const child of node.children) this.#bringToLife(/** @type {MathMLElement} */ (child));
      return;
    }
    node.dataset.term = term.key;
    node.setAttribute("tabindex", this.#parts.some(({ key }) => key === term.key) ? "-1" : "0");
    if (term.colour) node.style.color = theme.colour(term.colour);
    this.#parts.push({ node, key: term.key, colour: term.colour });
  }
}

/** @type {(node: Element) => string} One symbol, as the glossary spells it; or else nothing. */
function spelling(node) {
  const [base, script] = node.children;
  if (node.localName === "mi") return node.textContent;
  if (!base || !spelling(base) || !script) return "";
  const small = script.textContent;
  if (node.localName === "msub") return `${spelling(base)}_${small}`;
  if (node.localName === "msup" && small === "*") return `${spelling(base)}*`;
  const accent = node.localName === "mover" && { "~": "\u0303", "^": "\u0302" }[small];
  return accent ? spelling(base) + accent : "";
}
