// The row of a page's chapters, and the way on to the next.

import { element } from "./dom.js";

export class Chapters {
  player;
  node = element("nav", { class: "acdm-chapters", "aria-label": "Chapters" });
  next = element("div", { class: "acdm-next" });
  #shown = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  update() {
    const { book, isOffline } = this.player.host;
    if (JSON.stringify(book ?? null) === this.#shown) return;
    this.#shown = JSON.stringify(book ?? null);
    const hadFocus = this.node.contains(document.activeElement);
    this.node.replaceChildren();
    if (!book || book.isTour) return;
    const ways = book.names.map((name, at) => {
      const way = this.#way(at + 1, element("b", {}, String(at + 1)), element("span", {}, name));
      way.dataset.chapter = String(at + 1);
      return way;
    });
    const explore = this.#way(0, isOffline ? "All pages" : "Explore");
    Object.assign(explore, {
      className: "acdm-explore",
      title: isOffline ? "" : "Every problem, and every control",
    });
    this.node.append(...ways, explore);
    const present = book.at ? ways[book.at - 1] : explore;
    present.setAttribute("aria-current", "page");
    if (hadFocus) this.player.root.focus({ preventScroll: true });
  }

  /** Offer the way on: to a stop's next phase, or else to the next stop or chapter. */
  showNext() {
    const { host, talk, root } = this.player;
    if (this.next.contains(document.activeElement)) root.focus({ preventScroll: true });
    const [phase, name] = [
      talk.phases[talk.phases.indexOf(talk.phase) + 1],
      host.book?.names[host.book.at],
    ];
    const last = host.isOffline ? "All pages" : "Now try it on your own problems";
    let words = name
      ? `${host.book?.isTour ? "On to" : "Next"}: ${name}`
      : host.book?.isTour
        ? ""
        : last;
    if (phase) words = phase === "answer" ? "Show the answer" : "Run the experiment";
    const onclick = () => talk.turn(1);
    this.next.replaceChildren(
      ...(host.book && words ? [element("button", { type: "button", onclick }, `${words} →`)] : []),
    );
  }

  /**
   * Go to the next chapter or stop, or the one before.
   * @param {number} direction
   */
  turn(direction) {
    const { book } = this.player.host;
    if (!book) return;
    const order = [...book.names.map((_, at) => at + 1), ...(book.isTour ? [] : [0])];
    const wanted = order[order.indexOf(book.at) + direction];
    if (wanted !== undefined) this.#open(wanted);
  }

  /** @param {number} number */
  #open(number) {
    this.player.editor.forget();
    this.player.host.open?.(number);
  }

  /** @type {(number: number, ...words: (Node | string)[]) => HTMLElement} */
  #way(number, ...words) {
    const onclick = () => this.#open(number);
    return element("button", { type: "button", onclick }, ...words);
  }
}
