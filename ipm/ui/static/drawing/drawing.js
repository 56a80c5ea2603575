/** A network in SVG. It is laid out once; painting then changes only colours, widths, arrows and labels. */

import { clamp, set, svg, write } from "../dom.js";
import { along, bearing, distance, pathData, route, shorten, towards } from "./geometry.js";
import { LabelPlacer } from "./labels.js";

const LABELLED_EDGES = 70;
const LONGEST_NAME = 12;

/** A node's size for a network of so many nodes in so large a picture. @param {number} nodes @param {Point} size */
export function nodeRadius(nodes, size) {
  return clamp(0.14 * Math.sqrt((size.x * size.y) / Math.max(nodes, 14)), 2.5, 30);
}

/** A node's shape, stretched to hold its name. @param {Point} point @param {string} name @param {number} radius @returns {Disc} */
export function disc(point, name, radius) {
  const characters = radius < 9 ? 0 : Math.min([...name].length, LONGEST_NAME);
  return { ...point, radius, stretch: Math.max(0, 0.235 * radius * characters - 0.62 * radius) };
}

export class Drawing {
  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    const { nodes, links, size } = scene;
    this.radius = Math.max(2.5, ...nodes.map((node) => node.radius));
    // Many edges on few nodes get thinner lines and smaller labels.
    const room = Math.min(1, Math.max(20, 2 * nodes.length) / links.filter((link) => !link.stub).length);
    this.fontSize = clamp(0.85 * this.radius * Math.sqrt(room), 12, 24);
    this.maxWidth = clamp(0.72 * this.radius * room, 2, 19);
    this.routes = route(nodes, links, size);
    /** @type {(Point | null)[]} */
    this.labelPlaces = [];

    const [under, lines, over, labels] = [svg("g"), svg("g"), svg("g"), svg("g", { "font-size": this.fontSize })];
    this.element = svg("g", { class: "ipm-drawing" }, under, lines, over, labels);
    this.edges = links.map((link, index) => {
      const points = this.routes[index];
      const d = pathData(points);
      const parts = {
        halo: svg("path", { class: "ipm-halo", d }),
        pipe: svg("path", { class: "ipm-pipe", d, "stroke-width": this.widthOf(index, link.pipe ?? 0) }),
        line: svg("path", { class: "ipm-line", d }),
        arrow: svg("path", { class: "ipm-arrow" }),
        label: svg("text", { class: "ipm-label" }),
      };
      const hit = svg("path", { class: "ipm-hit", d, "stroke-width": 1.2 * this.radius }, svg("title", {}, link.name));
      under.append(parts.halo, parts.pipe);
      lines.append(svg("g", { "data-edge": index }, parts.line, parts.arrow, hit));
      labels.append(set(parts.label, { "data-edge": index }));
      if (link.stub)
        over.append(
          svg("text", { class: "ipm-tag", "font-size": 0.8 * this.fontSize, ...this.tagPlace(index) }, link.stub.tag),
        );
      return parts;
    });
    this.nodes = nodes.map((node, index) => {
      const parts = {
        body: pill(node, 0, "ipm-node"),
        ring: pill(node, 0.25 * node.radius, "ipm-ring"),
        label: svg("text", { class: "ipm-label ipm-node-label" }),
      };
      if (!Number.isFinite(node.x)) return parts;
      const name = [...scene.names[index]];
      const shown = name.length > LONGEST_NAME ? name.slice(0, LONGEST_NAME - 1).join("") + "…" : name.join("");
      const group = svg("g", { "data-node": index }, parts.ring, parts.body, svg("title", {}, scene.names[index]));
      if (node.radius >= 9)
        group.append(
          svg(
            "text",
            { class: "ipm-name", x: node.x, y: node.y, "font-size": (name.length > 2 ? 0.85 : 1.05) * node.radius },
            shown,
          ),
        );
      if (index === scene.source || index === scene.sink) group.classList.add("ipm-terminal");
      over.append(group);
      labels.append(parts.label);
      return parts;
    });
    this.terminalLabels = labels.appendChild(
      svg("g", { class: "ipm-terminal-label", "font-size": 0.8 * this.fontSize }),
    );
  }

  /** Stubs are thinner, so that they do not crowd their node. @param {number} edge @param {number} share from 0 to 1 */
  widthOf(edge, share) {
    return Math.min(1.5, this.maxWidth / 3) + share * this.maxWidth * (this.scene.links[edge].stub ? 0.5 : 1);
  }

  /** @param {number} edge */
  tagPlace(edge) {
    const { stub, tail } = this.scene.links[edge];
    const points = stub?.at === tail ? this.routes[edge] : [...this.routes[edge]].reverse();
    const tip = points[points.length - 1];
    return towards(tip, bearing(points[0], tip), 0.5 * this.fontSize);
  }

  /**
   * Find room for labels of so many characters. An edge or node with 0 gets none.
   * @param {number[]} edgeLengths @param {number[]} nodeLengths
   */
  placeLabels(edgeLengths, nodeLengths) {
    const { nodes, links, size, source, sink } = this.scene;
    const placer = new LabelPlacer(nodes, this.routes, size, this.fontSize);
    const crowded = links.filter((link) => !link.stub).length > LABELLED_EDGES;
    links.forEach((link, index) => link.stub && placer.reserve(this.tagPlace(index), 0.4 * this.fontSize));
    this.nodes.forEach(({ label }, index) => {
      const wanted = nodeLengths[index] && !crowded && Number.isFinite(nodes[index].x);
      const place = wanted ? placer.byNode(nodes[index], nodeLengths[index]) : null;
      set(label, { x: place?.x ?? 0, y: place?.y ?? 0, display: place ? "inline" : "none" });
    });
    const length = (/** @type {number} */ edge) => distance(this.routes[edge][0], along(this.routes[edge], 0.5));
    const shortestFirst = links.map((_, index) => index).sort((a, b) => length(a) - length(b));
    for (const index of shortestFirst) {
      const wanted = edgeLengths[index] && !crowded && !links[index].stub;
      const place = wanted
        ? placer.onEdge(
            index,
            edgeLengths[index],
            this.widthOf(index, Math.max(links[index].pipe ?? 0, 0.4)) + 0.2 * this.radius,
          )
        : null;
      const { x, y } = place ?? along(this.routes[index], 0.5);
      this.labelPlaces[index] = place;
      set(this.edges[index].label, { x, y });
    }
    this.terminalLabels.replaceChildren();
    for (const [node, word] of /** @type {const} */ ([
      [source, "source"],
      [sink, "sink"],
    ])) {
      const place = node === null ? null : placer.byNode(nodes[node], 0.85 * word.length);
      if (place) this.terminalLabels.append(svg("text", { x: place.x, y: place.y }, word));
    }
  }

  /** @param {number} index @param {EdgePaint} paint */
  paintEdge(index, { color, share, direction, label, halo }) {
    const parts = this.edges[index];
    const width = this.widthOf(index, share);
    const points = direction < 0 ? [...this.routes[index]].reverse() : this.routes[index];
    const length = Math.min(0.45 * this.radius + 0.9 * width, distance(points[0], along(points, 0.5)));
    const shaft = direction ? shorten(points, length - 1) : points;
    set(parts.line, { d: pathData(shaft), stroke: color, "stroke-width": width.toFixed(1) });
    const [base, tip] = [shaft[shaft.length - 1], points[points.length - 1]];
    const [left, right] = [-1, 1].map((side) =>
      towards(base, bearing(base, tip) + (side * Math.PI) / 2, 0.6 * width + 0.2 * this.radius),
    );
    set(parts.arrow, {
      d: direction ? `${pathData([left, tip])}L${right.x.toFixed(1)},${right.y.toFixed(1)}Z` : "",
      fill: color,
    });
    set(parts.halo, { "data-halo": halo });
    if (halo)
      set(parts.halo, {
        "stroke-width": (
          Math.max(width, this.widthOf(index, this.scene.links[index].pipe ?? 0)) +
          0.55 * this.radius
        ).toFixed(0),
      });
    write(parts.label, this.labelPlaces[index] ? label() : "");
  }

  /** @param {number} index @param {NodePaint} paint */
  paintNode(index, { fill, label, marked }) {
    const parts = this.nodes[index];
    set(parts.body, { fill });
    set(parts.ring, { "data-marked": marked });
    write(parts.label, label);
  }
}

/** @param {Disc} node @param {number} grow @param {string} className */
function pill({ x, y, radius, stretch }, grow, className) {
  const r = radius + grow;
  if (!Number.isFinite(x)) return svg("rect");
  return svg("rect", {
    class: className,
    x: x - r - stretch,
    y: y - r,
    width: 2 * (r + stretch),
    height: 2 * r,
    rx: r,
  });
}
