// A challenge sets a goal for the chapter's control, and says how near the reader is as they move it.

import { element } from "./dom.js";
import { nameOf, noteAnswer } from "./progress.js";

const NEEDS_SERVER =
  "This chapter's challenge needs the app's server, since you must move things in the picture.";

export class Challenge {
  player;
  #meter = element("progress", { max: 1, "aria-label": "How near the goal is" });
  #words = element("span", { "aria-live": "polite" });
  #gauge = element("div", { class: "acdm-gauge" }, this.#meter, this.#words);
  /** @type {HTMLElement | null} The paragraph that holds the goal, and then the reply. */
  #prompt = null;
  #shown = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  get #question() {
    return this.player.host.questions?.find(({ kind }) => kind === "challenge");
  }

  /** @type {(box: HTMLElement, cue: HTMLElement, prompt: HTMLElement) => void} */
  takeOver(box, cue, prompt) {
    const { host } = this.player;
    [this.#prompt, this.#shown] = [null, ""];
    delete box.dataset.question;
    if (!this.#question) return;
    box.dataset.question = "challenge";
    if (host.isOffline && !this.#question.tried) {
      box.append(element("p", { class: "acdm-aside" }, NEEDS_SERVER));
      return;
    }
    cue.textContent = "Challenge";
    this.#prompt = prompt;
    box.append(this.#gauge);
  }

  update() {
    const { scene, glossary, host, editor } = this.player;
    const [question, { goal }] = [this.#question, scene];
    if (!question || !goal || !this.#prompt?.isConnected) return;
    this.#meter.value = goal.is_met ? 1 : goal.nearness;
    this.#gauge.dataset.goal = goal.is_met ? "met" : "open";
    if (this.#words.textContent !== goal.words)
      this.#words.replaceChildren(...glossary.nodes(goal.words, { isPlain: true, skipsTab: true }));
    // Words of another length would move the slider under the reader's hand.
    const wanted = goal.is_met ? question.reply : question.text;
    if (wanted === this.#shown || (editor.isHolding && this.#shown)) return;
    this.#shown = wanted;
    const done = goal.is_met ? [element("strong", {}, "Done. ")] : [];
    this.#prompt.replaceChildren(...done, ...glossary.nodes(wanted));
    this.#prompt.toggleAttribute("data-reply", goal.is_met);
    const name = nameOf(host.route?.stop ?? "", question, 0);
    if (goal.is_met) noteAnswer(name, { outcome: "right", words: goal.words });
  }
}
