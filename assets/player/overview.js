// The overview lists a talk's slides, or a page's chapters, to jump to.

import { textButton } from "./dialog.js";
import { element } from "./dom.js";
import { clamp } from "./fitting.js";

export class Overview {
  stage;
  /** @type {HTMLButtonElement[]} */
  #tiles = [];

  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  open() {
    const { dialog, player, printer } = this.stage;
    const { book } = player.host;
    if (!book) return player.say("This page has only one picture, so it has no overview.");
    this.#tiles = book.names.map((_, at) => this.#tile(book, at + 1));
    const list = element("ol", {}, ...this.#tiles.map((tile) => element("li", {}, tile)));
    const controls = [
      ...(book.cues?.some((cue) => cue.is_short) ? [this.#switchForCut(list)] : []),
      ...(book.isTour ? [textButton("Print the talk", () => printer.print())] : []),
    ];
    dialog.open("overview", "Overview", [dialog.heading("Overview", ...controls), list]);
    this.#tiles[Math.max(book.at - 1, 0)].focus();
  }

  /** @type {(key: string) => (() => void) | undefined} */
  actionFor(key) {
    const [tiles, focused] = [this.#tiles, document.activeElement];
    const at = tiles.indexOf(/** @type {HTMLButtonElement} */ (focused));
    // A key from the speaker's window is a copy, which presses no button by itself.
    if (key === "Enter" && focused instanceof HTMLElement) return () => focused.click();
    const top = tiles[0].getBoundingClientRect().top;
    const across = tiles.filter((tile) => tile.getBoundingClientRect().top === top).length;
    const wanted = {
      ArrowLeft: at - 1,
      ArrowRight: at + 1,
      PageUp: at - 1,
      PageDown: at + 1,
      ArrowUp: at - across,
      ArrowDown: at < 0 ? 0 : at + across,
      Home: 0,
      End: tiles.length,
    }[key];
    if (wanted === undefined) return undefined;
    return () => tiles[clamp(wanted, 0, tiles.length - 1)].focus();
  }

  /** @type {(book: import("./types.js").Book, place: number) => HTMLButtonElement} */
  #tile({ names, cues, at }, place) {
    const onclick = () => {
      this.stage.dialog.close();
      if (place !== at) this.stage.player.chapters.open(place);
    };
    const isShort = Boolean(cues?.[place - 1]?.is_short);
    return element(
      "button",
      { type: "button", "aria-current": place === at, "data-short": isShort, onclick },
      element("b", {}, String(place)),
      " ",
      element("span", {}, names[place - 1] || "(no title)"),
      ...(isShort ? [" ", element("small", {}, "5 min")] : []),
    );
  }

  /** @type {(list: HTMLElement) => HTMLElement} */
  #switchForCut(list) {
    const { chapters } = this.stage.player;
    const box = element("input", { type: "checkbox", role: "switch" });
    box.checked = chapters.isShort;
    list.classList.toggle("acdm-cut", box.checked);
    box.onchange = () => {
      chapters.isShort = box.checked;
      list.classList.toggle("acdm-cut", box.checked);
    };
    return element("label", {}, box, "Play only the five-minute cut");
  }
}
