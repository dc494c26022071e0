// The course's own pages: the parts with the reader's progress, and the end of each part.

import { Choices } from "./choices.js";
import { element } from "./dom.js";
import { follow, linkTo, waysOn } from "./links.js";
import { toNodes } from "./markup.js";
import { mathNode, shrinkToFit } from "./math.js";
import { nameOf, noteVisit, readProgress, writeProgress } from "./progress.js";
import { required } from "./required.js";
import { summaryOf } from "./summary.js";
import { isOnDarkPage } from "./theme.js";

/** @import { Tree, Question, Route } from "./types.js" */

/**
 * @typedef {object} Part
 * @property {string} title
 * @property {string} teaches
 * @property {(string | Tree)[]} theorem
 * @property {(string | Tree)[]} meaning
 * @property {number} minutes
 * @property {string[]} stops its chapters, and then its theorem
 */

/**
 * @typedef {object} CoursePage As acdm/lessons/course/routes.py writes it, and the host's offers.
 * @property {number} part whose end to show, or 0 for the whole course
 * @property {Part[]} parts
 * @property {Record<string, string[]>} sideTrips
 * @property {Record<string, Question[]>} questions by stop
 * @property {Route} route
 * @property {Record<string, [string, string]>} colours
 * @property {boolean} [presenting]
 * @property {(href: string) => void} [follow]
 */

export class Course {
  root = element("div", { class: "acdm-course", "data-course": "" });
  /** @type {CoursePage | undefined} */
  #page;
  #shown = "";

  /** @param {HTMLElement} parent */
  constructor(parent) {
    parent.append(this.root);
    const ending = new AbortController();
    const options = { signal: ending.signal };
    window.addEventListener("keydown", (event) => this.#turn(event), options);
    // The browser's Back button may bring this page out of its cache, with old progress on it.
    window.addEventListener("pageshow", ({ persisted }) => persisted && this.#draw(), options);
    const watch = setInterval(() => {
      if (this.root.isConnected) return this.restyle();
      ending.abort();
      clearInterval(watch);
    }, 400);
  }

  get page() {
    return required(this.#page);
  }

  /** @param {CoursePage} page */
  show(page) {
    const isTurned = this.#page && this.#page.part !== page.part;
    const isSame = this.#page && !isTurned;
    this.#page = page;
    if (isSame) return;
    if (page.route.stop) noteVisit(page.route.stop);
    this.#draw();
    if (isTurned) this.root.scrollIntoView({ block: "start" });
  }

  /** Follow the page's theme and the window's width. */
  restyle() {
    const wanted = `${isOnDarkPage(this.root)} ${this.root.clientWidth} ${document.fonts.status}`;
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    this.root.classList.toggle("acdm-dark", isOnDarkPage(this.root));
    for (const box of this.root.querySelectorAll("div"))
      if (box.matches(".acdm-formula")) shrinkToFit(box);
  }

  /** @type {(name: string) => string} */
  colour(name) {
    return `light-dark(${this.page.colours[name].join(", ")})`;
  }

  #draw() {
    const { part, presenting } = this.page;
    this.root.dataset.course = String(part);
    this.root.classList.toggle("acdm-large", Boolean(presenting));
    this.root.replaceChildren(...(part ? this.#endOfPart() : this.#overview()));
    this.#shown = "";
    this.restyle();
  }

  /** @param {KeyboardEvent} event */
  #turn(event) {
    const { route, presenting } = this.page;
    const way = { PageUp: route.back, PageDown: route.onward }[event.key];
    if (!way || !presenting || !this.root.isConnected) return;
    event.preventDefault();
    follow(way, this.page);
  }

  #endOfPart() {
    const { part, parts, route } = this.page;
    const { title, theorem, meaning } = parts[part - 1];
    return [
      element("p", { class: "acdm-kicker" }, `The end of Part ${part}`),
      element("h2", {}, title),
      element(
        "section",
        { class: "acdm-theorem" },
        element("h3", {}, "Theorem"),
        ...this.#passage(theorem),
      ),
      element("section", {}, element("h3", {}, "What it means"), ...this.#passage(meaning)),
      element("section", {}, element("h3", {}, "Three questions"), ...this.#questions()),
      element("nav", { class: "acdm-next", "aria-label": "Course" }, ...waysOn(route, this.page)),
    ];
  }

  #questions() {
    const { route, questions } = this.page;
    /** @type {(markup: string) => HTMLElement[]} */
    const write = (markup) => toNodes(markup, this);
    return questions[route.stop].map((question, at) => {
      const [name, way] = [
        nameOf(route.stop, question, at),
        route.ways.find(({ stop }) => stop === question.revisit),
      ];
      const choices = new Choices(question, name, write, (isRight) => {
        if (way && !isRight)
          card.append(linkTo(way, this.page, {}, `Look again at “${way.title}” →`));
      });
      const look = { class: "acdm-question", "data-question": question.kind };
      const card = element(
        "div",
        look,
        element("p", {}, ...write(question.text)),
        ...choices.nodes,
      );
      return card;
    });
  }

  /** @type {(blocks: (string | Tree)[]) => HTMLElement[]} Formulas in a row share a box. */
  #passage(blocks) {
    /** @type {HTMLElement[]} */
    const nodes = [];
    for (const block of blocks) {
      if (typeof block === "string") nodes.push(element("p", {}, ...toNodes(block, this)));
      else {
        if (!nodes.at(-1)?.matches("div")) nodes.push(element("div", { class: "acdm-formula" }));
        nodes.at(-1)?.append(element("div", {}, mathNode(block, this)));
      }
    }
    return nodes;
  }

  #overview() {
    const { parts, route } = this.page;
    const { seen, last } = readProgress();
    const stops = parts.flatMap((part) => part.stops);
    const done = stops.filter((stop) => seen.includes(stop)).length;
    const minutes = parts.reduce((sum, part) => sum + part.minutes, 0);
    const resumed = route.ways.find(({ stop }) => stop === last);
    const onclick = () => {
      if (!confirm("Forget your place and all your answers in this browser?")) return;
      writeProgress(null);
      this.#draw();
    };
    const words = resumed ? `Continue: ${resumed.title} →` : "Begin the course →";
    const isOver = last === stops.at(-1);
    return [
      element("h2", {}, "Why accelerated coordinate descent is fast"),
      element(
        "p",
        {},
        `${stops.length - parts.length} short chapters in ${parts.length} parts, about ` +
          `${Math.round(minutes / 30) / 2} hours in all. You need gradient descent and eigenvalues, ` +
          "and not the paper. Your place and your answers stay in this browser: nothing is sent or scored.",
      ),
      element(
        "div",
        { class: "acdm-next" },
        isOver
          ? element("strong", {}, "You have reached the end. The side trips below go further.")
          : linkTo(resumed ?? route.ways[0], this.page, { "data-next": "" }, words),
        element("span", { role: "status" }, `You have opened ${done} of ${stops.length} pages.`),
        seen.length ? element("button", { type: "button", onclick }, "Reset") : "",
      ),
      ...summaryOf(this.page, this),
      element("div", { class: "acdm-parts" }, ...parts.map((part, at) => this.#card(part, at + 1))),
    ];
  }

  /** @type {(part: Part, number: number) => HTMLElement} */
  #card({ title, teaches, minutes, stops }, number) {
    const trips = stops.flatMap((stop) => this.page.sideTrips[stop] ?? []);
    const { seen } = readProgress();
    const value = stops.filter((stop) => seen.includes(stop)).length;
    return element(
      "section",
      { "data-part": number },
      element("p", { class: "acdm-kicker" }, `Part ${number} · about ${minutes} minutes`),
      element("h3", {}, title),
      element("progress", { value, max: stops.length, "aria-label": `Part ${number}, opened` }),
      element("p", {}, ...toNodes(teaches, this)),
      this.#list(stops, "∎"),
      ...(trips.length ? [element("h4", {}, "Further: side trips"), this.#list(trips, "+")] : []),
    );
  }

  /** @type {(stops: string[], sign: string) => HTMLElement} `sign` stands for a missing number. */
  #list(stops, sign) {
    const { seen, last } = readProgress();
    const items = stops.map((stop) => {
      const way = required(this.page.route.ways.find((one) => one.stop === stop));
      const state = stop === last ? "you are here" : seen.includes(stop) ? "opened" : "";
      const badge = element("b", { "aria-hidden": !way.number }, String(way.number || sign));
      const look = { "data-stop": stop, "data-state": state };
      const note = element("small", {}, state === "opened" ? "✓ opened" : state);
      return element("li", {}, linkTo(way, this.page, look, badge, way.title, note));
    });
    return element("ul", {}, ...items);
  }
}
