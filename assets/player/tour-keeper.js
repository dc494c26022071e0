// A Streamlit component that keeps a speaker's own tour in the browser. acdm/handouts/mirror.py is
// its other half. It speaks only when it has news, since each report restarts the page's script.

const KEY = "acdm-tour";
const VERSION = 1;
const REPEAT_MS = 3000;

/**
 * @typedef {{revision: string, text: string}} Stored
 * @typedef {object} Request
 * @property {string | null} base the revision that the session last read
 * @property {string} writer how the session's own revisions begin
 * @property {Stored | null} write
 * @property {string} question not empty if the session waits for a report
 * @property {boolean} isRefused whether the session believes that nothing can be stored
 */

/** @returns {Stored} A record that makes no sense is passed on whole, to be downloaded. */
function read() {
  const raw = localStorage.getItem(KEY);
  if (raw === null) return { revision: "", text: "" };
  try {
    const { version, revision, text } = JSON.parse(raw);
    if (version === VERSION && typeof revision === "string" && typeof text === "string")
      return { revision: revision.slice(0, 100) || "unnamed", text };
  } catch {
    // It is not JSON.
  }
  return { revision: `unreadable-${raw.length}`, text: raw };
}

/**
 * Store the session's tour, unless that would replace one that it has not seen.
 * @type {(request: Request) => (Stored & {isRefused: boolean}) | null} what it must be told
 */
function settle({ base, writer, write, question, isRefused: wasRefused }) {
  let [stored, isKnown, isRefused] = [{ revision: base ?? "", text: "" }, base !== null, false];
  try {
    stored = read();
    isKnown = stored.revision === base || stored.revision.startsWith(`${writer}:`);
    if (isKnown && write && write.revision !== stored.revision) {
      localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...write }));
      stored = write;
    }
  } catch {
    isRefused = true;
  }
  return !isKnown || question || isRefused !== wasRefused ? { ...stored, isRefused } : null;
}

/**
 * @param {object} component
 * @param {Request} component.data
 * @param {HTMLElement & {stop?: () => void}} component.parentElement
 * @param {(name: string, value: unknown) => void} component.setTriggerValue
 */
export default function render({ data, parentElement, setTriggerValue }) {
  parentElement.stop?.(); // Streamlit does not clean up between two calls.
  let timer = 0;
  const sync = () => {
    clearTimeout(timer);
    const report = settle(data);
    if (!report) return;
    setTriggerValue("report", report);
    // A report is lost if the server is away. Its answer calls `render` again, which ends this.
    timer = window.setTimeout(sync, REPEAT_MS);
  };
  /** @param {StorageEvent} event */
  const changed = ({ key }) => (key === KEY || key === null) && sync();
  window.addEventListener("storage", changed);
  parentElement.stop = () => {
    clearTimeout(timer);
    window.removeEventListener("storage", changed);
  };
  sync();
  return () => parentElement.stop?.();
}
