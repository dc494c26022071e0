// A reader's progress through the course. It is kept in their browser, and never sent anywhere.

/**
 * @typedef {object} Given The reader's answer to one question.
 * @property {"right" | "wrong" | "skipped"} outcome
 * @property {string} words the option that was chosen, or how a mark or a sketch compared
 */

/**
 * @typedef {object} Progress
 * @property {number} version of this record's format
 * @property {string[]} seen the stops that were opened
 * @property {string} last the stop that was opened last
 * @property {Record<string, Given>} answers by the names that `nameOf` gives
 */

const [KEY, VERSION] = ["acdm-course", 1];
const OUTCOMES = ["right", "wrong", "skipped"];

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
  const { seen, last, answers } = stored();
  const given = Object.entries(Object(answers)).filter(
    ([, one]) => OUTCOMES.includes(one?.outcome) && typeof one.words === "string",
  );
  return {
    version: VERSION,
    seen: Array.isArray(seen) ? seen.filter((stop) => typeof stop === "string") : [],
    last: typeof last === "string" ? last : "",
    answers: Object.fromEntries(given),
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

/**
 * @param {string} stop
 * @param {import("./types.js").Question} question
 * @param {number} at its place among the stop's questions
 * @returns {string} the name under which its answer is kept. A chapter has one question of a kind.
 */
export const nameOf = (stop, { kind, revisit }, at) => `${stop}/${revisit ? at + 1 : kind}`;

/** @type {(name: string, given: Given) => void} Skipping a question keeps an earlier answer to it. */
export function noteAnswer(name, given) {
  const progress = readProgress();
  if (given.outcome === "skipped" && progress.answers[name]) return;
  writeProgress({ ...progress, answers: { ...progress.answers, [name]: given } });
}
