// The links of the course. They are real links, which the app follows without loading a page.

import { element } from "./dom.js";

/** @import { Host, Route, Way } from "./types.js" */
/** @typedef {Pick<Host, "follow" | "presenting">} Follower */

/** @type {(way: Way, host: Follower) => string} */
const addressOf = ({ href }, { presenting }) =>
  presenting ? `${href}${href.includes("?") ? "&" : "?"}present=1` : href;

/** @type {(way: Way, host: Follower) => void} */
export function follow(way, host) {
  if (host.follow) host.follow(addressOf(way, host));
  else location.assign(addressOf(way, host));
}

/**
 * @param {Way} way
 * @param {Follower} host
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} words
 */
export function linkTo(way, host, attributes, ...words) {
  /** @param {MouseEvent} event */
  const onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    follow(way, host);
  };
  return element(
    "a",
    { href: addressOf(way, host), tabindex: 0, ...attributes, onclick },
    ...words,
  );
}

/**
 * @param {Route} route
 * @param {Follower} host
 * @returns {HTMLElement[]} Back, the reader's place, and Next
 */
export function waysOn({ back, onward, overview, place }, host) {
  return [
    back && linkTo(back, host, { "data-back": "", title: back.title }, "← Back"),
    linkTo(overview, host, { class: "acdm-place", title: "The whole course" }, place),
    onward && linkTo(onward, host, { "data-next": "" }, `Next: ${onward.title} →`),
  ].filter((link) => link !== null);
}
