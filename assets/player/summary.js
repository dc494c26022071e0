// The reader's answers on the course's page: what to revisit, and a summary to save or print.

import { download, element } from "./dom.js";
import { linkTo } from "./links.js";
import { plainText, toNodes } from "./markup.js";
import { nameOf, readProgress } from "./progress.js";
import { required } from "./required.js";

/** @import { CoursePage } from "./course.js" */
/** @import { Question, Way } from "./types.js" */

/**
 * @typedef {object} Entry
 * @property {Way} asked where the question is
 * @property {Way} taught where to look again
 * @property {Question} question
 * @property {import("./progress.js").Given} given
 */

/**
 * @param {CoursePage} page
 * @param {import("./markup.js").Palette} palette
 * @returns {HTMLElement[]} nothing, until a question has been answered
 */
export function summaryOf(page, palette) {
  const entries = entriesOf(page);
  if (!entries.length) return [];
  const missed = entries.filter(({ given }) => given.outcome === "wrong");
  const links = [...new Set(missed.map(({ taught }) => taught))].map((way) =>
    element("li", {}, linkTo(way, page, { "data-revisit": way.stop }, way.title)),
  );
  const items = entries.map((entry) => {
    const [heading, ...lines] = linesOf(entry);
    const paragraphs = lines.map((line) => element("p", {}, ...toNodes(line, palette)));
    return element("li", {}, element("strong", {}, heading), ...paragraphs);
  });
  const details = element(
    "details",
    {},
    element("summary", {}, "All your answers"),
    element("ul", {}, ...items),
  );
  const save = () => {
    const text = entries.map((entry) => linesOf(entry).map(plainText).join("\n")).join("\n\n");
    const file = new Blob([`Accelerated coordinate descent: my answers\n\n${text}\n`], {
      type: "text/plain;charset=utf-8",
    });
    download(file, "acdm-answers.txt");
  };
  const onPaper = () => {
    details.open = true;
    print();
  };
  return [
    element(
      "section",
      { class: "acdm-summary" },
      element("h3", {}, "To revisit"),
      links.length
        ? element("ul", { class: "acdm-revisit" }, ...links)
        : element("p", {}, "Nothing so far: the runs agreed with you."),
      details,
      element(
        "div",
        { class: "acdm-next" },
        element("button", { type: "button", onclick: save }, "Save the summary"),
        element("button", { type: "button", onclick: onPaper }, "Print it"),
      ),
    ),
  ];
}

/** @type {(page: CoursePage) => Entry[]} The answered questions, in the order of the course. */
function entriesOf({ questions, route }) {
  const { answers } = readProgress();
  /** @param {string} stop */
  const wayTo = (stop) => required(route.ways.find((way) => way.stop === stop));
  return Object.entries(questions).flatMap(([stop, asked]) =>
    asked.flatMap((question, at) => {
      const given = answers[nameOf(stop, question, at)];
      if (!given || given.outcome === "skipped") return [];
      return { asked: wayTo(stop), taught: wayTo(question.revisit || stop), question, given };
    }),
  );
}

/** @type {(entry: Entry) => string[]} A heading, and then some lines of markup. */
function linesOf({ asked, question, given }) {
  const right = question.answers.find((answer) => answer.is_right);
  // What was stored is the reader's to change, so it is shown only if it is an option, or as text.
  const chosen = question.answers.find(({ text }) => text === given.words)?.text;
  return [
    asked.title,
    question.text,
    `${right ? "Your answer: " : ""}${chosen ?? given.words.replaceAll("[", "[\u2060")}`,
    ...(right && given.outcome === "wrong" ? [`The right answer: ${right.text}`] : []),
    right?.reply ?? question.reply,
  ];
}
