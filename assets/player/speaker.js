// The speaker's window: notes, what comes next, and a clock. The talk's page writes into it
// directly, since pages opened from disk can rely on neither channels nor storage.

import { textButton } from "./dialog.js";
import { element } from "./dom.js";
import { leafOf } from "./leaf.js";
import { toNodes } from "./markup.js";
import { textNode } from "./rich-text.js";

/** @import { Stage } from "./stage.js" */

/** The window's only script. By it, a page that has been loaded afresh finds the window again. */
const CALLING = `setInterval(() => opener?.postMessage(
  { acdmSpeakerSince: Number(document.body.dataset.since) }, "*"), 500);`;
const LEAF_WIDTH = 1040;

class SpeakersWindow {
  /** @type {Window | null} */
  #window = null;
  /** @type {Window | null} One that an earlier page opened, and that this one may not write in. */
  #lost = null;
  /** @type {Stage | null} */
  #stage = null;
  /** When the talk began. It outlasts the window. */
  #since = 0;
  #shown = "";
  #previewed = "";
  #parts = newParts();

  constructor() {
    window.addEventListener("message", (event) => this.#hear(event));
    window.addEventListener("pagehide", () =>
      this.#tell("The talk's page has gone. If this stays, press S in that page."),
    );
  }

  /**
   * @param {Stage} stage
   * @returns {boolean} whether the browser allowed it
   */
  open(stage) {
    if (!this.#isOpen) {
      const opened = window.open("", "_blank", "popup,width=1100,height=700");
      if (!opened) return false;
      this.#lost?.close();
      this.#since ||= Date.now();
      this.#furnish(opened);
      opened.document.head.append(element("script", {}, CALLING));
    }
    this.follow(stage);
    this.#window?.focus();
    return true;
  }

  /** @param {Stage} stage */
  follow(stage) {
    this.#stage = stage;
    if (!this.#isOpen) return;
    const { host, theme, chapters, asking } = stage.player;
    const { title, state, click, notes } = this.#parts;
    const { book, story } = host;
    const [name, cue] = [book?.names[book.at - 1] ?? document.title, book?.cues?.[book.at - 1]];
    const states = [
      stage.isBlank && "The screen is blank",
      stage.dialog.kind === "overview" && "The overview is on screen",
      stage.ink.tool && `The ${stage.ink.tool} is on`,
      book?.isTour && chapters.isShort && "Five-minute cut",
    ].filter(Boolean);
    const next = stage.isBlank ? "Bring the slide back" : chapters.nextClick || "Nothing: the end";
    const question = story?.question || asking.question?.text || "";
    const wanted = JSON.stringify([stage.slide, name, cue, story, states, next, theme.isDark]);
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    title.ownerDocument.documentElement.dataset.theme = theme.isDark ? "dark" : "light";
    title.textContent = book?.at ? `${book.at}/${book.names.length} ${name}` : name;
    state.textContent = states.join(" · ");
    click.textContent = next;
    const written = cue?.notes.map((block) => textNode(block, theme)) ?? [];
    const told = toNodes((!cue && story?.text) || "This slide has no notes.", theme);
    notes.replaceChildren(...(written.length ? written : told));
    const letter =
      story?.right && `${"ABCDEF"[story.right - 1]}: ${story.choices[story.right - 1]}`;
    const right = asking.question?.answers.find((answer) => answer.is_right)?.text;
    const answers = [letter, story?.answer, right].filter((words) => typeof words === "string");
    this.#parts.answer.replaceChildren(
      ...[question, ...answers]
        .filter(Boolean)
        .map((words) => element("p", {}, ...toNodes(words, theme))),
    );
    this.#preview(stage);
  }

  /** @param {Stage} stage which is no longer on screen */
  leave(stage) {
    if (stage !== this.#stage) return;
    this.#stage = null;
    this.#tell("The page on screen has no notes.");
  }

  get #isOpen() {
    try {
      return Boolean(!this.#window?.closed && this.#window?.document.contains(this.#parts.title));
    } catch {
      return false; // The speaker has taken the window to another site.
    }
  }

  /** @param {string} words to stand in place of the slide's */
  #tell(words) {
    const { title, state, click, notes, answer, upcoming, preview } = this.#parts;
    for (const part of [state, click, notes, answer, upcoming, preview]) part.replaceChildren();
    [title.textContent, this.#shown, this.#previewed] = [words, "", ""];
  }

  /** @param {Stage} stage */
  #preview({ player, deck }) {
    const [{ upcoming, preview }, { book, route }] = [this.#parts, player.host];
    const place = (!route && player.chapters.neighbour(1)) || 0;
    const name = route?.onward?.title ?? (place ? `${place} ${book?.names[place - 1]}` : "");
    upcoming.textContent = name || "This is the last slide.";
    const [slide, { isDark }] = [deck.slides.get(place), player.theme];
    if (this.#previewed === `${name} ${isDark}`) return;
    this.#previewed = `${name} ${isDark}`;
    const title = book?.names[place - 1] ?? "";
    preview.replaceChildren(...(slide ? [leafOf(title, String(place), slide, isDark)] : []));
    this.#fit();
  }

  #fit() {
    const { preview } = this.#parts;
    preview.style.setProperty("--scale", String(preview.clientWidth / LEAF_WIDTH));
  }

  /** @param {Window} opened */
  #furnish(opened) {
    const { body, head, documentElement } = opened.document;
    [this.#window, this.#parts, this.#shown, this.#previewed] = [opened, newParts(), "", ""];
    const { title, state, click, notes, answer, upcoming, preview, elapsed, hour } = this.#parts;
    const sheets = [...document.querySelectorAll("style, link[rel=stylesheet]")].filter(
      (sheet) => sheet.localName === "link" || sheet.textContent.includes(".acdm-speaker"),
    );
    head.replaceChildren(...sheets.map((sheet) => sheet.cloneNode(true)));
    [opened.document.title, documentElement.lang] = ["Speaker's window", "en"];
    const tick = () => {
      body.dataset.since = String(this.#since);
      elapsed.textContent = duration(Date.now() - this.#since);
      hour.textContent = new Date().toLocaleTimeString([], { hour: "numeric", minute: "2-digit" });
    };
    /** @type {(words: string, action: () => void) => HTMLElement} */
    const button = (words, action) => {
      const made = textButton(words, ({ detail }) => {
        if (detail) made.blur(); // Space should then play, and not press this again.
        action();
      });
      return made;
    };
    const reset = button("Reset", () => {
      this.#since = Date.now();
      tick();
    });
    const back = button("← Back", () => relay({ key: "PageUp" }));
    const on = button("Next →", () => relay({ key: "PageDown" }));
    /** @type {(heading: string, ...parts: HTMLElement[]) => HTMLElement} */
    const section = (heading, ...parts) =>
      element("section", {}, element("h2", {}, heading), ...parts);
    body.className = "acdm-page acdm-speaker";
    body.replaceChildren(
      element("header", {}, title, state),
      element("main", { tabindex: 0 }, section("Notes", notes), section("Answer", answer)),
      element(
        "aside",
        {},
        element("div", {}, section("Elapsed", elapsed, reset), section("Time", hour)),
        section("Next click", click, back, on),
        section("Next slide", upcoming, preview),
      ),
    );
    opened.onkeydown = (event) => {
      const { key, shiftKey, repeat } = event;
      const isForButton =
        /^( |Enter)$/.test(key) && opened.document.activeElement?.matches("button");
      if (isForButton || event.ctrlKey || event.metaKey || event.altKey) return;
      if (relay({ key, shiftKey, repeat })) event.preventDefault();
    };
    opened.onresize = () => this.#fit();
    // Its own timer, since the talk's is slowed while this window covers it.
    opened.setInterval(tick, 250);
    tick();
  }

  /** @param {MessageEvent} event */
  #hear({ data, source }) {
    const caller = /** @type {Window | null} */ (source);
    if (!Number.isFinite(data?.acdmSpeakerSince) || caller?.opener !== window) return;
    if (this.#isOpen || !this.#stage) return;
    this.#since = data.acdmSpeakerSince;
    try {
      this.#furnish(caller);
    } catch {
      this.#lost = caller; // Each load of a file on disk has an origin of its own.
      return;
    }
    this.follow(this.#stage);
  }
}

function newParts() {
  return {
    title: element("h1"),
    state: element("p", { role: "status" }),
    notes: element("div", { class: "acdm-written", "data-part": "notes" }),
    answer: element("div", { "data-part": "answer" }),
    click: element("p", { "data-part": "click" }),
    upcoming: element("p", { "data-part": "upcoming" }),
    preview: element("div", { "data-part": "preview" }),
    elapsed: element("time", { "data-part": "elapsed" }),
    hour: element("time", { "data-part": "hour" }),
  };
}

/** @type {(key: KeyboardEventInit) => boolean} Press a key in the talk, and say if it had a use. */
function relay(key) {
  const event = new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true });
  return !document.body.dispatchEvent(event);
}

/** @type {(milliseconds: number) => string} */
function duration(milliseconds) {
  const seconds = Math.floor(milliseconds / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

/** There is one for all players, so that it lasts from page to page of the app. */
export const speakersWindow = new SpeakersWindow();
