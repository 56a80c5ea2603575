/** A sweep's charts and table. Streamlit calls `mount` again as points finish; a click reports the point's index. */

import { button, html, set, watchTheme } from "../dom.js";
import { librariesLoaded } from "../host.js";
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

const CONFIG = { displayModeBar: false, showSendToCloud: false, doubleClick: false, showTips: false };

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
      this.plots.forEach((plot) => Plotly.purge(plot));
      this.plots = charts.map(() => html("div", { class: "ipm-sweep-plot" }));
      this.charts.replaceChildren(...this.plots.map((plot) => html("section", {}, html("h2"), html("div", {}, plot))));
    }
    await Promise.all(charts.map((chart, index) => this.drawChart(this.plots[index], chart)));
    Object.assign(this.root.dataset, { key, done: rows.length, total, complete: rows.length === total });
  }

  /** @param {any} plot @param {SweepChart} chart */
  async drawChart(plot, chart) {
    plot.parentElement.previousElementSibling.textContent = chart.title;
    const style = getComputedStyle(this.root);
    const size = 0.9 * parseFloat(style.fontSize);
    const layout = structuredClone(chart.layout);
    for (const name of ["xaxis", "yaxis"]) {
      const title = { standoff: 6, font: { size }, ...layout[name].title };
      layout[name] = {
        gridcolor: "rgba(138,145,156,0.22)",
        zerolinecolor: "#8a919c",
        automargin: true,
        fixedrange: true,
        ...layout[name],
        title,
      };
    }
    Object.assign(layout, {
      width: plot.parentElement.clientWidth,
      height: plot.parentElement.clientHeight,
      margin: { l: 10, r: 14, t: 2.2 * size, b: 10 },
      font: { family: style.fontFamily, size, color: style.color },
      showlegend: true,
      legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", itemclick: false, itemdoubleclick: false },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      hovermode: "closest",
    });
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
    this.plots.forEach((plot) => Plotly.purge(plot));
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
