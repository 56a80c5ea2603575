/** The player in an exported file, with no server. */

import { Player } from "./player.js";
import { unpack } from "./run.js";
import { freshChoices } from "./state.js";

/** @param {string} packed in base64 */
export async function mount(packed) {
  const run = await unpack(Uint8Array.from(atob(packed), (character) => character.charCodeAt(0)));
  new Player(document.querySelector("main") ?? document.body, run, freshChoices());
}
