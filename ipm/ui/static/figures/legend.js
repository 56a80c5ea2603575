/** The network's legend: what it says, and how it looks on the page and in a file. */

import { html, svg } from "../dom.js";
import { formatLabel } from "../text.js";
import { FULL, IN_SET, isPiped, OVERFULL } from "./painter.js";
import { isTooWide, largest } from "./scales.js";
import { heightsOf } from "./scene.js";

const FONT = 17; // pixels, in a file
const SWATCH_EMS = { dot: 0.9, beads: 1.5, bar: 1.4, ramp: 4.5 };

/** @param {string} color @returns {LegendPart} */
export function halo(color) {
  return { swatch: "bar", colors: [`color-mix(in srgb, var(${color}) 45%, var(--paper))`] };
}

/** It names only what this step's picture has. @param {import("./painter.js").Painter} painter @returns {LegendPart[][]} */
export function legendOf(painter) {
  const { view, script, state } = painter;
  const entries = [...(painter.flow ? ofFlow(painter) : ofValues(painter)), ...ofNodes(painter)];
  if (isPiped(painter.layer) && view.edgeNames.some((_, edge) => isTooWide(view, edge, painter.scale)))
    entries.push(["dashed outline: wider than drawn"]);
  if (script.marked && (painter.marked?.some(Boolean) || painter.markedNodes?.some(Boolean))) {
    const sign = script.mark === "cut" ? "∥" : halo(script.mark === "fault" ? "--bad" : "--change");
    entries.push([sign, script.marked]);
  }
  if (painter.runsBackwards) entries.push(["− and a pointer backwards: less flow"]);
  if (state.choices.lens.height && heightsOf(state)) entries.push(["height: voltage or potential"]);
  if (state.altered.size) entries.push(ofWhatIf([...state.altered.values()]));
  if (view.counts.some((count) => count > 1)) entries.push(["×k: k parallel edges, labelled by their mean"]);
  if (painter.flow && view.edges.gain.data.some((gain) => gain < 1)) entries.push(["a drop: the pipe leaks"]);
  return entries;
}

/** @param {import("./painter.js").Painter} painter @returns {LegendPart[][]} */
function ofFlow({ layer, view, flow, changes, enlarged }) {
  /** @type {LegendPart[][]} */
  const entries = [[layer.caption, { swatch: "bar", colors: ["var(--flow)"] }]];
  const loads = Array.from(flow ?? [], (amount, edge) => Math.abs(amount) / view.edges.capacity.data[edge]);
  const full = loads.filter((load) => load >= FULL && load <= OVERFULL);
  const brim = full.every((load) => load > 1 - 1e-6) ? "full" : "over 99% full";
  if (full.length) entries.push([{ swatch: "bar", colors: ["var(--full)"] }, brim]);
  if (loads.some((load) => load > OVERFULL)) entries.push([{ swatch: "bar", colors: ["var(--bad)"] }, "over capacity"]);
  if (enlarged && changes) {
    const seen = 0.03 * largest(changes);
    /** @type {LegendPart[]} */
    const stripes = ["this step:"];
    if (changes.some((change) => change > seen)) stripes.push({ swatch: "bar", colors: ["var(--change)"] }, "more");
    if (changes.some((change) => change < -seen)) stripes.push({ swatch: "beads", colors: ["var(--change)"] }, "less");
    entries.push(enlarged > 1 ? [...stripes, `(${enlarged.toLocaleString("en")}× enlarged)`] : stripes);
  }
  return entries;
}

/** @param {number[]} growth of the flow on each edge that it has changed @returns {LegendPart[]} */
function ofWhatIf(growth) {
  /** @type {LegendPart[]} */
  const parts = ["the what-if ends with:"];
  if (growth.some((more) => more >= 0)) parts.push(halo("--altered"), growth.includes(0) ? "more or rerouted" : "more");
  if (growth.some((more) => more < 0)) parts.push({ swatch: "beads", colors: ["var(--altered)"] }, "less");
  return parts;
}

/** @param {import("./painter.js").Painter} painter @returns {LegendPart[][]} */
function ofValues({ layer, ends: [low, high], ramps }) {
  if (layer.scale === "flat" || layer.scale === "kinds" || (layer.hue === "change" && layer.domain))
    return [[layer.caption]];
  const colors = layer.hue === "change" ? ["var(--change)"] : ramps.edge.shades;
  const remarks = [layer.scale === "log" ? "log" : "", layer.domain ? "" : "scaled for this step"].filter(Boolean);
  const scale = remarks.length ? [`(${remarks.join(", ")})`] : [];
  return [[layer.caption], [formatLabel(low), { swatch: "bar", colors }, formatLabel(high), ...scale]];
}

/** @param {import("./painter.js").Painter} painter @returns {LegendPart[][]} */
function ofNodes(painter) {
  const { layer, state, fills, unmet, ramps, nodeTemplate } = painter;
  /** @type {LegendPart[][]} */
  const entries = [];
  const labelField = nodeTemplate.replace(/[«»|]|:\d/g, ""); // «|voltage|:5» is the field voltage
  if (fills && layer.node_set) entries.push([{ swatch: "dot", colors: [IN_SET] }, layer.node_caption]);
  else if (fills?.some(Boolean))
    entries.push([{ swatch: "dot", colors: [ramps.node.at(1)] }, `high ${layer.node_caption}`]);
  else if (layer.node_caption && layer.node_label && state.nodes(labelField))
    entries.push([`at a node: ${layer.node_caption}`]);
  const told = state.nodes(labelField)?.some((value, node) => value && !painter.tellsUnmet(node));
  if (!layer.node_label && told) entries.push(["at a node: demand (− is supply)"]);
  if (unmet?.some(Boolean)) entries.push([{ swatch: "dot", colors: ["var(--bad)"] }, "not yet in balance"]);
  return entries;
}

/** @param {Exclude<LegendPart, string>} part */
function emsOf({ swatch, colors }) {
  return SWATCH_EMS[colors.length > 1 ? "ramp" : swatch];
}

/** @param {LegendPart[]} entry */
export function legendHtml(entry) {
  const parts = entry.map((part) => {
    if (typeof part === "string") return html("span", {}, part);
    const beads = `radial-gradient(${part.colors[0]} 55%, transparent 60%) 0 0 / 0.5em 0.5em`;
    const background =
      part.swatch === "beads" ? beads : `linear-gradient(to right, ${[part.colors[0], ...part.colors]})`;
    return html("i", { class: `ipm-swatch-${part.swatch}`, style: `width:${emsOf(part)}em;background:${background}` });
  });
  return html("span", {}, ...parts);
}

/** Add the legend under a picture, as shapes that drawing/export.js can write. Returns the picture's new height.
 * @param {SVGSVGElement} picture @param {LegendPart[][]} entries @param {Point} size */
export function addLegend(picture, entries, size) {
  const group = picture.appendChild(svg("g", { class: "ipm-drawing", "font-size": FONT, "font-family": "sans-serif" }));
  const ruler = group.appendChild(svg("text"));
  const widthOf = (/** @type {LegendPart} */ part) => {
    if (typeof part !== "string") return emsOf(part) * FONT;
    ruler.textContent = part;
    return ruler.getComputedTextLength();
  };
  let [x, y] = [FONT, size.y + FONT];
  for (const entry of entries) {
    const widths = entry.map(widthOf);
    const needed = widths.reduce((sum, width) => sum + width + FONT / 2, 0);
    if (x > FONT && x + needed > size.x) [x, y] = [FONT, y + 1.6 * FONT];
    entry.forEach((part, index) => {
      const width = widths[index];
      group.append(...(typeof part === "string" ? [svg("text", { x: x + width / 2, y }, part)] : swatch(part, x, y)));
      x += width + FONT / 2;
    });
    x += FONT;
  }
  ruler.remove();
  return Math.ceil(y + 1.2 * FONT);
}

/** @param {Exclude<LegendPart, string>} part @param {number} left @param {number} middle */
function swatch(part, left, middle) {
  const bead = {
    y: middle - FONT / 5,
    width: FONT / 2.5,
    height: FONT / 2.5,
    rx: FONT / 5,
    style: `fill:${part.colors[0]}`,
  };
  if (part.swatch === "beads") return [0, 1, 2].map((at) => svg("rect", { ...bead, x: left + (at * FONT) / 2 }));
  const [width, height] = [(emsOf(part) * FONT) / part.colors.length, SWATCH_EMS.dot * FONT];
  const shape = { y: middle - height / 2, width: width + 0.5, height, rx: part.swatch === "dot" ? height / 2 : 0 };
  return part.colors.map((color, at) => svg("rect", { ...shape, x: left + at * width, style: `fill:${color}` }));
}
