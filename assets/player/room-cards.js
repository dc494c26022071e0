// What the screen shows of the room: the invitation with its count, and the tally of the choices.

import { element } from "./dom.js";

/** @typedef {{code: string, secret: string, address: string, rows: string[]}} Entry */

/** Scanners need a light border of so many squares. */
const QUIET_ZONE = 4;

/** @type {(count: number) => string} */
export const answersCounted = (count) => `${count} answer${count === 1 ? "" : "s"}`;

/** @type {(count: number, total: number) => string} */
export const percentOf = (count, total) => `${Math.round((100 * count) / (total || 1))}%`;

/**
 * @param {Entry} entry
 * @param {() => void} onclick
 * @returns {HTMLElement[]} the QR code, and the address to type
 */
export function invitationTo({ address, rows }, onclick) {
  const squares = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map((run) => `M${run.index} ${y}h${run[0].length}v1H${run.index}z`),
  );
  const side = rows.length + 2 * QUIET_ZONE;
  const code = element(
    "svg",
    { viewBox: `${-QUIET_ZONE} ${-QUIET_ZONE} ${side} ${side}`, "aria-hidden": true },
    element("path", { d: squares.join("") }),
  );
  const title = "Make the code larger or smaller (Q)";
  // A browser that is given no scheme tries https and then http, so neither need be typed.
  const pieces = address.replace(/^https?:\/\//, "").split(/(?=\/)/);
  return [
    element("button", { type: "button", title, "aria-label": title, onclick }, code),
    element(
      "p",
      { class: "acdm-room-address", "data-address": address },
      ...pieces.flatMap((piece, at) =>
        at === pieces.length - 1 ? [piece] : [element("wbr"), piece],
      ),
    ),
  ];
}

/**
 * @param {Node[][]} choices the words of each
 * @param {number[]} counts
 * @returns {HTMLElement[]} a bar for each choice, under their sum
 */
export function tallyOf(choices, counts) {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const rows = choices.map((words, at) =>
    element(
      "li",
      { "data-count": counts[at], style: `--share:${percentOf(counts[at], total)}` },
      element("span", {}, element("b", {}, "ABCDEF"[at]), ...words),
      element("i"),
      element("strong", {}, percentOf(counts[at], total)),
    ),
  );
  return [element("p", {}, `The room: ${answersCounted(total)}`), element("ol", {}, ...rows)];
}
