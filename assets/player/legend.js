// An entry in a legend is a drawn sample and a label.

import { element } from "./dom.js";
import { drawSwatch } from "./pen.js";
import { required } from "./required.js";

/** @import { Key } from "./types.js" */

/**
 * @param {Key} key
 * @param {import("./player.js").Player} player
 * @returns {HTMLElement[]}
 */
export function keyNodes(key, { theme, glossary }) {
  const density = 2 * theme.scale;
  const swatch = element("canvas", {
    width: 24 * density,
    height: 14 * density,
    "aria-hidden": true,
  });
  const context = required(swatch.getContext("2d"));
  context.scale(2, 2);
  drawSwatch(context, theme, key, 0, 7 * theme.scale);
  return [
    swatch,
    element("span", {}, ...glossary.nodes(key.label, { skipsTab: Boolean(key.group) })),
  ];
}

/** The scene's legend. Clicking a key that has a group hides or shows that group. */
export class Legend {
  player;
  /** @type {Set<string>} The groups that the user has switched off. */
  hidden = new Set();
  node = element("div", { class: "acdm-legend", role: "group", "aria-label": "Show or hide" });
  /** This says who is ahead, beside the keys. */
  standing = element("span", { class: "acdm-standing" });
  #shown = "";
  #standingShown = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  /**
   * @param {Key[]} all the scene's keys
   * @param {import("./types.js").Scene["panels"]} specs the panels on show
   */
  show(all, specs) {
    const [shown, folded] = [specs, this.player.scene.panels.slice(specs.length)].map(groupsIn);
    const keys = all.filter(({ group }) => !group || shown.has(group) || !folded.has(group));
    const wanted = JSON.stringify([keys, this.player.theme.signature]);
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    this.hidden = new Set([...this.hidden].filter((name) => keys.some((k) => k.group === name)));
    this.node.replaceChildren(...keys.map((key) => this.#entry(key)));
  }

  /** @param {string} markup */
  showStanding(markup) {
    const { theme, glossary } = this.player;
    if (markup + theme.signature === this.#standingShown) return;
    this.#standingShown = markup + theme.signature;
    this.standing.replaceChildren(...glossary.nodes(markup, { skipsTab: true }));
  }

  /** @type {(key: import("./types.js").Key) => HTMLElement} */
  #entry(key) {
    const [nodes, { group }] = [keyNodes(key, this.player), key];
    if (!group) return element("span", { class: "acdm-key" }, ...nodes);
    const onclick = () => {
      if (!this.hidden.delete(group)) this.hidden.add(group);
      button.setAttribute("aria-pressed", String(!this.hidden.has(group)));
      for (const panel of this.player.panels) panel.refresh();
    };
    const state = { "aria-pressed": !this.hidden.has(group), title: key.about || "Show or hide" };
    const button = element(
      "button",
      { class: "acdm-key", type: "button", onclick, ...state },
      ...nodes,
    );
    return button;
  }
}

/** @type {(specs: import("./types.js").Scene["panels"]) => Set<string>} */
function groupsIn(specs) {
  const marks = specs.flatMap((spec) => ("marks" in spec ? [...spec.backdrop, ...spec.marks] : []));
  return new Set(marks.flatMap((mark) => mark.group?.split(" ") ?? []));
}
