// The stage is all that a speaker uses beside the slides. This module gives it its keys.

import { Deck } from "./deck.js";
import { Dialog } from "./dialog.js";
import { element } from "./dom.js";
import { Ink } from "./ink.js";
import { Overview } from "./overview.js";
import { TalkPrinter } from "./printing-talk.js";
import { keyList, Rail } from "./rail.js";
import { speakersWindow } from "./speaker.js";

/** These keys bring back a blank screen, and do nothing else. */
const WAKING = /^([b. ]|Escape|Enter|Page(Up|Down)|Arrow\w+|Home|End)$/i;

export class Stage {
  player;
  /** It stands outside the player, so that it can cover the page's heading too. */
  node = element("div", { class: "acdm-stage" });
  dialog = new Dialog(this);
  overview = new Overview(this);
  deck;
  ink;
  rail;
  printer;
  #moment = "";

  /**
   * @param {import("./player.js").Player} player
   * @param {AddEventListenerOptions} options
   */
  constructor(player, options) {
    this.player = player;
    this.deck = new Deck(player);
    this.ink = new Ink(this, options);
    this.rail = new Rail(this);
    this.printer = new TalkPrinter(this);
    this.node.append(this.ink.node, this.rail.node);
    const attributeFilter = ["data-phase", "data-asking", "data-replying"];
    new MutationObserver(() => this.update()).observe(player.root, { attributeFilter });
  }

  get isInUse() {
    const { root, hasScene } = this.player;
    if (!hasScene || !root.isConnected || this.player.host.isFigure) return false;
    return Boolean(this.player.host.presenting || this.player.host.book?.isTour);
  }

  /** What tells the slide on screen from the others. */
  get slide() {
    const { book } = this.player.host;
    return book ? `${book.at} ${book.names[book.at - 1]}` : "";
  }

  get isBlank() {
    return this.dialog.kind === "blank";
  }

  /** Follow the slide, its phase, the theme and the window. */
  update() {
    if (!this.isInUse) return this.remove();
    const { root, asking, panels } = this.player;
    const home = document.fullscreenElement === root ? root : document.body;
    if (this.node.parentElement !== home) {
      this.dialog.close();
      home.append(this.node);
    }
    this.node.classList.toggle("acdm-dark", this.player.theme.isDark);
    const moment = `${this.slide} ${root.dataset.phase} ${asking.phase}`;
    if (moment !== this.#moment) for (const panel of panels) if ("zoom" in panel) panel.zoom.end();
    this.#moment = moment;
    this.ink.draw();
    this.rail.update();
    speakersWindow.follow(this);
  }

  remove() {
    if (!this.node.isConnected) return;
    this.dialog.close();
    this.ink.tool = null;
    this.node.remove();
    speakersWindow.leave(this);
  }

  /** @param {KeyboardEvent} event caught before the player, or any control, can act on it */
  press(event) {
    if (!this.isInUse || event.isComposing) return;
    const action = this.#actionFor(event);
    // The film's and the clicker's keys must not reach a slide that is covered.
    if (action || this.dialog.kind) event.stopImmediatePropagation();
    if (!action) return;
    event.preventDefault();
    if (!event.repeat || event.key.startsWith("Arrow")) action();
  }

  blank() {
    const { clock } = this.player;
    this.dialog.open("blank", "Blank screen. Press B to go on.", [], () => clock.resume());
    clock.suspend();
  }

  listKeys() {
    this.dialog.open("keys", "Keys", [this.dialog.heading("Keys"), keyList()]);
  }

  openSpeakersWindow() {
    if (speakersWindow.open(this)) return;
    const cure = "Allow pop-ups for this page, and press S again.";
    this.player.say(`The browser blocked the speaker's window. ${cure}`, 12_000);
  }

  /** @type {(event: KeyboardEvent) => (() => void) | undefined} */
  #actionFor(event) {
    const { dialog, ink, overview } = this;
    const key = event.key?.length === 1 ? event.key.toLowerCase() : event.key;
    const close = () => dialog.close();
    if (event.altKey) return undefined;
    if (event.ctrlKey || event.metaKey) {
      const mustGather = this.player.host.book?.isTour && !this.player.host.isOffline;
      if (key === "p" && mustGather) return () => this.printer.print();
      return key === "z" && ink.tool === "pen" ? () => ink.undo() : undefined;
    }
    if (this.isBlank) return WAKING.test(key) ? close : undefined;
    if (dialog.kind && key === "Escape") return close;
    if (dialog.kind === "printing" || this.player.controls.belongsToTarget(event)) return undefined;
    if (key === "b" || key === ".") return () => this.blank();
    if (dialog.kind === "overview") return key === "o" ? close : overview.actionFor(key);
    if (dialog.kind) return /^(\?|Page(Up|Down))$/.test(key) ? close : undefined;
    return {
      l: () => ink.toggle("pointer"),
      p: () => ink.toggle("pen"),
      e: () => ink.erase(),
      o: () => overview.open(),
      s: () => this.openSpeakersWindow(),
      "?": () => this.listKeys(),
      Escape: ink.tool ? () => ink.toggle(null) : undefined,
    }[key];
  }
}
