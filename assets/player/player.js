// The player plays any scene. It knows panels, marks and a clock, and nothing about optimisation.

import { Capture } from "./capture.js";
import { Clock } from "./clock.js";
import { Controls } from "./controls.js";
import { element } from "./dom.js";
import { keyNodes } from "./legend.js";
import { PlotPanel } from "./plot-panel.js";
import { required } from "./required.js";
import { SheetPanel } from "./sheet-panel.js";
import { Theme } from "./theme.js";

/** @import { Key, Plotly, Scene } from "./types.js" */

/**
 * @typedef {object} Host The host is the page around the player.
 * @property {string} name for saved files
 * @property {string} [digest] equal for scenes that are the same
 * @property {boolean} [presenting]
 * @property {{query: string, caveat: string}} [link]
 * @property {(event: {changes: Record<string, string>, page?: string | null}) => void} [change]
 * @property {(direction: number) => void} [turn] to the next or the previous slide
 */

/** @typedef {PlotPanel | SheetPanel} Panel */

export class Player {
  /** @type {Set<string | null>} The user has switched these groups off. */
  hidden = new Set();
  /** @type {Panel[]} */
  panels = [];
  plotly;
  /** @type {Clock} */
  clock;
  /** @type {Capture} */
  capture;
  /** @type {Controls} */
  controls;
  legend;
  caption;
  status;
  grid;
  root;
  ending;
  watch;
  silence = 0;
  /** @type {unknown[]} */
  shown = [];
  /** @type {Scene | undefined} */
  #scene;
  /** @type {Host | undefined} */
  #host;
  /** @type {Theme | undefined} */
  #theme;

  /**
   * @param {HTMLElement} parent
   * @param {Plotly} plotly
   */
  constructor(parent, plotly) {
    this.plotly = plotly;
    this.clock = new Clock(() => this.#draw());
    this.capture = new Capture(this);
    this.controls = new Controls(this);
    this.legend = element("div", {
      class: "acdm-legend",
      role: "group",
      "aria-label": "Show or hide",
    });
    this.caption = element("span", { class: "acdm-caption" });
    this.status = element("div", { class: "acdm-status", role: "status" });
    this.grid = element("div", { class: "acdm-grid" });
    this.root = element(
      "div",
      {
        class: "acdm-player",
        "data-player": "",
        role: "region",
        "aria-label": "Animation",
        tabindex: 0,
      },
      this.controls.node,
      element("div", { class: "acdm-strip" }, this.legend, this.caption),
      this.grid,
      this.status,
    );
    parent.append(this.root);

    this.ending = new AbortController();
    const options = { signal: this.ending.signal };
    /** @type {<E>(action: (event: E) => void) => (event: E) => void} */
    const whileShown = (action) => (event) =>
      this.root.isConnected ? action(event) : this.remove();
    document.addEventListener(
      "keydown",
      whileShown((event) => this.controls.press(event)),
      options,
    );
    // These are caught on the way down, or a focused slider or menu would take the clicker's keys.
    const turning = whileShown((/** @type {KeyboardEvent} */ event) =>
      this.controls.turnSlide(event),
    );
    window.addEventListener("keydown", turning, { ...options, capture: true });
    for (const name of ["resize", "fullscreenchange"]) {
      window.addEventListener(
        name,
        whileShown(() => this.restyle()),
        options,
      );
    }
    // Whatever stands above the player decides how much of the window is left to it.
    this.watch = setInterval(
      whileShown(() => this.restyle()),
      400,
    );
  }

  /** The scene, the host and the theme may be read only once this is true. */
  get hasScene() {
    return Boolean(this.#scene);
  }

  /** @returns {Scene} */
  get scene() {
    return required(this.#scene);
  }

  /** @returns {Host} */
  get host() {
    return required(this.#host);
  }

  /** @returns {Theme} */
  get theme() {
    return required(this.#theme);
  }

  /**
   * @param {Scene} scene
   * @param {Host} host
   */
  async show(scene, host) {
    const isNew = scene !== this.#scene;
    const isOnButton = document.activeElement?.matches("button:not([data-player] *)");
    const takesFocus = host.presenting && (!this.#host?.presenting || (isNew && isOnButton));
    [this.#scene, this.#host] = [scene, host];
    this.root.classList.toggle("acdm-presenting", Boolean(host.presenting));
    this.root.setAttribute("aria-description", scene.summary);
    this.controls.link.hidden = !host.link;
    // Otherwise the space bar would press the switch or the button that led here.
    if (takesFocus) this.root.focus({ preventScroll: true });
    if (!isNew) return this.restyle();
    const groups = new Set(scene.legend.map((key) => key.group));
    this.hidden = new Set([...this.hidden].filter((group) => groups.has(group)));
    const drawing = this.#layOut();
    this.clock.load(scene);
    await drawing;
    this.root.dataset.scenes = String(Number(this.root.dataset.scenes ?? 0) + 1);
  }

  /** Follow the page's theme and the window's size. */
  restyle() {
    if (!this.hasScene) return;
    if (new Theme(this.root, this.scene).signature !== this.theme.signature) this.#layOut();
    else this.#fitWindow();
  }

  toggleFullScreen() {
    const target = this.host.presenting ? document.documentElement : this.root;
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : target.requestFullscreen?.();
    change?.catch(() => this.say("This page may not go full screen."));
  }

  async copyLink() {
    const { query, caveat } = required(this.host.link);
    const url = `${location.origin}${location.pathname}?${query}`;
    try {
      await navigator.clipboard.writeText(url);
      this.say(`Link copied. ${caveat}`);
    } catch {
      // A class server on plain HTTP has no clipboard, so show the link to be copied by hand.
      const box = element("input", { readonly: "", "aria-label": "Link", value: url });
      this.say(`Copy this link. ${caveat}`, 20_000);
      this.status.append(box);
      box.select();
    }
  }

  /**
   * @param {string} message
   * @param {number} [milliseconds]
   */
  say(message, milliseconds = 5000) {
    this.status.textContent = message;
    clearTimeout(this.silence);
    this.silence = setTimeout(() => this.status.replaceChildren(), milliseconds);
  }

  remove() {
    this.clock.stop();
    this.ending.abort();
    clearInterval(this.watch);
    for (const panel of this.panels.splice(0)) panel.remove();
    this.root.remove();
  }

  /** @returns {Promise<unknown>} */
  #layOut() {
    const specs = this.scene.panels;
    this.#theme = new Theme(this.root, this.scene);
    this.root.classList.toggle("acdm-dark", this.theme.isDark);
    this.legend.replaceChildren(...this.scene.legend.map((key) => this.#switchFor(key)));
    // Panels are reused, which keeps their zoom and spares plotly a fresh start.
    for (const panel of this.panels.splice(specs.length)) panel.remove();
    specs.forEach((spec, at) => {
      if ("lines" in spec) this.#panelFor(spec, at, SheetPanel).show(spec);
      else this.#panelFor(spec, at, PlotPanel).show(spec);
    });
    this.#fitWindow();
    return this.#refreshPanels();
  }

  /**
   * Return the panel at a place in the grid, sized for the spec and replaced if of the wrong kind.
   * @template {Panel} Wanted
   * @param {{columns: number, rows: number}} spec
   * @param {number} at
   * @param {new (player: Player) => Wanted} Kind
   * @returns {Wanted}
   */
  #panelFor(spec, at, Kind) {
    const old = this.panels[at];
    const panel = old instanceof Kind ? old : new Kind(this);
    if (panel !== old) {
      old?.remove();
      this.panels[at] = panel;
      this.grid.insertBefore(panel.node, this.grid.children[at] ?? null);
    }
    panel.node.style.setProperty("--columns", String(spec.columns));
    panel.node.style.setProperty("--rows", String(spec.rows));
    return panel;
  }

  /** @returns {Promise<unknown>} */
  #refreshPanels() {
    return Promise.all(this.panels.map((panel) => panel.refresh()));
  }

  #fitWindow() {
    let above = this.grid.getBoundingClientRect().top;
    /** @type {HTMLElement | null} */
    let node = this.root;
    for (; node; node = node.parentElement) {
      above += node.scrollTop;
      if (node === document.fullscreenElement) break;
    }
    const least = 0.5 * Math.min(window.innerHeight, 768);
    const row = `${Math.ceil(Math.max(window.innerHeight - above, least) / 6) - 8}px`;
    if (this.grid.style.getPropertyValue("--row") !== row)
      this.grid.style.setProperty("--row", row);
  }

  /**
   * @param {Key} key
   * @returns {HTMLElement}
   */
  #switchFor(key) {
    const nodes = keyNodes(key, this.theme);
    if (!key.group) return element("span", { class: "acdm-key" }, ...nodes);
    const onclick = () => {
      if (!this.hidden.delete(key.group)) this.hidden.add(key.group);
      button.setAttribute("aria-pressed", String(!this.hidden.has(key.group)));
      this.#refreshPanels();
    };
    const state = { "aria-pressed": !this.hidden.has(key.group), title: "Show or hide" };
    const button = element(
      "button",
      { class: "acdm-key", type: "button", onclick, ...state },
      ...nodes,
    );
    return button;
  }

  #draw() {
    const { time, isPlaying } = this.clock;
    for (const panel of this.panels) panel.draw(time);
    const frame = Math.floor(time);
    const state = [this.scene, frame, isPlaying];
    if (state.every((part, at) => part === this.shown[at])) return;
    this.shown = state;
    this.root.dataset.frame = String(frame);
    this.caption.textContent = this.scene.captions[frame];
    this.controls.update();
  }
}
