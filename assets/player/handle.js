// A handle is a point in a panel that the user can move, by pointer or by keyboard.

import { element } from "./dom.js";
import { write } from "./markup.js";
import { addSymbol, setPen } from "./pen.js";

/** @import { HandleSpec, PlotSpec, Point } from "./types.js" */

/** @type {Partial<Record<string, Point>>} */
const NUDGES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Handle {
  panel;
  /** @type {HTMLButtonElement} */
  grip;
  /** @type {HandleSpec | null} */
  handle = null;
  hasMoved = false;

  /** @param {import("./plot-panel.js").PlotPanel} panel */
  constructor(panel) {
    this.panel = panel;
    this.grip = element("button", {
      class: "acdm-handle",
      type: "button",
      "aria-label": "Start point: drag it, or move it with the arrow keys",
      onpointerdown: (event) => this.grip.setPointerCapture(event.pointerId),
      onpointermove: (event) => {
        if (this.grip.hasPointerCapture(event.pointerId)) this.#moveHandle(...panel.placeOf(event));
      },
      onpointerup: () => this.#dropHandle(),
      onkeydown: (event) => this.#nudge(event),
      onkeyup: () => this.#dropHandle(),
    });
    panel.area.append(this.grip);
  }

  /** @param {PlotSpec} spec */
  show(spec) {
    this.handle = spec.handle && { ...spec.handle };
    this.grip.hidden = !this.handle;
  }

  /** Put the grip over the handle, after either has moved. */
  place() {
    const { axes } = this.panel;
    if (!this.handle || !axes) return;
    const [x, y] = [axes.x(this.handle.x), axes.y(this.handle.y)];
    this.grip.hidden = x < axes.left || x > axes.right || y < axes.top || y > axes.bottom;
    Object.assign(this.grip.style, { left: `${x}px`, top: `${y}px` });
  }

  /** @param {import("./marks.js").Stage} stage */
  paint({ context, theme, axes }) {
    if (!this.handle) return;
    const [x, y] = [axes.x(this.handle.x), axes.y(this.handle.y)];
    const isLive = Boolean(this.panel.player.host.change);
    this.grip.disabled = !isLive;
    setPen(context, theme, { colour: "ink" });
    context.beginPath();
    addSymbol(context, "ring", x, y, 8 * theme.scale);
    context.stroke();
    const text = isLive ? `${this.handle.label} (drag me)` : this.handle.label;
    const place = { x, y: y - 20 * theme.scale, anchor: 0.5, within: [axes.left, axes.right] };
    if (!this.grip.hidden) write(context, theme, text, { ...place, weight: 400 });
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #moveHandle(x, y) {
    const { axes, player } = this.panel;
    if (!this.handle || !axes) return;
    [this.handle.x, this.handle.y] = axes.toData(
      Math.max(axes.left + 1, Math.min(x, axes.right - 1)),
      Math.max(axes.top + 1, Math.min(y, axes.bottom - 1)),
    );
    this.hasMoved = true;
    this.place();
    this.panel.draw(player.clock.time, true);
  }

  // The change is sent only on release, because each one costs a round trip to the server.
  #dropHandle() {
    if (!this.hasMoved || !this.handle) return;
    this.hasMoved = false;
    const { key, x, y } = this.handle;
    this.panel.player.host.change?.({
      changes: { [key]: `${x.toPrecision(4)},${y.toPrecision(4)}` },
    });
  }

  /** @param {KeyboardEvent} event */
  #nudge(event) {
    const nudge = NUDGES[event.key];
    if (!nudge) return;
    event.preventDefault();
    const { axes } = this.panel;
    if (!this.handle || !axes) return;
    this.#moveHandle(axes.x(this.handle.x) + 12 * nudge[0], axes.y(this.handle.y) + 12 * nudge[1]);
  }
}
