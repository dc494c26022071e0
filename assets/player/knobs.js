// Knobs are the sliders and switches in the picture.

import { element } from "./dom.js";

/** @import { KnobSpec } from "./types.js" */

export class Knob {
  player;
  spec;
  input;
  label = element("span", { class: "acdm-knob-label" });
  value = element("output");
  node;
  /** Whether a pointer or a key is down on it. */
  #isHeld = false;
  #hasMoved = false;
  #shown = "";

  /**
   * @param {import("./player.js").Player} player
   * @param {KnobSpec} spec
   */
  constructor(player, spec) {
    this.player = player;
    this.spec = spec;
    const take = () => {
      this.#isHeld = true;
    };
    const release = () => {
      this.#isHeld = false;
      player.editor.release();
    };
    this.input = spec.is_switch
      ? element("input", { type: "checkbox", onchange: () => this.#moved() })
      : element("input", {
          type: "range",
          "data-knob": spec.key,
          oninput: () => this.#moved(),
          onpointerdown: take,
          onkeydown: (event) => /^(Arrow|Home|End)/.test(event.key) && take(),
          onpointerup: release,
          onpointercancel: release,
          onkeyup: release,
          onblur: () => this.#isHeld && release(),
        });
    this.node = spec.is_switch
      ? element("label", { class: "acdm-switch" }, this.input, this.label)
      : element("label", { class: "acdm-knob" }, this.label, this.input, this.value);
  }

  /** @param {KnobSpec} spec */
  show(spec) {
    const wanted = `${JSON.stringify(spec)} ${this.player.theme.signature}`;
    // Replies to earlier moves are still coming, and must not pull it back from where it was left.
    const isAhead = this.#hasMoved && this.player.editor.isChanging(spec.key);
    if (this.#isHeld || isAhead || wanted === this.#shown) return;
    [this.spec, this.#shown] = [spec, wanted];
    const { first, stride, texts, at } = spec;
    this.input.title = spec.about;
    this.label.replaceChildren(...this.player.glossary.nodes(spec.label));
    this.input.setAttribute("aria-label", spec.label.replace(/\[[\w-]+\||[\]{}_^]/g, ""));
    if (spec.is_switch) this.input.checked = at === 1;
    else {
      const last = Number((first + stride * (texts.length - 1)).toPrecision(12));
      Object.assign(this.input, { min: first, max: last, step: stride });
      this.input.value = String(first + stride * at);
      this.value.style.minWidth = `${Math.max(...spec.shown.map((text) => text.length))}ch`;
      this.#read(at);
    }
  }

  /** @param {number} at */
  #read(at) {
    this.value.textContent = this.spec.shown[at];
    this.input.setAttribute("aria-valuetext", this.spec.shown[at]);
  }

  #moved() {
    const { key, first, stride, texts, is_switch } = this.spec;
    const at = is_switch
      ? Number(this.input.checked)
      : Math.round((Number(this.input.value) - first) / stride);
    if (!is_switch) this.#read(at);
    [this.#shown, this.#hasMoved] = ["", true];
    const step = { changes: { [key]: texts[at] } };
    if (this.#isHeld) this.player.editor.preview(step);
    else this.player.editor.jump(step);
  }
}
