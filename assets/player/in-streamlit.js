// The player and the course's pages as Streamlit components. Streamlit calls each again on every
// change, and never cleans up in between, so all state lives on the parent element.

import { Course } from "./course.js";
import { dropCurtain, raiseCurtain } from "./curtain.js";
import { element } from "./dom.js";
import { readScene, unframe } from "./payload.js";
import { Player } from "./player.js";
import { keepTheme } from "./theme-memory.js";

/** @import { Host } from "./types.js" */

const style = element("style");

/** @param {string} rules The server appends a call with the player's style sheets. */
export function addStyle(rules) {
  style.textContent = rules;
  document.body.append(style);
}

/**
 * @param {object} component
 * @param {Uint8Array} component.data
 * @param {HTMLElement & {player?: Player}} component.parentElement
 * @param {(name: string, value: unknown) => void} component.setTriggerValue
 */
export function play({ data, parentElement, setTriggerValue }) {
  const [header, bytes] = unframe(data);
  /** @type {Host & {address: string | null, pages: string[]}} */
  const host = JSON.parse(header);
  const isNew = !parentElement.player?.root.isConnected;
  const player = isNew || !parentElement.player ? new Player(parentElement) : parentElement.player;
  parentElement.player = player;
  host.change = (event) => setTriggerValue("edit", event);
  host.visit = (page, changes) => setTriggerValue("visit", { page, changes });
  host.open = (number) => setTriggerValue("open", number);
  host.follow = (href) => {
    player.editor.forget();
    visit(href, player.root);
  };
  keepTheme(host.pages);
  if (host.address) history.replaceState(history.state, "", `?${host.address}`);
  player.show(readScene(bytes), host);
  if (isNew) requestAnimationFrame(raiseCurtain);
}

/**
 * @param {object} component
 * @param {import("./course.js").CoursePage & {pages: string[]}} component.data
 * @param {HTMLElement & {course?: Course}} component.parentElement
 */
export function course({ data, parentElement }) {
  if (!parentElement.course?.root.isConnected) parentElement.course = new Course(parentElement);
  const { root } = parentElement.course;
  keepTheme(data.pages);
  parentElement.course.show({ ...data, follow: (href) => visit(href, root) });
  raiseCurtain();
}

/**
 * Go to an address as the browser's Forward button would. That takes one run of the script and one
 * entry in the history, where `st.switch_page` takes two of each.
 * @type {(href: string, root: HTMLElement) => void}
 */
function visit(href, root) {
  if (new URL(href, location.href).pathname !== location.pathname) dropCurtain(root, style);
  history.pushState(null, "", href);
  window.dispatchEvent(new PopStateEvent("popstate"));
}
