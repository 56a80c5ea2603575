/** Steps through one run. It knows nothing of any one method: the run's lesson supplies every word and layer. */

import { html, set, watchTheme } from "../dom.js";
import { ChartPanels } from "./charts.js";
import { Controls, keyActions } from "./controls.js";
import { ExplanationPanel } from "./explanation.js";
import { Headline } from "./headline.js";
import { NetworkPanel } from "./network.js";
import { State } from "./state.js";

export class Player {
  /** @param {HTMLElement} parent @param {import("./run.js").Run} run @param {Choices} choices */
  constructor(parent, run, choices) {
    this.state = new State(run, choices, () => this.changed());
    this.headline = new Headline(this.state);
    this.network = new NetworkPanel(this.state);
    this.explanation = new ExplanationPanel(this.state);
    this.controls = new Controls(this.state);
    this.charts = new ChartPanels(this.state);
    this.panels = [this.headline, this.network, this.explanation, this.controls, this.charts];
    this.root = html("div", { class: "ipm ipm-player", "data-testid": "player", "data-status": run.data.status, tabindex: -1 }, ...this.panels.map(({ element }) => element));
    parent.append(this.root);
    this.frame = 0;

    watchTheme(this.root, () => this.reset());
    this.resizing = new ResizeObserver(() => this.reset());
    this.resizing.observe(this.network.canvas);
    this.listening = new AbortController();
    document.addEventListener("keydown", (event) => this.press(event), { signal: this.listening.signal });
    document.fonts.addEventListener("loadingdone", () => this.reset(), { signal: this.listening.signal });
    this.changed();
  }

  /** The step counts at once, and is painted at the next frame: a burst of keys loses none and paints only the last. */
  changed() {
    const { position, stops, step, run } = this.state;
    const phase = run.data.phases[run.steps.phase[step]];
    set(this.root, { "data-step": position, "data-steps": stops.length, "data-phase": phase });
    this.frame ||= requestAnimationFrame(() => this.paint());
  }

  paint() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    for (const panel of this.panels) panel.update();
    set(this.root, { "data-painted": this.state.position });
  }

  reset() {
    this.network.reset(this.root.dataset.theme);
    this.explanation.reset();
    this.charts.reset();
    this.paint();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const action = keyActions(this.state)[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey || !this.root.offsetParent) return;
    const target = /** @type {Element} */ (event.composedPath()[0]);
    // Other controls keep their own keys. A clicker's are ours, unless a list or a dialog is open.
    const theirs = event.key.startsWith("Page")
      ? "textarea, [aria-expanded=true], [role=listbox], [role=dialog], [role=slider]:not(.ipm-timeline), input[type=range]"
      : "input, textarea, select, [role=slider]:not(.ipm-timeline), [role=listbox], [role=dialog], [role=tab], [role=radio], [role=grid], .ipm-table";
    if (event.defaultPrevented || target.closest(theirs) || (event.key === " " && target.closest("button:focus-visible, summary, a"))) return;
    event.preventDefault();
    action();
  }

  close() {
    this.state.close();
    this.charts.close();
    cancelAnimationFrame(this.frame);
    this.resizing.disconnect();
    this.listening.abort();
    this.root.remove();
  }
}
