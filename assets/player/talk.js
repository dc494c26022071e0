// A tour stop has three phases: its question, its experiment, and its answer. A clicker goes
// through them all before it turns to the next stop.

/** @typedef {"question" | "experiment" | "answer"} Phase */

export class Talk {
  player;
  /** @type {Phase} */
  phase = "question";
  /** Whether the next scene is an experiment's, to be played from its start. */
  replays = false;
  #isComingBack = false;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  /** @returns {Phase[]} those that the stop on screen has */
  get phases() {
    const { story } = this.player.host;
    /** @type {Phase[]} */
    const phases = ["question"];
    if (story?.experiment.length || story?.asks_mark) phases.push("experiment");
    if (story?.answer || story?.right) phases.push("answer");
    return phases;
  }

  /** Whether the room has yet to mark what the picture keeps back. */
  get isWithholding() {
    return Boolean(this.player.host.story?.asks_mark) && this.phase === "question";
  }

  /** Begin a stop that has just opened: at its end, if the speaker came back to it. */
  arrive() {
    [this.phase, this.replays] = ["question", false];
    if (this.#isComingBack) this.go(this.phases[this.phases.length - 1]);
    else if (this.isWithholding) this.go("question");
    this.#isComingBack = false;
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
    const isAcross = (phase === "question") !== (this.phase === "question");
    [this.phase, this.replays] = [phase, Boolean(key) && isAcross && phase !== "answer"];
    if (key && isAcross)
      editor.commit({ changes: { [key]: phase === "question" ? usual : tried } });
    if (host.story?.asks_mark) this.player.showPanels();
    if (phase === "answer") clock.seek(clock.last);
    else if (this.isWithholding) clock.seek(this.player.scene.posed_at);
    else if (key || host.story?.asks_mark) clock.restart();
    story.showPhase();
  }
}
