// A sheet panel shows formulas with the current frame's numbers in them.

import { element } from "./dom.js";
import { toNodes, write } from "./markup.js";
import { required } from "./required.js";

/** @import { SheetRow, SheetSpec } from "./types.js" */

export class SheetPanel {
  player;
  heading;
  area;
  node;
  /** @type {number | undefined} */
  drawnAt;
  /** @type {SheetSpec | undefined} */
  #spec;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.heading = element("figcaption");
    this.area = element("ol", { class: "acdm-sheet" });
    this.node = element(
      "figure",
      { class: "acdm-panel acdm-text", "data-panel": "formulas" },
      this.heading,
      this.area,
    );
  }

  /** @returns {SheetSpec} */
  get spec() {
    return required(this.#spec);
  }

  /** @param {SheetSpec} spec */
  show(spec) {
    /** @param {string} markup */
    const nodes = (markup) => this.player.glossary.nodes(markup);
    this.#spec = spec;
    this.heading.replaceChildren(element("strong", {}, ...nodes(spec.title)));
    this.area.replaceChildren(
      ...spec.lines.map(({ heading, formula, values }) =>
        element(
          "li",
          {},
          element("div", { class: "acdm-row-heading" }, ...nodes(heading)),
          element("div", { class: "acdm-row-formula" }, ...nodes(formula)),
          element("div", {
            class: "acdm-numbers",
            style: `min-height:${1.3 * lineCount(values)}em`,
          }),
        ),
      ),
    );
  }

  refresh() {
    this.draw(this.player.time, true);
  }

  /**
   * @param {number} time
   * @param {boolean} [force]
   */
  draw(time, force = false) {
    const frame = Math.floor(time);
    if (frame === this.drawnAt && !force) return;
    this.drawnAt = frame;
    this.spec.lines.forEach((line, at) => {
      const row = this.area.children[at];
      row.setAttribute("aria-current", String(this.spec.active[frame] === at));
      required(row.lastElementChild).replaceChildren(
        ...toNodes(valueAt(line, frame), this.player.theme),
      );
    });
  }

  /**
   * Draw the sheet's rows on a canvas, for pictures and videos.
   * @param {CanvasRenderingContext2D} context
   * @param {number} time
   */
  paint(context, time) {
    const [{ theme }, frame] = [this.player, Math.floor(time)];
    const origin = this.area.getBoundingClientRect();
    this.spec.lines.forEach((line, at) => {
      const row = this.area.children[at];
      const box = row.getBoundingClientRect();
      context.fillStyle = theme.colour("level/0.12");
      if (this.spec.active[frame] === at)
        context.fillRect(0, box.top - origin.top, box.width, box.height);
      [line.heading, line.formula, valueAt(line, frame)].forEach((text, part) => {
        const top = row.children[part].getBoundingClientRect().top - origin.top;
        text.split("\n").forEach((piece, down) => {
          const place = { x: 10, y: top + (9 + 19 * down) * theme.scale, weight: 400 };
          write(context, theme, piece, { ...place, colour: part ? "ink" : "muted" });
        });
      });
    });
  }

  remove() {
    this.node.remove();
  }
}

/** @type {(texts: string[]) => number} A row keeps the height of its longest text. */
const lineCount = (texts) => Math.max(1, ...texts.map((text) => text.split("\n").length));

/** @type {(line: SheetRow, frame: number) => string} */
const valueAt = (line, frame) => line.values[Math.min(frame, line.values.length - 1)] ?? "";
