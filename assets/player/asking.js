// A chapter may ask before it tells. It then has three phases: the question over a still picture,
// the reply while the run plays, and the chapter itself.

import { Choices } from "./choices.js";
import { textButton } from "./dialog.js";
import { element } from "./dom.js";
import { Guess } from "./guess.js";
import { toNodes } from "./markup.js";
import { nameOf, noteAnswer, readProgress } from "./progress.js";

/** @import { Question } from "./types.js" */

export class Asking {
  player;
  /** @type {"asking" | "replying" | "reading"} */
  phase = "reading";
  /** @type {Guess | null} The reader's mark or sketch. */
  guess = null;
  card = element("div", { class: "acdm-question" });
  #footer = element("div", { class: "acdm-question-ways" });
  /** @type {Choices | null} */
  #choices = null;
  #isPosed = false;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  /** Whether the reader has yet to commit, so that nothing may give the answer away. */
  get isOpen() {
    return this.phase === "asking";
  }

  get question() {
    return this.player.host.questions?.find(({ kind }) => kind !== "challenge");
  }

  get #name() {
    return this.question ? nameOf(this.player.host.route?.stop ?? "", this.question, 0) : "";
  }

  /** Begin a chapter. A link to a frame, or to other settings than the question's, is not asked. */
  arrive() {
    const { frame, state } = this.player.host;
    const isAsked = this.question && frame == null && !state?.can_reset;
    this.phase = isAsked && !readProgress().answers[this.#name] ? "asking" : "reading";
    this.guess?.close();
    [this.guess, this.#isPosed] = [null, false];
  }

  /** Put the question, once its scene is on screen. */
  pose() {
    const { player, question } = this;
    if (!this.isOpen || !question || this.#isPosed || player.host.state?.can_reset) return;
    this.#isPosed = true;
    const cue = question.kind === "sketch" ? "Sketch first" : "Predict first";
    this.card.dataset.question = question.kind;
    this.#footer.replaceChildren(
      textButton("Skip the question", () => this.#skip(), { "data-skip": "" }),
    );
    this.card.replaceChildren(
      element("span", { class: "acdm-cue" }, cue),
      element("p", {}, ...player.glossary.nodes(question.text)),
      ...(question.answers.length ? this.#options(question) : this.#drawing(question)),
      this.#footer,
    );
    player.showPanels();
    player.clock.seek(question.tried ? player.clock.last : player.scene.posed_at);
    player.layout.fit();
  }

  /** @returns {boolean} whether a clicker's press was used up, to reveal the answer or to read on */
  goOn() {
    if (this.phase === "reading") return false;
    if (!this.isOpen) this.#read();
    else if (!this.#choices) this.#skip();
    else {
      this.#choices.reveal();
      this.#run();
    }
    return true;
  }

  /** @returns {HTMLElement[]} a button that asks the chapter's question again, if it has one */
  wayBack() {
    const again = () => {
      [this.phase, this.guess, this.#isPosed] = ["asking", null, false];
      this.card.replaceChildren();
      this.#restore();
      this.#turn();
      this.pose();
      this.player.root.focus({ preventScroll: true });
    };
    return this.question
      ? [textButton("Ask me again", again, { class: "acdm-button acdm-again" })]
      : [];
  }

  /** @param {Question} question */
  #options(question) {
    const { glossary, theme } = this.player;
    /** @type {(markup: string, isInButton?: boolean) => HTMLElement[]} */
    const write = (markup, isInButton) =>
      isInButton ? toNodes(markup, theme) : glossary.nodes(markup);
    this.#choices = new Choices(question, this.#name, write, () => this.#run());
    return this.#choices.nodes;
  }

  /** @param {Question} question */
  #drawing(question) {
    const { player } = this;
    const reply = element("p", { class: "acdm-reply", "aria-live": "polite" });
    const commit = () => {
      if (!guess.isReady) return;
      const { isNear, words } = guess.compared();
      noteAnswer(this.#name, { outcome: isNear ? "right" : "wrong", words });
      reply.dataset.reply = isNear ? "right" : "wrong";
      reply.replaceChildren(
        element("strong", {}, `${words} `),
        ...player.glossary.nodes(question.reply),
      );
      this.#run();
    };
    const check = textButton("Run it", commit, {
      class: "acdm-button acdm-commit",
      "data-commit": "",
    });
    const onChange = () => {
      check.disabled = !guess.isReady;
      reply.replaceChildren(...toNodes(guess.advice, player.theme));
    };
    const guess = new Guess(player, onChange, commit);
    [this.guess, this.#choices] = [guess, null];
    this.#footer.prepend(check);
    onChange();
    return [reply];
  }

  /** Play the run over the reader's answer. */
  #run() {
    const { editor, talk, root } = this.player;

    const onward = textButton("Read why", () => this.#read(), {
      class: "acdm-button acdm-commit",
      "data-read": "",
    });
    this.phase = "replying";
    this.#footer.replaceChildren(onward);

    this.#turn();
    if (this.question?.tried) {
      talk.replays = true;
      this.player.clock.isPaused = false;
      editor.commit({ changes: this.question.tried });
    } else this.#play();
    if (!this.card.querySelector("[data-choice]:focus")) onward.focus({ preventScroll: true });
    if (root.getBoundingClientRect().top < 0) root.scrollIntoView({ block: "start" });
  }

  #skip() {
    noteAnswer(this.#name, { outcome: "skipped", words: "" });
    this.guess?.close();
    this.guess = null;
    this.#read();
    this.#play();
  }

  /** Go back to the chapter's own settings, which its question and its story are about. */
  #restore() {
    const { editor, host } = this.player;
    if (host.state?.can_reset || this.player.root.ariaBusy)
      editor.commit({ edit: { key: "reset", action: "tap", tool: "", points: [] } });
  }

  #read() {
    if (this.phase === "replying" && this.question?.tried) this.#restore();
    this.phase = "reading";
    this.#turn();
    this.player.root.focus({ preventScroll: true });
  }

  #play() {
    const { clock } = this.player;
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) clock.seek(clock.last);
    else clock.restart();
  }

  /** Show the page as the new phase has it. */
  #turn() {
    this.guess?.close();
    this.player.showPanels();
  }
}
