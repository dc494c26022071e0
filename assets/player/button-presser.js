// A Streamlit component that presses a download button, so that an export takes one click.

/** @param {{data: {key: string, token: string}}} component */
export default function render({ data }) {
  // The button may be drawn later than this, and the tab may be hidden by then.
  const timer = setInterval(() => {
    const button = document.querySelector(`.st-key-${data.key} button`);
    if (!(button instanceof HTMLElement)) return;
    clearInterval(timer);
    if (button.dataset.pressed !== data.token) button.click();
    button.dataset.pressed = data.token;
  }, 50);
  return () => clearInterval(timer);
}
