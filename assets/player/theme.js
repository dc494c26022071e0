// A theme turns the palette's names into the colours of the page that the player sits on.

import { required } from "./required.js";

/** @import { Scene } from "./types.js" */

/** A panel of fewer square pixels than this, as on a phone, has smaller type and symbols. */
const SMALL_PANEL = 64_000;
const SMALL_SCALE = 0.86;

export class Theme {
  isDark = false;
  font = "";
  /** The scale is 1 on a desk, and more in a lecture hall. */
  scale = 1;
  signature = "";
  colours;
  ramps;
  /** @type {Record<string, string>} */
  #styles = {};
  #scene;
  /** @type {Theme | undefined} */
  #small;

  /**
   * @param {{isDark: boolean, font: string, scale: number, signature: string}} look
   * @param {Scene} scene
   */
  constructor({ isDark, font, scale, signature }, scene) {
    [this.isDark, this.font, this.scale, this.signature] = [isDark, font, scale, signature];
    this.#scene = scene;
    this.colours = scene.colours;
    this.ramps = Object.fromEntries(
      Object.entries(scene.ramps).map(([name, stops]) => [name, spread(stops.map(channels))]),
    );
  }

  /**
   * @param {HTMLElement} root
   * @param {Scene} scene
   */
  static of(root, scene) {
    const { fontFamily: font, fontSize } = getComputedStyle(root);
    const [isDark, scale] = [isOnDarkPage(root), Number.parseFloat(fontSize) / 14];
    return new Theme({ isDark, font, scale, signature: Theme.signatureOf(root) }, scene);
  }

  /**
   * @param {HTMLElement} root
   * @returns {string} equal for pages on which the player draws alike
   */
  static signatureOf(root) {
    const { color, fontSize } = getComputedStyle(root);
    return `${color} ${fontSize} ${document.fonts.status}`;
  }

  /**
   * @param {number[]} size of a panel
   * @returns {Theme} the theme to draw it in
   */
  suiting([width, height]) {
    if (width * height >= SMALL_PANEL || this.scale <= SMALL_SCALE) return this;
    const { isDark, font, signature } = this;
    const scale = Math.max(SMALL_SCALE * this.scale, SMALL_SCALE);
    this.#small ??= new Theme({ isDark, font, scale, signature }, this.#scene);
    return this.#small;
  }

  /**
   * @param {string} name
   * @returns {number[]} red, green and blue
   */
  rgb(name) {
    return channels((this.colours[name] ?? this.colours.ink)[this.isDark ? 1 : 0]);
  }

  /**
   * @param {string} token `name` or `name/opacity`
   * @returns {string}
   */
  colour(token) {
    const [name, opacity = 1] = token.split("/");
    this.#styles[token] ??= `rgba(${this.rgb(name).join(",")},${opacity})`;
    return this.#styles[token];
  }
}

/**
 * @param {HTMLElement} node its text colour tells a dark page from a light one
 * @returns {boolean}
 */
export function isOnDarkPage(node) {
  const [red, green, blue] = required(getComputedStyle(node).color.match(/[\d.]+/g)).map(Number);
  return red + green + blue > 384;
}

/**
 * @param {string} hex
 * @returns {number[]}
 */
function channels(hex) {
  return [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
}

/**
 * @param {number[][]} stops
 * @returns {number[][]} 256 colours through the stops
 */
function spread(stops) {
  return Array.from({ length: 256 }, (_, level) => {
    const place = (level / 255) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    return stops[below].map((c, i) => Math.round(c + (stops[below + 1][i] - c) * (place - below)));
  });
}
