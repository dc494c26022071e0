// The one menu of the ways to take a picture away.

import { element } from "./dom.js";
import { copyFrame, copyLink } from "./sharing.js";

export class ExportMenu {
  /** The entries that share a link, and so need a server. */
  links;
  /** The entry that leads to the files which the page offers under the player. */
  files;
  node;
  #button;
  #list;

  /**
   * @param {import("./player.js").Player} player
   * @param {HTMLElement} button
   */
  constructor(player, button) {
    /** @type {(text: string, title: string, action: () => void) => HTMLElement} */
    const entry = (text, title, action) => {
      const onclick = () => {
        this.#close();
        action();
      };
      return element("button", { type: "button", title, onclick }, text);
    };
    this.links = [
      entry("Copy link", "A link that holds every setting, and the frame if paused", () =>
        copyLink(player),
      ),
      entry("Embed", "Copy the HTML that shows this picture in another page", () =>
        copyFrame(player),
      ),
    ];
    this.files = entry("Files below ↓", "The offline page, the numbers and the script", () =>
      player.showBelow(),
    );
    this.#list = element(
      "div",
      { class: "acdm-menu", hidden: "" },
      ...this.links,
      entry("PNG", "Save this frame as a picture", () => player.capture.savePicture()),
      entry("SVG", "Save this frame as a vector figure", () => player.capture.saveFigure()),
      entry(
        "Figure for a paper…",
        "Choose a panel and a size, and save it as a vector figure",
        () => player.capture.composeFigure(),
      ),
      entry("Video", "Record the scene as a video", () => player.capture.saveVideo()),
      this.files,
    );
    this.#button = button;
    button.setAttribute("aria-expanded", "false");
    button.onclick = () => this.#show(this.#list.hidden);
    this.node = element("div", { class: "acdm-sharing" }, button, this.#list);
    this.node.onkeydown = ({ key }) => {
      if (key === "Escape") this.#close();
    };
  }

  /**
   * Close the menu if a press or the focus has gone elsewhere.
   * @param {Event} event
   */
  dismiss({ target }) {
    if (target instanceof Node && !this.node.contains(target)) this.#show(false);
  }

  #close() {
    this.#show(false);
    this.#button.focus({ preventScroll: true });
  }

  /** @param {boolean} isOpen */
  #show(isOpen) {
    this.#list.hidden = !isOpen;
    this.#button.setAttribute("aria-expanded", String(isOpen));
  }
}
