/** What the components that show packed runs have in common. Streamlit mounts them again whenever their data changes. */

import { html } from "./dom.js";
import { unpack } from "./player/run.js";
import { freshChoices } from "./player/state.js";

/** @type {{choices: Map<string, Choices>, byPointer: boolean}} outlives page switches */
const memory = /** @type {any} */ (window.ipmPlayers ??= remember());

function remember() {
  const fresh = { choices: new Map(), byPointer: true };
  document.addEventListener("pointerdown", () => (fresh.byPointer = true), true);
  document.addEventListener("keydown", () => (fresh.byPointer = false), true);
  return fresh;
}

/** The viewer's place, layer and selection for a subject, such as one method on one network. @param {string} subject */
export function choicesFor(subject) {
  if (!memory.choices.has(subject)) memory.choices.set(subject, freshChoices());
  return /** @type {Choices} */ (memory.choices.get(subject));
}

/** Resolves once the loader component has defined KaTeX and Plotly. */
export function librariesLoaded() {
  return "Plotly" in window
    ? null
    : new Promise((resolve) => window.addEventListener("ipm-libraries", resolve, { once: true }));
}

/**
 * Build what the data describes, in place of what was there, and return Streamlit's clean-up function.
 * The data is a line of JSON, the header, followed by packed runs of the header's `sizes`.
 * @param {Component<Uint8Array>} component
 * @param {(parent: HTMLElement, header: any, runs: import("./player/run.js").Run[]) => {root: HTMLElement, close(): void}} build
 */
export function host({ data, parentElement }, build) {
  const element = /** @type {HTMLElement & {shown?: ReturnType<typeof build>, wanted?: string}} */ (
    parentElement.querySelector(".ipm-host") ?? parentElement.appendChild(html("div", { class: "ipm-host" }))
  );
  let offset = data.indexOf(10) + 1;
  const line = new TextDecoder().decode(data.subarray(0, offset));

  async function load() {
    element.wanted = line;
    const header = JSON.parse(line);
    const runs = await Promise.all(
      header.sizes.map((/** @type {number} */ size) => unpack(data.subarray(offset, (offset += size)))),
    );
    await librariesLoaded();
    if (element.wanted !== line) return;
    const replacing = Boolean(element.shown);
    element.shown?.close();
    element.shown = build(element, header, runs);
    element.shown.root.dataset.run = header.run;
    // After a slider is dragged, → must step the run and not move the slider again.
    const typing =
      "textarea, input[type=text]:not([role=combobox]), input[type=number], [role=combobox][aria-expanded=true]";
    if (replacing && memory.byPointer && !document.activeElement?.matches(typing))
      element.shown.root.focus({ preventScroll: true });
  }

  if (element.wanted !== line) load();
  return () => {
    element.shown?.close();
    element.shown = element.wanted = undefined;
  };
}
