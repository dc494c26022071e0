// This dialog asks for a figure's panel and size, and shows the figure that they give.

import { download, element } from "./dom.js";
import { firstScreen, fittedFigure, sizeThatHolds } from "./figure.js";
import { withoutInstructions } from "./figure-content.js";
import { plainText } from "./markup.js";
import { required } from "./required.js";

/** @import { AddressOf, View } from "./figure.js" */
/** @import { Point, Scene } from "./types.js" */
/** @typedef {{scene: Scene, view: Omit<View, "size">, name: string, addressOf: AddressOf}} Subject */

const PIXELS_PER_MM = 96 / 25.4;
/** acdm/player/svg.py has the same limit. */
const LONGEST_SIDE = 10_000;
/** @type {[string, Point][]} A preset fixes the width, and grows taller if the figure needs it. */
const PRESETS = [
  ["One column", [321, 260]],
  ["Column and a half", [491, 330]],
  ["Two columns", [673, 380]],
  ["Slide", [1000, 560]],
];

/** @type {(pixels: number) => number} */
const millimetres = (pixels) => Math.round(pixels / PIXELS_PER_MM);
/** @type {(text: string, control: HTMLElement) => HTMLElement} */
const field = (text, control) => {
  control.setAttribute("aria-label", text);
  return element("label", {}, element("span", {}, text), control);
};

export class FigureDialog {
  /** @type {Subject | undefined} */
  #subject;
  #svg = "";
  #panel = element("select", { onchange: () => this.#update() });
  #preset = element(
    "select",
    { onchange: () => this.#update() },
    ...PRESETS.map(([name, [width]], value) =>
      element("option", { value }, `${name}: ${millimetres(width)} mm, ${width} px`),
    ),
    element("option", { value: "free" }, "Free size"),
  );
  #sides = [0, 1].map(() =>
    element("input", {
      type: "number",
      step: "any",
      oninput: () => {
        this.#preset.value = "free";
        this.#update();
      },
    }),
  );
  #unit = element(
    "select",
    { onchange: () => this.#convert() },
    ...["mm", "px"].map((unit) => element("option", {}, unit)),
  );
  /** The size of the unit in which the sides are written. */
  #pixelsPerUnit = PIXELS_PER_MM;
  #isDark = element("input", { type: "checkbox", onchange: () => this.#update() });
  #preview = element("img", { alt: "Preview of the figure" });
  #note = element("p", { role: "status" });
  #save = element("button", { type: "submit", class: "acdm-button" }, "Save SVG");
  /** @type {HTMLDialogElement} */
  #node = element(
    "dialog",
    {
      class: "acdm-figure-dialog",
      "aria-label": "Figure for a paper",
      // The player's and the page's shortcuts must not act behind the dialog.
      onkeydown: (event) => event.stopPropagation(),
      onclose: () => {
        if (!this.#node.open) this.#node.remove();
      },
    },
    element(
      "form",
      { onsubmit: (event) => this.#submit(event) },
      element("strong", {}, "Figure for a paper"),
      element("div", {}, field("Panel", this.#panel), field("Size", this.#preset)),
      element(
        "div",
        {},
        field("Width", this.#sides[0]),
        field("Height", this.#sides[1]),
        field("Unit", this.#unit),
        field("Dark", this.#isDark),
      ),
      element("figure", {}, this.#preview),
      this.#note,
      element(
        "footer",
        {},
        this.#save,
        element(
          "button",
          { type: "button", class: "acdm-button", onclick: () => this.#node.close() },
          "Cancel",
        ),
      ),
    ),
  );

  /**
   * Open on one frame. The last choices stay, so that a paper's figures can match.
   * @param {HTMLElement} parent
   * @param {Subject} subject
   */
  open(parent, subject) {
    this.#subject = subject;
    const options = subject.scene.panels.flatMap((panel, value) => {
      const spec = withoutInstructions(panel);
      return spec ? element("option", { value }, `${value + 1}. ${plainText(spec.title)}`) : [];
    });
    if (options.length > 1) {
      const isWhole = firstScreen(subject.scene).length === subject.scene.panels.length;
      options.push(
        element("option", { value: "all" }, isWhole ? "All panels" : "The first screen"),
      );
    }
    const last = this.#panel.value;
    this.#panel.replaceChildren(...options);
    if (options.some(({ value }) => value === last)) this.#panel.value = last;
    this.#update();
    parent.append(this.#node);
    this.#node.showModal();
  }

  /** @returns {number | null} */
  get #chosenPanel() {
    return this.#panel.value === "all" ? null : Number(this.#panel.value);
  }

  /** @returns {Point} in pixels, and NaN for an empty field */
  get #typedSize() {
    const [width, height] = this.#sides.map((side) => side.valueAsNumber * this.#pixelsPerUnit);
    return [Math.round(width), Math.round(height)];
  }

  /** @param {Point} size in pixels. A tenth of a millimetre is enough to give them back. */
  #writeSize(size) {
    this.#sides.forEach((side, at) => {
      side.value = String(Math.round((10 * size[at]) / this.#pixelsPerUnit) / 10 || "");
    });
  }

  #convert() {
    const size = this.#typedSize;
    this.#pixelsPerUnit = this.#unit.value === "mm" ? PIXELS_PER_MM : 1;
    this.#writeSize(size);
  }

  #update() {
    const { scene, view: seen, addressOf } = required(this.#subject);
    const view = { ...seen, panel: this.#chosenPanel, isDark: this.#isDark.checked };
    if (this.#preset.value !== "free") {
      const [, size] = PRESETS[Number(this.#preset.value)];
      const enough = sizeThatHolds(scene, { ...view, size });
      this.#writeSize(enough?.[0] === size[0] ? enough : size);
    }
    const size = this.#typedSize;
    const most = `${LONGEST_SIDE} px (${millimetres(LONGEST_SIDE)} mm)`;
    const figure = size.every((side) => side >= 1 && side <= LONGEST_SIDE)
      ? fittedFigure(scene, { ...view, size }, addressOf)
      : { refusal: `The width and the height must be numbers from 1 px to ${most}.` };
    this.#svg = "svg" in figure ? figure.svg : "";
    this.#save.disabled = this.#preview.hidden = !this.#svg;
    this.#note.classList.toggle("acdm-refusal", !this.#svg);
    if ("refusal" in figure) this.#note.textContent = figure.refusal;
    else {
      this.#preview.src = `data:image/svg+xml,${encodeURIComponent(this.#svg)}`;
      const printed = size.map(millimetres).join(" × ");
      this.#note.textContent = `${size.join(" × ")} px. At ${printed} mm, no type is under 7 pt.`;
    }
  }

  /** @param {SubmitEvent} event */
  #submit(event) {
    event.preventDefault();
    const part = this.#chosenPanel === null ? "" : `-panel-${this.#chosenPanel + 1}`;
    const name = `${required(this.#subject).name}${part}.svg`;
    download(new Blob([this.#svg], { type: "image/svg+xml" }), name);
    this.#node.close();
  }
}
