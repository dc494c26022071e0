// The page on which a phone answers. It follows the speaker from one question to the next.

import { BallotPicture } from "./ballot-picture.js";
import { element } from "./dom.js";
import { parse } from "./markup.js";
import { callRoom, kept, RoomRefusal } from "./room-calls.js";

/** @import { PhonePanel, RoomAnswer } from "./room-calls.js" */
/** @typedef {{key: string, words: string, choices: string[], panel: PhonePanel | null}} Asked */
/** @typedef {{question: Asked | null, isOpen: boolean, yours: RoomAnswer | null}} Standing */

const POLL_MS = 1500;
const CODE = location.pathname.replace(/.*\//, "").toLowerCase();

/** @type {(markup: string) => HTMLElement[]} */
const wordsIn = (markup) => parse(markup).map((run) => element(run.shift ?? "span", {}, run.text));

/** A random name for this browser, which is another in each room. */
function voterName() {
  const name = `acdm-voter-1 ${CODE}`;
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const fresh = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return kept("localStorage", name) ?? kept("localStorage", name, fresh) ?? fresh;
}

class Ballot {
  heading = element("h1", {}, "Joining the room…");
  form = element("div");
  status = element("p", { role: "status" });
  headers = { "X-Voter": voterName() };
  /** @type {Standing} */
  standing = { question: null, isOpen: false, yours: null };
  /** @type {{key: string, answer: RoomAnswer} | null} It is sent until the server has replied. */
  unsent = null;
  /** @type {BallotPicture | null} */
  picture = null;
  /** @type {string | undefined} */
  shownKey;
  /** Why the latest call failed, and why the latest answer was refused. */
  trouble = "";
  refusal = "";
  isCalling = false;
  timer = 0;

  constructor() {
    const note = element("small", {}, "Answers are anonymous.");
    document.body.append(element("main", {}, this.heading, this.form, this.status, note));
    document.addEventListener("visibilitychange", () => this.call());
  }

  /** @param {RoomAnswer} answer */
  give(answer) {
    if (!this.standing.question || !this.standing.isOpen) return;
    [this.unsent, this.refusal] = [{ key: this.standing.question.key, answer }, ""];
    this.show();
    this.call();
  }

  /** Send the answer or ask for news. One call at a time keeps a change of mind in order. */
  async call() {
    if (this.isCalling || (document.hidden && !this.unsent)) return;
    clearTimeout(this.timer);
    this.isCalling = true;
    const sent = this.unsent;
    let wait = POLL_MS * (0.75 + Math.random() / 2);
    try {
      const address = `${CODE}/${sent ? "answers" : "question"}`;
      this.standing = await callRoom(address, this.headers, sent ?? undefined);
      this.trouble = "";
      if (this.unsent === sent) this.unsent = null;
      else wait = 0;
    } catch (error) {
      if (!(error instanceof RoomRefusal)) throw error;
      if (error.status === 404) return this.end(error.message);
      if (error.isPassing) this.trouble = error.status ? "" : "No connection. Trying again…";
      else if (!sent) this.trouble = error.message;
      else {
        this.refusal = error.status === 409 ? "That tap came too late." : error.message;
        [this.unsent, wait] = [null, 0];
      }
    }
    this.isCalling = false;
    this.timer = setTimeout(() => this.call(), wait);
    this.show();
  }

  /** @param {string} reason */
  end(reason) {
    this.heading.textContent = "This room is not open";
    this.form.replaceChildren();
    this.status.textContent = reason;
    document.body.dataset.state = "ended";
  }

  show() {
    const { question, isOpen, yours } = this.standing;
    if ((question?.key ?? "") !== this.shownKey) this.pose(question);
    const answer = this.unsent && this.unsent.key === question?.key ? this.unsent.answer : yours;
    this.form.querySelectorAll("button").forEach((button, at) => {
      button.disabled = !isOpen;
      button.setAttribute("aria-pressed", String(at === answer));
    });
    this.picture?.show(Array.isArray(answer) ? answer : null, isOpen);
    document.body.dataset.state = question ? (isOpen ? "open" : "closed") : "waiting";
    const words = this.trouble || `${this.refusal} ${this.advice()}`.trim();
    if (words !== this.status.textContent) this.status.textContent = words;
  }

  advice() {
    const { question, isOpen, yours } = this.standing;
    if (!question) return "Keep this page open. The next question will show here.";
    if (this.unsent) return "Sending…";
    if (!isOpen)
      return `Answers are closed. ${yours === null ? "Look at the screen." : "Yours is counted."}`;
    if (yours !== null) return "Your answer is in. You can change it until answers close.";
    if (this.refusal) return "";
    return question.panel ? "Tap the picture to place your mark." : "Pick one.";
  }

  /** @param {Asked | null} question */
  pose(question) {
    [this.shownKey, this.refusal, this.picture] = [question?.key ?? "", "", null];
    this.heading.replaceChildren(...wordsIn(question?.words ?? "Waiting for a question"));
    const buttons = (question?.choices ?? []).map((words, at) =>
      element(
        "button",
        { type: "button", onclick: () => this.give(at) },
        element("b", {}, "ABCDEF"[at]),
        element("span", {}, ...wordsIn(words)),
      ),
    );
    this.form.replaceChildren(...buttons);
    if (!question?.panel) return;
    const address = `${CODE}/picture?of=${question.key}`;
    this.picture = new BallotPicture(question.panel, address, (mark) => this.give(mark));
    const caption = element("figcaption", {}, ...wordsIn(question.panel.title));
    this.form.append(element("figure", {}, caption, this.picture.node));
  }
}

new Ballot().call();
