// Links to what is on screen, and the frame that embeds it in another page.

import { element } from "./dom.js";
import { required } from "./required.js";
import { escaped } from "./svg-context.js";

/** @typedef {import("./player.js").Player} Player */

/** @param {Player} player */
export const copyLink = (player) => copy(player, "Link", linkOf(player));

/** @param {Player} player */
export function copyFrame(player) {
  const source = escaped(`${linkOf(player)}&figure=1`).replaceAll("&#38;", "&amp;");
  const look = 'width="640" height="400" style="border:0" allow="fullscreen"';
  return copy(player, "Code", `<iframe src="${source}" title="ACDM" ${look}></iframe>`);
}

/** @type {(player: Player) => string} */
function linkOf({ editor, clock, frame }) {
  const paused = clock.isPaused ? `&frame=${frame}` : "";
  return `${location.origin}${location.pathname}?${required(editor.state).link.query}${paused}`;
}

/** @type {(player: Player, what: string, text: string) => Promise<void>} */
async function copy(player, what, text) {
  const { caveat } = required(player.editor.state).link;
  try {
    await navigator.clipboard.writeText(text);
    player.say(`${what} copied. ${caveat}`);
  } catch {
    // A class server on plain HTTP has no clipboard, so show the text to be copied by hand.
    const box = element("input", { readonly: "", "aria-label": what, value: text });
    player.say(`Copy this ${what.toLowerCase()}. ${caveat}`, 20_000);
    player.status.append(box);
    box.select();
  }
}
