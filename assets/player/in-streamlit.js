// The player as a Streamlit component. Streamlit calls this again on every change, and never
// cleans up in between, so all state lives on the parent element.

import { readScene, unframe } from "./payload.js";
import { Player } from "./player.js";
import { keepTheme } from "./theme-memory.js";

/** @import { Host } from "./types.js" */

/**
 * @param {object} component
 * @param {Uint8Array} component.data
 * @param {HTMLElement & {player?: Player}} component.parentElement
 * @param {(name: string, value: unknown) => void} component.setTriggerValue
 */
export default function render({ data, parentElement, setTriggerValue }) {
  const [header, bytes] = unframe(data);
  /** @type {Host & {address: string | null, pages: string[]}} */
  const host = JSON.parse(header);
  host.change = (event) => setTriggerValue("edit", event);
  host.visit = (page, changes) => setTriggerValue("visit", { page, changes });
  host.open = (number) => setTriggerValue("open", number);
  if (!parentElement.player?.root.isConnected) parentElement.player = new Player(parentElement);
  keepTheme(host.pages);
  if (host.address) history.replaceState(history.state, "", `?${host.address}`);
  parentElement.player.show(readScene(bytes), host);
}
