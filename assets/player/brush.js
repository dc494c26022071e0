// A brush lets the user draw on a panel, by pointer or by keyboard.

import { element } from "./dom.js";
import { clamp } from "./fitting.js";
import { NUDGES } from "./handles.js";
import { addSymbol, setPen } from "./pen.js";

/** @import { BrushSpec, Point } from "./types.js" */

const MOST_POINTS = 400;
/** So many pixels at each side of the window are left for a finger to scroll by. */
const MARGIN = 44;
/** A finger that has gone so many pixels sideways is not scrolling. */
const SIDEWAYS = 10;

export class Brush {
  panel;
  surface;
  /** @type {BrushSpec | null} */
  #spec = null;
  /** @type {Point | null} The tip's place in pixels, while it is over the panel. */
  #tip = null;
  /** @type {Point[] | null} The stroke in pixels, while the tip is down. */
  #stroke = null;
  /** @type {Point | null} Where a finger came down, until it is known to draw and not to scroll. */
  #landing = null;

  /** @param {import("./plot-panel.js").PlotPanel} panel */
  constructor(panel) {
    this.panel = panel;
    this.surface = element("button", {
      class: "acdm-brush",
      type: "button",
      "data-wide": "1",
      onpointerdown: (event) => {
        if (event.button) return;
        this.surface.setPointerCapture(event.pointerId);
        const mayScroll = event.pointerType !== "mouse" && this.#mayScrollFrom(event.clientX);
        if (mayScroll) this.#landing = panel.placeOf(event);
        else this.#begin(panel.placeOf(event));
      },
      onpointermove: (event) => this.#follow(panel.placeOf(event)),
      onpointerup: () => {
        if (this.#landing) this.#begin(this.#landing);
        this.#lift();
      },
      onpointercancel: () => this.#leave(),
      onpointerleave: () => this.#leave(),
      onfocus: () => this.#tip || this.#moveTo(this.#middle()),
      onblur: () => this.#leave(),
      onkeydown: (event) => this.#press(event),
      onkeyup: (event) => ["Enter", " "].includes(event.key) && this.#lift(),
    });
    /** @param {TouchEvent} event */
    const keepFinger = (event) => this.#stroke && event.preventDefault();
    this.surface.addEventListener("touchstart", keepFinger, { passive: false });
    panel.area.append(this.surface);
  }

  /** @param {BrushSpec | null} spec */
  show(spec) {
    const { editor, toolbar } = this.panel.player;
    this.#spec = spec && editor.canDraw && toolbar.offers(spec.tools) ? spec : null;
    this.surface.hidden = !this.#spec;
    this.surface.toggleAttribute("data-handle", Boolean(this.#spec));
    if (!this.#spec) return;
    this.surface.dataset.handle = this.#spec.key;
    const keys = "The arrow keys move the tip, and it draws while Enter is held.";
    this.surface.setAttribute("aria-label", `${this.#spec.about} ${keys}`);
  }

  place() {
    const { axes } = this.panel;
    if (!axes) return;
    const size = `width:${axes.right - axes.left}px;height:${axes.bottom - axes.top}px`;
    this.surface.style.cssText = `left:${axes.left}px;top:${axes.top}px;${size}`;
  }

  /** @param {import("./marks.js").Easel} easel */
  paint({ context, theme, axes }) {
    if (!this.#spec || !this.#tip) return;
    const radius = this.#spec.radius ? axes.x(this.#spec.radius) - axes.x(0) : 4 * theme.scale;
    if (this.#stroke) {
      setPen(context, theme, { colour: "grab", opacity: 0.35 });
      Object.assign(context, { lineWidth: radius, lineCap: "round", lineJoin: "round" });
      context.beginPath();
      for (const point of this.#stroke) context.lineTo(...point);
      context.stroke();
    }
    setPen(context, theme, { colour: "grab" });
    context.beginPath();
    addSymbol(context, "ring", ...this.#tip, radius);
    context.stroke();
  }

  /** @returns {Point} */
  #middle() {
    const { left = 0, right = 0, top = 0, bottom = 0 } = this.panel.axes ?? {};
    return [(left + right) / 2, (top + bottom) / 2];
  }

  /**
   * Whether a drag that begins upright here scrolls the page. A curve is drawn from side to side,
   * so there it always does. A picture takes strokes in every direction, except in the margins.
   * @param {number} x in the window
   */
  #mayScrollFrom(x) {
    return !this.panel.spec.to_scale || x < MARGIN || x > window.innerWidth - MARGIN;
  }

  /** @param {Point} place */
  #begin(place) {
    [this.#landing, this.#stroke] = [null, []];
    this.#moveTo(place);
  }

  /** @param {Point} place */
  #follow(place) {
    if (this.#landing) {
      const [across, down] = [place[0] - this.#landing[0], place[1] - this.#landing[1]];
      if (Math.abs(across) < Math.max(SIDEWAYS, Math.abs(down))) return;
      this.#begin(this.#landing);
    }
    this.#moveTo(place);
  }

  /** @param {Point} place */
  #moveTo([x, y]) {
    const { axes, player } = this.panel;
    if (!axes || !this.#spec) return;
    const tip = /** @type {Point} */ ([
      clamp(x, axes.left, axes.right),
      clamp(y, axes.top, axes.bottom),
    ]);
    this.#tip = tip;
    this.panel.redrawSoon();
    const last = this.#stroke?.at(-1);
    if (!this.#stroke || (last && Math.hypot(tip[0] - last[0], tip[1] - last[1]) < 3)) return;
    const isStraight = this.#spec.is_straight;
    if (isStraight) this.#stroke.splice(1);
    if (this.#stroke.length > MOST_POINTS) this.#stroke = this.#stroke.filter((_, at) => !(at % 2));
    this.#stroke.push(tip);
    const points = this.#stroke.map((point) => axes.toData(...point));
    const { key } = this.#spec;
    player.editor.preview({ edit: { key, action: "stroke", tool: player.toolbar.tool, points } });
  }

  #lift() {
    if (!this.#stroke) return;
    this.#stroke = null;
    this.panel.player.editor.release();
    this.panel.redrawSoon();
  }

  #leave() {
    this.#lift();
    this.#tip = this.#landing = null;
    this.panel.redrawSoon();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const [nudge, tip] = [NUDGES[event.key], this.#tip ?? this.#middle()];
    const stride = event.shiftKey ? 40 : 12;
    if (nudge) this.#moveTo([tip[0] + stride * nudge[0], tip[1] + stride * nudge[1]]);
    else if (["Enter", " "].includes(event.key)) {
      this.#stroke ??= [];
      this.#moveTo(tip);
    } else return;
    event.preventDefault();
  }
}
