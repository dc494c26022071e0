// The timeline is the slider over a scene's frames, with a mark at each of its events.

import { element } from "./dom.js";

/** @import { Scene, SceneEvent } from "./types.js" */

export class Timeline {
  player;
  /** @type {HTMLInputElement} */
  slider;
  marks = element("div", { class: "acdm-events", "aria-hidden": true });
  node;
  /** @type {Map<number, SceneEvent[]>} The scene's events, by their frame. */
  #events = new Map();
  /** @type {unknown[]} */
  #shown = [];

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.slider = element("input", {
      type: "range",
      min: 0,
      "aria-label": "Frame",
      oninput: () => player.clock.seek(Number(this.slider.value)),
    });
    this.node = element("div", { class: "acdm-timeline" }, this.slider, this.marks);
  }

  update() {
    const { clock, scene, theme, frame } = this.player;
    if (this.#shown[0] !== scene || this.#shown[1] !== theme) this.#mark(scene);
    this.#shown = [scene, theme];
    if (Number(this.slider.max) !== clock.last) this.slider.max = String(clock.last);
    this.slider.value = String(frame);
    const news = (this.#events.get(frame) ?? []).map((event) => event.label);
    this.slider.setAttribute("aria-valuetext", [scene.captions[frame], ...news].join(". "));
  }

  /** @param {Scene} scene */
  #mark(scene) {
    const { clock, theme } = this.player;
    this.#events = new Map();
    for (const event of scene.events) {
      const frame = scene.moments.findIndex((moment) => moment >= event.moment);
      if (frame >= 0) this.#events.set(frame, [...(this.#events.get(frame) ?? []), event]);
    }
    this.marks.replaceChildren(
      ...[...this.#events].map(([frame, events]) =>
        element("span", {
          "data-event": events[0].kind,
          title: `${events.map((event) => event.label).join(". ")}: ${scene.captions[frame]}`,
          style: `left:${(100 * frame) / (clock.last || 1)}%;color:${theme.colour(events[0].colour)}`,
          onclick: () => clock.seek(frame),
        }),
      ),
    );
  }
}
