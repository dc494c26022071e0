// A figure is one frame of a scene's first screen, or of one panel, as SVG. It is drawn by the same
// painters as the canvases, and needs no document, so the command line runs it too.

import { keysFor, withoutInstructions } from "./figure-content.js";
import { drawPanel, writeHeading } from "./figure-panels.js";
import { plainText } from "./markup.js";
import { escaped, SvgContext } from "./svg-context.js";
import { Theme } from "./theme.js";

/** @import { Spec } from "./figure-content.js" */
/** @import { Limits, Point, Scene } from "./types.js" */

/**
 * @typedef {object} View
 * @property {number} time
 * @property {Point} size in pixels, of which 96 make an inch
 * @property {number | null} [panel] the only one to draw, counted from 0
 * @property {boolean} [isDark]
 * @property {string[]} [hidden] the groups that are switched off
 * @property {(Limits | null)[]} [zooms] for each panel
 */
/** @typedef {ConstructorParameters<typeof SvgContext>[0]} AddressOf */
/** @typedef {{at: number, spec: Spec, box: number[]}} Cell Its left, top, width and height are shares. */

const [FONT, MARGIN] = ["Helvetica, Arial, sans-serif", 10];
/** A figure narrower than this, in pixels, has slimmer margins and smaller type. */
const NARROW = 450;

/**
 * @param {Scene} scene
 * @param {View} view
 * @param {AddressOf} addressOf
 * @returns {string} the panels as the screen arranges them, however tight that is
 */
export function figureOf(scene, view, addressOf) {
  return drawn(scene, view, arrangements(scene, view)[0], addressOf).svg;
}

/**
 * @param {Scene} scene
 * @param {View} view
 * @param {AddressOf} addressOf
 * @returns {{svg: string} | {refusal: string}} a figure in which all text has room, or why not
 */
export function fittedFigure(scene, view, addressOf) {
  const { panel = null, size } = view;
  if (panel !== null && !withoutInstructions(scene.panels[panel]))
    return { refusal: `Panel ${panel + 1} holds only instructions, which a figure leaves out.` };
  const cells = roomyArrangement(scene, view);
  if (cells) return { svg: drawn(scene, view, cells, addressOf).svg };
  const enough = sizeThatHolds(scene, view);
  const subject = panel === null ? "these panels" : `panel ${panel + 1}`;
  const advice = [enough && `${enough.join("x")} would do`, panel === null && "choose one panel"];
  const remedy = advice.filter(Boolean).join(", or ") || "its words lie too close together";
  return {
    refusal: `${size.join("x")} pixels cannot hold ${subject} in legible type: ${remedy}.`,
  };
}

/**
 * @param {Scene} scene
 * @param {View} view
 * @returns {Point | undefined} the view's size if it holds the figure, else a taller, else a wider
 */
export function sizeThatHolds(scene, view) {
  const [width, height] = view.size;
  const widths = [width, ...[320, 480, 680, 1000, 1600].filter((wider) => wider > width)];
  /** @type {Point[]} */
  const sizes = widths.flatMap((wide) =>
    [0, 0.75, 0.9, 1.1, 1.4, 2]
      .map((shape) => (shape ? 10 * Math.round((shape * wide) / 10) : height))
      .filter((tall, at) => !at || tall > height)
      .map((tall) => /** @type {Point} */ ([wide, tall])),
  );
  return sizes.find((size) => roomyArrangement(scene, { ...view, size }));
}

/** @type {(scene: Scene, view: View) => Cell[] | undefined} */
const roomyArrangement = (scene, view) =>
  arrangements(scene, view).find((cells) => drawn(scene, view, cells, () => "").hasRoom);

/** @type {(scene: Scene, view: View) => Cell[][]} The screen's own, and then ever fewer abreast. */
function arrangements(scene, { panel = null }) {
  const places = firstScreen(scene);
  const shown = (panel === null ? [...places.keys()] : [panel]).flatMap((at) => {
    const spec = withoutInstructions(scene.panels[at]);
    return spec ? { at, spec } : [];
  });
  const abreast = new Set(shown.map((_, at) => Math.ceil(shown.length / (at + 1))));
  const grids = [...abreast].map((across) => {
    const down = Math.ceil(shown.length / across);
    return shown.map((one, at) => ({
      ...one,
      box: [(at % across) / across, Math.floor(at / across) / down, 1 / across, 1 / down],
    }));
  });
  if (panel !== null) return grids;
  // The others take the columns of a panel of instructions.
  const columns = Math.max(...shown.map(({ at, spec }) => places[at][0] + spec.columns));
  const own = shown.map(({ at, spec }) => {
    const [left, top] = places[at];
    const box = [left / columns, top / 6, spec.columns / columns, Math.min(spec.rows, 6 - top) / 6];
    return { at, spec, box };
  });
  return [own, ...grids];
}

/** @type {(scene: Scene, view: View, cells: Cell[], addressOf: AddressOf) => {svg: string, hasRoom: boolean}} */
function drawn(scene, view, cells, addressOf) {
  const [[width, height], { isDark = false, time }] = [view.size, view];
  const [margin, scale] = width < NARROW ? [MARGIN / 2, 0.86] : [MARGIN, 1];
  const theme = new Theme({ isDark, font: FONT, scale, signature: "figure" }, scene);
  const svg = new SvgContext(addressOf);
  /** @param {{group: string | null}} part */
  const isShown = ({ group }) => !group?.split(" ").some((name) => view.hidden?.includes(name));
  svg.fillStyle = theme.colour("page");
  svg.fillRect(0, 0, width, height);
  const [caption, isAlone] = [scene.captions[Math.floor(time)], (view.panel ?? null) !== null];
  let [top, hasRoom] = [margin / 2, true];
  if (!isAlone)
    svg.group(`transform="translate(${margin} ${top})"`, () => {
      const heading = { title: "", keys: scene.legend.filter(isShown), caption };
      top += 4 + writeHeading(svg, theme, heading, width - 2 * margin);
    });
  for (const { at, spec: whole, box } of cells) {
    const spec =
      "lines" in whole
        ? whole
        : {
            ...whole,
            backdrop: whole.backdrop.filter(isShown),
            marks: whole.marks.filter(isShown),
          };
    const [x, y] = [margin + box[0] * (width - margin), top + box[1] * (height - top)];
    const [wide, tall] = [box[2] * (width - margin) - margin, box[3] * (height - top) - 4];
    const shared = isAlone ? keysFor(spec, scene.legend) : [];
    const keys = [...shared, ...("keys" in spec ? spec.keys : [])].filter(isShown);
    let used = 0;
    svg.group(`transform="translate(${x} ${y})"`, () => {
      const heading = { title: spec.title, keys, caption: isAlone ? caption : "" };
      used = writeHeading(svg, theme, heading, wide);
    });
    svg.group(`transform="translate(${x} ${y + used})"`, () => {
      const zoom = view.zooms?.[at] ?? null;
      if (!drawPanel(svg, theme, spec, [wide, tall - used], time, zoom)) hasRoom = false;
    });
  }
  const box = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const style = `font-family="${FONT}" stroke-linejoin="round" xml:space="preserve"`;
  const title = `<title>${escaped(isAlone ? plainText(cells[0].spec.title) : scene.summary)}</title>`;
  const parts = [title, ...svg.parts].join("\n");
  return {
    svg: `<svg xmlns="http://www.w3.org/2000/svg" ${box} ${style}>\n${parts}\n</svg>\n`,
    hasRoom,
  };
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
