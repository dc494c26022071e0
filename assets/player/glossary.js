// The glossary finds its terms in the player's words. Pointing at one, or focusing it, explains
// it and lights its marks.

import { element } from "./dom.js";
import { linkTo } from "./links.js";
import { parse, runNode, toNodes } from "./markup.js";

/** @import { Mark, Scene, Term } from "./types.js" */
/** @typedef {import("./markup.js").Run} Run */
/** @typedef {Pick<Term, "key" | "colour">} Pointed Either may be empty. */

/** The pointer has this long to cross from a term to the link in its tip. */
const CROSSING_MS = 250;

/** @type {(pointed: Pointed, mark: Mark) => boolean} */
export const isShownBy = ({ key, colour }, mark) =>
  mark.colour.split("/")[0] === colour || Boolean(key && mark.terms.split(" ").includes(key));

export class Glossary {
  player;
  /** @type {Pointed | null} The term, or the part of a formula, that is being pointed at. */
  lit = null;
  /** The terms that stand only on a canvas, where they cannot be pointed at. */
  chips = element("div", { class: "acdm-chips" });
  tip = element("div", { class: "acdm-meaning", role: "tooltip", id: "acdm-meaning", hidden: "" });
  /** This changes whenever the terms do. */
  signature = "";
  /** @type {Term[]} */
  #terms = [];
  #pattern = /(?!)/gu;
  #leaving = 0;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  /** @param {HTMLElement} root */
  listen(root) {
    root.addEventListener("pointerover", ({ target, buttons, pointerType }) => {
      clearTimeout(this.#leaving);
      if (target instanceof Node && this.tip.contains(target)) return;
      if (pointerType !== "touch" && this.tip.querySelector("a") && !this.tip.hidden)
        this.#leaving = setTimeout(() => this.#explain(buttons ? null : target), CROSSING_MS);
      else if (!buttons || pointerType === "touch") this.#explain(target);
    });
    root.addEventListener("pointerleave", ({ pointerType }) => {
      clearTimeout(this.#leaving);
      if (pointerType !== "touch") this.#explain(null);
    });
    root.addEventListener("focusin", ({ target }) => {
      const isKey = target instanceof Element && target.matches("button.acdm-key:focus-visible");
      this.#explain(isKey ? target.querySelector("[data-term]") : target);
    });
    root.addEventListener("focusout", () => this.#explain(null));
    root.addEventListener("keydown", ({ key, target }) => {
      if (key === "Escape") this.#explain(null);
      if (key === "Enter" && target instanceof Element && target.matches("[data-term]"))
        this.tip.querySelector("a")?.click();
    });
    // The term keeps the focus, or its tip would go before the link in it was pressed.
    this.tip.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /** @param {Term[]} terms */
  load(terms) {
    const signature = terms.map((term) => term.key).join();
    if (signature === this.signature) return;
    [this.#terms, this.signature] = [terms, signature];
    const any = terms.map((term, at) => `(?<t${at}>${term.pattern})`).join("|") || "(?!)";
    this.#pattern = new RegExp(
      `(?<![\\p{L}_’'-])(?:${any})(?![\\p{L}\\p{Nd}\\p{M}_]|-\\p{L})`,
      "gu",
    );
  }

  /**
   * @param {string} markup
   * @param {{isPlain?: boolean, skipsTab?: boolean}} [how] `isPlain` is for a user's words
   * @returns {HTMLElement[]} the words, in which every term explains itself
   */
  nodes(markup, { isPlain = false, skipsTab = false } = {}) {
    const [runs, seen] = [isPlain ? [{ text: markup }] : parse(markup), new Set()];
    const { theme } = this.player;
    /** @type {(from: number, to: number) => HTMLElement[]} */
    const part = (from, to) => sliced(runs, from, to).map((run) => runNode(run, theme));
    const nodes = [];
    let done = 0;
    for (const { term, from, to } of this.#find(runs)) {
      const node = element("span", { "data-term": term.key }, ...part(from, to));
      // Only a term's first appearance is a stop for the Tab key.
      if (!skipsTab) node.tabIndex = seen.has(term) ? -1 : 0;
      if (term.colour) node.style.cssText = `color:${theme.colour(term.colour)};font-weight:600`;
      nodes.push(...part(done, from), node);
      seen.add(term);
      done = to;
    }
    return [...nodes, ...part(done, Number.POSITIVE_INFINITY)];
  }

  /**
   * @param {string} symbol spelled as `L_i` or `x*`
   * @returns {Term | undefined} the term that is just this symbol
   */
  termFor(symbol) {
    return this.#find([{ text: symbol }]).find(({ from, to }) => to - from === symbol.length)?.term;
  }

  /** List the terms that the scene writes on its canvases and nowhere else. */
  showChips() {
    const { root, scene } = this.player;
    this.chips.replaceChildren();
    const known = [...root.querySelectorAll("[data-term]")].map((n) => n.getAttribute("data-term"));
    const found = writtenOnCanvas(scene).flatMap((text) => this.#find(parse(text)));
    const missing = new Set(found.map(({ term }) => term).filter((t) => !known.includes(t.key)));
    for (const { key, name } of missing) {
      const words = toNodes(name.split(",")[0], this.player.theme);
      this.chips.append(element("span", { "data-term": key, tabindex: 0 }, ...words));
    }
  }

  /**
   * @param {Mark} mark
   * @returns {boolean} whether the mark shows the term that is being explained
   */
  lights(mark) {
    return Boolean(this.lit && isShownBy(this.lit, mark));
  }

  /** @param {Run[]} runs */
  #find(runs) {
    return [...runs.map(spelled).join("").matchAll(this.#pattern)].map((match) => ({
      term: this.#terms[this.#terms.findIndex((_, at) => match.groups?.[`t${at}`])],
      from: match.index,
      to: match.index + match[0].length,
    }));
  }

  /** @param {EventTarget | null} target */
  #explain(target) {
    const node = target instanceof Element ? target.closest("[data-term]") : null;
    const term = this.#terms.find(({ key }) => key === node?.getAttribute("data-term")) ?? null;
    this.tip.hidden = !term;
    if (node && term) this.#showTip(node, term);
    const part = target instanceof Element ? target.closest("[data-colour]") : null;
    const [key, colour] = [
      term?.key ?? "",
      part?.getAttribute("data-colour") ?? term?.colour ?? "",
    ];
    if (key === (this.lit?.key ?? "") && colour === (this.lit?.colour ?? "")) return;
    this.lit = key || colour ? { key, colour } : null;
    for (const panel of this.player.panels) panel.refresh();
  }

  /** @type {(node: Element, term: Term) => void} */
  #showTip(node, term) {
    const { root, theme, host } = this.player;
    const name = element("strong", {}, ...toNodes(term.name, theme));
    this.tip.replaceChildren(name, ...toNodes(term.meaning, theme));
    const way = host.route?.ways.find(
      ({ stop }) => stop === term.taught && stop !== host.route?.stop,
    );
    if (way) this.tip.append(linkTo(way, host, { tabindex: -1 }, `Taught in “${way.title}” →`));
    node.setAttribute("aria-describedby", this.tip.id);
    const [word, frame] = [node.getBoundingClientRect(), root.getBoundingClientRect()];
    const { offsetWidth: width, offsetHeight: height } = this.tip;
    const left = Math.max(0, Math.min(word.left - frame.left - width / 3, frame.width - width));
    const top = word.bottom + height + 8 < innerHeight ? word.bottom + 6 : word.top - height - 6;
    this.tip.style.translate = `${left}px ${top - frame.top + root.scrollTop}px`;
  }
}

/** @type {(run: Run) => string} A subscript is matched as `_i`, and a power as `^2`. */
const spelled = ({ text, shift }) => (shift ? { sub: "_", sup: "^" }[shift] : "") + text;

/**
 * @param {Run[]} runs
 * @param {number} from
 * @param {number} to
 * @returns {Run[]} what lies between those places in the runs' spelling
 */
function sliced(runs, from, to) {
  let end = 0;
  return runs.flatMap((run) => {
    end += spelled(run).length;
    const start = end - run.text.length;
    const text = run.text.slice(Math.max(from - start, 0), Math.max(to - start, 0));
    return text ? { ...run, text } : [];
  });
}

/** @type {(scene: Scene) => string[]} */
function writtenOnCanvas(scene) {
  const texts = scene.panels.flatMap((panel) => {
    if ("lines" in panel) return [];
    const marks = [...panel.backdrop, ...panel.marks].flatMap((mark) => {
      if (mark.kind === "readout") return [mark.texts[0], mark.texts[mark.texts.length - 1]];
      if (mark.kind === "matrixreadout") return mark.heading;
      return mark.kind === "words" && !mark.is_plain ? mark.texts[0] : mark.label;
    });
    return [panel.x.title, panel.y.title, ...marks];
  });
  return [...new Set([...texts, scene.captions[scene.captions.length - 1]])].filter(Boolean);
}
