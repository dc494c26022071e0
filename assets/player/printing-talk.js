// On paper, a talk is a landscape page for each slide, in place of all that the window shows.

import { textButton } from "./dialog.js";
import { element } from "./dom.js";
import { leafOf } from "./leaf.js";

/** These hold only while a talk is printed, since `@page` would turn every other print too. */
const RULES = `@page { size: landscape; margin: 0; }
@media print {
  :root:root, :root body { height: auto; margin: 0; padding: 0; overflow: visible;
    background: #ffffff; color-scheme: light; }
  :root body > :not(.acdm-paper) { display: none; }
}`;

export class TalkPrinter {
  stage;
  /** @type {HTMLElement | undefined} */
  #paper;
  #isGathering = false;

  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /** Print the talk, once the app has sent all of its slides. */
  async print() {
    const { deck, dialog, player } = this.stage;
    if (this.#isGathering) return;
    if (!deck.isWhole) {
      const [stop, max] = [new AbortController(), player.host.book?.names.length ?? 0];
      const bar = element("progress", { max, "aria-label": "Slides that are ready" });
      const cancel = textButton("Cancel", () => dialog.close());
      const words = element("p", {}, `Drawing all ${max} slides for printing…`);
      dialog.open("printing", "Print the talk", [words, bar, cancel], () => stop.abort());
      this.#isGathering = true;
      await deck.gather((value) => Object.assign(bar, { value }), stop.signal);
      this.#isGathering = false;
      if (stop.signal.aborted) return;
    }
    dialog.close();
    window.print();
  }

  /** Lay out the pages. If slides are missing, one page says how to get them. */
  before() {
    const { deck, player } = this.stage;
    const names = player.host.book?.names ?? [];
    const advice = `To print all ${names.length} slides, close this and choose “Print the talk”.`;
    const pages = deck.isWhole
      ? names.flatMap((title, at) => {
          const slide = deck.slides.get(at + 1);
          return slide ? [leafOf(title, `${at + 1}/${names.length}`, slide)] : [];
        })
      : [element("section", { class: "acdm-leaf" }, element("h2", {}, advice))];
    this.#paper?.remove();
    this.#paper = element("div", { class: "acdm-paper" }, element("style", {}, RULES), ...pages);
    document.body.append(this.#paper);
  }

  after() {
    const { deck, dialog } = this.stage;
    this.#paper?.remove();
    if (deck.isWhole || this.#isGathering) return;
    const words = "The app must draw each slide before it can print them all.";
    const go = textButton("Print the talk", () => this.print());
    dialog.open("printing", "Printing", [dialog.heading("Printing"), element("p", {}, words), go]);
    go.focus();
  }
}
