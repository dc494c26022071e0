// The controls are a bar of buttons, and keyboard keys that do the same.

import { element } from "./dom.js";
import { required } from "./required.js";
import { copyFrame, copyLink } from "./sharing.js";

const ICONS = {
  Play: "M8 5v14l11-7z",
  Pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  Restart: "M12 5V1L7 6l5 5V7a6 6 0 1 1-6 6H4a8 8 0 1 0 8-8z",
  "Step back": "M6 6h2v12H6zM18 6v12l-8.5-6z",
  "Step forward": "M16 6h2v12h-2zM6 6v12l8.5-6z",
  "Full screen": "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z",
};
const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];

/** @type {(name: keyof typeof ICONS, hint: string, onclick: () => void) => HTMLElement} */
const iconButton = (name, hint, onclick) =>
  element(
    "button",
    { type: "button", "aria-label": name, title: hint, onclick },
    element(
      "svg",
      { viewBox: "0 0 24 24", "aria-hidden": true },
      element("path", { d: ICONS[name] }),
    ),
  );

/** @type {(text: string, title: string, onclick: () => void) => HTMLElement} */
const textButton = (text, title, onclick) =>
  element("button", { type: "button", title, onclick }, text);

export class Controls {
  player;
  main;
  /** @type {HTMLInputElement} */
  scrubber;
  /** The buttons that share a link, and so need a server. */
  links;
  more;
  caption = element("span", { class: "acdm-caption" });
  node;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    const { clock } = player;
    this.player = player;
    this.main = iconButton("Play", "Play or pause (Space)", () => clock.toggle());
    this.main.classList.add("acdm-main");
    this.scrubber = element("input", {
      type: "range",
      min: 0,
      "aria-label": "Frame",
      oninput: () => clock.seek(Number(this.scrubber.value)),
    });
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
    this.links = [
      textButton("Copy link", "A link that holds every setting, and the frame if paused", () =>
        copyLink(player),
      ),
      textButton("Embed", "Copy the HTML that shows this picture in another page", () =>
        copyFrame(player),
      ),
    ];
    this.more = textButton("More below ↓", "The figures, the exports and the explanation", () => {
      player.root.style.scrollMarginBottom = "60vh";
      player.root.scrollIntoView({ block: "end", behavior: "smooth" });
    });
    this.more.className = "acdm-more";
    this.node = element(
      "div",
      { class: "acdm-bar", role: "group", "aria-label": "Player controls" },
      this.main,
      iconButton("Restart", "Restart (R)", () => clock.restart()),
      iconButton("Step back", "Step back (←)", () => clock.step(-1)),
      iconButton("Step forward", "Step forward (→)", () => clock.step(1)),
      this.scrubber,
      this.caption,
      speed,
      element(
        "span",
        { class: "acdm-sharing" },
        ...this.links,
        textButton("PNG", "Save this frame as a picture", () => player.capture.savePicture()),
        textButton("SVG", "Save this frame as a vector figure", () => player.capture.saveFigure()),
        textButton("Video", "Record the scene as a video", () => player.capture.saveVideo()),
      ),
      iconButton("Full screen", "Full screen (F)", () => player.toggleFullScreen()),
      this.more,
    );
  }

  update() {
    const { clock, scene } = this.player;
    const name = clock.isPlaying ? "Pause" : "Play";
    const frame = Math.floor(clock.time);
    this.node.classList.toggle("acdm-motionless", clock.last === 0);
    if (this.main.getAttribute("aria-label") !== name) {
      this.main.setAttribute("aria-label", name);
      required(this.main.querySelector("path")).setAttribute("d", ICONS[name]);
    }
    if (Number(this.scrubber.max) !== clock.last) this.scrubber.max = String(clock.last);
    this.scrubber.value = String(frame);
    this.scrubber.setAttribute("aria-valuetext", scene.captions[frame]);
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
    if ((event.ctrlKey || event.metaKey) && event.key === "z" && !this.#belongsToTarget(event)) {
      event.preventDefault();
      return this.player.editor.undo();
    }
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (!action || isShortcut || event.defaultPrevented || this.#belongsToTarget(event)) return;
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
  #belongsToTarget({ target, key }) {
    /** @param {string} selector */
    const within = (selector) => target instanceof Element && Boolean(target.closest(selector));
    if (target === this.scrubber) return false;
    if (within("textarea, select, [role=combobox], [role=listbox], [role=grid], [role=menu]"))
      return true;
    if (within("input:not([type=checkbox], [type=radio], [type=range])")) return true;
    if (within("[role=slider], [type=range], [type=radio], [role=radio], [role=tab]")) {
      return /^(Arrow|Home|End)/.test(key) || (key === " " && within("[type=radio], [role=radio]"));
    }
    return key === " " && within("button, summary, input");
  }
}
