/** How each edge and node looks at one step, in the chosen layer. The legend is made from the same numbers. */

import { emptyEdges } from "../run/lens.js";
import { fieldAt } from "../run/run.js";
import { fillLabel, formatLabel } from "../text.js";
import { flowScale, largest, roundFactor, shareOf, stepScale, withinRange } from "./scales.js";

export const IN_SET = "color-mix(in srgb, var(--ink) 30%, var(--paper))";
export const FULL = 0.99; // of the capacity
export const OVERFULL = 1.001;
const EMPTY = 1e-3; // of the step's largest flow
const NOISE = 1e-5; // of the widest pipe: the flows come as 32-bit floats
const STILL = 1e-13; // a smaller change has no direction
const UNMET = 0.015; // of the widest pipe
const CROWDED = 20; // edges
const THINNEST = 0.07; // of the widest pipe, so that the back row still sees the edge
const STRIPE = 0.33; // of the widest pipe is the most that the step's change is enlarged to

/** @param {Layer} layer */
export function isPiped(layer) {
  return layer.hue === "flow" || layer.scale === "flat";
}

export class Painter {
  /** @param {import("../run/state.js").State} state @param {Record<string, import("../drawing/colors.js").Ramp>} ramps */
  constructor(state, ramps) {
    const { view, layer, run } = state;
    this.state = state;
    this.ramps = ramps;
    this.view = view;
    this.layer = layer;
    this.scale = flowScale(state);
    this.selected = state.selected;
    this.script = run.script(state.shown);
    this.marked = state.without.includes("marks") ? null : state.edges("marked");
    this.markedNodes = state.nodes("marked");
    this.values = state.edges(layer.color);
    this.directions = state.edges(layer.direction);
    this.ends = stepScale(layer, this.values ?? []);

    this.flow = layer.hue === "flow" ? state.edges("flow") : null;
    this.changes = state.without.includes("stripes") ? null : this.changesSinceLastStop();
    const most = this.changes ? largest(this.changes) / this.scale : 0;
    /** How many times the stripes are enlarged, or 0 if there are none. */
    this.enlarged = most > NOISE ? roundFactor(STRIPE / most) : 0;
    this.trickle = EMPTY * largest(this.flow ?? []);
    this.whenEmpty = /** @type {EdgePaint["presence"]} */ (emptyEdges(state.choices.lens, view.edgeNames.length));
    this.unmet = this.unmetDemands();
    // In a crowded picture, only the largest imbalances get a number.
    const sizes = (this.unmet ?? []).map(Math.abs).sort((a, b) => b - a);
    this.toldFrom = view.edgeNames.length < CROWDED ? 0 : (sizes[2] ?? 0);
    const fills = state.without.includes("shading") ? null : state.nodes(layer.node_color);
    this.fills = fills && (layer.node_set ? fills : withinRange(fills));
  }

  /** By how much each edge's flow has grown, a bundle's as a whole. */
  changesSinceLastStop() {
    const { state, view, flow } = this;
    const stop = state.stops[state.position - 1];
    const before = flow && !state.probe && fieldAt(view, "edges", "flow", state.run.steps.shown[stop]);
    if (!flow || !before) return null;
    // On an undirected edge, more means more in the direction that the flow now has.
    return Array.from(
      flow,
      (amount, edge) => (amount - before[edge]) * (Math.sign(amount || before[edge]) || 1) * view.counts[edge],
    );
  }

  /** What each of the user's nodes still lacks, or if negative has too much of. Small amounts are 0. */
  unmetDemands() {
    const { state, view, flow } = this;
    if (!flow || view !== state.run.data.views[0]) return null;
    const demands = view.sources.length ? [] : (state.nodes("demand") ?? []);
    const unmet = view.nodeNames.map((_, node) => demands[node] || 0);
    flow.forEach((amount, edge) => {
      unmet[view.tails[edge]] += amount * view.counts[edge];
      unmet[view.heads[edge]] -= amount * view.counts[edge] * view.edges.gain.data[edge];
    });
    for (const terminal of [...view.sources, ...view.sinks]) unmet[terminal] = 0;
    const spare = { supply: -1, demand: 1, none: 0 }[view.spare ?? "none"];
    const allowed = (/** @type {number} */ amount, /** @type {number} */ node) =>
      spare * demands[node] > 0 && spare * amount > 0;
    return unmet.map((amount, node) => (Math.abs(amount) > UNMET * this.scale && !allowed(amount, node) ? amount : 0));
  }

  /** On a directed edge, a change that lowers the flow has a minus sign and a pointer. */
  get isSigned() {
    return this.view.directed && this.layer.hue === "change";
  }

  get runsBackwards() {
    return this.isSigned && Boolean(this.directions?.some((way) => way < -STILL));
  }

  /** @param {number} edge */
  isEmpty(edge) {
    return Boolean(this.flow && this.trickle && Math.abs(this.flow[edge]) <= this.trickle);
  }

  /** An edge that the step or the viewer points at always shows. @param {number} edge @returns {EdgePaint["presence"]} */
  presence(edge) {
    const quiet = this.isEmpty(edge) && !this.markOf(edge) && !this.marked?.[edge];
    return quiet ? this.whenEmpty : "show";
  }

  /** @param {number} edge @returns {EdgePaint["mark"]} */
  markOf(edge) {
    const { mark } = this.script;
    if (edge === this.selected) return "selected";
    if (this.marked?.[edge] && mark !== "cut") return mark;
    const growth = this.state.altered.get(this.view.origins[edge]);
    return growth === undefined ? "" : growth < 0 ? "lowered" : "raised";
  }

  /** @param {import("../drawing/drawing.js").Drawing} drawing @param {number} edge @returns {EdgePaint} */
  edge(drawing, edge) {
    const { view, layer, flow } = this;
    const { width: pipe, widest, link } = drawing.tracks[edge];
    const sign = Math.abs(this.directions?.[edge] ?? 0) > STILL ? Math.sign(this.directions?.[edge] ?? 0) : 0;
    /** @type {EdgePaint} */
    const paint = {
      color: "var(--flow)",
      width: 0,
      direction: layer.hue === "change" || !view.directed ? sign : Number(Boolean(flow)),
      change: 0,
      mark: this.markOf(edge),
      cut: this.script.mark === "cut" && Boolean(this.marked?.[edge]),
      presence: this.presence(edge),
    };
    if (flow) {
      const [amount, capacity] = [Math.abs(flow[edge]) || 0, view.edges.capacity.data[edge]];
      const filled = link.open ? (amount * view.counts[edge]) / this.scale : amount / capacity || 0;
      paint.width = pipe * Math.min(filled, 1.5); // what a broken run overfills bulges
      if (amount && amount >= FULL * capacity)
        paint.color = amount > OVERFULL * capacity ? "var(--bad)" : "var(--full)";
      const change = (this.enlarged * drawing.maxWidth * (this.changes?.[edge] ?? 0)) / this.scale;
      const room = this.enlarged > 1 ? Math.max(0.6 * paint.width, 1.2) : pipe; // enlarged, it must not hide the flow
      if (Math.abs(change) > 0.4) paint.change = Math.sign(change) * Math.min(Math.max(Math.abs(change), 1.2), room);
      if (this.isEmpty(edge) && !paint.change) paint.direction = 0;
    } else if (layer.scale === "flat") paint.direction = 0;
    else {
      const value = Math.abs(this.values?.[edge] ?? NaN);
      const share = shareOf(value, this.ends, layer.scale === "log");
      const thinnest = Math.max(1, THINNEST * drawing.maxWidth);
      paint.width = thinnest + share * (widest - thinnest);
      paint.color = layer.hue === "change" ? "var(--change)" : this.ramps.edge.at(share);
      if (Number.isNaN(value)) paint.color = "var(--wall)";
    }
    return paint;
  }

  /** @param {number} node @returns {NodePaint} */
  node(node) {
    const { layer, fills } = this;
    const unmet = this.unmet?.[node] ?? 0;
    const fill =
      layer.node_set && fills?.[node] ? IN_SET : this.ramps.node.at(layer.node_set ? 0 : (fills?.[node] ?? 0));
    if (this.tellsUnmet(node))
      return {
        fill,
        label: `${formatLabel(Math.abs(unmet))} ${unmet > 0 ? "short" : "over"}`,
        mark: "fault",
        unmet: true,
      };
    const label = fillLabel(this.nodeTemplate, (name) => this.state.nodes(name)?.[node] ?? NaN);
    return { fill, label, mark: unmet ? "fault" : this.markedNodes?.[node] ? this.script.mark : "" };
  }

  /** @param {number} node */
  tellsUnmet(node) {
    return Boolean(this.unmet?.[node]) && Math.abs(this.unmet?.[node] ?? 0) >= this.toldFrom;
  }

  /** A flow means little without the demands that it is to meet. */
  get nodeTemplate() {
    return this.layer.node_label || (this.flow && !this.view.sources.length ? "«demand»" : "");
  }

  /** @param {number} edge */
  edgeLabel(edge) {
    const label = fillLabel(this.layer.label, (name) => this.state.edges(name)?.[edge] ?? NaN);
    const lowered = this.isSigned && (this.directions?.[edge] ?? 0) < -STILL && label !== "0";
    return withCount(lowered ? `−${label}` : label, this.view.counts[edge]);
  }

  /** Each label at its longest, by a few steps from all over the run. An edge that has faded gets none. */
  longestLabels() {
    const { view, layer } = this;
    const rows = view.edges[layer.color]?.rows;
    const steps = rows ? this.state.run.all.filter((step) => rows[step] >= 0) : [0];
    const samples = Array.from(
      { length: 17 },
      (_, part) => steps[Math.round((part / 16) ** 2 * (steps.length - 1))] ?? 0,
    );
    /** @param {"edges" | "nodes"} kind @param {string} template @param {number} index */
    const texts = (kind, template, index) =>
      samples.map((step) => fillLabel(template, (name) => fieldAt(view, kind, name, step)?.[index] ?? NaN));
    const longest = (/** @type {string[]} */ all) => all.reduce((a, b) => (b.length > a.length ? b : a));
    return {
      edge: (/** @type {number} */ edge) => {
        if (this.presence(edge) !== "show") return "";
        const sign = this.isSigned ? "−" : "";
        const sampled = withCount(sign + longest(texts("edges", layer.label, edge)), view.counts[edge]);
        return longest([sampled, this.edgeLabel(edge)]);
      },
      node: (/** @type {number} */ node) =>
        longest([
          this.node(node).label,
          ...(this.tellsUnmet(node) ? ["0.055 short"] : texts("nodes", this.nodeTemplate, node)),
        ]),
    };
  }
}

/** @param {string} label @param {number} count */
function withCount(label, count) {
  return count > 1 ? `${label} (×${count})` : label;
}
