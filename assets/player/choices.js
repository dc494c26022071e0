// A question's options. The first that is pressed is the reader's answer; after that, each option
// can be pressed for its reply.

import { element } from "./dom.js";
import { noteAnswer } from "./progress.js";

export class Choices {
  /** The options, and then the place for a reply. */
  nodes;
  #buttons;
  #reply = element("p", { class: "acdm-reply", "aria-live": "polite" });
  #isAnswered = false;
  #answers;
  #write;

  /**
   * @param {import("./types.js").Question} question
   * @param {string} name under which the answer is kept
   * @param {(markup: string, isInButton?: boolean) => HTMLElement[]} write
   * @param {(isRight: boolean) => void} onAnswer
   */
  constructor({ answers }, name, write, onAnswer) {
    this.#answers = answers;
    this.#write = write;
    this.#buttons = answers.map(({ text, is_right }, at) => {
      const onclick = () => {
        const isFirst = !this.#isAnswered;
        this.#show(at);
        if (!isFirst) return;
        this.#buttons[at].append(element("small", {}, "your answer"));
        noteAnswer(name, { outcome: is_right ? "right" : "wrong", words: text });
        onAnswer(is_right);
      };
      const look = { type: "button", "data-choice": at + 1, onclick };
      return element(
        "button",
        look,
        element("b", {}, "ABCDEF"[at]),
        element("span", {}, ...write(text, true)),
      );
    });
    const group = { class: "acdm-options", role: "group", "aria-label": "Options" };
    this.nodes = [element("div", group, ...this.#buttons), this.#reply];
  }

  /** Show the right option and its reply, as if it had been asked for and not chosen. */
  reveal() {
    this.#show(this.#answers.findIndex((answer) => answer.is_right));
  }

  /** @param {number} pressed */
  #show(pressed) {
    this.#isAnswered = true;
    this.#buttons.forEach((button, at) => {
      const isRight = this.#answers[at].is_right;
      button.setAttribute("aria-pressed", String(at === pressed));
      button.dataset.outcome = isRight ? "right" : "wrong";
      button.children[0].textContent = isRight ? "✓" : "✗";
    });
    const { is_right, reply } = this.#answers[pressed];
    this.#reply.dataset.reply = is_right ? "right" : "wrong";
    this.#reply.replaceChildren(
      element("strong", {}, is_right ? "Yes. " : "No. "),
      ...this.#write(reply),
    );
  }
}
