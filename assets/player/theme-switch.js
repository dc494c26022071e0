// An exported page offers the other theme, and keeps the choice for the site's other pages.

import { element } from "./dom.js";
import { isOnDarkPage } from "./theme.js";

const KEY = "acdm-theme";

/**
 * @param {HTMLElement} heading the button stands after it
 * @param {() => void} onChange
 */
export function offerThemes(heading, onChange) {
  const { dataset } = document.documentElement;
  const onclick = () => {
    const theme = isOnDarkPage(heading) ? "light" : "dark";
    dataset.theme = theme;
    onChange();
    remembering(() => localStorage.setItem(KEY, theme));
  };
  remembering(() => Object.assign(dataset, { theme: localStorage.getItem(KEY) ?? "" }));
  const look = { class: "acdm-theme", type: "button", "aria-label": "Light or dark" };
  heading.after(element("button", { ...look, title: "Light or dark", onclick }, "◐"));
}

/** @param {() => void} action */
function remembering(action) {
  try {
    action();
  } catch {
    // A sandboxed frame has no storage, and then the choice lasts only as long as the page.
  }
}
