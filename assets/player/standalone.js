// This plays an exported file: one scene, a whole tour, or a page of the site. A knob works over
// scenes that were computed beforehand.

import { readScene } from "./payload.js";
import { Player } from "./player.js";
import { required } from "./required.js";
import { offerThemes } from "./theme-switch.js";

/** @import { Book, Cue, Host, KnobSpec, Question, Route, Story, Term } from "./types.js" */

/**
 * @typedef {object} Slide The fields are explained in acdm/player/export.py.
 * @property {string} title
 * @property {string[]} films
 * @property {KnobSpec | null} knob
 * @property {string} watch
 * @property {Story | null} story
 * @property {Term[]} terms
 * @property {number | null} frame
 */

/** @param {string} id */
const part = (id) => required(document.getElementById(id));
/** @type {{slides: Slide[], cues: Cue[], book: Book & {links: string[]} | null, route: Route | null, questions: Question[]}} */
const { slides, cues, book, route, questions } = JSON.parse(part("deck").textContent);
const isTour = cues.length > 0;
const query = new URLSearchParams(location.search);
const [isFigure, heading] = [query.get("figure") === "1", required(document.querySelector("h1"))];
const presenting = !isFigure && (query.get("present") ?? (isTour ? "1" : "0")) === "1";
const player = new Player(part("player"));
let latest = 0;

/** @param {string} film */
async function sceneIn(film) {
  const letters = atob(film);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return readScene(new Uint8Array(await new Response(stream).arrayBuffer()));
}

/**
 * @param {number} number of the slide, from 1
 * @param {{text?: string, echo?: string, frame?: number | null}} [wish] `text` is the knob's
 */
async function show(number, { text, echo, frame } = {}) {
  const [{ title, films, knob, story, watch, terms }, turn] = [slides[number - 1], ++latest];
  const at =
    text !== undefined && knob?.texts.includes(text) ? knob.texts.indexOf(text) : (knob?.at ?? 0);
  const scene = await sceneIn(films[at]);
  if (turn !== latest) return;
  const fixed = {
    texts: {},
    pins: [],
    free_pins: null,
    link: { query: "", caveat: "" },
  };
  const stops = { names: slides.map((slide) => slide.title), at: number, isTour, cues };
  /** @type {Host} */
  const host = {
    ...{ name: "acdm", isOffline: true, presenting, isFigure, watch, terms, echo, frame },
    story: isFigure ? null : story,
    book: isFigure ? null : book ? { ...book, isTour } : isTour ? stops : null,
    route: isFigure ? null : route,
    questions: isFigure ? [] : questions,
    state: {
      ...fixed,
      knobs: knob ? [{ ...knob, at }] : [],
      can_reset: Boolean(knob && at !== knob.at),
      scope: String(number),
    },
    hasMoreBelow: Boolean(document.querySelector("main")) && !presenting && !isFigure,
    change: ({ steps, token }) =>
      show(number, { text: steps.at(-1)?.changes?.[knob?.key ?? ""], echo: token }),
    open: (other) =>
      book ? location.assign(book.links[other] + (presenting ? "?present=1" : "")) : show(other),
  };
  heading.textContent = isTour ? `${number}/${slides.length} ${title}` : title;
  part("verdict").textContent = story ? "" : scene.summary;
  // A file on disk may not change its query, but a reload should still find its place.
  // Safari throws if the address is rewritten often, as it would be for each move of the knob.
  const hash = `#${cues[number - 1]?.number}`;
  if (isTour && location.protocol !== "about:" && location.hash !== hash)
    history.replaceState(null, "", hash);
  player.show(scene, host);
}

/** Printing cannot wait for a scene, so a talk unpacks each slide's own before it begins. */
async function unpackTalk() {
  if (!isTour || isFigure) return;
  const unpacking = slides.map(async ({ films, knob, story }, at) => {
    player.stage.deck.slides.set(at + 1, { story, scene: await sceneIn(films[knob?.at ?? 0]) });
  });
  await Promise.all(unpacking);
}

/** @type {(text: string | null) => number | null} */
const wholeNumber = (text) => (/^\d{1,9}$/.test(text ?? "") ? Number(text) : null);

Object.assign(part("player"), { player });
document.body.classList.toggle("acdm-alone", isFigure);
document.body.classList.toggle("acdm-large", presenting);
offerThemes(heading, () => player.restyle());
const wanted = wholeNumber(location.hash.slice(1)) ?? wholeNumber(query.get("stop"));
const first = Math.max(cues.findIndex((cue) => cue.number === wanted) + 1, 1);
unpackTalk().then(() =>
  show(first, { frame: wholeNumber(query.get("frame")) ?? slides[first - 1].frame }),
);
