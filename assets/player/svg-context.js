// This stands in for a canvas's context, and writes what is drawn on it as SVG.
// It has only what the player's painters use, and needs no document.

/** @typedef {{bytes: Uint8ClampedArray<ArrayBuffer>, columns: number, rows: number}} Bitmap */

/** No type is under 7 points, not even a subscript. */
const LEAST_PIXELS = 9.34;

/** @type {(value: number) => number} */
const short = (value) => Math.round(100 * value) / 100;

/** @type {(text: string) => string} XML has no way to spell a control character. */
export const escaped = (text) =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

/** @type {(name: string, style: string, opacity?: number) => string} Editors misread rgba(). */
function paint(name, style, opacity = 1) {
  const [red, green, blue, own = 1] = (style.match(/[\d.]+/g) ?? []).map(Number);
  const hex = ((1 << 24) | (red << 16) | (green << 8) | blue).toString(16).slice(1);
  return `${name}="#${hex}"${own * opacity < 1 ? ` ${name}-opacity="${short(own * opacity)}"` : ""}`;
}

export class SvgContext {
  fillStyle = "";
  strokeStyle = "";
  globalAlpha = 1;
  lineWidth = 1;
  lineCap = "butt";
  font = "";
  /** @type {string[]} */
  parts = [];
  /** @type {number[]} */
  #dashes = [];
  #path = "";
  #transform = "";
  #addressOf;

  /** @param {(bitmap: Bitmap) => string} addressOf gives a picture's `href` */
  constructor(addressOf) {
    this.#addressOf = addressOf;
  }

  /** This context, under the type that the painters take. */
  get asCanvas() {
    return /** @type {CanvasRenderingContext2D} */ (/** @type {unknown} */ (this));
  }

  /** @type {(attributes: string, draw: () => void) => void} */
  group(attributes, draw) {
    this.parts.push(`<g ${attributes}>`);
    draw();
    this.parts.push("</g>");
  }

  beginPath() {
    this.#path = "";
  }

  /** @type {(x: number, y: number) => void} */
  moveTo(x, y) {
    if (Number.isFinite(x + y)) this.#path += `M${short(x)} ${short(y)}`;
  }

  /** @type {(x: number, y: number) => void} */
  lineTo(x, y) {
    if (Number.isFinite(x + y)) this.#path += `${this.#path ? "L" : "M"}${short(x)} ${short(y)}`;
  }

  closePath() {
    if (this.#path) this.#path += "Z";
  }

  /** @type {(x: number, y: number, radius: number) => void} The painters draw only whole circles. */
  arc(x, y, radius) {
    const r = short(radius);
    if (Number.isFinite(x + y + r))
      this.#path += `M${short(x + r)} ${short(y)}a${r} ${r} 0 1 0 ${-2 * r} 0a${r} ${r} 0 1 0 ${2 * r} 0`;
  }

  /** @param {number[]} dashes */
  setLineDash(dashes) {
    this.#dashes = dashes;
  }

  stroke() {
    if (!this.#path || !this.globalAlpha) return;
    const dashes = this.#dashes.length ? ` stroke-dasharray="${this.#dashes.map(short)}"` : "";
    const pen = `stroke-width="${short(this.lineWidth)}" stroke-linecap="${this.lineCap}"${dashes}`;
    this.parts.push(
      `<path d="${this.#path}" fill="none" ${paint("stroke", this.strokeStyle, this.globalAlpha)} ${pen}/>`,
    );
  }

  fill() {
    if (this.#path && this.globalAlpha)
      this.parts.push(
        `<path d="${this.#path}" ${paint("fill", this.fillStyle, this.globalAlpha)}/>`,
      );
  }

  /** @type {(x: number, y: number, width: number, height: number) => void} */
  fillRect(x, y, width, height) {
    const outline = `M${short(x)} ${short(y)}h${short(width)}v${short(height)}h${short(-width)}Z`;
    if (Number.isFinite(x + y + width + height))
      this.parts.push(`<path d="${outline}" ${paint("fill", this.fillStyle, this.globalAlpha)}/>`);
  }

  /** Only an axis's title is ever turned, and never within another turn. */
  save() {
    this.#transform = "";
  }

  restore() {
    this.#transform = "";
  }

  /** @type {(x: number, y: number) => void} */
  translate(x, y) {
    this.#transform += `translate(${short(x)} ${short(y)})`;
  }

  /** @param {number} angle */
  rotate(angle) {
    this.#transform += `rotate(${short((180 * angle) / Math.PI)})`;
  }

  /** @param {string} text its width is estimated, since the viewer chooses the font */
  measureText(text) {
    const size = Math.max(Number.parseFloat(this.font.split(" ")[1]), LEAST_PIXELS);
    const narrow = text.match(/[ .,:;'!|ijlftr()]/g)?.length ?? 0;
    const broad = text.match(/[A-Zmw%=+−×÷←]/g)?.length ?? 0;
    const ems = 0.66 * text.length - 0.27 * narrow + 0.15 * broad;
    return { width: size * ems * (this.font.startsWith("600") ? 1.04 : 0.94) };
  }

  /**
   * @param {{text: string, fill: string, shift?: "sub" | "sup"}[]} runs
   * @param {[number, number]} place of the anchor, at half the text's height
   * @param {{size: number, weight: number, anchor: number}} look
   * @param {string} halo a colour, or "" for none
   */
  addText(runs, [x, y], { size, weight, anchor }, halo) {
    let lift = 0;
    const small = ` font-size="${short(Math.max(0.75 * size, LEAST_PIXELS))}"`;
    const spans = runs.map(({ text, fill, shift }) => {
      const wanted = shift ? size * { sub: 0.25, sup: -0.4 }[shift] : 0;
      const move = wanted === lift ? "" : ` dy="${short(wanted - lift)}"`;
      lift = wanted;
      const words = escaped(text).replace(
        /[α-ω]+/g,
        '<tspan font-family="serif" font-style="italic">$&</tspan>',
      );
      return `<tspan ${paint("fill", fill)}${move}${shift ? small : ""}>${words}</tspan>`;
    });
    const attributes = [
      `x="${short(x)}" y="${short(y + 0.35 * size)}" font-size="${short(size)}"`,
      `text-anchor="${["start", "middle", "end"][2 * anchor]}"`,
      weight > 500 && 'font-weight="bold"',
      halo && `${paint("stroke", halo)} stroke-width="3" paint-order="stroke"`,
      this.#transform && `transform="${this.#transform}"`,
    ];
    if (runs.length)
      this.parts.push(`<text ${attributes.filter(Boolean).join(" ")}>${spans.join("")}</text>`);
  }

  /** @type {(bitmap: Bitmap, box: number[], isSmooth: boolean) => void} */
  addImage(bitmap, box, isSmooth) {
    const [x, y, width, height] = box.map(short);
    const place = `x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none"`;
    const look = `opacity="${this.globalAlpha}"${isSmooth ? "" : ' style="image-rendering:pixelated"'}`;
    this.parts.push(`<image href="${this.#addressOf(bitmap)}" ${place} ${look}/>`);
  }
}
