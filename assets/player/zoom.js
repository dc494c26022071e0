// Dragging across a panel zooms into the box, and a button or a double click leads back.
// In presenter mode that takes Shift, since a speaker's hand drags by accident.

import { element } from "./dom.js";
import { clamp } from "./fitting.js";

/** @import { Limits, Point } from "./types.js" */

const SMALLEST = 10;

export class Zoom {
  panel;
  /** @type {Limits | null} */
  limits = null;
  /** Whether the latest press was a drag, so that the click after it picks nothing. */
  hasDragged = false;
  box = element("div", { class: "acdm-zoom-box", hidden: "" });
  back;

  /** @param {import("./plot-panel.js").PlotPanel} panel */
  constructor(panel) {
    this.panel = panel;
    const onclick = () => this.end();
    this.back = element(
      "button",
      { class: "acdm-zoom-back acdm-button", type: "button", hidden: "", onclick },
      "Reset zoom",
    );
    panel.area.append(this.box, this.back);
    panel.area.addEventListener("pointerdown", (event) => this.#begin(event));
    panel.area.addEventListener("dblclick", onclick);
  }

  forget() {
    [this.limits, this.back.hidden] = [null, true];
  }

  /** Show the whole panel again. */
  end() {
    if (this.limits) this.#set(null);
  }

  /** @param {Limits | null} limits */
  #set(limits) {
    [this.limits, this.back.hidden] = [limits, !limits];
    this.panel.refresh();
  }

  /** @param {PointerEvent} press */
  #begin(press) {
    const { axes, area } = this.panel;
    this.hasDragged = false;
    // A finger must be able to scroll the page past a panel.
    if (!axes || press.button || press.pointerType === "touch") return;
    if (press.target instanceof Element && press.target.closest("button")) return;
    /** @type {(event: MouseEvent) => Point} */
    const inside = (event) => {
      const [x, y] = this.panel.placeOf(event);
      return [clamp(x, axes.left, axes.right), clamp(y, axes.top, axes.bottom)];
    };
    const mayZoom = press.shiftKey || !this.panel.player.host.presenting;
    const [from, ending] = [inside(press), new AbortController()];
    /** @param {PointerEvent} event */
    const follow = (event) => {
      const to = inside(event);
      const [left, top] = [Math.min(from[0], to[0]), Math.min(from[1], to[1])];
      const [width, height] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
      this.hasDragged = Math.min(width, height) > SMALLEST;
      this.box.hidden = !mayZoom || !this.hasDragged || event.type !== "pointermove";
      this.box.style.cssText = `left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
      if (event.type === "pointermove") return;
      ending.abort();
      if (!mayZoom || !this.hasDragged || event.type !== "pointerup") return;
      const [low, high] = [axes.toData(left, top + height), axes.toData(left + width, top)];
      if (low[0] < high[0] && low[1] < high[1]) this.#set([low[0], high[0], low[1], high[1]]);
    };
    area.setPointerCapture(press.pointerId);
    for (const name of /** @type {const} */ (["pointermove", "pointerup", "pointercancel"]))
      area.addEventListener(name, follow, { signal: ending.signal });
  }
}
