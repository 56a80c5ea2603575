/** A tab for each of the step's layers that there is room for. A select box has the rest, and those of other steps. */

import { button, html, releaseFocus, set } from "../dom.js";

const MORE_EM = 4.2; // the width of the select box

export class LayerTabs {
  /** @param {import("../run/state.js").State} state */
  constructor(state) {
    this.state = state;
    const { layers, views } = state.run.data;
    this.tabs = layers
      .filter((layer) => views.some((view) => view.edges[layer.color]))
      .map((layer) => {
        const tab = button(layer.title, layer.caption, () => state.showLayer(layer));
        return { layer, tab: set(tab, { "data-layer": layer.key }), width: 0 };
      });
    this.more = html("select", { "aria-label": "More layers" });
    this.more.addEventListener("change", () => {
      const layer = layers.find(({ key }) => key === this.more.value);
      this.more.selectedIndex = 0;
      releaseFocus(this.more);
      if (layer) state.showLayer(layer);
    });
    const tabs = this.tabs.map(({ tab }) => tab);
    this.element = html("div", { class: "ipm-layers", role: "group", "aria-label": "Layer" }, ...tabs, this.more);
    this.shown = "";
    this.room = this.moreWidth = 0;
  }

  reset() {
    this.shown = "";
    this.room = 0;
  }

  update() {
    const { layers, layer: current, run } = this.state;
    const key = [current, ...layers].map((layer) => layer.key).join();
    if (key === this.shown || !this.measure()) return;
    this.shown = key;
    // The problem's and the answer's own layers are at the two ends, where Home and End lead.
    const ends = [run.data.layers[0], run.data.layers.at(-1)];
    const here = this.tabs.filter(({ layer }) => layers.includes(layer));
    const elsewhere = this.tabs.filter(({ layer }) => !layers.includes(layer) && !ends.includes(layer));
    const allFit = !elsewhere.length && here.reduce((sum, { width }) => sum + width, 0) <= this.room;
    let left = allFit ? this.room : this.room - this.moreWidth;
    const currentFirst = here.toSorted((a, b) => Number(b.layer === current) - Number(a.layer === current));
    const fitting = currentFirst.filter(({ width }) => (left -= width) >= 0);
    for (const entry of this.tabs)
      set(entry.tab, { "aria-pressed": entry.layer === current }).hidden = !fitting.includes(entry);

    const option = (/** @type {{layer: Layer}} */ { layer }) => html("option", { value: layer.key }, layer.title);
    this.more.replaceChildren(
      html("option", { value: "", hidden: "" }, fitting.length ? "More" : current.title),
      ...here.filter((entry) => !fitting.includes(entry)).map(option),
      ...(elsewhere.length ? [html("optgroup", { label: "At other steps" }, ...elsewhere.map(option))] : []),
    );
    this.more.hidden = allFit;
    this.more.style.width = fitting.length ? `${MORE_EM}em` : "100%";
  }

  /** Once for each size, since it is slow. Returns whether there is any room. */
  measure() {
    if (this.room) return true;
    for (const { tab } of this.tabs) tab.hidden = false;
    for (const entry of this.tabs) entry.width = entry.tab.offsetWidth + 1;
    this.moreWidth = MORE_EM * parseFloat(getComputedStyle(this.element).fontSize) + 1;
    this.room = this.element.clientWidth;
    return this.room > 0;
  }
}
