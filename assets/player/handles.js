// Handles are the points of a panel that the user can move, by pointer or by keyboard.

import { element } from "./dom.js";
import { clamp } from "./fitting.js";
import { addSymbol, setPen } from "./pen.js";

/** @import { Edit, HandleSpec, Point } from "./types.js" */

/** @type {Record<string, Point | undefined>} */
export const NUDGES = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** A press that moves fewer pixels than this is a tap. */
const SLACK = 3;
/** A finger takes a handle from this many pixels away. */
const REACH = 22;

/** @typedef {{spec: HandleSpec, grip: HTMLButtonElement, span: HTMLButtonElement}} Entry */
/** @typedef {{key: string, from: Point, to: Point, pressed: Point, hasMoved: boolean}} Grasp */

export class Handles {
  panel;
  layer = element("div", { class: "acdm-handles" });
  /** @type {Map<string, Entry>} */
  #entries = new Map();
  /** @type {Grasp | null} The handle in the user's hand, with its places in pixels. */
  #grasp = null;

  /** @param {import("./plot-panel.js").PlotPanel} panel */
  constructor(panel) {
    this.panel = panel;
    panel.area.append(this.layer);
  }

  /** @param {HandleSpec[]} specs */
  show(specs) {
    const { editor, toolbar } = this.panel.player;
    const usable = specs.filter((spec) => toolbar.offers(spec.tools));
    const keys = new Set(usable.map((spec) => spec.key));
    for (const [key, { grip, span }] of this.#entries) {
      if (keys.has(key) || key === this.#grasp?.key) continue;
      grip.remove();
      span.remove();
      this.#entries.delete(key);
    }
    for (const spec of usable) {
      const entry = this.#entries.get(spec.key) ?? this.#add(spec);
      entry.spec = spec;
      for (const button of [entry.grip, entry.span]) {
        button.toggleAttribute("disabled", !editor.canDraw);
        if (button.title === spec.about) continue;
        button.title = spec.about;
        button.setAttribute("aria-label", spec.about);
        button.dataset.moves = spec.moves;
      }
    }
  }

  /** Put each grip over its handle, after either has moved. */
  place() {
    const { axes } = this.panel;
    if (!axes) return;
    const { left, top, right, bottom } = axes;
    this.layer.style.clipPath = `rect(${top - REACH}px ${right + REACH}px ${bottom + REACH}px ${left - REACH}px)`;
    for (const { spec, grip, span } of this.#entries.values()) {
      const [x, y] = this.#placeOf(spec);
      grip.toggleAttribute(
        "hidden",
        !(x > left - 1 && x < right + 1 && y > top - 1 && y < bottom + 1),
      );
      // A transform moves the grip in the hand without laying out or painting the page.
      grip.style.transform = `translate(${x}px, ${y}px)`;
      grip.style.willChange = spec.key === this.#grasp?.key ? "transform" : "";
      span.toggleAttribute("hidden", !spec.span);
      if (!spec.span) continue;
      const [x0, y0] = [axes.x(spec.span[0]), axes.y(spec.span[1])];
      const [dx, dy] = [axes.x(spec.span[2]) - x0, axes.y(spec.span[3]) - y0];
      const shape = `width:${Math.hypot(dx, dy)}px;rotate:${Math.atan2(dy, dx)}rad`;
      span.style.cssText = `left:${x0}px;top:${y0}px;${shape}`;
    }
  }

  /** @returns {import("./fitting.js").Disc[]} what the visible handles cover */
  get discs() {
    return this.#visible().map(({ at, radius }) => ({ at, radius: radius + 1 }));
  }

  /** @param {import("./marks.js").Easel} easel */
  paint({ context, theme, labels }) {
    const isLive = this.panel.player.editor.canDraw;
    for (const { spec, at, radius } of this.#visible()) {
      const [[x, y], isRing] = [at, spec.look === "ring"];
      setPen(context, theme, { colour: "grab", opacity: 0.2 });
      context.beginPath();
      addSymbol(context, "circle", x, y, radius + 5 * theme.scale);
      if (isLive) context.fill();
      setPen(context, theme, { colour: isLive ? "grab" : "ink" });
      context.fillStyle = theme.colour("page");
      context.beginPath();
      addSymbol(context, "ring", x, y, radius);
      if (!isRing) context.fill();
      context.stroke();
      const colour = isLive ? "grab" : "ink";
      labels.wanted.push({
        text: spec.label,
        colour,
        at: [x, y],
        radius: radius + 3,
        side: [0, 1],
      });
    }
  }

  /** @returns {{spec: HandleSpec, at: Point, radius: number}[]} the handles that are drawn */
  #visible() {
    const { player, theme } = this.panel;
    return [...this.#entries.values()].flatMap(({ spec }) => {
      const isRing = spec.look === "ring";
      const isInSight = spec.look !== "hidden" || spec.key === this.#grasp?.key;
      if (!isRing && !(isInSight && player.editor.canDraw)) return [];
      return { spec, at: this.#placeOf(spec), radius: (isRing ? 8 : 5) * theme.scale };
    });
  }

  /** @type {(spec: HandleSpec) => Point} */
  #placeOf(spec) {
    const { axes } = this.panel;
    if (this.#grasp?.key === spec.key) return this.#grasp.to;
    return axes ? [axes.x(spec.x), axes.y(spec.y)] : [0, 0];
  }

  /** @type {(spec: HandleSpec) => Entry} */
  #add(spec) {
    /** @type {(attributes: Record<string, string | number>) => HTMLButtonElement} */
    const button = (attributes) => {
      const node = element("button", {
        type: "button",
        ...attributes,
        onpointerdown: (event) => {
          if (event.button) return;
          const place = this.panel.placeOf(event);
          const isFinger = event.pointerType === "touch";
          const meant = node === entry.grip ? this.#nearest(place, entry, isFinger) : entry;
          (meant === entry ? node : meant.grip).setPointerCapture(event.pointerId);
          this.#take(meant.spec, place);
        },
        onpointermove: (event) => {
          if (node.hasPointerCapture(event.pointerId)) this.#drag(entry.spec, event);
        },
        onpointerup: () => this.#release(entry.spec),
        onpointercancel: () => this.#release(entry.spec, true),
        onkeydown: (event) => this.#press(entry.spec, event),
        onkeyup: (event) => NUDGES[event.key] && this.#release(entry.spec, true),
        onblur: () => this.#grasp?.key === spec.key && this.#release(entry.spec, true),
      });
      return node;
    };
    /** @type {Entry} */
    const entry = {
      spec,
      grip: button({ class: `acdm-handle acdm-${spec.look}`, "data-handle": spec.key }),
      span: button({ class: "acdm-span", tabindex: -1, "aria-hidden": "true", "data-wide": "1" }),
    };
    this.layer.prepend(entry.span);
    this.layer.append(entry.grip);
    this.#entries.set(spec.key, entry);
    return entry;
  }

  /**
   * Where like grips overlap, the nearest is meant. To a finger all are alike, being of one size.
   * @type {(place: Point, hit: Entry, isFinger: boolean) => Entry}
   */
  #nearest([x, y], hit, isFinger) {
    /** @param {Entry} entry */
    const distance = ({ spec }) =>
      Math.hypot(this.#placeOf(spec)[0] - x, this.#placeOf(spec)[1] - y);
    const alike = [...this.#entries.values()].filter(
      ({ spec }) => isFinger || spec.look === hit.spec.look,
    );
    return alike.reduce((a, b) => (distance(b) < distance(a) - 1 && !b.grip.hidden ? b : a), hit);
  }

  /** @type {(spec: HandleSpec, pressed: Point) => void} */
  #take(spec, pressed) {
    const from = this.#placeOf(spec);
    this.#grasp = { key: spec.key, from, to: from, pressed, hasMoved: false };
  }

  /** @type {(spec: HandleSpec, event: PointerEvent) => void} */
  #drag(spec, event) {
    if (!this.#grasp) return;
    const { from, pressed, hasMoved } = this.#grasp;
    const [x, y] = this.panel.placeOf(event);
    if (!hasMoved && Math.hypot(x - pressed[0], y - pressed[1]) < SLACK) return;
    this.#move(spec, [from[0] + x - pressed[0], from[1] + y - pressed[1]], "drag");
  }

  /** @type {(spec: HandleSpec, to: Point, action: Edit["action"]) => void} */
  #move(spec, [x, y], action) {
    const { axes, player } = this.panel;
    const grasp = this.#grasp;
    if (!axes || !grasp || !spec.moves) return;
    grasp.hasMoved = true;
    grasp.to = [
      spec.moves.includes("x") ? clamp(x, axes.left + 1, axes.right - 1) : grasp.from[0],
      spec.moves.includes("y") ? clamp(y, axes.top + 1, axes.bottom - 1) : grasp.from[1],
    ];
    const points = [axes.toData(...grasp.from), axes.toData(...grasp.to)];
    player.editor.preview({ edit: { key: spec.key, action, tool: player.toolbar.tool, points } });
    this.panel.redrawSoon();
  }

  /** @type {(spec: HandleSpec, isNoTap?: boolean) => void} */
  #release(spec, isNoTap = false) {
    const grasp = this.#grasp;
    if (grasp?.key !== spec.key) return;
    this.#grasp = null;
    if (grasp.hasMoved) {
      // It stays where it was dropped until the new scene comes.
      [spec.x, spec.y] = this.panel.axes?.toData(...grasp.to) ?? [spec.x, spec.y];
      this.panel.player.editor.release();
    } else if (spec.is_tappable && !isNoTap) this.#send(spec, "tap");
  }

  /** @type {(spec: HandleSpec, action: Edit["action"]) => void} */
  #send({ key, x, y }, action) {
    const { editor, toolbar } = this.panel.player;
    editor.commit({ edit: { key, action, tool: toolbar.tool, points: [[x, y]] } });
  }

  /** @type {(spec: HandleSpec, event: KeyboardEvent) => void} */
  #press(spec, event) {
    const nudge = NUDGES[event.key];
    if (nudge) {
      if (this.#grasp?.key !== spec.key) this.#take(spec, [0, 0]);
      const [[x, y], stride] = [this.#placeOf(spec), event.shiftKey ? 40 : 12];
      this.#move(spec, [x + stride * nudge[0], y + stride * nudge[1]], "nudge");
    } else if (spec.is_removable && ["Delete", "Backspace"].includes(event.key)) {
      this.#send(spec, "remove");
    } else if (spec.is_tappable && ["Enter", " "].includes(event.key)) this.#send(spec, "tap");
    // A graph has hundreds of handles, and Tab need not visit them all.
    else if (event.key === "Escape") this.panel.player.controls.main.focus();
    else return;
    event.preventDefault();
  }
}
