// A Plotly figure that follows the page's theme and width. Plotly's script is large, so it is
// fetched from our own server when the first figure needs it.

import { required } from "./required.js";
import { isOnDarkPage } from "./theme.js";

/**
 * @typedef {object} Plotting what the server says of every figure
 * @property {string} script the address of Plotly's script, relative to the page
 * @property {Record<string, string>} onDark the twin of each colour on a dark page
 */
/**
 * @typedef {object} Plotly the part of Plotly that is used here
 * @property {(node: HTMLElement, figure: object) => Promise<unknown>} react
 * @property {(node: HTMLElement, changes: object) => Promise<unknown>} relayout
 * @property {(node: HTMLElement) => void} purge
 * @property {{resize: (node: HTMLElement) => void}} Plots
 */
/** @typedef {HTMLElement & {on?: (name: string, listener: (event: any) => void) => void}} Graph */

const CONFIG = {
  displaylogo: false,
  modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d", "sendChartToCloud"],
  showTips: false,
};

/**
 * @param {string} address
 * @returns {Promise<Plotly>}
 */
function loadPlotly(address) {
  const page = /** @type {{acdmPlotly?: Promise<Plotly>, Plotly?: Plotly}} */ (globalThis);
  page.acdmPlotly ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL(address, location.href).href;
    script.onload = () => resolve(required(page.Plotly));
    script.onerror = () => {
      page.acdmPlotly = undefined;
      reject(new Error("The chart's script could not be fetched. Reload the page."));
    };
    document.head.append(script);
  });
  return page.acdmPlotly;
}

export class PlotlyChart {
  /** @type {Graph} */
  node;
  /** @type {Plotting} */
  #plotting;
  /** @type {Record<string, (event: any) => void>} */
  #listeners;
  #figure = "";
  #isDark = false;
  /** Drawings wait for each other, since Plotly's are not re-entrant. */
  #drawn = Promise.resolve();

  /**
   * @param {Graph} node an empty element that has a size
   * @param {Plotting} plotting
   * @param {Record<string, (event: any) => void>} listeners by the name of Plotly's event
   */
  constructor(node, plotting, listeners = {}) {
    this.node = node;
    this.#plotting = plotting;
    this.#listeners = listeners;
    const resizing = new ResizeObserver(() =>
      this.#inTurn((plotly) => node.on && node.offsetParent && plotly.Plots.resize(node)),
    );
    resizing.observe(node);
    // Streamlit tells a component neither of a new theme nor of its removal.
    const watching = setInterval(() => {
      if (!node.isConnected) {
        clearInterval(watching);
        resizing.disconnect();
        this.#inTurn((plotly) => plotly.purge(node));
      } else if (this.#figure && isOnDarkPage(node) !== this.#isDark) this.show(this.#figure);
    }, 300);
  }

  /**
   * Draw a figure. What the user zoomed, turned or hid stays while its `uirevision` does.
   * @param {string} figure its JSON, in the colours of a light page
   * @returns {Promise<void>} settled once it, or a later one, is on screen
   */
  show(figure) {
    [this.#figure, this.#isDark] = [figure, isOnDarkPage(this.node)];
    return this.#inTurn(async (plotly) => {
      if (figure !== this.#figure) return;
      const twins = this.#isDark ? this.#plotting.onDark : {};
      const { data, layout } = JSON.parse(figure, (_, value) =>
        typeof value === "string" && Object.hasOwn(twins, value) ? twins[value] : value,
      );
      layout.font = { ...layout.font, family: getComputedStyle(this.node).fontFamily };
      layout.modebar = { bgcolor: layout.paper_bgcolor, color: layout.font.color };
      const isNew = !this.node.on;
      if (isNew) this.node.replaceChildren();
      await plotly.react(this.node, { data, layout, config: CONFIG });
      if (isNew)
        for (const [name, listener] of Object.entries(this.#listeners))
          this.node.on?.(name, listener);
      this.node.dataset.chart = this.#isDark ? "dark" : "light";
    });
  }

  /**
   * Change parts of the layout until the next figure, which is far quicker than drawing one.
   * @param {object} changes by their paths, such as `scene.camera`
   * @returns {Promise<void>}
   */
  relayout(changes) {
    return this.#inTurn((plotly) => this.node.on && plotly.relayout(this.node, changes));
  }

  /**
   * @param {(plotly: Plotly) => unknown} work
   * @returns {Promise<void>}
   */
  #inTurn(work) {
    this.#drawn = this.#drawn
      .then(() => loadPlotly(this.#plotting.script))
      .then(async (plotly) => void (await work(plotly)))
      .catch((error) => {
        if (this.node.on) reportError(error);
        else this.node.textContent = error.message;
      });
    return this.#drawn;
  }
}
