// This starts the player in an exported HTML file.

import { readScene } from "./payload.js";
import { Player } from "./player.js";
import { required } from "./required.js";

const text = atob(required(document.getElementById("scene")?.textContent));
const scene = readScene(Uint8Array.from(text, (letter) => letter.charCodeAt(0)));
const presenting = new URLSearchParams(location.search).get("present") === "1";
/** @type {HTMLElement & {player?: Player}} */
const parent = required(document.getElementById("player"));
parent.player = new Player(parent);
parent.player.show(scene, {
  ...JSON.parse(required(document.getElementById("words")?.textContent)),
  name: "acdm",
  presenting,
});
