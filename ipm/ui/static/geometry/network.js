/** The network that the polytope belongs to, carrying the present iterate's flow. */

import { button, html, set, svg, write } from "../dom.js";
import { Ramp, shareOf } from "../drawing/colors.js";
import { Drawing, disc, nodeRadius } from "../drawing/drawing.js";
import { fit } from "../drawing/geometry.js";
import { formatNumber } from "../text.js";

const LAYERS = { flow: "Flow", weight: "Weight", cost: "Cost" };
const CAPTIONS = { flow: "flow / capacity", weight: "weight, with its copies'", cost: "cost of a unit" };
const ENLARGE = 1.35; // the panel is small, but the back row must still read it

export class FlowPanel {
  /** @param {Choose} choose */
  constructor(choose) {
    this.tabs = Object.entries(LAYERS).map(([layer, title]) => ({
      layer,
      tab: button(title, `Label the edges with their ${layer}`, () => choose({ layer })),
    }));
    this.caption = html("span", { class: "ipm-caption" });
    this.picture = svg("svg", { role: "img", "aria-label": "The network, with the flow of this step" });
    this.picture.addEventListener("click", (event) => {
      const edge = /** @type {Element} */ (event.target).closest("[data-edge]")?.getAttribute("data-edge");
      choose({ selected: Number(edge ?? -1) });
    });
    this.canvas = html("div", { class: "ipm-canvas" }, this.picture);
    const tabs = html(
      "div",
      { class: "ipm-tabs", role: "group", "aria-label": "Layer" },
      ...this.tabs.map(({ tab }) => tab),
    );
    this.element = html(
      "section",
      { class: "ipm-network" },
      html("div", { class: "ipm-bar" }, tabs, this.caption),
      this.canvas,
    );
    this.ramps = { edge: new Ramp("", "edge"), node: new Ramp("", "node") };
    /** @type {Drawing | null} */
    this.drawing = null;
    this.labelled = "";
  }

  /** After a change of data, size or theme. @param {GeometryData} data @param {string | undefined} theme */
  load({ network }, theme) {
    const size = { x: this.canvas.clientWidth, y: this.canvas.clientHeight };
    this.ramps = { edge: new Ramp(theme, "edge"), node: new Ramp(theme, "node") };
    this.drawing = size.x && size.y ? new Drawing(sceneOf(network, size)) : null;
    this.drawing?.element.classList.add("ipm-piped");
    this.picture.replaceChildren(this.drawing?.element ?? "");
    this.labelled = "";
  }

  /** @param {GeometryData} data @param {GeometryChoices} choices */
  update(data, { step, selected, layer: wanted }) {
    const { network, flows, weights } = data;
    /** @type {Record<string, boolean>} */
    const available = { flow: true, weight: Boolean(weights), cost: data.objective === "cost" };
    const layer = /** @type {keyof typeof LAYERS} */ (available[wanted] ? wanted : "flow");
    for (const entry of this.tabs)
      set(entry.tab, { "aria-pressed": entry.layer === layer }).hidden = !available[entry.layer];
    write(this.caption, layer === "weight" && Math.max(...network.counts) === 1 ? "weight" : CAPTIONS[layer]);
    const { drawing } = this;
    if (!drawing) return;

    const label = (/** @type {number} */ edge, /** @type {number} */ at) => {
      const number =
        layer === "flow"
          ? Math.abs(flows[at][edge])
          : layer === "weight"
            ? (weights?.[at][edge] ?? 0)
            : network.costs[edge];
      const text = formatNumber(number, 3) + (layer === "flow" ? `/${formatNumber(network.capacities[edge], 3)}` : "");
      return network.counts[edge] > 1 ? `${text} (×${network.counts[edge]})` : text;
    };
    const demands = network.demands.map((demand) =>
      demand ? `${demand > 0 ? "+" : ""}${formatNumber(demand, 3)}` : "",
    );
    if (this.labelled !== layer) {
      this.labelled = layer;
      const longest = network.edgeNames.map((_, edge) => Math.max(...flows.map((_, at) => label(edge, at).length)));
      drawing.placeLabels(
        longest,
        demands.map((text) => text.length),
      );
    }
    const widest = Math.max(...network.capacities);
    flows[step].forEach((flow, edge) => {
      drawing.paintEdge(edge, {
        color: this.ramps.edge.at(shareOf(Math.abs(flow), [0, network.capacities[edge]])),
        share: shareOf(Math.abs(flow), [0, widest]),
        direction: network.directed ? 1 : Math.sign(flow),
        label: () => label(edge, step),
        halo: edge === selected ? "selected" : "",
      });
    });
    demands.forEach((text, node) =>
      drawing.paintNode(node, { fill: this.ramps.node.at(0), label: text, marked: false }),
    );
  }
}

/** @param {GeometryNetwork} network @param {Point} size @returns {Scene} */
function sceneOf({ nodeNames, edgeNames, positions, tails, heads, capacities, source, sink }, size) {
  const radius = nodeRadius(nodeNames.length, size) * (nodeNames.length <= 8 ? ENLARGE : 1);
  const stretch = Math.max(...nodeNames.map((name) => disc(size, name, radius).stretch));
  const margin = (tails.some((tail, edge) => tail === heads[edge]) ? 3.7 : 1.6) * radius + 4;
  const points = fit(
    positions.map(([x, y]) => ({ x, y })),
    size.x,
    size.y,
    { x: margin + stretch, y: margin },
  );
  const widest = Math.max(...capacities);
  return {
    size,
    nodes: points.map((point, node) => disc(point, nodeNames[node], radius)),
    names: nodeNames,
    links: edgeNames.map((name, edge) => ({
      tail: tails[edge],
      head: heads[edge],
      name,
      pipe: shareOf(capacities[edge], [0, widest]),
    })),
    source,
    sink,
  };
}
