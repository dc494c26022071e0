// The row of a page's chapters, and the way on to the next.

import { element } from "./dom.js";
import { follow, linkTo, waysOn } from "./links.js";
import { noteVisit, readProgress } from "./progress.js";

/** @type {Record<string, string>} What the click that begins each phase of a stop does. */
const CLICKS = {
  room: "Show the room's answers",
  experiment: "Run the experiment",
  answer: "Show the answer",
};

export class Chapters {
  player;
  node = element("nav", { class: "acdm-chapters", "aria-label": "Chapters" });
  next = element("div", { class: "acdm-next" });
  #shown = "";
  #fitted = "";
  /** @type {boolean | undefined} The speaker's choice, where the address cannot hold it. */
  #isShort;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
  }

  /** Whether a talk skips the stops that are not in its five-minute cut. */
  get isShort() {
    return this.#isShort ?? new URLSearchParams(location.search).get("short") === "1";
  }

  set isShort(isOn) {
    const [address, { host, stage }] = [new URL(location.href), this.player];
    if (isOn) address.searchParams.set("short", "1");
    else address.searchParams.delete("short");
    try {
      // The app's server must hear of it, or it would write the old address back.
      if (host.follow) host.follow(address.href);
      else history.replaceState(null, "", address);
    } catch {
      this.#isShort = isOn; // Some browsers let no file on disk change its query.
    }
    this.showNext();
    stage.update();
  }

  /** What the clicker's next click does; at the end, nothing. */
  get nextClick() {
    const { host, talk, asking } = this.player;
    if (asking.phase !== "reading") return asking.isOpen ? CLICKS.answer : "Show the story";
    const phase = talk.phases[talk.phases.indexOf(talk.phase) + 1];
    if (phase) return CLICKS[phase] ?? `On to the ${phase}`;
    if (host.route?.onward) return `On to: ${host.route.onward.title}`;
    const following = this.neighbour(1);
    return following ? `On to: ${host.book?.names[following - 1] || "the next slide"}` : "";
  }

  update() {
    const { book, isOffline } = this.player.host;
    if (JSON.stringify(book ?? null) === this.#shown) return;
    this.#shown = JSON.stringify(book ?? null);
    const hadFocus = this.node.contains(document.activeElement);
    this.node.replaceChildren();
    if (!book || book.isTour) return;
    const numbers = book.names.map((_, at) => book.numbers?.[at] ?? 0);
    const firstTrip = numbers.indexOf(0);
    const ways = book.names.map((name, at) => {
      const badge = element("b", {}, String(numbers[at] || "abcdefghij"[at - firstTrip]));
      const way = this.#way(at + 1, badge, element("span", {}, name));
      way.title = numbers[at]
        ? `Chapter ${numbers[at]} of the course: ${name}`
        : `Further: ${name}`;
      way.dataset.chapter = String(at + 1);
      return way;
    });
    const explore = this.#way(0, isOffline ? "All pages" : "Explore");
    Object.assign(explore, {
      className: "acdm-explore",
      title: isOffline ? "" : "Every problem, and every control",
    });
    this.node.append(...ways, explore);
    ways[firstTrip]?.before(element("i", {}, "further"));
    const present = book.at ? ways[book.at - 1] : explore;
    present.setAttribute("aria-current", "page");
    this.node.scrollLeft = present.offsetLeft - this.node.clientWidth / 2;
    if (hadFocus) this.player.root.focus({ preventScroll: true });
  }

  /** If the row has no room for every title, leave out the side trips' rather than cut them all. */
  fit() {
    const wanted = `${this.node.clientWidth} ${this.player.theme.signature} ${this.#shown}`;
    if (wanted === this.#fitted) return;
    this.#fitted = wanted;
    this.node.classList.remove("acdm-crowded");
    const titles = [...this.node.querySelectorAll("span")];
    const isCut = titles.some((title) => title.scrollWidth > title.clientWidth);
    this.node.classList.toggle("acdm-crowded", isCut);
  }

  /** Offer the way on: through the course, or to a stop's next phase, or to the next stop. */
  showNext() {
    const { host, root } = this.player;
    if (this.next.contains(document.activeElement)) root.focus({ preventScroll: true });
    this.next.classList.toggle("acdm-begin", Boolean(host.route?.onward && !host.route.stop));
    if (host.route?.stop) noteVisit(host.route.stop);
    this.next.replaceChildren(
      ...(host.route ? this.#throughCourse(host.route) : this.#throughTour()),
    );
  }

  /** @type {(route: import("./types.js").Route) => HTMLElement[]} */
  #throughCourse(route) {
    const { host } = this.player;
    if (route.stop) return waysOn(route, host);
    if (!route.onward) return [];
    const last = route.ways.find(({ stop }) => stop === readProgress().last);
    const words = last ? `Continue the course: ${last.title} →` : "Begin the course →";
    return [
      linkTo(last ?? route.onward, host, { "data-next": "" }, words),
      linkTo(route.overview, host, { class: "acdm-place" }, "Why it is fast, in five parts"),
    ];
  }

  #throughTour() {
    const { host, talk } = this.player;
    const words = this.nextClick;
    const onclick = () => talk.turn(1);
    return host.book && words ? [element("button", { type: "button", onclick }, `${words} →`)] : [];
  }

  /**
   * Go to the next chapter or stop, or the one before.
   * @param {number} direction
   */
  turn(direction) {
    const { host } = this.player;
    const way = host.route?.[direction > 0 ? "onward" : "back"];
    if (way) return follow(way, host);
    const wanted = this.neighbour(direction);
    if (wanted !== undefined) this.open(wanted);
  }

  /**
   * @param {number} direction
   * @returns {number | undefined} the next place in the book. With `short=1`, a talk skips some.
   */
  neighbour(direction) {
    const { book } = this.player.host;
    if (!book) return undefined;
    const isShort = this.isShort && book.cues?.some((cue) => cue.is_short);
    const places = [...book.names.map((_, at) => at + 1), ...(book.isTour ? [] : [0])];
    const order = places.filter((at) => !isShort || at === book.at || book.cues?.[at - 1].is_short);
    return order[order.indexOf(book.at) + direction];
  }

  /** @param {number} number of a chapter or a stop, from 1; or 0 for Explore */
  open(number) {
    this.player.editor.forget();
    this.player.host.open?.(number);
  }

  /** @type {(number: number, ...words: (Node | string)[]) => HTMLElement} */
  #way(number, ...words) {
    const onclick = () => this.open(number);
    return element("button", { type: "button", onclick }, ...words);
  }
}
