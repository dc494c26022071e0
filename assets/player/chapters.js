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
    const { book } = this.player.host;
    if (JSON.stringify(book ?? null) === this.#shown) return;
    this.#shown = JSON.stringify(book ?? null);
    const hadFocus = [this.node, this.next].some((part) => part.contains(document.activeElement));
    this.node.replaceChildren();
    this.next.replaceChildren();
    if (!book || book.isTour) return;
    const ways = book.names.map((name, at) => {
      const way = this.#way(at + 1, element("b", {}, String(at + 1)), element("span", {}, name));
      way.dataset.chapter = String(at + 1);
      return way;
    });
    const explore = this.#way(0, "Explore");
    Object.assign(explore, {
      className: "acdm-explore",
      title: "Every problem, and every control",
    });
    this.node.append(...ways, explore);
    const present = book.at ? ways[book.at - 1] : explore;
    present.setAttribute("aria-current", "page");
    if (hadFocus) this.player.root.focus({ preventScroll: true });
    const following = book.names[book.at];
    const words = following ? `Next: ${following} →` : "Now try it on your own problems →";
    this.next.append(this.#way(following ? book.at + 1 : 0, words));
  }

  /**
   * Go to the next chapter or stop, or the one before.
   * @param {number} direction
   */
  turn(direction) {
    const { book, open } = this.player.host;
    if (!book) return;
    const order = [...book.names.map((_, at) => at + 1), ...(book.isTour ? [] : [0])];
    const wanted = order[order.indexOf(book.at) + direction];
    if (wanted !== undefined) open?.(wanted);
  }

  /** @type {(number: number, ...words: (Node | string)[]) => HTMLElement} */
  #way(number, ...words) {
    const onclick = () => this.player.host.open?.(number);
    return element("button", { type: "button", onclick }, ...words);
  }
}
