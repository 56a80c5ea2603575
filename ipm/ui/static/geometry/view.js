/** The polytope, the network and the explanation, stepped together along the iterates. */

import { clamp, html, set, watchTheme } from "../dom.js";
import { listenForKeys } from "../keys.js";
import { showValue } from "../text.js";
import { Explanation } from "./explanation.js";
import { FlowPanel } from "./network.js";
import { PicturePanel } from "./picture.js";
import { Stepper } from "./stepper.js";

export class GeometryView {
  /** @param {HTMLElement} parent */
  constructor(parent) {
    /** @type {{data: GeometryData, choices: GeometryChoices} | null} */
    this.shown = null;
    const choose = (/** @type {Partial<GeometryChoices>} */ changes) => this.choose(changes);
    this.picture = new PicturePanel(choose);
    this.network = new FlowPanel(choose);
    this.explanation = new Explanation();
    this.stepper = new Stepper(choose);
    this.headline = html("header", { class: "ipm-headline" });
    const panels = [this.picture, this.network, this.explanation, this.stepper].map(({ element }) => element);
    this.root = html(
      "div",
      { class: "ipm ipm-geometry", "data-testid": "geometry", tabindex: -1 },
      this.headline,
      ...panels,
    );
    parent.append(this.root);
    this.frame = 0;
    this.byPointer = true;

    watchTheme(this.root, () => this.reset());
    this.resizing = new ResizeObserver(() => this.reset());
    this.resizing.observe(this.picture.canvas);
    this.listening = new AbortController();
    const { signal } = this.listening;
    listenForKeys(this.root, () => this.stepper.keys, signal);
    document.addEventListener("keydown", () => (this.byPointer = false), { signal, capture: true });
    document.addEventListener("pointerdown", () => (this.byPointer = true), { signal, capture: true });
  }

  /** The panels stay, so that a change of weights keeps the zoom and does not flash.
   * @param {GeometryData} data @param {GeometryChoices} choices @param {string} run @param {string} subject */
  show(data, choices, run, subject) {
    // After a slider is dragged, → must step the run and not move the slider again.
    const typing = document.activeElement?.matches("[role=combobox][aria-expanded=true]");
    if (this.shown && this.byPointer && !typing) this.root.focus({ preventScroll: true });
    this.shown = { data, choices };
    const { name } = data.network;
    const readouts = [
      ["objective", data.objective],
      ["gap", "gap"],
      ["t", "t"],
      ["alpha", "α"],
    ].filter(([key]) => data.values[key]);
    this.headline.replaceChildren(
      html(
        "h1",
        { title: name },
        "Geometry",
        html("span", {}, `${name && " · "}${name} · ${data.dimension} degrees of freedom`),
      ),
      html(
        "div",
        { class: "ipm-readouts" },
        ...readouts.map(([key, label]) => html("span", {}, `${label} `, html("b", { "data-value": key }))),
      ),
    );
    this.picture.load(data, subject);
    this.explanation.load(data);
    this.choose({});
    this.reset();
    set(this.root, { "data-run": run });
  }

  /** A step counts at once, and is painted at the next frame. @param {Partial<GeometryChoices>} changes */
  choose(changes) {
    if (!this.shown) return;
    const { data, choices } = this.shown;
    Object.assign(choices, changes);
    choices.step = clamp(choices.step, 0, data.flows.length - 1);
    this.stepper.update(choices.step, data.flows.length - 1, data.method);
    set(this.root, { "data-step": choices.step, "data-steps": data.flows.length });
    this.frame ||= requestAnimationFrame(() => this.paint());
  }

  reset() {
    if (this.shown) this.network.load(this.shown.data, this.root.dataset.theme);
    this.paint();
  }

  paint() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    if (!this.shown) return;
    const { data, choices } = this.shown;
    const value = (/** @type {string} */ name) => data.values[name]?.[choices.step] ?? NaN;
    for (const number of this.headline.querySelectorAll("b")) showValue(number, value(number.dataset.value ?? ""));
    this.network.update(data, choices);
    this.explanation.update(choices.step, value);
    this.picture.update(choices);
    set(this.root, { "data-painted": choices.step });
  }

  close() {
    cancelAnimationFrame(this.frame);
    this.stepper.play(false);
    this.picture.close();
    this.resizing.disconnect();
    this.listening.abort();
    this.root.remove();
  }
}
