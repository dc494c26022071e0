// What the speaker's page and the phones say to the server's rooms.

/** @import { Point } from "./types.js" */

/** @typedef {number | Point} RoomAnswer A choice from 0, or a mark in shares of the two axes. */

/**
 * @typedef {object} PhonePanel
 * @property {string} title
 * @property {number[]} box the axes' left, top, width and height, in shares of the picture
 * @property {number | null} level the share of the y axis at which a mark stays, if it must
 */

const PATIENCE_MS = 6000;

export class RoomRefusal extends Error {
  /**
   * @param {number} status of HTTP, or 0 if the server was not reached
   * @param {string} reason
   */
  constructor(status, reason) {
    super(reason);
    this.status = status;
  }

  /** Whether the same call may succeed in a moment. */
  get isPassing() {
    return [0, 408, 429].includes(this.status);
  }
}

/**
 * @param {string} address relative to the page, since a proxy may have stripped a prefix
 * @param {Record<string, string>} headers
 * @param {object} [body] to post
 * @returns {Promise<any>} the reply, or else a `RoomRefusal`
 */
export async function callRoom(address, headers, body) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
  const posted = body && { method: "POST", body: JSON.stringify(body) };
  let [status, reply] = [0, { reason: "the server does not answer." }];
  try {
    const response = await fetch(address, { headers, signal: patience.signal, ...posted });
    [status, reply] = [response.status, await response.json()];
  } catch {
    // A proxy's page of error is no JSON, and means the same as no connection.
  }
  clearTimeout(timer);
  if (status !== 200) throw new RoomRefusal(status, reply.reason);
  return reply;
}

/**
 * @param {"localStorage" | "sessionStorage"} storage
 * @param {string} name
 * @param {string} [value] to keep
 * @returns {string | null} what is kept under the name; null if the browser keeps nothing
 */
export function kept(storage, name, value) {
  try {
    if (value) window[storage].setItem(name, value);
    return window[storage].getItem(name);
  } catch {
    return null;
  }
}
