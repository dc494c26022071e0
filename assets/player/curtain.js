// Streamlit empties the page on the way to another. A copy of what was shown covers that gap.

import { element } from "./dom.js";

/** If the next page has drawn nothing by then, its message or its progress bar must be seen. */
const LONGEST_MS = 2500;

/**
 * @param {HTMLElement} root what to copy
 * @param {HTMLStyleElement} style the rules that it is drawn by
 */
export function dropCurtain(root, style) {
  const [copy, box] = [
    /** @type {HTMLElement} */ (root.cloneNode(true)),
    root.getBoundingClientRect(),
  ];
  const originals = root.querySelectorAll("canvas");
  copy.querySelectorAll("canvas").forEach((canvas, at) => {
    if (canvas.width && canvas.height) canvas.getContext("2d")?.drawImage(originals[at], 0, 0);
  });
  const curtain = element("div", { class: "acdm-curtain", inert: "" });
  const look = getComputedStyle(root);
  for (const name of ["--st-text-color", "--st-background-color", "--st-font", "color-scheme"])
    curtain.style.setProperty(name, look.getPropertyValue(name));
  Object.assign(curtain.style, { top: `${box.top}px`, paddingLeft: `${box.left}px` });
  copy.style.width = `${box.width}px`;
  // In a closed tree, the copy cannot be taken for the thing itself.
  curtain.attachShadow({ mode: "closed" }).append(style.cloneNode(true), copy);
  raiseCurtain();
  document.body.append(curtain);
  setTimeout(() => curtain.remove(), LONGEST_MS);
}

export function raiseCurtain() {
  document.querySelector(".acdm-curtain")?.remove();
}
