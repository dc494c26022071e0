// What covers the slide, one thing at a time: the blank screen, the overview, or a message.

import { element } from "./dom.js";

export class Dialog {
  stage;
  /** @type {"blank" | "overview" | "keys" | "printing" | null} */
  kind = null;
  /** @type {HTMLDialogElement | undefined} */
  #node;
  /** @type {(() => void) | undefined} */
  #onClose;

  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /**
   * @param {NonNullable<Dialog["kind"]>} kind
   * @param {string} label
   * @param {Node[]} parts
   * @param {() => void} [onClose]
   */
  open(kind, label, parts, onClose) {
    this.close();
    const node = element("dialog", { class: `acdm-dialog-${kind}`, "aria-label": label });
    if (parts.length) node.append(element("div", {}, ...parts));
    // A click that misses the parts has hit the backdrop, or the blank screen.
    node.addEventListener("click", ({ target }) => target === node && this.close());
    node.onclose = () => node === this.#node && this.close();
    [this.kind, this.#node, this.#onClose] = [kind, node, onClose];
    this.stage.node.append(node);
    node.showModal();
    this.stage.update();
  }

  close() {
    const [node, onClose] = [this.#node, this.#onClose];
    if (!node) return;
    [this.kind, this.#node, this.#onClose] = [null, undefined, undefined];
    node.remove();
    this.stage.player.root.focus({ preventScroll: true });
    onClose?.();
    if (this.stage.node.isConnected) this.stage.update();
  }

  /** @type {(title: string, ...controls: HTMLElement[]) => HTMLElement} */
  heading(title, ...controls) {
    const close = textButton("Close", () => this.close());
    return element("header", {}, element("h2", {}, title), ...controls, close);
  }
}

/**
 * @param {string} words
 * @param {(event: MouseEvent) => void} onclick
 * @param {Record<string, string>} look further attributes
 * @returns {HTMLButtonElement}
 */
export const textButton = (words, onclick, look = {}) =>
  element("button", { class: "acdm-button", type: "button", onclick, ...look }, words);
