// Asking the room: phones answer a stop's question, and their answers show over the picture.

import { element } from "./dom.js";
import { answersCounted, invitationTo, percentOf, tallyOf } from "./room-cards.js";
import { RoomLine } from "./room-line.js";
import { poseOf } from "./room-pose.js";
import { Swarm } from "./room-swarm.js";

/** @import { Easel } from "./marks.js" */
/** @import { PlotPanel } from "./plot-panel.js" */
/** @import { Host, Point } from "./types.js" */
/** @typedef {Host & {room?: string | null}} RoomHost `room` is the rooms' address, on a network. */

const POLL_MS = 400;
const MOST_CHOICES = 6;

export class Room {
  player;
  #line = new RoomLine();
  #count = element("p", { class: "acdm-room-count" });
  #invitation = element("div", { class: "acdm-room" });
  #tally = element("div", { class: "acdm-tally", role: "status" });
  /** @type {import("./room-pose.js").Pose | null} */
  #pose = null;
  /** @type {Swarm | null} */
  #swarm = null;
  /** The rooms' address, once a room has been needed. */
  #address = "";
  #isEnlarged = false;
  #isWatching = false;
  /** @type {import("./room-cards.js").Entry | null} */
  #invitedTo = null;
  #answersShown = "";
  #troubleSaid = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  /** Whether phones can answer the stop on screen, or have done so. */
  get isLive() {
    const { entry, trouble, heard } = this.#line;
    const isHeard = heard?.wish.question === this.#pose?.question && Boolean(heard?.count);
    return Boolean(this.#pose && entry && (!trouble || isHeard));
  }

  /** Take up the stop that has just opened. */
  arrive() {
    const { host, root } = this.player;
    this.#pose = this.#offered ? poseOf(this.player) : null;
    if (this.#isWatching || !host.book?.isTour || host.isOffline) return;
    this.#isWatching = true;
    /** @param {KeyboardEvent} event */
    const press = (event) => this.#press(event);
    document.addEventListener("keydown", press);
    const timer = setInterval(() => {
      if (!root.isConnected) {
        clearInterval(timer);
        document.removeEventListener("keydown", press);
      }
      this.#follow();
    }, POLL_MS);
  }

  /** Open or close the answers, as the talk's phase now demands. */
  showPhase() {
    this.#isEnlarged = false;
    if (this.#isWatching) this.#follow();
  }

  /** @type {(panel: PlotPanel, easel: Easel) => void} The run is drawn over these. */
  paintUnder(panel, easel) {
    if (this.#isMarked(panel)) this.#swarm?.paintDots(easel);
  }

  /** @type {(panel: PlotPanel, easel: Easel) => void} */
  paintOver(panel, easel) {
    if (this.#isMarked(panel)) this.#swarm?.paintLabel(easel, panel.spec);
  }

  /** @param {PlotPanel} panel */
  #isMarked(panel) {
    return panel === this.player.panels[this.#pose?.marking?.panel ?? -1];
  }

  get #offered() {
    /** @type {RoomHost} */
    const host = this.player.host;
    return (this.player.root.isConnected && host.presenting && host.room) || "";
  }

  get #wish() {
    const question = this.#pose?.question ?? null;
    return { question, isOpen: Boolean(question) && this.player.talk.phase === "question" };
  }

  async #follow() {
    const { talk, editor, scene } = this.player;
    // A mark is about one scene, so a turn of the knob asks anew.
    const isStale = !this.#pose || (this.#pose.marking && this.#pose.digest !== scene.digest);
    if (!this.#offered) this.#pose = null;
    else if (isStale && talk.phase === "question" && !editor.isHolding)
      this.#pose = poseOf(this.player);
    if (this.#pose || this.#isEnlarged) this.#address ||= this.#offered;
    this.#show();
    const wish = this.#wish;
    if (!this.#address || !(await this.#line.call(this.#address, wish))) return;
    const isOvertaken = wish.question !== this.#wish.question || wish.isOpen !== this.#wish.isOpen;
    if (isOvertaken) this.#follow();
    else this.#show();
  }

  #show() {
    const { entry, heard, trouble } = this.#line;
    const { question, isOpen } = this.#wish;
    const own = question && heard?.wish.question === question ? heard : null;
    if (trouble !== this.#troubleSaid && (question || this.#isEnlarged)) {
      if (trouble) this.player.say(`Phones cannot answer: ${trouble}`, 9000);
      this.#troubleSaid = trouble;
    }
    if (entry && entry !== this.#invitedTo)
      this.#invitation.replaceChildren(...invitationTo(entry, () => this.#enlarge()), this.#count);
    this.#invitedTo = entry;
    const count = question ? answersCounted(own?.count ?? 0) : "Scan to join";
    if (this.#count.textContent !== count) this.#count.textContent = count;
    const isLarge = this.#isEnlarged && Boolean(entry && this.#offered);
    this.#invitation.classList.toggle("acdm-room-large", isLarge);
    this.#place(this.#invitation, isLarge || (isOpen && this.isLive));
    this.#showAnswers(isOpen ? null : (own?.answers ?? null));
    this.#place(this.#tally, this.player.talk.phase === "room" && this.#tally.hasChildNodes());
  }

  /** @type {(node: HTMLElement, isShown: boolean) => void} */
  #place(node, isShown) {
    const { grid, story, scene } = this.player;
    const home = (scene.panels.length ? grid : story.node).parentElement;
    if (!isShown) node.remove();
    else if (node.parentElement !== home) home?.append(node);
  }

  /** @param {import("./room-calls.js").RoomAnswer[] | null} answers null until they are closed */
  #showAnswers(answers) {
    const { root, glossary, panels, theme } = this.player;
    const wanted = JSON.stringify(answers && [this.#pose?.question.name, theme.isDark, answers]);
    if (wanted === this.#answersShown) return;
    this.#answersShown = wanted;
    const [marking, choices] = [
      this.#pose?.marking,
      (answers && this.#pose?.question.choices) ?? [],
    ];
    const counts = choices.map((_, at) => answers?.filter((answer) => answer === at).length ?? 0);
    const words = choices.map((choice) => glossary.nodes(choice));
    this.#tally.replaceChildren(...(counts.length ? tallyOf(words, counts) : []));
    // The story makes its list of choices afresh at will, so their shares stand on the root.
    root.toggleAttribute("data-tallied", Boolean(counts.length && answers?.length));
    for (let at = 0; at < MOST_CHOICES; at++) {
      const share = at < counts.length && percentOf(counts[at], answers?.length ?? 0);
      root.style.setProperty(`--room-share-${at + 1}`, share || "");
      root.style.setProperty(`--room-words-${at + 1}`, share ? `"${share}"` : "");
    }
    const marks = /** @type {Point[] | null} */ (answers);
    const before = this.#swarm;
    this.#swarm = marks && marking ? new Swarm(marks.map(marking.toData), marking.isLevel) : null;
    if (before || this.#swarm) for (const panel of panels) panel.refresh();
  }

  #enlarge() {
    this.#isEnlarged = !this.#isEnlarged;
    this.player.root.focus({ preventScroll: true });
    this.#follow();
  }

  /** @param {KeyboardEvent} event */
  #press({ key, target, ctrlKey, metaKey, altKey }) {
    const isTyping =
      target instanceof Element && target.matches("textarea, input:not([type=range])");
    if (!this.#offered || isTyping || ctrlKey || metaKey || altKey) return;
    if (key.toLowerCase() === "q" || (key === "Escape" && this.#isEnlarged)) this.#enlarge();
  }
}
