// A theme turns the palette's names into the colours of the page that the player sits on.

import { required } from "./required.js";

/** @import { Scene } from "./types.js" */

export class Theme {
  isDark;
  font;
  /** The scale is 1 on a desk, and more in a lecture hall. */
  scale;
  signature;
  colours;
  ramps;
  /** @type {Record<string, string>} */
  #styles = {};

  /**
   * @param {HTMLElement} root its text colour tells a dark page from a light one
   * @param {Scene} scene
   */
  constructor(root, scene) {
    const style = getComputedStyle(root);
    const [red, green, blue] = required(style.color.match(/[\d.]+/g)).map(Number);
    this.isDark = red + green + blue > 384;
    this.font = style.fontFamily;
    this.scale = Number.parseFloat(style.fontSize) / 14;
    this.signature = Theme.signatureOf(root);
    this.colours = scene.colours;
    this.ramps = Object.fromEntries(
      Object.entries(scene.ramps).map(([name, stops]) => [name, spread(stops.map(channels))]),
    );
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
