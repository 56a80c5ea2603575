/** A sweep's charts and table. Streamlit calls `mount` again as points finish; a click reports the point's index. */

import { button, html, onceRemoved, set, watchTheme, write } from "../dom.js";
import { plotEntry } from "../figures/catalog.js";
import { PlotFigure, themed } from "../figures/plot.js";
import { listenForKeys } from "../keys.js";
import { locateLibraries } from "../libraries.js";
import { Address } from "../stage/address.js";
import { exportMenu } from "../stage/export.js";
import { headline } from "../stage/headline.js";
import { Presenter } from "../stage/presenter.js";
import { shareMenu } from "../stage/share.js";
import { showValue } from "../text.js";

/**
 * @typedef {{title: string, data: object[], layout: Record<string, any>}} SweepChart
 * @typedef {object} SweepData
 * @property {string} key the same while the same points are being computed
 * @property {string} title
 * @property {string} subject
 * @property {number} total
 * @property {boolean} leaving the page's timer has stopped, and the server waits to hear so
 * @property {[string, string][]} findings a verdict, and what to say about it
 * @property {SweepChart[]} charts
 * @property {Record<string, string | number | null>[]} rows one for each finished point
 * @property {string[]} verdicts likewise
 * @property {string} csv
 * @typedef {SweepData & PageHeader} Sweep
 */

class SweepFigure extends PlotFigure {
  /** @param {SweepChart} chart @param {(index: number) => void} open */
  constructor(chart, open) {
    super("sweep");
    this.chart = chart;
    this.open = open;
    this.title = html("h2");
    this.section = html("section", { class: "ipm-frame" }, html("div", { class: "ipm-bar" }, this.title), this.element);
  }

  /** @param {Look} look */
  spec(look) {
    const legend = { itemclick: false, itemdoubleclick: false };
    const layout = themed({ ...this.chart.layout, showlegend: true, legend }, look);
    return { data: structuredClone(this.chart.data), layout };
  }

  listen() {
    this.plot.on("plotly_click", (/** @type {any} */ { points: [{ customdata }] }) => {
      if (Number.isInteger(customdata)) this.open(customdata);
    });
  }
}

class SweepView {
  /** @param {HTMLElement} parent @param {Sweep} sweep @param {(index: number) => void} open */
  constructor(parent, sweep, open) {
    this.sweep = sweep;
    this.open = open;
    this.listening = new AbortController();
    this.root = parent.appendChild(html("div", { class: "ipm ipm-stage", "data-testid": "sweep", tabindex: -1 }));
    this.address = new Address(sweep);
    this.presenter = new Presenter(this.root, true, this.listening.signal);
    /** @type {import("../stage/export.js").Exports} */
    this.exports = {
      pictures: [],
      preferred: () => undefined,
      stem: () => "sweep",
      files: [{ group: "The results so far", label: "CSV", name: "sweep.csv" }],
      fetch: () => new Blob([this.sweep.csv], { type: "text/csv" }),
    };
    const actions = [shareMenu(this.address), exportMenu(this.root, this.exports), this.presenter.element];
    this.headline = headline("", " ", html("div"), actions);
    this.findings = html("p", { class: "ipm-findings" });
    this.charts = html("div", { class: "ipm-sweep-charts" });
    this.head = html("tr");
    this.body = html("tbody");
    const table = html("table", { "aria-label": "Results" }, html("thead", {}, this.head), this.body);
    const parts = [this.headline, this.findings, this.charts, html("div", { class: "ipm-sweep-table" }, table)];
    this.root.append(html("div", { class: "ipm-sweep" }, ...parts));
    /** @type {SweepFigure[]} */
    this.figures = [];
    this.columns = this.shown = "";
    this.resizes = new ResizeObserver(() => this.draw());
    this.resizes.observe(this.charts);
    watchTheme(this.root, () => this.draw());
    listenForKeys(this.root, () => this.presenter.activeKeys, this.listening.signal);
  }

  /** @param {Sweep} sweep @param {(index: number) => void} open */
  show(sweep, open) {
    this.open = open;
    const text = JSON.stringify(sweep);
    if (text === this.shown) return;
    [this.shown, this.sweep] = [text, sweep];
    this.address.rebase(sweep.fields);
    this.headline
      .querySelector("h1")
      ?.replaceChildren(`Sweep: ${sweep.title}`, html("span", {}, ` · ${sweep.subject}`));
    this.findings.replaceChildren(
      ...sweep.findings.map(([verdict, words]) => html("span", { "data-verdict": verdict }, words)),
    );
    this.exports.pictures = sweep.charts.flatMap(
      (chart, index) => plotEntry(`chart-${index + 1}`, chart.title, () => new SweepFigure(chart, open)).pictures,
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
        ...(rows.length ? ["run", ...names] : []).map((name) => html("th", { scope: "col" }, name)),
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
      const opener = button("Open", "Open this run on the stage", () => this.open(index));
      this.body.append(html("tr", {}, html("td", {}, opener), ...cells));
    }
  }

  async draw() {
    const { sweep } = this;
    const { charts, key, rows, total } = sweep;
    if (this.figures.length !== charts.length) {
      for (const figure of this.figures) figure.close();
      this.figures = charts.map((chart) => new SweepFigure(chart, (index) => this.open(index)));
      this.charts.replaceChildren(...this.figures.map(({ section }) => section));
    }
    this.figures.forEach((figure, index) => write(figure.title, (figure.chart = charts[index]).title));
    await Promise.all(this.figures.map((figure) => figure.draw()));
    if (sweep !== this.sweep) return; // newer results came meanwhile, and may have been drawn first
    Object.assign(this.root.dataset, { key, done: rows.length, total, complete: rows.length === total });
  }

  close() {
    this.resizes.disconnect();
    this.listening.abort();
    for (const part of [...this.figures, this.presenter, this.address]) part.close();
    this.root.remove();
  }
}

/** @param {Component<Sweep>} component */
export function mount({ data, parentElement, setTriggerValue }) {
  const host = /** @type {HTMLElement & {sweep?: SweepView}} */ (parentElement);
  const open = (/** @type {number} */ index) => setTriggerValue("open", { key: data.key, index });
  locateLibraries(data.libraries);
  host.sweep ??= new SweepView(host, data, open);
  host.sweep.show(data, open);
  if (data.leaving) setTriggerValue("leave", true);
  return onceRemoved(host, () => {
    host.sweep?.close();
    host.sweep = undefined;
  });
}
