/** The player as a Streamlit component. Streamlit calls `mount` again whenever the data changes. */

import { html } from "../dom.js";
import { Player } from "./player.js";
import { unpack } from "./run.js";
import { freshChoices } from "./state.js";

/** @typedef {{run: string, subject: string}} Header `subject` names the method and network, which share choices */

/** @type {{choices: Map<string, Choices>, byPointer: boolean}} outlives page switches */
const memory = (/** @type {any} */ (window).ipmPlayers ??= remember());

function remember() {
  const fresh = { choices: new Map(), byPointer: true };
  document.addEventListener("pointerdown", () => (fresh.byPointer = true), true);
  document.addEventListener("keydown", () => (fresh.byPointer = false), true);
  return fresh;
}

/** Resolves once the loader component has defined KaTeX and Plotly. */
export function librariesLoaded() {
  return "Plotly" in window ? null : new Promise((resolve) => window.addEventListener("ipm-libraries", resolve, { once: true }));
}

/** @param {Component<Uint8Array>} component its data is a line of JSON, then the packed run */
export function mount({ data, parentElement }) {
  const host = /** @type {HTMLElement & {player?: Player, wanted?: string}} */ (
    parentElement.querySelector(".ipm-host") ?? parentElement.appendChild(html("div", { class: "ipm-host" }))
  );
  const split = data.indexOf(10);
  /** @type {Header} */
  const header = JSON.parse(new TextDecoder().decode(data.subarray(0, split)));

  async function load() {
    host.wanted = header.run;
    const [run] = await Promise.all([unpack(data.subarray(split + 1)), librariesLoaded()]);
    if (host.wanted !== header.run) return;
    const replacing = Boolean(host.player);
    host.player?.close();
    if (!memory.choices.has(header.subject)) memory.choices.set(header.subject, freshChoices());
    host.player = new Player(host, run, /** @type {Choices} */ (memory.choices.get(header.subject)));
    host.player.root.dataset.run = header.run;
    // After a slider is dragged, → must step the run and not move the slider again.
    const busy = document.activeElement?.matches("textarea, input[type=text]:not([role=combobox]), input[type=number], [aria-expanded=true]");
    if (replacing && memory.byPointer && !busy) host.player.root.focus({ preventScroll: true });
  }

  if (host.wanted !== header.run) load();
  return () => {
    host.player?.close();
    host.player = host.wanted = undefined;
  };
}
