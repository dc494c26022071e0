// A tour stop has three stages: its question, its experiment, and its answer. A clicker goes
// through them all before it turns to the next stop.

/** @typedef {"question" | "experiment" | "answer"} Stage */

export class Talk {
  player;
  /** @type {Stage} */
  stage = "question";
  /** Whether the next scene is an experiment's, to be played from its start. */
  replays = false;
  #isComingBack = false;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  /** @returns {Stage[]} those that the stop on screen has */
  get stages() {
    const { story } = this.player.host;
    /** @type {Stage[]} */
    const stages = ["question"];
    if (story?.experiment.length) stages.push("experiment");
    if (story?.answer) stages.push("answer");
    return stages;
  }

  /** Begin a stop that has just opened: at its end, if the speaker came back to it. */
  arrive() {
    [this.stage, this.replays] = ["question", false];
    if (this.#isComingBack) this.go(this.stages[this.stages.length - 1]);
    this.#isComingBack = false;
    this.player.story.showStage();
  }

  /** @param {number} direction 1 for onwards, and −1 for back */
  turn(direction) {
    const { chapters, host } = this.player;
    const stage = this.stages[this.stages.indexOf(this.stage) + direction];
    if (stage) return this.go(stage);
    this.#isComingBack = direction < 0 && Boolean(host.book?.isTour && host.book.at > 1);
    chapters.turn(direction);
  }

  /** @param {Stage} stage */
  go(stage) {
    const { host, editor, clock, story } = this.player;
    const [key, usual, tried] = host.story?.experiment ?? [];
    const isAcross = (stage === "question") !== (this.stage === "question");
    [this.stage, this.replays] = [stage, Boolean(key) && isAcross && stage !== "answer"];
    if (key && isAcross)
      editor.commit({ changes: { [key]: stage === "question" ? usual : tried } });
    if (stage === "answer") clock.seek(clock.last);
    else if (key) clock.restart();
    story.showStage();
  }
}
