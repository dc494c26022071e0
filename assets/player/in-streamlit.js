// This makes the player a Streamlit component. Streamlit calls it on every change, and never
// cleans up in between, so all state lives on the parent element.

import { readScene, unframe } from "./payload.js";
import { Player } from "./player.js";

/** @import { Plotly } from "./types.js" */

/**
 * @typedef {import("./player.js").Host &
 *   {plotly: string, digest: string, hasSlides?: boolean, address?: string}} StreamlitHost
 * @typedef {object} Component
 * @property {Uint8Array} data
 * @property {HTMLElement & {latest?: StreamlitHost, player?: Player}} parentElement
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/** @type {Window & {acdmPlotly?: Promise<Plotly> | null, Plotly?: Plotly}} */
const page = window;

/**
 * @param {string} address relative to the page
 * @returns {Promise<Plotly>} plotly, which Streamlit's own charts would replace on `window`
 */
function loadPlotly(address) {
  page.acdmPlotly ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: address });
    script.onload = () => resolve(page.Plotly);
    script.onerror = () => {
      page.acdmPlotly = null;
      reject(new Error("The plotting library did not load. Reload the page."));
    };
    document.head.append(script);
  });
  return page.acdmPlotly;
}

/** @param {Component} component */
export default async function render({ data, parentElement, setTriggerValue }) {
  const [header, bytes] = unframe(data);
  /** @type {StreamlitHost} */
  const host = JSON.parse(header);
  host.change = (event) => setTriggerValue("edit", event);
  host.turn = host.hasSlides ? (direction) => setTriggerValue("turn", direction) : undefined;
  parentElement.latest = host;
  const plotly = await loadPlotly(host.plotly);
  if (parentElement.latest !== host) return;
  if (!parentElement.player?.root.isConnected)
    parentElement.player = new Player(parentElement, plotly);
  const { player } = parentElement;
  if (host.address) history.replaceState(history.state, "", `?${host.address}`);
  await player.show(
    player.hasScene && player.host.digest === host.digest ? player.scene : readScene(bytes),
    host,
  );
}
