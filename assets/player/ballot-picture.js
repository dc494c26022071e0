// The picture in which a phone places its mark, with a finger or with the arrow keys.

import { element } from "./dom.js";

/** @import { Point } from "./types.js" */

const NUDGE = 0.01;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @type {(share: number) => string} */
const percent = (share) => `${100 * share}%`;
/** @type {(share: number) => number} */
const inside = (share) => Math.max(0, Math.min(share, 1));

export class BallotPicture {
  ring = element("div", { class: "mark", hidden: "" });
  axes = element("div", { class: "axes" }, this.ring);
  /** @type {Point} */
  mark = [0.5, 0.5];
  isOpen = false;
  isHeld = false;
  isLost = false;

  /**
   * @param {import("./room-calls.js").PhonePanel} panel
   * @param {string} address of the picture
   * @param {(mark: Point) => void} onPlace
   */
  constructor({ box, level }, address, onPlace) {
    this.level = level;
    const [left, top, width, height] = box.map(percent);
    Object.assign(this.axes.style, { left, top, width, height });
    this.image = element("img", { src: address, alt: "The panel that is on the screen" });
    this.image.onerror = () => Object.assign(this, { isLost: true });
    /** @type {HTMLElement} */
    this.node = element(
      "div",
      {
        class: "picture",
        role: "application",
        tabindex: 0,
        "aria-label": "Place your mark with the arrow keys",
        onpointerdown: (event) => {
          this.isHeld = this.isOpen;
          this.node.setPointerCapture(event.pointerId);
          this.follow(event);
        },
        onpointermove: (event) => this.follow(event),
        onpointercancel: () => Object.assign(this, { isHeld: false }),
        onpointerup: () => {
          if (!this.isHeld) return;
          this.isHeld = false;
          onPlace(this.mark);
        },
        onkeydown: (event) => {
          if (!(event.key in ARROWS) || !this.isOpen) return;
          event.preventDefault();
          const [[x, y], [right, up]] = [this.mark, ARROWS[event.key]];
          this.moveTo([x + NUDGE * right, y + NUDGE * up]);
          onPlace(this.mark);
        },
      },
      this.image,
      this.axes,
    );
  }

  /** @type {(mark: Point | null, isOpen: boolean) => void} */
  show(mark, isOpen) {
    this.isOpen = isOpen;
    this.isHeld = this.isHeld && isOpen;
    if (this.isLost) this.image.setAttribute("src", this.image.src);
    this.isLost = false;
    if (this.isHeld) return;
    if (mark) this.moveTo(mark);
    else this.ring.hidden = true;
  }

  /** @param {PointerEvent} event */
  follow({ clientX, clientY }) {
    if (!this.isHeld) return;
    const { left, bottom, width, height } = this.axes.getBoundingClientRect();
    this.moveTo([(clientX - left) / width, (bottom - clientY) / height]);
  }

  /** @param {Point} place in shares of the axes */
  moveTo([x, y]) {
    this.mark = [inside(x), this.level ?? inside(y)];
    Object.assign(this.ring.style, { left: percent(this.mark[0]), top: percent(1 - this.mark[1]) });
    this.ring.hidden = false;
  }
}
