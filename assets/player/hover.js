// Pointing at a curve names it, gives its value there, and lights its part of the formula.

import { element } from "./dom.js";
import { clamp } from "./fitting.js";
import { toNodes } from "./markup.js";
import { rowAt } from "./payload.js";
import { spell } from "./ticks.js";

/** @import { AxisSpec, Mark, Point } from "./types.js" */

const REACH = 12;

export class Hover {
  panel;
  tip = element("div", { class: "acdm-tip", role: "tooltip", hidden: "" });
  spot = element("div", { class: "acdm-spot", hidden: "" });

  /** @param {import("./plot-panel.js").PlotPanel} panel */
  constructor(panel) {
    this.panel = panel;
    panel.area.append(this.spot, this.tip);
    /** @param {PointerEvent} event */
    const follow = (event) => {
      const isOnControl = event.target instanceof HTMLButtonElement && !event.target.dataset.wide;
      const isDragging = event.type === "pointermove" && event.buttons;
      this.#pointAt(
        isOnControl || isDragging || panel.player.asking.isOpen ? null : panel.placeOf(event),
      );
    };
    panel.area.addEventListener("pointermove", follow);
    panel.area.addEventListener("pointerdown", follow);
    panel.area.addEventListener("pointerleave", (event) => {
      if (event.pointerType !== "touch") this.#pointAt(null);
    });
  }

  hide() {
    this.tip.hidden = this.spot.hidden = true;
  }

  /** @param {Point | null} place */
  #pointAt(place) {
    const { axes, spec, player } = this.panel;
    const { formula } = player;
    formula.lightFor(place && this.#nearest(place, (mark) => formula.shows(mark))?.mark);
    const found =
      place && this.#nearest(place, (mark) => Boolean(mark.name) && mark.kind !== "bars");
    this.tip.hidden = this.spot.hidden = !found;
    if (!found || !axes) return;
    const [x, y] = axes.toData(...found.at);
    const lines = [reading(spec.y, y), reading(spec.x, x)].filter(Boolean);
    this.tip.replaceChildren(
      element("strong", {}, ...toNodes(found.mark.name, player.theme)),
      ...lines.map((line) => element("div", {}, ...toNodes(line, player.theme))),
    );
    const share = (found.at[0] - axes.left) / (axes.right - axes.left);
    const lift = found.at[1] < 80 * player.theme.scale ? "12px" : "calc(-100% - 12px)";
    this.tip.style.transform = `translate(${-100 * share}%, ${lift})`;
    for (const node of [this.tip, this.spot])
      Object.assign(node.style, { left: `${found.at[0]}px`, top: `${found.at[1]}px` });
  }

  /**
   * @param {Point} place
   * @param {(mark: Mark) => boolean} isWanted
   * @returns {{mark: Mark, at: Point} | null} the nearest point of a wanted mark, if it is near
   */
  #nearest([x, y], isWanted) {
    const { axes, spec, player } = this.panel;
    if (!axes || x < axes.left || x > axes.right || y < axes.top || y > axes.bottom) return null;
    /** @type {{mark: Mark, at: Point} | null} */
    let found = null;
    let least = REACH * player.theme.scale;
    for (const mark of [...spec.marks, ...spec.backdrop]) {
      if (!player.isShown(mark) || !isWanted(mark)) continue;
      if (
        mark.kind !== "path" &&
        mark.kind !== "line" &&
        mark.kind !== "dots" &&
        mark.kind !== "bars"
      )
        continue;
      const xs = Array.from(rowAt(mark.x, player.frame), axes.x);
      const ys = Array.from(rowAt(mark.y, player.frame), axes.y);
      // A dot wins over the line that it lies on, and a bar is as wide as it is drawn.
      const radius =
        mark.kind === "bars"
          ? (axes.x(1 + mark.thickness) - axes.x(1)) / 2
          : mark.kind === "dots"
            ? 5
            : 0;
      for (let at = 0; at < xs.length; at++) {
        const next =
          mark.kind === "path" || mark.kind === "line" ? Math.min(at + 1, xs.length - 1) : at;
        const [dx, dy] = [
          xs[next] - xs[at],
          (mark.kind === "bars" ? axes.bottom : ys[next]) - ys[at],
        ];
        const along = ((x - xs[at]) * dx + (y - ys[at]) * dy) / (dx * dx + dy * dy || 1);
        /** @type {Point} */
        const point = [xs[at] + clamp(along, 0, 1) * dx, ys[at] + clamp(along, 0, 1) * dy];
        const distance = Math.hypot(point[0] - x, point[1] - y) - radius;
        if (distance < least) [found, least] = [{ mark, at: point }, distance];
      }
    }
    return found;
  }
}

/** @type {(axis: AxisSpec, value: number) => string} */
function reading(axis, value) {
  if (axis.reading === null) return "";
  if (axis.reading) return axis.reading.replace("{}", spell(value));
  return axis.title && `${axis.title}: ${spell(value)}`;
}
