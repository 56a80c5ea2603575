/** The network panel: the layer tabs, the picture and its legend. */

import { button, html, set, svg, write } from "../dom.js";
import { Ramp, shareOf } from "../drawing/colors.js";
import { Drawing, disc, nodeRadius } from "../drawing/drawing.js";
import { fit } from "../drawing/geometry.js";
import { fillLabel, formatNumber } from "../text.js";
import { fieldAt } from "./run.js";

const FLAT_SHADE = 0.33;
const NO_VALUE = "#8a919c66";

export class NetworkPanel {
  /** @param {import("./state.js").State} state */
  constructor(state) {
    this.state = state;
    const { layers, views } = state.run.data;
    const occurs = (/** @type {Layer} */ layer) => views.some((view) => view.edges[layer.color]);
    this.tabs = layers.filter(occurs).map((layer) => ({
      layer,
      tab: set(
        button(layer.title, layer.caption, () => state.showLayer(layer)),
        { "data-layer": layer.key },
      ),
    }));
    this.viewTabs = [true, false].map((ownView) =>
      button(
        "Your network",
        ownView ? "Show this state on your network" : "Show the network that the method works on",
        () => state.choose({ ownView }),
      ),
    );
    this.viewSwitch = html(
      "div",
      { class: "ipm-tabs ipm-views", role: "group", "aria-label": "Network shown" },
      ...this.viewTabs,
    );
    this.picture = svg("svg", { role: "img", "aria-label": "The network. The table has the same values." });
    this.picture.addEventListener("click", (event) => {
      const edge = /** @type {Element} */ (event.target).closest("[data-edge]")?.getAttribute("data-edge");
      if (edge) state.select(Number(edge));
    });
    this.remark = html("div", { class: "ipm-remark" });
    this.selection = html("span", { "data-testid": "selected-edge" });
    this.legend = html("div", { class: "ipm-legend" });
    this.canvas = html("div", { class: "ipm-canvas" }, this.picture, this.remark);
    const layerTabs = html(
      "div",
      { class: "ipm-tabs", role: "group", "aria-label": "Layer" },
      ...this.tabs.map(({ tab }) => tab),
    );
    this.element = html(
      "section",
      { class: "ipm-network" },
      html("div", { class: "ipm-bar" }, layerTabs),
      this.canvas,
      html("div", { class: "ipm-foot" }, this.legend, this.viewSwitch),
    );

    /** @type {Map<View, {drawing: Drawing, labelled: Layer | null}>} */
    this.drawings = new Map();
    this.size = { x: 0, y: 0 };
    this.ramps = { edge: new Ramp("", "edge"), node: new Ramp("", "node") };
    this.legendKey = "";
  }

  /** After a change of size or theme. @param {string | undefined} theme */
  reset(theme) {
    this.size = { x: this.canvas.clientWidth, y: this.canvas.clientHeight };
    this.ramps = { edge: new Ramp(theme, "edge"), node: new Ramp(theme, "node") };
    this.drawings.clear();
    this.legendKey = "";
  }

  update() {
    const { state } = this;
    const { view, layer, run } = state;
    const last = run.data.layers.length - 1;
    for (const entry of this.tabs) {
      const available = Boolean(state.edges(entry.layer.color));
      set(entry.tab, { "aria-pressed": entry.layer === layer, "data-available": available });
      entry.tab.hidden = !available && [0, last].includes(run.data.layers.indexOf(entry.layer));
    }
    const working = run.steps.view[state.step];
    this.viewSwitch.style.visibility = working ? "" : "hidden";
    this.viewSwitch.hidden = run.data.views.length === 1;
    write(this.viewTabs[1], working ? run.data.views[working].title || "Working network" : "Working");
    this.viewTabs.forEach((tab, index) => set(tab, { "aria-pressed": state.choices.ownView === (index === 0) }));
    write(this.remark, this.remarkText());
    this.updateLegend(view, layer);
    if (view.drawable && this.size.x) this.paint(view, layer);
    else this.picture.replaceChildren();
  }

  remarkText() {
    const { run, view, step, shown, choices } = this.state;
    if (!view.drawable) return "This network is too large to draw. The charts, the table and the answer still work.";
    if (shown !== step && step !== run.last)
      return `The picture is from iteration ${run.steps.iteration[shown]}. ${run.data.notice}`;
    return choices.ownView && run.steps.view[step] ? run.data.ownCaption : "";
  }

  /** @param {View} view @param {Layer} layer */
  paint(view, layer) {
    const { state } = this;
    const drawing = this.drawingFor(view, layer);
    const domains = view.domains[layer.key];
    const log = layer.scale === "log";
    const [colors, widths, directions, marked] = [layer.color, layer.width, layer.direction, "marked"].map((name) =>
      state.edges(name),
    );
    const selected = state.selected;
    const label = (/** @type {number} */ edge) => edgeLabel(view, layer, edge, state.shown);
    view.edgeNames.forEach((_, edge) => {
      const value = Math.abs(colors?.[edge] ?? NaN);
      const shade = layer.scale === "flat" ? FLAT_SHADE : shareOf(value, domains.color, log);
      const width = shareOf(
        Math.abs(widths?.[edge] ?? 0),
        widthDomain(view, layer),
        log && layer.width === layer.color,
      );
      drawing.paintEdge(edge, {
        color: Number.isNaN(value) ? NO_VALUE : this.ramps.edge.at(shade),
        share: layer.scale === "flat" ? 0.15 + 0.4 * width : width,
        direction: arrowOf(view, layer, directions?.[edge] ?? 0),
        label: () => label(edge),
        halo: marked?.[edge] ? "marked" : edge === selected && layer.scale !== "flat" ? "selected" : "",
      });
    });
    const [fills, markedNodes] = [state.nodes(layer.node_color), state.nodes("marked")];
    view.nodeNames.forEach((_, node) => {
      drawing.paintNode(node, {
        fill: this.ramps.node.at(shareOf(fills?.[node] ?? NaN, domains.node)),
        label: nodeLabel(view, layer, node, state.shown),
        marked: Boolean(markedNodes?.[node]),
      });
    });
    write(this.selection, `${view.edgeNames[selected] ?? ""}  ${label(selected).replace(/ \(×\d+\)$/, "")}`);
  }

  /** @param {View} view @param {Layer} layer */
  drawingFor(view, layer) {
    let entry = this.drawings.get(view);
    if (!entry) this.drawings.set(view, (entry = { drawing: new Drawing(sceneOf(view, this.size)), labelled: null }));
    if (entry.labelled !== layer) {
      entry.labelled = layer;
      const samples = sampleSteps(view, layer);
      const longest = (/** @type {typeof edgeLabel} */ label, /** @type {number} */ index) =>
        Math.max(...samples.map((step) => label(view, layer, index, step).length));
      const few = view.edgeNames.length < 500;
      entry.drawing.placeLabels(
        view.edgeNames.map((_, edge) => (few ? longest(edgeLabel, edge) : 0)),
        view.nodeNames.map((_, node) => (few ? longest(nodeLabel, node) : 0)),
      );
      entry.drawing.element.classList.toggle("ipm-piped", layer.width === "flow");
    }
    if (this.picture.firstChild !== entry.drawing.element) this.picture.replaceChildren(entry.drawing.element);
    return entry.drawing;
  }

  /** @param {View} view @param {Layer} layer */
  updateLegend(view, layer) {
    const { state } = this;
    const marked = state.edges("marked") || state.nodes("marked") ? state.run.script(state.shown).marked : "";
    const [filled, labelled] = [layer.node_color, layer.node_label.replace(/[«»|]|:\d/g, "")].map((name) =>
      Boolean(state.nodes(name)),
    );
    const key = [state.run.data.views.indexOf(view), layer.key, marked, filled, labelled].join();
    if (key === this.legendKey) return;
    this.legendKey = key;
    const swatch = (/** @type {string} */ kind, background = "") =>
      html("i", { class: `ipm-swatch ipm-${kind}`, style: `background:${background}` });
    const [low, high] = (view.domains[layer.key].color ?? [0, 0]).map((end) => formatNumber(end, 3));
    const scale = ["flat", "kinds"].includes(layer.scale)
      ? []
      : [low, swatch("ramp", this.ramps.edge.gradient), high + (layer.scale === "log" ? " (log)" : "")];
    const items = [
      [html("b", {}, layer.caption), ...scale],
      layer.node_caption &&
        (filled || labelled) && [...(filled ? [swatch("dot", this.ramps.node.at(1))] : []), layer.node_caption],
      marked && [swatch("marked"), marked],
      view.counts.some((count) => count > 1) && ["×k: the mean of k parallel edges"],
      layer.scale !== "flat" && view.drawable && [swatch("selected"), this.selection],
    ];
    this.legend.replaceChildren(...items.flatMap((item) => (item ? [html("span", {}, ...item)] : [])));
  }
}

/** @param {View} view @param {Point} size @returns {Scene} */
function sceneOf(view, size) {
  const points = view.nodeNames.map((_, node) => ({ x: view.positions[2 * node], y: view.positions[2 * node + 1] }));
  const radius = nodeRadius(points.length, size);
  const widest = Math.max(0, ...view.nodeNames.map((name) => disc(size, name, radius).stretch));
  const spurs = Object.keys(view.stubs).length > 0 || view.tails.some((tail, edge) => tail === view.heads[edge]);
  const margin = (spurs ? 3.7 : 2.3) * radius + 6;
  const capacities = view.edges.capacity.data;
  return {
    size,
    nodes: fit(points, size.x, size.y, { x: margin + widest, y: margin }).map((point, node) =>
      disc(point, view.nodeNames[node], radius),
    ),
    names: view.nodeNames,
    links: view.edgeNames.map((name, edge) => {
      const pipe = Number.isFinite(capacities[edge]) ? shareOf(capacities[edge], flowDomain(view)) : 0;
      return { tail: view.tails[edge], head: view.heads[edge], name, stub: view.stubs[edge], pipe };
    }),
    source: view.source,
    sink: view.sink,
  };
}

/** @type {WeakMap<View, Domain>} */
const flowDomains = new WeakMap();

/** Flows share a scale with the grey pipes of capacity, unless a huge capacity would make every flow a hairline. @param {View} view */
function flowDomain(view) {
  if (!flowDomains.has(view)) {
    const largest = (/** @type {Iterable<number>} */ values) => {
      let most = 0;
      for (const value of values) if (Number.isFinite(value)) most = Math.max(most, Math.abs(value));
      return most;
    };
    const [flow, capacity] = [largest(view.edges.flow?.data ?? []), largest(view.edges.capacity.data)];
    flowDomains.set(view, [0, flow ? Math.max(flow, Math.min(capacity, 2.5 * flow)) : capacity]);
  }
  return flowDomains.get(view) ?? null;
}

/** @param {View} view @param {Layer} layer */
function widthDomain(view, layer) {
  return ["flow", "capacity"].includes(layer.width) ? flowDomain(view) : view.domains[layer.key].width;
}

/** An arc points its own way, except in a layer that shows a signed change. @param {View} view @param {Layer} layer @param {number} value */
function arrowOf(view, layer, value) {
  if (view.directed) return layer.direction !== "flow" && layer.direction === layer.color && value < 0 ? -1 : 1;
  return Math.abs(value) > 1e-13 ? Math.sign(value) : 0;
}

/** A few steps from all over the run, to learn how long the layer's labels get. @param {View} view @param {Layer} layer */
function sampleSteps(view, layer) {
  const steps = Array.from(view.edges[layer.color]?.rows ?? [0], (row, step) => (row < 0 ? -1 : step)).filter(
    (step) => step >= 0,
  );
  return Array.from({ length: 17 }, (_, part) => steps[Math.round((part / 16) ** 2 * (steps.length - 1))] ?? 0);
}

/** @param {View} view @param {Layer} layer @param {number} edge @param {number} step */
function edgeLabel(view, layer, edge, step) {
  const text = fillLabel(layer.label, (name) => fieldAt(view, "edges", name, step)?.[edge] ?? NaN);
  return view.counts[edge] > 1 ? `${text} (×${view.counts[edge]})` : text;
}

/** @param {View} view @param {Layer} layer @param {number} node @param {number} step */
function nodeLabel(view, layer, node, step) {
  return fillLabel(layer.node_label, (name) => fieldAt(view, "nodes", name, step)?.[node] ?? NaN);
}
