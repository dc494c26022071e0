// A stop's question as the phones get it. For a mark, its panel is drawn anew at a phone's size.

import { limitsBetween, makeAxes } from "./axes.js";
import { element } from "./dom.js";
import { clamp } from "./fitting.js";
import { Labels } from "./labels.js";
import { drawMark } from "./marks.js";
import { rowAt } from "./payload.js";
import { required } from "./required.js";
import { marginsOf, paintRulers } from "./rulers.js";
import { Theme } from "./theme.js";

/** @import { Limits, PlotSpec, Point, Scene } from "./types.js" */

/**
 * @typedef {object} Pose
 * @property {string} digest of the scene that a mark is about; empty for choices
 * @property {{name: string, words: string, choices: string[], panel?: object}} question
 * @property {{panel: number, isLevel: boolean, toData: (shares: Point) => Point}} [marking]
 */

/** @type {Point} */
const SIZE = [430, 400];
const DENSITY = 2;

/**
 * @param {import("./player.js").Player} player
 * @returns {Pose | null} null if the stop has nothing that a phone can answer
 */
export function poseOf({ host: { story, book }, scene }) {
  if (!story || !book?.isTour) return null;
  const question = { name: String(book.at), words: story.question, choices: story.choices };
  if (story.choices.length) return { digest: "", question };
  const { truth, digest } = scene;
  const spec = truth && scene.panels[truth.panel];
  if (!story.asks_mark || !truth || !spec || !("marks" in spec)) return null;
  const { canvas, axes } = pictureOf(scene, spec);
  const [width, height] = [axes.right - axes.left, axes.bottom - axes.top];
  const isLevel = truth.moves === "x";
  const panel = {
    title: spec.title,
    box: [axes.left, axes.top, width, height].map((pixels, at) => pixels / SIZE[at % 2]),
    level: isLevel ? clamp((axes.bottom - axes.y(truth.y[0])) / height, 0, 1) : null,
    picture: canvas.toDataURL().split(",")[1],
  };
  /** @type {(shares: Point) => Point} */
  const toData = ([x, y]) => axes.toData(axes.left + x * width, axes.bottom - y * height);
  return {
    digest,
    question: { ...question, name: `${book.at} ${digest}`, panel },
    marking: { panel: truth.panel, isLevel, toData },
  };
}

/**
 * Draw the panel as it is posed, light, and without the marks that would give the answer away.
 * @param {Scene} scene
 * @param {PlotSpec} whole
 */
function pictureOf(scene, whole) {
  const [backdrop, marks] = [whole.backdrop, whole.marks].map((all) =>
    all.filter(({ group }) => group !== "withheld"),
  );
  const [spec, frame] = [{ ...whole, backdrop, marks }, scene.posed_at];
  const look = { isDark: false, font: "system-ui, sans-serif", scale: 1.1, signature: "phone" };
  const theme = new Theme(look, scene);
  const canvas = element("canvas", { width: DENSITY * SIZE[0], height: DENSITY * SIZE[1] });
  const context = required(canvas.getContext("2d"));
  context.scale(DENSITY, DENSITY);
  context.fillStyle = theme.colour("page");
  context.fillRect(0, 0, ...SIZE);
  const view = spec.camera && rowAt(spec.camera, frame);
  /** @type {Limits} */
  const limits = view
    ? limitsBetween(spec, view, view, 0)
    : [spec.x.low, spec.x.high, spec.y.low, spec.y.high];
  const axes = makeAxes(spec, limits, SIZE, marginsOf(context, theme, spec, SIZE));
  const labels = new Labels();
  const easel = { context, axes, theme, frame, fraction: 0, labels, isPlane: spec.to_scale };
  paintRulers(context, theme, spec, axes);
  context.save();
  context.beginPath();
  context.rect(axes.left, axes.top, axes.right - axes.left, axes.bottom - axes.top);
  context.clip();
  for (const mark of backdrop) drawMark({ ...easel, frame: 0 }, mark);
  for (const mark of marks) drawMark(easel, mark);
  context.restore();
  labels.paint(easel);
  return { canvas, axes };
}
