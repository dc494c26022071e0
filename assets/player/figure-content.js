// This module decides what of a scene belongs in a figure, whose reader can only look at it.

import { parse } from "./markup.js";

/** @import { Key, Mark, PlotSpec, SheetSpec } from "./types.js" */
/** @typedef {PlotSpec | SheetSpec} Spec */

/** What `instruction` in acdm/drawing/marks.py writes, with the colon that leads up to it. */
const INSTRUCTION = /:? ?\[grab\|[^\]]*\]/g;

/**
 * @param {Spec} spec
 * @returns {Spec | null} null for a panel whose whole title is an instruction
 */
export function withoutInstructions(spec) {
  const title = spec.title.replace(INSTRUCTION, "");
  if (spec.title && !title) return null;
  if ("lines" in spec) return { ...spec, title };
  const [backdrop, marks] = [spec.backdrop, spec.marks].map((all) =>
    all.filter((mark) => !mark.is_instruction),
  );
  return { ...spec, title, backdrop, marks };
}

/**
 * @param {Spec} spec
 * @param {Key[]} legend the scene's
 * @returns {Key[]} those that explain something in the panel, and that its own keys do not
 */
export function keysFor(spec, legend) {
  if ("lines" in spec) {
    const texts = spec.lines.flatMap(({ formula, values }) => [formula, values[0] ?? ""]);
    const colours = texts.flatMap((text) => parse(text).map((run) => run.colour));
    return legend.filter((key) => colours.includes(key.colour));
  }
  const marks = [...spec.backdrop, ...spec.marks];
  /** @type {(key: Key) => boolean} */
  const applies = (key) => {
    const { group } = key;
    if (group && group !== "withheld")
      return marks.some((mark) => mark.group?.split(" ").includes(group));
    const isOwn = spec.keys.some(
      (own) => own.colour === key.colour && own.dash === key.dash && own.symbol === key.symbol,
    );
    return !isOwn && marks.some((mark) => looksLike(mark, key));
  };
  return legend.filter((key) => applies(key) && !spec.keys.some((own) => own.label === key.label));
}

/** @type {(mark: Mark, key: Key) => boolean} Whether the key's sample could stand for the mark. */
function looksLike(mark, { colour, dash, symbol }) {
  if (mark.kind === "wires" && colour === "ink") return mark.in_tree.includes(1);
  if (mark.colour.split("/")[0] !== colour.split("/")[0]) return false;
  switch (mark.kind) {
    case "wires":
      return mark.in_tree.includes(0);
    case "path":
      return dash ? mark.dash === dash : mark.symbol === symbol;
    case "line":
      return dash ? mark.dash === dash : mark.fill > 0;
    case "cursor":
      return mark.dash === dash;
    case "dots":
      return mark.symbol === symbol;
    case "bars":
      return !dash;
    case "picture":
      return !dash && !mark.ramp;
    default:
      return false;
  }
}
