// Pictures, figures and videos of the panels, with their titles and the legend.

import { download, element } from "./dom.js";
import { figureOf } from "./figure.js";
import { FigureDialog } from "./figure-dialog.js";
import { write } from "./markup.js";
import { drawSwatch } from "./pen.js";
import { required } from "./required.js";

/** @import { Key } from "./types.js" */

/** @typedef {import("./player.js").Panel} Panel */

const VIDEO_TYPES = [
  "video/mp4;codecs=avc1.640033",
  "video/webm;codecs=vp9",
  "video/webm",
  "video/mp4",
];
/** An iPhone may refuse a canvas of more than 4096² pixels. */
const MOST_PIXELS = 16e6;

export class Capture {
  player;
  isRecording = false;
  #dialog = new FigureDialog();

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  savePicture() {
    const { time } = this.player.clock;
    const { canvas, paint } = this.#compose(2400);
    paint(time);
    canvas.toBlob((blob) => download(required(blob), `${this.player.host.name}.png`));
  }

  saveFigure() {
    const { scene, theme, grid, host } = this.player;
    const row = Number.parseFloat(grid.style.getPropertyValue("--row"));
    /** @type {[number, number]} */
    const size = [
      Math.max(Math.round(grid.clientWidth / theme.scale) + 20, 800),
      Math.max(Math.round((6 * row) / theme.scale) + 70, 480),
    ];
    const svg = figureOf(scene, { ...this.#view, size }, addressOf);
    download(new Blob([svg], { type: "image/svg+xml" }), `${host.name}.svg`);
  }

  /** Ask for a panel and a size, and save the present frame so. */
  composeFigure() {
    const { scene, root, host } = this.player;
    this.#dialog.open(root, { scene, view: this.#view, name: host.name, addressOf });
  }

  /** What the reader has made of the scene. */
  get #view() {
    const { time, theme, legend, panels } = this.player;
    const zooms = panels.map((panel) => ("zoom" in panel ? panel.zoom.limits : null));
    return { time, isDark: theme.isDark, hidden: [...legend.hidden], zooms };
  }

  /** Plays the scene once, at the chosen speed, and records it. Pausing ends the recording. */
  saveVideo() {
    const { clock, host } = this.player;
    const mimeType = VIDEO_TYPES.find((type) => window.MediaRecorder?.isTypeSupported(type));
    if (!mimeType) return this.player.say("This browser cannot record video.");
    if (this.isRecording) return;
    this.isRecording = true;
    const { canvas, paint } = this.#compose(1600);
    const recorder = new MediaRecorder(canvas.captureStream(30), {
      mimeType,
      videoBitsPerSecond: 8e6,
    });
    recorder.ondataavailable = ({ data }) => {
      download(data, `${host.name}.${mimeType.startsWith("video/mp4") ? "mp4" : "webm"}`);
      this.isRecording = false;
      this.player.say("The video is saved.");
    };
    this.player.say("Recording as it plays. Pause to stop early.", 60_000);
    const { scene } = this.player;
    let framesAtRest = 0;
    clock.restart();
    recorder.start();
    const timer = setInterval(() => {
      if (this.player.scene === scene) paint(clock.time);
      const isOver = !clock.isPlaying || clock.time >= clock.last || this.player.scene !== scene;
      if (isOver && ++framesAtRest > 20) {
        clearInterval(timer);
        recorder.stop();
      }
    }, 1000 / 30);
  }

  /**
   * Prepare a canvas, and a function that paints the panels on it at any time.
   * @param {number} pixels the width, unless the picture would be too large
   * @returns {{canvas: HTMLCanvasElement, paint: (time: number) => void}}
   */
  #compose(pixels) {
    const { grid, theme, scene } = this.player;
    // The panels in sight make a picture in the shape of the screen, which suits a slide.
    /** @param {Panel} panel */
    const boxOf = (panel) => panel.node.getBoundingClientRect();
    const inSight = this.player.panels.filter(
      (panel) => boxOf(panel).top < window.innerHeight - 40,
    );
    const panels = inSight.length ? inSight : this.player.panels;
    const box = grid.getBoundingClientRect();
    box.height = Math.max(...panels.map((panel) => boxOf(panel).bottom)) - box.top;
    const [margin, top] = [12, 40 * theme.scale];
    const [wide, tall] = [box.width + 2 * margin, box.height + top + margin];
    // Video encoders need even sides.
    const width = 2 * Math.floor(Math.min(pixels, Math.sqrt((MOST_PIXELS * wide) / tall)) / 2);
    const zoom = width / wide;
    const size = { width, height: 2 * Math.ceil((tall * zoom) / 2) };
    /** @type {(node: Element) => [number, number]} */
    const corner = (node) => {
      const own = node.getBoundingClientRect();
      return [own.left - box.left + margin, own.top - box.top + top];
    };
    const corners = panels.map((panel) => corner(panel.area));
    const backdrop = element("canvas", size);
    this.#paintBackdrop(required(backdrop.getContext("2d")), panels, zoom, corner);

    const canvas = element("canvas", size);
    const context = required(canvas.getContext("2d"));
    /** @param {number} time */
    const paint = (time) => {
      context.reset();
      context.drawImage(backdrop, 0, 0);
      context.scale(zoom, zoom);
      const place = { x: box.width + margin, y: top / 2, anchor: 1, size: 14 };
      write(context, theme, scene.captions[Math.floor(time)], place);
      panels.forEach((panel, at) => {
        context.setTransform(zoom, 0, 0, zoom, corners[at][0] * zoom, corners[at][1] * zoom);
        if ("paintUnderlay" in panel) panel.paintUnderlay(context);
        panel.paint(context, time);
      });
    };
    return { canvas, paint };
  }

  /**
   * Paint all that stays the same from frame to frame.
   * @param {CanvasRenderingContext2D} context
   * @param {Panel[]} panels
   * @param {number} zoom
   * @param {(node: Element) => [number, number]} corner
   */
  #paintBackdrop(context, panels, zoom, corner) {
    const { theme, scene } = this.player;
    context.fillStyle = theme.colour("page");
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    context.scale(zoom, zoom);
    /** @type {(key: Key, x: number, y: number) => number} */
    const paintKey = (key, x, y) => {
      drawSwatch(context, theme, key, x, y);
      const place = { x: x + 28 * theme.scale, y, size: 12, weight: 400 };
      return write(context, theme, key.label, place) + 42 * theme.scale;
    };
    let x = 12;
    for (const key of scene.legend)
      x += this.player.isShown(key) ? paintKey(key, x, 20 * theme.scale) : 0;
    for (const panel of panels) {
      const [title, ...keys] = [...panel.heading.children].map(corner);
      write(context, theme, panel.spec.title, { x: title[0], y: title[1] + 9 * theme.scale });
      if (!("marks" in panel.spec)) continue;
      for (const [at, [left, y]] of keys.entries())
        paintKey(panel.spec.keys[at], left, y + 8 * theme.scale);
    }
  }
}

/** @type {import("./figure.js").AddressOf} */
function addressOf({ bytes, columns, rows }) {
  const canvas = element("canvas", { width: columns, height: rows });
  required(canvas.getContext("2d")).putImageData(new ImageData(bytes, columns, rows), 0, 0);
  return canvas.toDataURL();
}
