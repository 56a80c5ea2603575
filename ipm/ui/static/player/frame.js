/** Panels that draw one run's state, kept in step with it and with the size and theme of the page. */

import { html, set, watchTheme } from "../dom.js";
import { Controls } from "./controls.js";
import { ExplanationPanel } from "./explanation.js";
import { Headline } from "./headline.js";
import { NetworkPanel } from "./network.js";
import { State } from "./state.js";

export class Frame {
  /** @param {HTMLElement} parent @param {import("./run.js").Run} run @param {Choices} choices @param {string} className */
  constructor(parent, run, choices, className) {
    this.state = new State(run, choices, () => this.changed());
    this.headline = new Headline(this.state);
    this.network = new NetworkPanel(this.state);
    this.root = html("div", {
      class: `ipm ${className}`,
      "data-testid": "player",
      "data-status": run.data.status,
      tabindex: -1,
    });
    /** @type {Panel[]} */
    this.panels = [];
    this.frame = 0;
    this.add(this.headline, this.network, new ExplanationPanel(this.state), new Controls(this.state));
    parent.append(this.root);

    watchTheme(this.root, () => this.reset());
    this.resizing = new ResizeObserver(() => this.reset());
    this.resizing.observe(this.network.canvas);
    this.listening = new AbortController();
    document.fonts.addEventListener("loadingdone", () => this.reset(), { signal: this.listening.signal });
  }

  /** @param {...Panel} panels */
  add(...panels) {
    this.panels.push(...panels);
    this.root.append(...panels.map(({ element }) => element));
    this.changed();
  }

  /** The step counts at once, and is painted at the next frame: a burst of keys loses none and paints only the last. */
  changed() {
    const { position, stops, step, run } = this.state;
    set(this.root, { "data-step": position, "data-steps": stops.length, "data-phase": run.phase(step) });
    this.frame ||= requestAnimationFrame(() => this.paint());
  }

  paint() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    for (const panel of this.panels) panel.update();
    set(this.root, { "data-painted": this.state.position });
  }

  reset() {
    for (const panel of this.panels) panel.reset?.(this.root.dataset.theme);
    this.paint();
  }

  close() {
    this.state.close();
    for (const panel of this.panels) panel.close?.();
    cancelAnimationFrame(this.frame);
    this.resizing.disconnect();
    this.listening.abort();
    this.root.remove();
  }
}
