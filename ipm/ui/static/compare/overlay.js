/** Both runs on the same axes, with a dot where each stands. The dots are plain elements, so stepping stays quick. */

import { clamp, discardPlot, html } from "../dom.js";
import { CONFIG, themed } from "../player/chart.js";
import { plain } from "../player/sources.js";
import { milestoneAt } from "./alignment.js";

/** @typedef {import("./alignment.js").Milestone} Milestone */

const COLORS = ["#1f83c4", "#e69f00"];

export class Overlay {
  /** @param {HTMLElement} parent @param {import("./alignment.js").Progress[]} progress @param {string[]} names
   * @param {(side: number, step: number) => void} goTo */
  constructor(parent, progress, names, goTo) {
    this.progress = progress;
    this.names = names;
    this.goTo = goTo;
    this.steps = [0, 0];
    // A gap of exactly 0 has no place on a logarithmic axis, so it is drawn on the floor.
    const floor =
      progress
        .flatMap(({ milestones }) => milestones)
        .reduce((least, { gap }) => (gap > 0 ? Math.min(least, gap) : least), 0.01) / 3;
    const gap = { title: "gap / first gap", type: "log", of: (/** @type {Milestone} */ at) => Math.max(at.gap, floor) };
    const axis = (/** @type {string} */ title, /** @type {(at: Milestone) => number} */ of) => ({
      title,
      type: "linear",
      of,
    });
    this.charts = [
      { key: "iterations", x: axis("iterations", (at) => at.iteration), y: gap },
      { key: "solves", x: axis("Laplacian solves", (at) => at.solves), y: gap },
      {
        key: "boundary",
        x: axis("share of the gap closed", (at) => Math.max(0, 1 - at.gap)),
        y: axis("distance to the boundary", (at) => at.room),
      },
    ].map((chart) => {
      /** @type {any} */
      const plot = html("div");
      const dots = COLORS.map((color) => html("i", { class: "ipm-here", style: `background:${color}`, hidden: "" }));
      return {
        ...chart,
        plot,
        dots,
        element: html("div", { class: "ipm-chart", "data-chart": chart.key }, plot, ...dots),
      };
    });
    parent.append(
      html("div", { class: "ipm-charts" }, ...this.charts.map(({ element }) => html("section", {}, element))),
    );
  }

  draw() {
    for (const { x, y, plot, element } of this.charts) {
      const traces = this.progress.map(({ milestones }, side) => ({
        x: milestones.map(x.of),
        y: milestones.map(y.of),
        name: plain(this.names[side]),
        mode: milestones.length < 30 ? "lines+markers" : "lines",
        line: { color: COLORS[side], width: 3, dash: side ? "dash" : "solid" },
      }));
      const [xaxis, yaxis] = [x, y].map(({ title, type }) => ({
        title: { text: title },
        type,
        exponentformat: "power",
      }));
      const first = !plot._fullLayout;
      Plotly.react(plot, traces, { ...themed({ xaxis, yaxis }, element), showlegend: false }, CONFIG).then(() =>
        this.point(this.steps),
      );
      if (!first) continue;
      plot.on("plotly_click", (/** @type {any} */ { points: [at] }) =>
        this.goTo(at.curveNumber, this.progress[at.curveNumber].steps[at.pointIndex]),
      );
    }
  }

  /** @param {number[]} steps */
  point(steps) {
    this.steps = steps;
    for (const { x, y, plot, dots } of this.charts) {
      dots.forEach((dot, side) => {
        const at = milestoneAt(this.progress[side], steps[side]);
        dot.hidden = !at || !plot._fullLayout || Number.isNaN(y.of(at));
        if (dot.hidden) return;
        const { xaxis, yaxis } = plot._fullLayout;
        const [left, top] = [
          [xaxis, x],
          [yaxis, y],
        ].map(([drawn, { of }]) => drawn._offset + clamp(drawn.d2p(of(at)), 0, drawn._length));
        dot.style.transform = `translate(${left}px, ${top}px)`;
      });
    }
  }

  close() {
    for (const { plot } of this.charts) discardPlot(plot);
  }
}
