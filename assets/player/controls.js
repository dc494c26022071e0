// The controls are a bar of buttons, and keyboard keys that do the same.

import { element } from "./dom.js";
import { ExportMenu } from "./export-menu.js";
import { required } from "./required.js";
import { Timeline } from "./timeline.js";

const ICONS = {
  Play: "M8 5v14l11-7z",
  Pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  Restart: "M12 5V1L7 6l5 5V7a6 6 0 1 1-6 6H4a8 8 0 1 0 8-8z",
  "Step back": "M6 6h2v12H6zM18 6v12l-8.5-6z",
  "Step forward": "M16 6h2v12h-2zM6 6v12l8.5-6z",
  "Full screen": "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z",
  Export: "M11 16V7.8L8.4 10.4 7 9l5-5 5 5-1.4 1.4L13 7.8V16zM4 14h2v4h12v-4h2v6H4z",
  "More below": "M11 4h2v12.2l4.6-4.6L19 13l-7 7-7-7 1.4-1.4 4.6 4.6z",
};
const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];
/** With fewer pixels than this beside the buttons, the timeline takes a row of its own. */
const SHORTEST_TIMELINE = 310;

/** @type {(name: keyof typeof ICONS, hint: string, onclick?: () => void) => HTMLElement} */
const iconButton = (name, hint, onclick = () => undefined) =>
  element(
    "button",
    { type: "button", "aria-label": name, title: hint, onclick },
    element(
      "svg",
      { viewBox: "0 0 24 24", "aria-hidden": true },
      element("path", { d: ICONS[name] }),
    ),
  );

export class Controls {
  player;
  main;
  timeline;
  menu;
  more;
  caption = element("span", { class: "acdm-caption" });
  node;
  /** The first stop for the Tab key on the whole page. It leads to Play. */
  skipLink;
  #fitted = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    const { clock } = player;
    this.player = player;
    this.main = iconButton("Play", "Play or pause (Space)", () => clock.toggle());
    this.main.classList.add("acdm-main");
    this.timeline = new Timeline(player);
    /** @type {HTMLSelectElement} */
    const speed = element(
      "select",
      {
        "aria-label": "Speed",
        onchange: () => Object.assign(clock, { speed: Number(speed.value) }),
      },
      ...SPEEDS.map((value) => element("option", { value }, `${value}×`)),
    );
    speed.value = "1";
    const exporting = iconButton("Export", "Copy a link, or save a picture or a video");
    exporting.append(element("span", {}, "Export"));
    this.menu = new ExportMenu(player, exporting);
    this.more = iconButton("More below", "More below: figures, files and the explanation", () =>
      player.showBelow(),
    );
    this.skipLink = element("a", { class: "acdm-skip", href: "#play" }, "Skip to the player");
    this.skipLink.onclick = (event) => {
      event.preventDefault();
      (clock.last && !player.asking.isOpen ? this.main : player.root).focus();
    };
    this.more.className = "acdm-more";
    const fullScreen = iconButton("Full screen", "Full screen (F)", () =>
      player.toggleFullScreen(),
    );
    fullScreen.hidden = !document.fullscreenEnabled; // An iPhone has none.
    this.node = element(
      "div",
      { class: "acdm-bar", role: "group", "aria-label": "Player controls" },
      this.main,
      iconButton("Restart", "Restart (R)", () => clock.restart()),
      iconButton("Step back", "Step back (←)", () => clock.step(-1)),
      iconButton("Step forward", "Step forward (→)", () => clock.step(1)),
      this.timeline.node,
      this.caption,
      speed,
      this.menu.node,
      fullScreen,
      this.more,
    );
  }

  update() {
    const { clock } = this.player;
    const name = clock.isPlaying ? "Pause" : "Play";
    this.node.classList.toggle("acdm-motionless", clock.last === 0);
    if (this.main.getAttribute("aria-label") !== name) {
      this.main.setAttribute("aria-label", name);
      required(this.main.querySelector("path")).setAttribute("d", ICONS[name]);
    }
    this.timeline.update();
  }

  /** Make room for the scene's longest caption, and give the timeline a row if it needs one. */
  fit() {
    const { scene, theme, host } = this.player;
    const wanted = `${scene.digest} ${theme.signature} ${this.node.clientWidth} ${host.presenting}`;
    if (wanted === this.#fitted) return;
    this.#fitted = wanted;
    const ruler = element("span", { class: "acdm-ruler" });
    const longest = scene.captions.toSorted((a, b) => b.length - a.length).slice(0, 20);
    ruler.textContent = longest.join("\n");
    this.node.append(ruler);
    this.node.style.setProperty("--caption", `${ruler.offsetWidth + 2}px`);
    ruler.remove();
    this.node.classList.remove("acdm-two-rows");
    const isCramped = this.timeline.node.offsetWidth < SHORTEST_TIMELINE && !host.isFigure;
    this.node.classList.toggle("acdm-two-rows", isCramped);
  }

  /** @param {KeyboardEvent} event from anywhere on the page */
  press(event) {
    const { clock } = this.player;
    const stride = event.shiftKey ? 10 : 1;
    const action = {
      " ": () => clock.toggle(),
      ArrowLeft: () => clock.step(-stride),
      ArrowRight: () => clock.step(stride),
      Home: () => clock.seek(0),
      End: () => clock.seek(clock.last),
      r: () => clock.restart(),
      f: () => this.player.toggleFullScreen(),
    }[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if ((event.ctrlKey || event.metaKey) && event.key === "z" && !this.belongsToTarget(event)) {
      event.preventDefault();
      return this.player.editor.undo();
    }
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (this.player.asking.isOpen) return; // Playing on would give the answer away.
    if (!action || isShortcut || event.defaultPrevented || this.belongsToTarget(event)) return;
    event.preventDefault();
    action();
  }

  /** @param {KeyboardEvent} event */
  turnSlide(event) {
    const [direction, { host, root, talk }] = [{ PageUp: -1, PageDown: 1 }[event.key], this.player];
    const hasSlides = host.book && (host.book.isTour || host.presenting || host.isOffline);
    if (!direction || !hasSlides || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    root.focus({ preventScroll: true });
    talk.turn(direction);
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} whether the focused control has its own use for the key
   */
  belongsToTarget({ target, key }) {
    /** @param {string} selector */
    const within = (selector) => target instanceof Element && Boolean(target.closest(selector));
    if (target === this.timeline.slider) return false;
    if (target instanceof HTMLElement && target.isContentEditable) return true;
    if (within("textarea, select, [role=combobox], [role=listbox], [role=grid], [role=menu]"))
      return true;
    if (within("input:not([type=checkbox], [type=radio], [type=range])")) return true;
    if (within("[role=slider], [type=range], [type=radio], [role=radio], [role=tab]")) {
      return /^(Arrow|Home|End)/.test(key) || (key === " " && within("[type=radio], [role=radio]"));
    }
    return key === " " && within("button, summary, input");
  }
}
