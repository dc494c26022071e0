// A panel's underlay is the canvas under its moving marks: the axes, and the backdrop.
// During a drag most of it stays the same from one scene to the next, and is not painted again.

import { cleared, element } from "./dom.js";
import { paintRulers } from "./rulers.js";

/** @import { Point } from "./types.js" */

export class Underlay {
  panel;
  canvas = element("canvas", { class: "acdm-underlay", "aria-hidden": "true" });
  #rulers = element("canvas");
  #rulersShown = "";
  /** @type {unknown[]} */
  #backdropShown = [];

  /** @param {import("./plot-panel.js").PlotPanel} panel */
  constructor(panel) {
    this.panel = panel;
  }

  /**
   * @param {import("./axes.js").Axes} axes
   * @param {Point} size
   */
  update(axes, size) {
    const { spec, player, theme } = this.panel;
    const corners = [
      axes.toData(0, 0),
      axes.toData(...size),
      axes.left,
      axes.right,
      axes.bottom,
      size,
    ];
    const scales = [spec.x, spec.y].map(({ title, log, ticks }) => [title, log, ticks]);
    const look = [player.theme.signature, devicePixelRatio, spec.to_scale];
    const rulers = JSON.stringify([corners, scales, look]);
    const backdrop = spec.backdrop.filter((mark) => player.isShown(mark));
    const isRuledAlike = rulers === this.#rulersShown;
    // Text steps aside from handles, so it moves when they do.
    const hasText = backdrop.some((mark) => "texts" in mark);
    const shown = [backdrop, hasText && this.panel.handles.discs];
    if (isRuledAlike && isSame(shown, this.#backdropShown)) return;
    [this.#rulersShown, this.#backdropShown] = [rulers, shown];
    const context = cleared(this.canvas, size);
    if (spec.camera && player.clock.isPlaying) {
      this.#rulersShown = "";
      return this.panel.paintUnderlay(context);
    }
    if (!isRuledAlike) paintRulers(cleared(this.#rulers, size), theme, spec, axes);
    context.globalAlpha = 1;
    context.drawImage(this.#rulers, 0, 0, ...size);
    this.panel.paintBackdrop(context);
  }
}

/**
 * @param {unknown} a
 * @param {unknown} b
 * @returns {boolean} whether two parts of scenes hold the same values
 */
function isSame(a, b) {
  if (Object.is(a, b)) return true;
  if (!(a instanceof Object && b instanceof Object)) return false;
  const [ours, theirs] = [a, b].map((part) =>
    ArrayBuffer.isView(part) ? part : Object.values(part),
  );
  const [left, right] = /** @type {unknown[][]} */ ([ours, theirs]);
  return left.length === right.length && left.every((value, at) => isSame(value, right[at]));
}
