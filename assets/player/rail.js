// The stage's buttons, in the page's right margin, and the list of its keys.

import { element } from "./dom.js";

const ICONS = {
  Previous: "M15 5l-7 7 7 7",
  Onward: "M9 5l7 7-7 7",
  Overview: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z",
  Pointer: "M12 10a2 2 0 1 0 0 4 2 2 0 0 0 0-4zM12 3v3M12 18v3M3 12h3M18 12h3",
  Pen: "M4 20l1-5L16 4l4 4L9 19zM13 7l4 4",
  Erase: "M9 20l-6-6L13 4l8 8-8 8zM8 9l8 8M9 20h12",
  "Blank the screen": "M3 5h18v12H3zM8 21h8M3 17L21 5",
  "Speaker's window": "M5 3h14v18H5zM9 8h6M9 12h6M9 16h3",
  Keys: "M8 8a4 4 0 1 1 6 3.5c-1.5 1-2 1.5-2 3.5M12 19v1",
};

const KEYS = [
  ["Page Down, Page Up", "On and back through the talk"],
  ["B or .", "Blank the screen, and bring it back"],
  ["L", "Pointer"],
  ["P", "Pen. Ctrl+Z takes back a stroke"],
  ["E", "Erase this slide's ink"],
  ["O", "Overview: arrows choose, Enter goes there"],
  ["S", "Speaker's window: notes, next slide, clock"],
  ["Esc", "Close, or put down the pointer or the pen"],
  ["Space", "Play or pause"],
  ["← →", "One frame; ten with Shift"],
  ["Home, End, R", "First frame, last frame, restart"],
  ["F", "Full screen"],
  ["Shift and drag", "Zoom, until the talk moves on"],
  ["Ctrl+P", "Print; a talk gets a page for each slide"],
  ["?", "This list"],
];

/** @returns {HTMLElement} */
export const keyList = () =>
  element(
    "dl",
    {},
    ...KEYS.flatMap(([key, use]) => [element("dt", {}, key), element("dd", {}, use)]),
  );

export class Rail {
  stage;
  node = element("div", { class: "acdm-rail", role: "group", "aria-label": "Speaker's tools" });
  #buttons;

  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    const { ink, overview, player } = stage;
    this.stage = stage;
    this.#buttons = {
      back: this.#add("Previous", "Page Up", () => player.talk.turn(-1)),
      on: this.#add("Onward", "Page Down", () => player.talk.turn(1)),
      overview: this.#add("Overview", "O", () => overview.open()),
      pointer: this.#add("Pointer", "L", () => ink.toggle("pointer")),
      pen: this.#add("Pen", "P", () => ink.toggle("pen")),
      erase: this.#add("Erase", "E", () => ink.erase()),
    };
    this.#add("Blank the screen", "B", () => stage.blank());
    this.#add("Speaker's window", "S", () => stage.openSpeakersWindow());
    this.#add("Keys", "?", () => stage.listKeys());
  }

  update() {
    const { back, on, overview, pointer, pen, erase } = this.#buttons;
    const { ink, player } = this.stage;
    // Outside presenter mode the page has no margin for it, but a pen in hand needs a way out.
    this.node.hidden = !player.host.presenting && !ink.tool;
    back.hidden = on.hidden = overview.hidden = !player.host.book;
    pointer.setAttribute("aria-pressed", String(ink.tool === "pointer"));
    pen.setAttribute("aria-pressed", String(ink.tool === "pen"));
    erase.disabled = !ink.strokes.length;
  }

  /** @type {(name: keyof typeof ICONS, key: string, action: () => void) => HTMLButtonElement} */
  #add(name, key, action) {
    /** @param {MouseEvent} event */
    const onclick = ({ detail }) => {
      // After a click of the mouse, Space should play, and not press this button again.
      if (detail) this.stage.player.root.focus({ preventScroll: true });
      action();
    };
    const icon = element(
      "svg",
      { viewBox: "0 0 24 24", "aria-hidden": true },
      element("path", { d: ICONS[name] }),
    );
    const look = { type: "button", "aria-label": name, title: `${name} (${key})` };
    return this.node.appendChild(element("button", { ...look, onclick }, icon));
  }
}
