// The type checker cannot see that some values exist by the time they are used.

/**
 * Return the value, or throw if it is missing.
 * @template T
 * @param {T | null | undefined} value
 * @returns {T}
 */
export function required(value) {
  if (value === null || value === undefined) throw new TypeError("The player lacks a value.");
  return value;
}
