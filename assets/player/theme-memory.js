// Streamlit remembers a chosen theme only under the address at which the tab was opened.
// This copies the choice to the address of every page.

let isWatching = false;

/** @param {string[]} pages */
export function keepTheme(pages) {
  if (isWatching) return;
  isWatching = true;
  /** @param {string} path */
  const keyOf = (path) => `stActiveTheme-${path}-v2`;
  const entered = new URL(performance.getEntriesByType("navigation")[0]?.name ?? location.href);
  const base = location.pathname.replace(/[^/]*$/, "");
  /** @type {string | null} */
  let copied = null;
  const copy = () => {
    try {
      const chosen = localStorage.getItem(keyOf(entered.pathname));
      if (chosen && chosen !== copied)
        for (const page of pages) localStorage.setItem(keyOf(base + page), chosen);
      copied = chosen;
    } catch {
      // A browser may refuse storage to an embedded page, and Streamlit then remembers nothing.
    }
  };
  setInterval(copy, 500);
  window.addEventListener("pagehide", copy);
}
