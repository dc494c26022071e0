// A tour stop has three phases: its question, its experiment, and its answer. A clicker goes
// through them all before it turns to the next stop. Where phones can answer, the room's answers
// are a phase of their own, after the question.

import { Room } from "./room.js";

/** @typedef {"question" | "room" | "experiment" | "answer"} Phase */

/** @type {(phase: Phase) => boolean} Whether the picture is still as the question poses it. */
const isPosed = (phase) => phase === "question" || phase === "room";

export class Talk {
  player;
  room;
  /** @type {Phase} */
  phase = "question";
  /** Whether the next scene is an experiment's, to be played from its start. */
  replays = false;
  #isComingBack = false;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.room = new Room(player);
  }

  /** @returns {Phase[]} those that the stop on screen has */
  get phases() {
    const { story } = this.player.host;
    /** @type {Phase[]} */
    const phases = ["question"];
    if (this.room.isLive || this.phase === "room") phases.push("room");
    if (story?.experiment.length || story?.asks_mark) phases.push("experiment");
    if (story?.answer || story?.right) phases.push("answer");
    return phases;
  }

  /** Whether the room has yet to mark what the picture keeps back. */
  get isWithholding() {
    return Boolean(this.player.host.story?.asks_mark) && isPosed(this.phase);
  }

  /** Begin a stop that has just opened: at its end, if the speaker came back to it. */
  arrive() {
    [this.phase, this.replays] = ["question", false];
    this.room.arrive();
    if (this.#isComingBack) this.go(this.phases[this.phases.length - 1]);
    else if (this.isWithholding) this.go("question");
    this.#isComingBack = false;
    this.room.showPhase();
    this.player.story.showPhase();
  }

  /** @param {number} direction 1 for onwards, and −1 for back */
  turn(direction) {
    const { chapters, host, asking } = this.player;
    if (direction > 0 && asking.goOn()) return;
    const phase = this.phases[this.phases.indexOf(this.phase) + direction];
    if (phase) return this.go(phase);
    this.#isComingBack = direction < 0 && Boolean(host.book?.isTour && host.book.at > 1);
    chapters.turn(direction);
  }

  /** @param {Phase} phase */
  go(phase) {
    const { host, editor, clock, story } = this.player;
    const [key, usual, tried] = host.story?.experiment ?? [];
    const isAcross = isPosed(phase) !== isPosed(this.phase);
    const staysPosed = isPosed(phase) && !isAcross;
    [this.phase, this.replays] = [phase, Boolean(key) && isAcross && phase !== "answer"];
    if (key && isAcross) editor.commit({ changes: { [key]: isPosed(phase) ? usual : tried } });
    if (host.story?.asks_mark) this.player.showPanels();
    if (phase === "answer") clock.seek(clock.last);
    else if (this.isWithholding) clock.seek(this.player.scene.posed_at);
    else if (!staysPosed && (key || host.story?.asks_mark)) clock.restart();
    this.room.showPhase();
    story.showPhase();
  }
}
