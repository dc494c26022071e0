// A figure is one frame of a scene's first screen, as SVG. It is drawn by the same painters as
// the canvases, and needs no document, so the command line runs it too.

import { limitsBetween, makeAxes } from "./axes.js";
import { Labels } from "./labels.js";
import { drawMark } from "./marks.js";
import { widthOf, write } from "./markup.js";
import { rowAt } from "./payload.js";
import { drawSwatch } from "./pen.js";
import { marginsOf, paintRulers } from "./rulers.js";
import { escaped, SvgContext } from "./svg-context.js";
import { Theme } from "./theme.js";

/** @import { Key, Limits, PlotSpec, Point, Scene, SheetSpec } from "./types.js" */

/**
 * @typedef {object} View
 * @property {number} time
 * @property {Point} size
 * @property {boolean} [isDark]
 * @property {string[]} [hidden] the groups that are switched off
 * @property {(Limits | null)[]} [zooms] for each panel
 */

const [FONT, LINE, MARGIN] = ["Helvetica, Arial, sans-serif", 20, 10];
const SMALL = { size: 12, weight: 400, hasHalo: false };

/**
 * @param {Scene} scene
 * @param {View} view
 * @param {ConstructorParameters<typeof SvgContext>[0]} addressOf
 * @returns {string}
 */
export function figureOf(scene, view, addressOf) {
  const [[width, height], { isDark = false, time }] = [view.size, view];
  const theme = new Theme({ isDark, font: FONT, scale: 1, signature: "figure" }, scene);
  const svg = new SvgContext(addressOf);
  /** @param {{group: string | null}} part */
  const isShown = ({ group }) => !group?.split(" ").some((name) => view.hidden?.includes(name));
  svg.fillStyle = theme.colour("page");
  svg.fillRect(0, 0, width, height);
  const clock = { x: width - MARGIN, y: 0.8 * LINE, anchor: 1, hasHalo: false };
  const room =
    width - 3 * MARGIN - write(svg.asCanvas, theme, scene.captions[Math.floor(time)], clock);
  let top = 0;
  svg.group(`transform="translate(${MARGIN} 6)"`, () => {
    top = MARGIN + writeHeading(svg, theme, "", scene.legend.filter(isShown), room);
  });
  const [column, row] = [(width - MARGIN) / 12, (height - top) / 6];
  firstScreen(scene).forEach(([across, down], at) => {
    const spec = scene.panels[at];
    const [x, y, wide] = [
      MARGIN + across * column,
      top + down * row,
      spec.columns * column - MARGIN,
    ];
    let used = 0;
    svg.group(`transform="translate(${x} ${y})"`, () => {
      used = writeHeading(svg, theme, spec.title, "keys" in spec ? spec.keys : [], wide);
    });
    /** @type {Point} */
    const size = [wide, Math.min(spec.rows, 6 - down) * row - used - 4];
    svg.group(`transform="translate(${x} ${y + used})"`, () => {
      if ("lines" in spec) return drawSheet(svg, theme, spec, size, Math.floor(time));
      const shown = {
        ...spec,
        backdrop: spec.backdrop.filter(isShown),
        marks: spec.marks.filter(isShown),
      };
      drawPlot(svg, theme.suiting(size), shown, size, time, view.zooms?.[at] ?? null);
    });
  });
  const box = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const look = `font-family="${FONT}" stroke-linejoin="round" xml:space="preserve"`;
  const title = `<title>${escaped(scene.summary)}</title>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${box} ${look}>\n${[title, ...svg.parts].join("\n")}\n</svg>\n`;
}

/**
 * @param {Scene} scene
 * @returns {Point[]} the column and the row of each panel that begins in the first six rows
 */
export function firstScreen(scene) {
  /** @type {Point[]} */
  const places = [];
  let cell = 0;
  for (const { columns, rows } of scene.panels) {
    /** @type {(x: number, y: number) => boolean} */
    const isFree = (x, y) =>
      x + columns <= 12 &&
      places.every(([left, top], at) => {
        const other = scene.panels[at];
        return (
          x >= left + other.columns ||
          left >= x + columns ||
          y >= top + other.rows ||
          top >= y + rows
        );
      });
    while (!isFree(cell % 12, Math.floor(cell / 12))) cell++;
    if (cell >= 72) break;
    places.push([cell % 12, Math.floor(cell / 12)]);
  }
  return places;
}

/** @type {(svg: SvgContext, theme: Theme, title: string, keys: Key[], width: number) => number} */
function writeHeading({ asCanvas: context }, theme, title, keys, width) {
  let y = LINE / 2;
  let x = title ? write(context, theme, title, { x: 0, y, hasHalo: false }) + 10 : 0;
  for (const key of keys) {
    const wide = 38 + widthOf(context, theme, key.label, SMALL);
    if (x && x + wide > width) [x, y] = [0, y + LINE];
    drawSwatch(context, theme, key, x, y);
    write(context, theme, key.label, { ...SMALL, x: x + 27, y });
    x += wide;
  }
  return y + LINE / 2;
}

/** @type {(svg: SvgContext, theme: Theme, spec: PlotSpec, size: Point, time: number, zoom: Limits | null) => void} */
function drawPlot(svg, theme, spec, size, time, zoom) {
  const [context, frame, { camera }] = [svg.asCanvas, Math.floor(time), spec];
  /** @type {Limits} */
  const limits = camera
    ? limitsBetween(spec, rowAt(camera, frame), rowAt(camera, frame + 1), time - frame)
    : [spec.x.low, spec.x.high, spec.y.low, spec.y.high];
  const axes = makeAxes(spec, zoom ?? limits, size, marginsOf(context, theme, spec, size));
  const [labels, id] = [new Labels(), `panel-${svg.parts.length}`];
  const easel = {
    context,
    axes,
    theme,
    frame,
    fraction: time - frame,
    labels,
    isPlane: spec.to_scale,
  };
  paintRulers(context, theme, spec, axes);
  const outline = `M${axes.left} ${axes.top}H${axes.right}V${axes.bottom}H${axes.left}Z`;
  svg.parts.push(`<clipPath id="${id}"><path d="${outline}"/></clipPath>`);
  svg.group(`clip-path="url(#${id})"`, () => {
    for (const mark of spec.backdrop) drawMark({ ...easel, frame: 0, fraction: 0 }, mark);
    for (const mark of spec.marks) drawMark(easel, mark);
  });
  for (const { x, y, label, look } of spec.handles)
    if (look === "ring")
      labels.wanted.push({
        text: label,
        colour: "ink",
        at: [axes.x(x), axes.y(y)],
        radius: 6,
        side: [0, 1],
      });
  labels.paint(easel);
}

/** @type {(svg: SvgContext, theme: Theme, spec: SheetSpec, size: Point, frame: number) => void} */
function drawSheet(svg, theme, spec, [width, height], frame) {
  const pitch = height / spec.lines.length;
  spec.lines.forEach(({ heading, formula, values }, at) => {
    Object.assign(svg, { fillStyle: theme.colour("level/0.12"), globalAlpha: 1 });
    if (spec.active[frame] === at) svg.fillRect(0, at * pitch, width, pitch - 2);
    const lines = [heading, formula, values[Math.min(frame, values.length - 1)] ?? ""]
      .join("\n")
      .split("\n");
    lines.forEach((text, down) => {
      const y = at * pitch + (down + 0.7) * Math.min(17, pitch / (lines.length + 0.4));
      write(svg.asCanvas, theme, text, { ...SMALL, x: 8, y, colour: down ? "ink" : "muted" });
    });
  });
}
