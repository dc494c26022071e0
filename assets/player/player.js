// The player plays any scene. It knows panels, marks and a clock, and nothing about optimisation.

import { Asking } from "./asking.js";
import { Capture } from "./capture.js";
import { Challenge } from "./challenge.js";
import { Chapters } from "./chapters.js";
import { Clock } from "./clock.js";
import { Controls } from "./controls.js";
import { Definition } from "./definition.js";
import { element } from "./dom.js";
import { Editor } from "./editor.js";
import { Formula } from "./formula.js";
import { Glossary } from "./glossary.js";
import { Layout } from "./layout.js";
import { Legend } from "./legend.js";
import { PlotPanel } from "./plot-panel.js";
import { preparePrinting } from "./printing.js";
import { required } from "./required.js";
import { SheetPanel } from "./sheet-panel.js";
import { Stage } from "./stage.js";
import { StoryColumn } from "./story.js";
import { Talk } from "./talk.js";
import { Theme } from "./theme.js";
import { Toolbar } from "./toolbar.js";

/** @import { Host, Scene } from "./types.js" */

/** @typedef {PlotPanel | SheetPanel} Panel */

export class Player {
  /** @type {Panel[]} */
  panels = [];
  clock = new Clock(() => this.#draw());
  capture = new Capture(this);
  editor = new Editor(this);
  controls = new Controls(this);
  layout = new Layout(this);
  toolbar = new Toolbar(this);
  legend = new Legend(this);
  glossary = new Glossary(this);
  chapters = new Chapters(this);
  formula = new Formula(this);
  definition = new Definition(this);
  asking = new Asking(this);
  challenge = new Challenge(this);
  story = new StoryColumn(this);
  talk = new Talk(this);
  status = element("div", { class: "acdm-status", role: "status" });
  /** A screen reader says the result from here, once for each finished change. */
  #announcer = element("div", { class: "acdm-spoken", "aria-live": "polite" });
  trouble = element("div", { class: "acdm-trouble", role: "alert" });
  grid = element("div", { class: "acdm-grid" });
  root;
  stage;
  /** @type {Scene | undefined} */
  #scene;
  /** @type {Host | undefined} */
  #host;
  /** @type {Theme | undefined} */
  #theme;
  /** Whether the scene is one frame of a run, shown during a gesture. The clock is then idle. */
  #isStill = false;
  /** @type {unknown[]} */
  #shown = [];
  #ending = new AbortController();
  #watch;
  #silence = 0;

  /** @param {HTMLElement} parent */
  constructor(parent) {
    const picture = element(
      "div",
      { class: "acdm-picture" },
      this.definition.node,
      this.story.watch,
      element(
        "div",
        { class: "acdm-strip" },
        this.legend.node,
        this.layout.more,
        this.legend.standing,
      ),
      element("div", { class: "acdm-screen" }, this.grid, this.trouble),
      this.controls.node,
      this.layout.overflow,
    );
    this.root = element(
      "div",
      {
        class: "acdm-player",
        "data-player": "",
        role: "region",
        "aria-label": "Animation",
        tabindex: 0,
      },
      this.chapters.node,
      element("div", { class: "acdm-spread" }, this.story.node, picture),
      this.glossary.chips,
      this.status,
      this.#announcer,
      this.glossary.tip,
    );
    parent.append(this.root);
    document.querySelector(".acdm-skip")?.remove(); // That of the page before.
    document.body.prepend(this.controls.skipLink);
    this.glossary.listen(this.root);
    // Neither a canvas nor a printer waits for a font.
    for (const face of ["Greek", "Italic", "Upright"])
      document.fonts.load(`1em "acdm ${face}"`, "γ").catch(() => undefined);

    const options = { signal: this.#ending.signal };
    this.stage = new Stage(this, options);
    /** @type {<T>(action: (event: T) => void) => (event: T) => void} */
    const whileShown = (action) => (event) =>
      this.root.isConnected ? action(event) : this.remove();
    /** @type {(event: KeyboardEvent) => void} */
    const pressing = whileShown((event) => this.controls.press(event));
    document.addEventListener("keydown", pressing, options);
    // Caught on the way down, or a focused slider or menu would take the clicker's keys.
    /** @type {(event: KeyboardEvent) => void} */
    const turning = whileShown((event) => this.controls.turnSlide(event));
    /** @type {(event: KeyboardEvent) => void} */
    const staging = whileShown((event) => this.stage.press(event));
    for (const listener of [staging, turning])
      window.addEventListener("keydown", listener, { ...options, capture: true });
    /** @type {(event: Event) => void} */
    const dismissing = whileShown((event) => this.controls.menu.dismiss(event));
    for (const name of ["pointerdown", "focusin"])
      document.addEventListener(name, dismissing, options);
    const restyling = whileShown(() => {
      this.restyle();
      this.stage.update();
    });
    for (const name of ["resize", "fullscreenchange"])
      window.addEventListener(name, restyling, options);
    preparePrinting(this, options);
    // Whatever stands above the player decides how much of the window is left to it.
    this.#watch = setInterval(restyling, 400);
  }

  get hasScene() {
    return Boolean(this.#scene);
  }

  get scene() {
    return required(this.#scene);
  }

  get host() {
    return required(this.#host);
  }

  get theme() {
    return required(this.#theme);
  }

  /** The time to draw, in the frames of the scene on screen. */
  get time() {
    return this.#isStill ? 0 : this.clock.time;
  }

  get frame() {
    return Math.floor(this.time);
  }

  /** The clock's reading if the user has paused before the end, and otherwise null. */
  get pausedMoment() {
    return this.clock.isPaused ? this.clock.moment : null;
  }

  /**
   * Show the host's scene, unless the user has changed the settings since it was asked for.
   * @param {Scene} scene
   * @param {Host} host
   */
  show(scene, host) {
    const isNew = scene.digest !== this.#scene?.digest;
    const isOnButton = document.activeElement?.matches("button:not([data-player] *)");
    const takesFocus = host.presenting && (!this.#host?.presenting || (isNew && isOnButton));
    const isEcho = Boolean(this.#host && host.echo && host.echo !== this.#host.echo);
    const hasTurned = !this.#host || host.book?.at !== this.#host.book?.at;
    const linkedFrame = host.frame === this.#host?.frame ? null : (host.frame ?? null);
    if (hasTurned) {
      this.clock.isPaused = this.talk.replays = false;
      this.editor.forget();
    }
    this.#host = host;
    this.glossary.load(host.terms ?? []);
    this.chapters.update();
    this.root.classList.toggle("acdm-presenting", Boolean(host.presenting));
    this.root.classList.toggle("acdm-figure", Boolean(host.isFigure));
    // Otherwise the space bar would press the switch or the button that led here.
    if (takesFocus) this.root.focus({ preventScroll: true });
    if (!this.editor.accepts(host)) return;
    for (const button of this.controls.menu.links) button.hidden = !this.editor.canDraw;
    this.controls.more.hidden = this.controls.menu.files.hidden = !host.hasMoreBelow;
    if (hasTurned) this.asking.arrive();
    if (isNew) this.#present(scene, isEcho && !hasTurned ? "released" : "new");
    else {
      this.clock.resume();
      this.story.update();
      this.toolbar.update();
      this.restyle();
    }
    if (hasTurned) this.#arrive();
    this.asking.pose();
    if (linkedFrame !== null) this.clock.seek(linkedFrame);
    this.trouble.textContent = scene.trouble;
    if (isEcho && host.refusal) this.say(host.refusal, 9000);
    this.stage.update();
  }

  /** Stop the film, because a gesture has begun. */
  hold() {
    this.clock.suspend();
  }

  /**
   * Show what came over the socket.
   * @param {Scene | undefined} scene
   * @param {number | null} frame which frame of its run the scene is, or null for a whole film
   * @param {string} [error]
   */
  showLive(scene, frame, error) {
    if (scene && scene.digest !== this.#scene?.digest) {
      this.#present(scene, frame === null ? "released" : "held");
      // A draft has fewer frames than its film, so its own count would mislead.
      if (frame !== null && this.pausedMoment === null)
        this.root.dataset.frame = String(this.clock.last);
    } else this.toolbar.update();
    const trouble = error ?? scene?.trouble ?? "";
    if (trouble !== this.trouble.textContent) this.trouble.textContent = trouble;
  }

  /**
   * @param {{group: string | null}} mark
   * @returns {boolean} whether neither the legend nor an open question hides the mark
   */
  isShown({ group }) {
    if (group === "withheld") return !this.asking.isOpen && !this.talk.isWithholding;
    return !group?.split(" ").some((name) => this.legend.hidden.has(name));
  }

  /** Follow the page's theme and the window's size. */
  restyle() {
    if (!this.#scene || this.editor.isHolding || matchMedia("print").matches) return;
    const isSame = Theme.signatureOf(this.root) === this.theme.signature && !this.layout.isStale;
    if (isSame) return this.layout.fit();
    this.showPanels();
    this.#draw();
  }

  /**
   * Lay out and draw the scene's panels.
   * @param {"new" | "held" | "released"} [cause]
   */
  showPanels(cause = "held") {
    const specs = this.layout.shownSpecs();
    if (
      !this.#theme ||
      (!this.editor.isHolding && Theme.signatureOf(this.root) !== this.#theme.signature)
    ) {
      this.#theme = Theme.of(this.root, this.scene);
      this.root.classList.toggle("acdm-dark", this.theme.isDark);
      cause = "new";
    }
    this.root.setAttribute("aria-description", this.asking.isOpen ? "" : this.scene.summary);
    this.story.update();
    this.definition.update();
    this.legend.show(this.scene.legend, specs);
    this.toolbar.update();
    // Panels are reused, which keeps their zoom, and the handle in the user's hand.
    for (const panel of this.panels.splice(specs.length)) panel.remove();
    specs.forEach((spec, at) => {
      const panel = "lines" in spec ? this.#panel(at, SheetPanel) : this.#panel(at, PlotPanel);
      if (panel instanceof SheetPanel && "lines" in spec) panel.show(spec);
      if (panel instanceof PlotPanel && "marks" in spec) panel.show(spec, cause);
    });
    this.layout.arrange();
    if (!this.editor.isHolding) {
      this.glossary.showChips();
      this.layout.fit();
    }
    for (const panel of this.panels) panel.refresh();
  }

  /** Scroll to what the page has under the player. */
  showBelow() {
    this.root.style.scrollMarginBottom = "60vh";
    this.root.scrollIntoView({ block: "end", behavior: "smooth" });
  }

  toggleFullScreen() {
    const target = this.host.presenting ? document.documentElement : this.root;
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : target.requestFullscreen?.();
    change?.catch(() => this.say("This page may not go full screen."));
  }

  /**
   * @param {string} message
   * @param {number} [milliseconds]
   */
  say(message, milliseconds = 5000) {
    this.status.textContent = message;
    clearTimeout(this.#silence);
    this.#silence = setTimeout(() => this.status.replaceChildren(), milliseconds);
  }

  remove() {
    this.clock.stop();
    this.#ending.abort();
    this.editor.close();
    clearInterval(this.#watch);
    for (const panel of this.panels.splice(0)) panel.remove();
    this.controls.skipLink.remove();
    this.root.remove();
    this.stage.remove();
  }

  /** @type {(scene: Scene, cause: "new" | "held" | "released") => void} */
  #present(scene, cause) {
    [this.#scene, this.#isStill] = [scene, cause === "held"];
    if (cause !== "held") this.clock.load(scene, cause === "released" && !this.talk.replays);
    if (cause !== "held" && this.root.dataset.scenes)
      this.#announcer.textContent = this.asking.isOpen ? "" : scene.summary;
    this.talk.replays = false;
    this.showPanels(cause);
    this.#draw();
    // The words on who is ahead, once written, may take a line from the picture.
    if (cause !== "held") this.layout.fit();
    this.root.dataset.scenes = String(Number(this.root.dataset.scenes ?? 0) + 1);
  }

  /**
   * @template {Panel} Made
   * @param {number} at
   * @param {new (player: Player) => Made} Kind
   * @returns {Made} the panel at that place, made afresh unless it is of this kind
   */
  #panel(at, Kind) {
    const present = this.panels[at];
    if (present instanceof Kind) return present;
    present?.remove();
    const panel = new Kind(this);
    this.panels[at] = panel;
    return panel;
  }

  /** Begin a chapter or a stop, with its headline in sight. On a phone, Next lies far below that. */
  #arrive() {
    this.stage.deck.arrive();
    this.talk.arrive();
    this.layout.fit(); // The way into the course may stand above the picture.
    const isTurned = Number(this.root.dataset.scenes) > 1;
    if (isTurned && this.root.getBoundingClientRect().top < 0)
      this.root.scrollIntoView({ block: "start" });
  }

  #draw() {
    for (const panel of this.panels) panel.draw(this.time);
    const state = [this.scene, this.frame, this.clock.isPlaying, this.theme];
    if (state.every((part, at) => part === this.#shown[at])) return;
    this.#shown = state;
    const [{ caption }, reading] = [this.controls, this.scene.captions[this.frame]];
    if (caption.textContent !== reading) caption.textContent = reading;
    this.legend.showStanding(this.scene.standings[this.frame] ?? "");
    this.formula.showNumbers();
    if (this.#isStill) return;
    this.root.dataset.frame = String(this.frame);
    this.controls.update();
  }
}
