/** The three panels under the network. Redrawing a chart is slow, so it waits for a pause between key presses. */

import { button, html, set } from "../dom.js";
import { ChartView } from "./chart.js";
import { TableView } from "./table.js";

const PAUSE = 160; // milliseconds without a step before charts catch up
const WHILE_PLAYING = 500; // milliseconds between redraws while the run plays
const OUT_OF_SIGHT = 2500; // the pause for charts that are scrolled out of sight
const TABLE_PANEL = 1;

export class ChartPanels {
  /** @param {import("./state.js").State} state */
  constructor(state) {
    this.state = state;
    const entries = [
      ...state.run.data.charts.map((chart) => ({
        ...chart,
        view: /** @type {ChartView | TableView} */ (new ChartView(state, chart)),
      })),
      { key: "table", title: "Table", panel: TABLE_PANEL, view: new TableView(state) },
    ];
    this.panels = [0, 1, 2].map((panel) =>
      entries
        .filter((entry) => entry.panel === panel)
        .map(({ key, title, view }) => {
          const tab = button(title, `Show: ${title}`, () => {
            state.choices.tabs[panel] = key;
            this.update(0);
          });
          return { key, tab, view, drawn: "", drawnAt: 0 };
        }),
    );
    this.element = html(
      "div",
      { class: "ipm-charts" },
      ...this.panels.map((tabs) =>
        html(
          "section",
          {},
          html("div", { class: "ipm-tabs" }, ...tabs.map(({ tab }) => tab)),
          ...tabs.map(({ view }) => view.element),
        ),
      ),
    );
    this.timer = 0;
    this.inSight = false;
    const seen = (/** @type {IntersectionObserverEntry[]} */ changes) => {
      this.inSight = changes[changes.length - 1].intersectionRatio >= 0.1;
      this.update();
    };
    this.sight = new IntersectionObserver(seen, { threshold: 0.1 });
    this.sight.observe(this.element);
  }

  get open() {
    return this.panels.flatMap(
      (tabs, panel) => tabs.find(({ key }) => key === this.state.choices.tabs[panel]) ?? tabs[0] ?? [],
    );
  }

  /** After a change of size or theme. */
  reset() {
    for (const entry of this.panels.flat()) entry.drawn = "";
  }

  update(wait = this.inSight ? PAUSE : OUT_OF_SIGHT) {
    const open = this.open;
    for (const entry of this.panels.flat()) {
      set(entry.tab, { "aria-pressed": open.includes(entry) });
      entry.view.element.hidden = !open.includes(entry);
    }
    for (const { view } of open) view.moveCursor();
    set(this.element, { "data-settled": false });
    if (this.state.playing && (this.timer || !this.inSight)) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.catchUp(), this.state.playing ? WHILE_PLAYING : wait);
  }

  /** Redraw the stalest chart, then let any waiting key through before the next. */
  catchUp() {
    const [stale] = this.open.filter(({ view, drawn }) => drawn !== view.version).sort((a, b) => a.drawnAt - b.drawnAt);
    this.timer = 0;
    if (!stale || !this.element.clientWidth) return void set(this.element, { "data-settled": true });
    Object.assign(stale, { drawn: stale.view.version, drawnAt: performance.now() });
    stale.view.draw();
    this.timer = setTimeout(() => this.catchUp(), this.state.playing ? WHILE_PLAYING : 16);
  }

  close() {
    this.sight.disconnect();
    clearTimeout(this.timer);
    for (const { view } of this.panels.flat()) view.close();
  }
}
