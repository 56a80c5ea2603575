/** One Plotly chart. Its cursor is a plain element, since moving a Plotly shape is slow. */

import { discardPlot, html } from "../dom.js";
import { follow, plain, resolve, version } from "./sources.js";

export const CONFIG = { displayModeBar: false, showSendToCloud: false, doubleClick: false, showTips: false };
const MOST_BARS = 400;

/** A copy of a layout, with the size, font and colours of the element that will hold it.
 * @param {Record<string, any>} original @param {HTMLElement} element @returns {Record<string, any>} */
export function themed(original, element, fontScale = 0.8) {
  const style = getComputedStyle(element);
  const size = fontScale * parseFloat(style.fontSize);
  const layout = structuredClone(original);
  const axis = {
    gridcolor: "rgba(138,145,156,0.22)",
    zerolinecolor: "#8a919c",
    automargin: true,
    fixedrange: true,
    minorloglabels: "none",
    ticklabeloverflow: "allow", // hiding them would measure each label
  };
  for (const name of new Set(["xaxis", "yaxis", ...Object.keys(layout).filter((key) => /^[xy]axis/.test(key))])) {
    layout[name] = { ...axis, ...layout[name], title: { standoff: 4, font: { size }, ...layout[name]?.title } };
  }
  return {
    showlegend: true,
    ...layout,
    width: element.clientWidth,
    height: element.clientHeight,
    margin: { l: 10, r: 10, t: 8, b: 10 },
    font: { family: style.fontFamily, size, color: style.color },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", ...layout.legend },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    hovermode: "closest",
  };
}

export class ChartView {
  /** @param {import("./state.js").State} state @param {Chart} chart */
  constructor(state, chart) {
    this.state = state;
    this.chart = chart;
    /** @type {string[]} */
    this.sources = chart.figure.data.flatMap((trace) => Object.values(trace.meta?.live ?? {}));
    /** @type {any} Plotly adds its own properties to the element */
    this.plot = html("div", { class: "ipm-plot" });
    this.cursor = html("div", { class: "ipm-cursor", hidden: "" });
    this.idle = html("p", { class: "ipm-idle", hidden: "" }, chart.idle);
    this.element = html("div", { class: "ipm-chart", "data-chart": chart.key }, this.plot, this.cursor, this.idle);
    if (chart.overIterations) {
      this.element.addEventListener("click", (event) => {
        const axis = this.plot._fullLayout?.xaxis;
        const x = event.clientX - this.plot.getBoundingClientRect().left - axis?._offset;
        const onLegend = /** @type {Element} */ (event.target).closest(".legend");
        if (x >= 0 && x <= axis._length && !onLegend) state.goTo(state.run.stepOfIteration(axis.p2d(x)));
      });
    }
  }

  get version() {
    return JSON.stringify(this.sources.map((source) => version(this.state, source)));
  }

  /** The quick part of an update. */
  moveCursor() {
    const axis = this.plot._fullLayout?.xaxis;
    if (!this.chart.overIterations || !axis) return;
    const x = axis.d2p(this.state.run.steps.iteration[this.state.step]);
    const { _offset: top, _length: height } = this.plot._fullLayout.yaxis;
    this.cursor.hidden = !(x >= 0 && x <= axis._length + 1) || !this.idle.hidden;
    this.cursor.style.cssText = `top:${top}px;height:${height}px;transform:translateX(${axis._offset + x}px)`;
  }

  draw() {
    const { state, chart } = this;
    const data = chart.figure.data.map((trace) => this.filled(trace));
    const drawable = (/** @type {Record<string, any>} */ trace) =>
      !trace.meta?.live || (trace.y ?? trace.x).some(Number.isFinite);
    this.idle.hidden = data.some(drawable);
    this.plot.style.opacity = this.idle.hidden ? 1 : 0.2;
    const first = !this.plot._fullLayout;
    Plotly.react(this.plot, data, this.layout(), CONFIG).then(() => this.moveCursor());
    if (!first) return;
    this.plot.on("plotly_click", (/** @type {any} */ { points: [point] }) => {
      const source = point.data.meta?.live?.y ?? "";
      follow(state, source, point.pointIndex);
    });
  }

  /** @param {Record<string, any>} trace */
  filled(trace) {
    const filled = { ...trace };
    /** @type {Record<string, string>} */
    const live = trace.meta?.live ?? {};
    for (const attribute in live) filled[attribute] = resolve(this.state, live[attribute]);
    if (live.y?.startsWith("edges:")) {
      // Thousands of marks would hold up the keys. The table has the rest.
      for (const attribute in live) filled[attribute] = filled[attribute].slice(0, MOST_BARS);
      filled.hovertext ??= this.state.view.edgeNames.slice(0, MOST_BARS).map(plain);
    }
    return filled;
  }

  layout() {
    const { state } = this;
    const layout = themed(this.chart.figure.layout, this.element);
    const uses = (/** @type {string} */ kind) => this.sources.some((source) => source.startsWith(kind));
    const note = (/** @type {string} */ text) =>
      (layout.xaxis.title.text = `${layout.xaxis.title.text ?? ""}  ${text}`);
    if (uses("history:")) note(`(edge ${plain(state.view.edgeNames[state.selected] ?? "")})`);
    if (uses("edges:") && state.view.edgeNames.length > MOST_BARS) note(`(the first ${MOST_BARS} edges)`);
    if (uses("edges:name") && state.selected < MOST_BARS) {
      const [x0, x1] = [state.selected - 0.5, state.selected + 0.5];
      const band = {
        type: "rect",
        yref: "paper",
        y0: 0,
        y1: 1,
        x0,
        x1,
        layer: "below",
        fillcolor: "rgba(0,158,115,0.25)",
        line: { width: 0 },
      };
      layout.shapes = [...(layout.shapes ?? []), band];
    }
    return layout;
  }

  close() {
    discardPlot(this.plot);
  }
}
