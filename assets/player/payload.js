// This module reads the bytes that acdm/player/packing.py writes.

/** @import { Numbers, Scene, Table } from "./types.js" */

/** @typedef {{array: string, shape: number[], at: number}} Stored An array lies `at` this byte. */

/** @type {Record<string, {new (buffer: ArrayBuffer): Numbers, BYTES_PER_ELEMENT: number}>} */
const ARRAYS = { float64: Float64Array, float32: Float32Array, int8: Int8Array, uint8: Uint8Array };

/**
 * Split a message into its JSON header and the bytes after it.
 * @param {Uint8Array} bytes
 * @returns {[string, Uint8Array]}
 */
export function unframe(bytes) {
  const end = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  return [new TextDecoder().decode(bytes.subarray(4, end)), bytes.subarray(end)];
}

/**
 * @param {Uint8Array} bytes
 * @returns {Scene} the scene, with a Table wherever Python had an array
 */
export function readScene(bytes) {
  return sceneOf(...unframe(bytes));
}

/**
 * @param {string} header
 * @param {Uint8Array} body
 * @returns {Scene}
 */
export function sceneOf(header, body) {
  return JSON.parse(header, (_, /** @type {Stored | null} */ value) => {
    if (!value?.array) return value;
    const Typed = ARRAYS[value.array];
    const length = value.shape.reduce((a, b) => a * b, Typed.BYTES_PER_ELEMENT);
    // A copy, because a typed view must start on a multiple of its element size.
    const copy = new Uint8Array(body.subarray(value.at, value.at + length));
    return Object.assign(new Typed(copy.buffer), { shape: value.shape });
  });
}

/**
 * Return a frame's row of a table. A table with one row serves every frame.
 * @param {Table} table
 * @param {number} frame
 * @returns {ArrayLike<number>}
 */
export function rowAt(table, frame) {
  if (table.shape.length < 2) return table;
  const width = table.length / table.shape[0];
  const row = Math.min(frame, table.shape[0] - 1);
  return table.subarray(row * width, (row + 1) * width);
}
