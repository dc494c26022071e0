// A reader's progress through the course. It is kept in their browser, and never sent anywhere.

/**
 * @typedef {object} Progress
 * @property {number} version of this record's format
 * @property {string[]} seen the stops that were opened
 * @property {string} last the stop that was opened last
 */

const [KEY, VERSION] = ["acdm-course", 1];

/** @returns {Partial<Progress>} whatever is stored, which may be damaged or from a later release */
function stored() {
  try {
    return Object(JSON.parse(localStorage.getItem(KEY) ?? "{}"));
  } catch {
    return {}; // A sandboxed frame has no storage.
  }
}

/** @returns {Progress} */
export function readProgress() {
  const { seen, last } = stored();
  return {
    version: VERSION,
    seen: Array.isArray(seen) ? seen.filter((stop) => typeof stop === "string") : [],
    last: typeof last === "string" ? last : "",
  };
}

/** @param {Progress | null} progress or null, to forget all of it */
export function writeProgress(progress) {
  try {
    if (!progress) localStorage.removeItem(KEY);
    // A later release's record may hold more than this one knows how to keep.
    else if (!(Number(stored().version) > VERSION))
      localStorage.setItem(KEY, JSON.stringify(progress));
  } catch {
    // With no storage, or a full one, the course works and only forgets.
  }
}

/** @param {string} stop */
export function noteVisit(stop) {
  const progress = readProgress();
  writeProgress({ ...progress, seen: [...new Set([...progress.seen, stop])], last: stop });
}
