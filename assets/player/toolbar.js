// The toolbar is the row in which the user changes the problem: knobs, tools, undo and pins.

import { element } from "./dom.js";
import { Knob } from "./knobs.js";
import { toNodes } from "./markup.js";

export class Toolbar {
  player;
  /** The key of the chosen tool, or "" if the scene has none. */
  tool = "";
  /** @type {Map<string, Knob>} */
  #knobs = new Map();
  #sliders = element("div", { class: "acdm-knobs" });
  #tools = element("div", { class: "acdm-tools", role: "group", "aria-label": "Tools" });
  #pins = element("div", { class: "acdm-pins" });
  /** These buttons stand beside the legend. */
  actions = element("div", { class: "acdm-actions" });
  #toolsShown = "";
  #pinsShown = "";
  #undo;
  #reset;
  #pin;
  node;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.#undo = button("Undo", "Take back the last change (Ctrl+Z)", () => player.editor.undo());
    this.#reset = button("Reset", "Drop all that was changed by hand", () => this.#press("reset"));
    this.#pin = button("Pin", "Keep this run as a ghost, to compare", () => this.#press("pin"));
    this.#pin.classList.add("acdm-pinner");
    this.node = element("div", { class: "acdm-toolbar" }, this.#sliders, this.#tools);
    this.actions.append(this.#pins, this.#pin, this.#undo, this.#reset);
  }

  /**
   * @param {string[]} tools those under which something can be used; none means all
   * @returns {boolean}
   */
  offers(tools) {
    return !tools.length || tools.includes(this.tool);
  }

  update() {
    const { editor } = this.player;
    const { state } = editor;
    this.#showTools();
    this.actions.hidden = this.#tools.hidden = !editor.canDraw;
    this.node.hidden = !editor.isEnabled || !(state?.knobs.length || this.#tools.children.length);
    if (!state) return;
    const keys = state.knobs.map((knob) => knob.key);
    if (!editor.isHolding && keys.join() !== [...this.#knobs.keys()].join()) {
      this.#knobs = new Map(state.knobs.map((spec) => [spec.key, new Knob(this.player, spec)]));
      this.#sliders.replaceChildren(...[...this.#knobs.values()].map((knob) => knob.node));
    }
    for (const spec of state.knobs) this.#knobs.get(spec.key)?.show(spec);
    this.#undo.hidden = !editor.history.length;
    this.#reset.hidden = !state.can_reset;
    this.#pin.hidden = state.free_pins === null;
    this.#pin.disabled = !state.free_pins;
    if (this.#pinsShown === state.pins.join("\n")) return;
    this.#pinsShown = state.pins.join("\n");
    this.#pins.replaceChildren(
      ...state.pins.map((label, at) => {
        const chip = button(`${label} ×`, "Remove this pin", () => this.#press("unpin", `${at}`));
        chip.classList.add("acdm-pin");
        return chip;
      }),
    );
  }

  #showTools() {
    const { scene, theme } = this.player;
    if (!scene.tools.some((tool) => tool.key === this.tool)) this.tool = scene.tools[0]?.key ?? "";
    const wanted = JSON.stringify([scene.tools, scene.buttons, theme.signature]);
    if (wanted === this.#toolsShown) return;
    this.#toolsShown = wanted;
    const choices = scene.tools.map(({ key, label, about }) => {
      const choice = button("", about, () => {
        this.tool = key;
        for (const other of choices) other.setAttribute("aria-pressed", String(other === choice));
        this.player.showPanels();
      });
      choice.append(...toNodes(label, theme));
      choice.setAttribute("aria-pressed", String(key === this.tool));
      return choice;
    });
    this.#tools.replaceChildren(
      ...(choices.length ? [element("span", { class: "acdm-choices" }, ...choices)] : []),
      ...scene.buttons.map(({ key, label, about }) => button(label, about, () => this.#press(key))),
    );
  }

  /** @type {(key: string, tool?: string) => void} */
  #press(key, tool = "") {
    this.player.editor.commit({ edit: { key, action: "tap", tool, points: [] } });
  }
}

/** @type {(text: string, title: string, onclick: () => void) => HTMLButtonElement} */
const button = (text, title, onclick) =>
  element("button", { class: "acdm-button", type: "button", title, onclick }, text);
