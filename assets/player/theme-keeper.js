// A Streamlit component that keeps the chosen theme, for a page with no player.

import { keepTheme } from "./theme-memory.js";

/** @param {{data: string[]}} component */
export default function render({ data }) {
  keepTheme(data);
}
