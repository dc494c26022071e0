// The layout decides which panels show, and how tall they are. It aims to put the picture, the
// bar and the control on the first screen, whatever stands above them.

import { element } from "./dom.js";
import { firstScreen } from "./figure.js";

/** @import { PlotSpec, SheetSpec } from "./types.js" */
/** @typedef {PlotSpec | SheetSpec} Spec */

/** Up to these widths the player is on a phone, and has its story under it. So says the CSS too. */
const [PHONE, STACKED] = [620, 820];
/** On a phone, the least and the greatest height of a row, when there is one or more. */
const PHONE_ROWS = { one: [220, 340], more: [150, 240] };
/** The picture is no taller than this share of its width. */
const TALLEST = 0.72;
/** On a phone's first screen, Explore's knobs get at most so many pixels. */
const KNOBS_ROOM = 140;
const GAP = 8;

export class Layout {
  player;
  /** On a phone, the panels that do not fit the first screen stand here, under the controls. */
  overflow = element("div", { class: "acdm-overflow" });
  /** This button shows the panels that a scene does not open on. */
  more = element("button", { class: "acdm-button acdm-unfold", type: "button", hidden: "" });
  #isUnfolded = false;
  #isPhone = false;
  /** On a phone, how many rows the first screen has. */
  #rows = 1;
  #storyFitted = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.more.onclick = () => {
      this.#isUnfolded = !this.#isUnfolded;
      player.showPanels();
      const first = this.#isUnfolded && player.panels[player.scene.opens_on ?? 0];
      if (first) first.node.scrollIntoView({ block: "center" });
    };
  }

  /** Whether the window has become a phone's, or ceased to be one. */
  get isStale() {
    return this.#isPhone !== this.#hasPhonesWidth();
  }

  /** @returns {Spec[]} the scene's panels that are to be shown */
  shownSpecs() {
    const { scene, host } = this.player;
    const opening = scene.opens_on ?? scene.panels.length;
    this.more.hidden = Boolean(host.isFigure) || opening >= scene.panels.length;
    this.more.setAttribute("aria-expanded", String(this.#isUnfolded));
    const words = this.#isUnfolded ? "Fewer panels" : `Show all ${scene.panels.length} panels`;
    if (this.more.textContent !== words) this.more.textContent = words;
    if (host.isFigure) return scene.panels.slice(0, firstScreen(scene).length);
    return this.#isUnfolded ? scene.panels : scene.panels.slice(0, opening);
  }

  /** Put each of the player's panels in its place. */
  arrange() {
    const { panels, grid, host, editor } = this.player;
    if (!editor.isHolding) this.#isPhone = this.#hasPhonesWidth();
    const specs = panels.map((panel) => panel.spec);
    const racers = specs.filter((spec) => "lane" in spec && spec.lane);
    const leaders = host.story || racers.length < 2 ? [] : racers;
    const rows = rowsOnPhone([...new Set([...leaders, ...specs])]);
    // A story is about all of its panels. Explore's control matters more than its third row.
    const text = rows.findIndex((row, at) => at > 0 && "lines" in row[0]);
    const most = rows[0]?.some(isUpright) ? 1 : 2;
    this.#rows = host.story ? rows.length : Math.min(rows.length, most, text < 0 ? 2 : text);
    const first = this.#isPhone ? rows.slice(0, this.#rows).flat() : specs;
    const rest = rows.flat().filter((spec) => !first.includes(spec));
    for (const { node, spec } of panels) {
      node.style.setProperty("--columns", String(spec.columns));
      node.style.setProperty("--rows", String(spec.rows));
      node.classList.toggle("acdm-paired", Boolean(rows.find((row) => row.includes(spec))?.[1]));
    }
    /** @type {(home: HTMLElement, inOrder: Spec[]) => void} */
    const settle = (home, inOrder) =>
      inOrder.forEach((spec, at) => {
        const { node } = panels[specs.indexOf(spec)];
        if (home.children[at] !== node) home.insertBefore(node, home.children[at] ?? null);
      });
    settle(grid, first);
    settle(this.overflow, rest);
  }

  /** Give the panels the height that the window leaves them. */
  fit() {
    const { root, grid, controls, formula, chapters } = this.player;
    chapters.fit();
    controls.fit();
    formula.fit();
    let above = grid.getBoundingClientRect().top;
    for (let /** @type {Element | null} */ node = root; node; node = node.parentElement) {
      above += node.scrollTop;
      if (node === document.fullscreenElement) break;
    }
    // A phone's innerHeight changes as its address bar slides away, and this does not.
    const height = Math.min(window.innerHeight, document.documentElement.clientHeight || Infinity);
    const room = height - above - controls.node.offsetHeight - this.#heightOfControl();
    this.#fitStory(height - above + grid.getBoundingClientRect().top);
    const least = 0.4 * Math.min(height, 768);
    const most = this.player.host.isFigure ? room : TALLEST * grid.clientWidth;
    setLength(grid, "--row", Math.floor(Math.max(Math.min(room, most), least) / 6) - 7);
    if (!this.#isPhone) return;
    const [low, high] = this.#rows > 1 ? PHONE_ROWS.more : PHONE_ROWS.one;
    const each = Math.floor((room + GAP) / this.#rows) - GAP;
    setLength(grid, "--phone-row", Math.max(low, Math.min(each, high)));
  }

  /**
   * Set a story beside the picture in smaller type, if it would run off the first screen.
   * @param {number} foot where that screen ends, measured from the top of the window
   */
  #fitStory(foot) {
    const { root, host, story, scene, asking, theme } = this.player;
    const room = Math.round(foot - story.node.getBoundingClientRect().top);
    const isBeside = host.story && !host.story.body && root.clientWidth > STACKED;
    const wanted = isBeside
      ? [
          room,
          root.clientWidth,
          scene.digest,
          root.dataset.phase,
          asking.phase,
          theme.signature,
        ].join()
      : "";
    if (wanted === this.#storyFitted) return;
    this.#storyFitted = wanted;
    const { style } = story.node;
    style.removeProperty("font-size");
    if (!isBeside) return;
    style.alignSelf = "start"; // Or it would be as tall as the picture.
    for (
      let size = 0.96;
      story.node.offsetHeight > room && 14 * theme.scale * size >= 12.2;
      size -= 0.04
    )
      style.fontSize = `${size}em`;
    style.removeProperty("align-self");
  }

  #hasPhonesWidth() {
    return this.player.root.clientWidth <= PHONE && !this.player.host.isFigure;
  }

  /** @returns {number} what the control and the formula take, where they stand under the picture */
  #heightOfControl() {
    const { root, host, story, toolbar, formula, asking } = this.player;
    const told =
      asking.card.offsetHeight + story.trial.offsetHeight + formula.node.offsetHeight + 2 * GAP;
    if (host.story?.body) return story.foot.offsetHeight + GAP;
    if (host.story) return root.clientWidth <= STACKED ? told : 0;
    return this.#isPhone ? Math.min(toolbar.node.offsetHeight, KNOBS_ROOM) + GAP : 0;
  }
}

/**
 * @param {Spec[]} specs
 * @returns {Spec[][]} each panel in a row of its own, except that two bare, squarish ones share one
 */
function rowsOnPhone(specs) {
  /** @type {Spec[][]} */
  const rows = [];
  for (const spec of specs) {
    const last = rows.at(-1);
    if (last?.length === 1 && fitsHalf(last[0]) && fitsHalf(spec)) last.push(spec);
    else rows.push([spec]);
  }
  return rows;
}

/** @type {(spec: Spec) => boolean} */
const fitsHalf = (spec) =>
  "marks" in spec &&
  spec.to_scale &&
  !spec.y.title &&
  spec.x.high - spec.x.low < 1.25 * (spec.y.high - spec.y.low);

/** @type {(spec: Spec) => boolean} In half of a phone's height, such a picture would be tiny. */
const isUpright = (spec) =>
  "marks" in spec && fitsHalf(spec) && spec.y.high - spec.y.low > 1.3 * (spec.x.high - spec.x.low);

/** @type {(node: HTMLElement, name: string, pixels: number) => void} */
function setLength(node, name, pixels) {
  if (node.style.getPropertyValue(name) !== `${pixels}px`)
    node.style.setProperty(name, `${pixels}px`);
}
