// A Streamlit component that keeps the chosen stop in sight, in the list of the tour's editor.

/** @param {{data: {place: number}, parentElement: HTMLElement & {place?: number}}} component */
export default function render({ data, parentElement }) {
  if (parentElement.place === data.place) return;
  // The link to the editor stands far down the tour's own page, which would stay scrolled.
  if (!parentElement.place) document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
  parentElement.place = data.place;
  // The list may be drawn later than this.
  const timer = setInterval(() => {
    const list = document.querySelector(".st-key-editor-list");
    const row = list?.querySelectorAll("[role=radiogroup] p")[data.place - 1];
    if (!list || !row) return;
    clearInterval(timer);
    const [outer, inner] = [list.getBoundingClientRect(), row.getBoundingClientRect()];
    list.scrollTop += Math.min(inner.top - outer.top, Math.max(inner.bottom - outer.bottom, 0));
  }, 50);
  return () => clearInterval(timer);
}
