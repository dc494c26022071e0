// The function that a scene is about, typeset over its picture as it was understood.

import { element } from "./dom.js";
import { mathNode } from "./math.js";

export class Definition {
  player;
  node = element("div", {
    class: "acdm-formula acdm-definition",
    role: "group",
    "aria-label": "The formula, as it was understood",
  });
  #shown = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  update() {
    const { scene, theme } = this.player;
    const wanted = JSON.stringify(scene.definition);
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    const pieces = scene.definition.map((piece) => element("div", {}, mathNode(piece, theme)));
    this.node.replaceChildren(...pieces);
  }
}
