// The story is what stands beside a chapter's picture: its claim, its words, and one thing to move.

import { element } from "./dom.js";
import { textNode } from "./rich-text.js";

/** @import { Story } from "./types.js" */

export class StoryColumn {
  player;
  node = element("aside", { class: "acdm-story" });
  /** Where there is no story, one sentence over the picture says what to watch. */
  watch = element("p", { class: "acdm-watch" });
  #result = element("p", { class: "acdm-result" });
  /** The prompt, and the control that it is about. */
  trial = element("div", { class: "acdm-trial" });
  /** On a slide, all that stands under the picture. */
  foot = element("div", { class: "acdm-foot" });
  #shown = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  update() {
    const { host, theme, glossary, scene, formula, asking, challenge } = this.player;
    const wanted = JSON.stringify([
      host.story,
      host.watch,
      host.book,
      theme.signature,
      asking.phase,
    ]);
    const focused = document.activeElement;
    if (wanted !== this.#shown) this.#arrange();
    // An element that is moved loses the focus.
    if (
      focused instanceof HTMLElement &&
      focused !== document.activeElement &&
      this.node.contains(focused)
    )
      focused.focus({ preventScroll: true });
    this.#shown = wanted;
    formula.update();
    challenge.update();
    const isFilm = this.player.clock.last > 0 && !scene.plays_on;
    this.#result.dataset.cue = isFilm ? "How it ends" : "Result";
    if (host.story && this.#result.textContent !== scene.summary)
      this.#result.replaceChildren(...glossary.nodes(scene.summary, { isPlain: true }));
  }

  /** Show as much of a tour stop as the talk has come to. */
  showPhase() {
    const { root, talk, chapters } = this.player;
    root.dataset.phase = talk.phase;
    chapters.showNext();
  }

  /** The knobs and buttons stand in the story if there is one, and otherwise over the picture. */
  #arrange() {
    const { host, root, toolbar, legend, glossary, controls, asking } = this.player;
    root.classList.toggle("acdm-told", Boolean(host.story));
    root.classList.toggle("acdm-slide", Boolean(host.story?.body));
    root.classList.toggle("acdm-only-words", !this.player.scene.panels.length);
    controls.skipLink.toggleAttribute("data-story", Boolean(host.story));
    controls.skipLink.toggleAttribute("data-chapter-open", Boolean(host.route?.stop));
    for (const node of [root, controls.skipLink])
      node.toggleAttribute("data-asking", asking.isOpen);
    root.toggleAttribute("data-replying", asking.phase === "replying");
    this.watch.replaceChildren(...glossary.nodes(host.watch ?? ""));
    this.#result.replaceChildren();
    if (host.story) this.node.replaceChildren(...this.#parts(host.story));
    else {
      this.watch.after(toolbar.node);
      legend.standing.after(toolbar.actions);
      this.node.replaceChildren();
    }
  }

  /** @type {(story: Story) => HTMLElement[]} */
  #parts({ claim, text, prompt, question, answer, body, choices, right }) {
    const { glossary, toolbar, chapters, formula, asking, challenge, host } = this.player;
    const title = host.book?.names[host.book.at - 1] ?? "";
    const headline = element("h2", {}, ...glossary.nodes(asking.isOpen ? title : claim));
    if (asking.phase !== "reading") {
      const shown = asking.isOpen && asking.question?.hides_formula ? [] : [formula.node];
      return [headline, asking.card, ...shown, chapters.next];
    }
    const asked = element("p", {}, ...glossary.nodes(question || prompt));
    const label = element("span", { class: "acdm-cue" }, question ? "Predict" : "Try it");
    const { trial } = this;
    trial.replaceChildren(label, ...asking.wayBack(), toolbar.actions, asked, toolbar.node);
    const options = choices.map((words, at) =>
      element(
        "li",
        { "data-choice": at + 1, "data-right": at + 1 === right },
        element("b", {}, "ABCDEF"[at]),
        element("span", {}, ...glossary.nodes(words)),
      ),
    );
    if (choices.length) asked.after(element("ol", { class: "acdm-hands" }, ...options));
    challenge.takeOver(trial, label, asked);
    const told = element("p", { class: "acdm-answer" }, ...glossary.nodes(answer));
    const onclick = () => this.player.talk.go("answer");
    const look = { class: "acdm-button acdm-reveal", type: "button" };
    if (answer) trial.append(element("button", { ...look, onclick }, "Reveal"), told);
    if (body) {
      const words = element(
        "div",
        { class: "acdm-body" },
        ...body.map((block) => textNode(block, this.player.theme)),
      );
      trial.toggleAttribute("data-asks", Boolean(question));
      this.foot.replaceChildren(
        element("div", { class: "acdm-said" }, formula.node, words, this.#result),
        trial,
      );
      return [headline, this.foot, chapters.next];
    }
    return [
      headline,
      element("p", { class: "acdm-telling" }, ...glossary.nodes(text)),
      formula.node,
      trial,
      this.#result,
      chapters.next,
    ];
  }
}
