/** A sweep's charts and table. Streamlit calls `mount` again as points finish; a click reports the point's index. */

import { button, discardPlot, html, set, watchTheme } from "../dom.js";
import { librariesLoaded } from "../host.js";
import { CONFIG, themed } from "../player/chart.js";
import { showValue } from "../text.js";

/**
 * @typedef {{title: string, data: object[], layout: Record<string, any>}} SweepChart
 * @typedef {object} Sweep
 * @property {string} key the same while the same points are being computed
 * @property {string} title
 * @property {string} subject
 * @property {number} total
 * @property {boolean} leaving the page's timer has stopped, and the server waits to hear so
 * @property {[string, string][]} findings a verdict, and what to say about it
 * @property {SweepChart[]} charts
 * @property {Record<string, string | number | null>[]} rows one for each finished point
 * @property {string[]} verdicts likewise
 */

class SweepView {
  /** @param {HTMLElement} parent @param {Sweep} sweep @param {(index: number) => void} open */
  constructor(parent, sweep, open) {
    this.sweep = sweep;
    this.open = open;
    this.heading = html("h1");
    this.findings = html("p", { class: "ipm-findings" });
    this.charts = html("div", { class: "ipm-sweep-charts" });
    this.head = html("tr");
    this.body = html("tbody");
    const table = html("table", { "aria-label": "Results" }, html("thead", {}, this.head), this.body);
    const parts = [this.heading, this.findings, this.charts, html("div", { class: "ipm-sweep-table" }, table)];
    this.root = parent.appendChild(html("div", { class: "ipm ipm-sweep", "data-testid": "sweep" }, ...parts));
    /** @type {any[]} Plotly adds its own properties to the elements */
    this.plots = [];
    this.columns = this.shown = "";
    this.resizes = new ResizeObserver(() => this.draw());
    this.resizes.observe(this.charts);
    watchTheme(this.root, () => this.draw());
  }

  /** @param {Sweep} sweep @param {(index: number) => void} open */
  show(sweep, open) {
    this.open = open;
    const text = JSON.stringify(sweep);
    if (text === this.shown) return;
    [this.shown, this.sweep] = [text, sweep];
    this.heading.replaceChildren(sweep.title, html("span", {}, ` · ${sweep.subject}`));
    this.findings.replaceChildren(
      ...sweep.findings.map(([verdict, words]) => html("span", { "data-verdict": verdict }, words)),
    );
    this.fillTable();
    this.draw();
  }

  /** Rows are only ever added to a sweep, so that focus and scrolling survive. */
  fillTable() {
    const { key, rows, verdicts } = this.sweep;
    const names = Object.keys(rows[0] ?? {});
    if (this.columns !== key + names) {
      this.columns = key + names;
      this.head.replaceChildren(
        ...(rows.length ? ["player", ...names] : []).map((name) => html("th", { scope: "col" }, name)),
      );
      this.body.replaceChildren();
    }
    for (let index = this.body.children.length; index < rows.length; index++) {
      const cells = names.map((name) => {
        const cell = html("td");
        showValue(cell, rows[index][name] ?? "–");
        return cell;
      });
      const result = cells[cells.length - 1];
      set(result, { "data-verdict": verdicts[index], title: result.textContent ?? "" });
      const opener = button("Open", "Open this run in the player", () => this.open(index));
      this.body.append(html("tr", {}, html("td", {}, opener), ...cells));
    }
  }

  async draw() {
    await librariesLoaded();
    if (!this.root.isConnected) return;
    const { charts, key, rows, total } = this.sweep;
    if (this.plots.length !== charts.length) {
      this.plots.forEach((plot) => discardPlot(plot));
      this.plots = charts.map(() => html("div", { class: "ipm-sweep-plot" }));
      this.charts.replaceChildren(...this.plots.map((plot) => html("section", {}, html("h2"), html("div", {}, plot))));
    }
    await Promise.all(charts.map((chart, index) => this.drawChart(this.plots[index], chart)));
    Object.assign(this.root.dataset, { key, done: rows.length, total, complete: rows.length === total });
  }

  /** @param {any} plot @param {SweepChart} chart */
  async drawChart(plot, chart) {
    plot.parentElement.previousElementSibling.textContent = chart.title;
    const legend = { itemclick: false, itemdoubleclick: false };
    const layout = themed({ ...chart.layout, showlegend: true, legend }, plot.parentElement, 0.9);
    const first = !plot._fullLayout;
    const drawn = Plotly.react(plot, structuredClone(chart.data), layout, CONFIG);
    if (first)
      plot.on(
        "plotly_click",
        (/** @type {any} */ { points: [point] }) => Number.isInteger(point.customdata) && this.open(point.customdata),
      );
    await drawn;
  }

  close() {
    this.resizes.disconnect();
    this.plots.forEach((plot) => discardPlot(plot));
    this.root.remove();
  }
}

/** @param {Component<Sweep>} component */
export function mount({ data, parentElement, setTriggerValue }) {
  const host = /** @type {HTMLElement & {sweep?: SweepView}} */ (parentElement);
  const open = (/** @type {number} */ index) => setTriggerValue("open", { key: data.key, index });
  host.sweep ??= new SweepView(host, data, open);
  host.sweep.show(data, open);
  if (data.leaving) setTriggerValue("leave", true);
  return () => {
    host.sweep?.close();
    host.sweep = undefined;
  };
}
