/** Edges as pipes: the width is the capacity, the flow fills it, and a stripe within it is this step's change. */

import { set, svg } from "../dom.js";
import { along, bearing, beside, headingAt, pathData, shapeData, towards } from "./geometry.js";

const MOST_STRANDS = 3;
const STRAND_GAP = 3; // pixels
const LEAK = 0.3; // of the way along a leaky pipe
const DASH_PERIOD = 18; // pixels; the dashes of drawing.css repeat after this
const MOTION = { periods: 5, milliseconds: 2500, frames: 45 };

/** A bundle is drawn as several strands, which share its width. @param {Link} link */
export function strandsOf(link) {
  return Math.min(link.count ?? 1, MOST_STRANDS);
}

export class Pipes {
  /** @param {Track[]} tracks @param {boolean} directed @param {number} radius of the nodes */
  constructor(tracks, directed, radius) {
    this.tracks = tracks;
    this.directed = directed;
    this.radius = radius;
    const [halos, bodies, signs] = [svg("g"), svg("g"), svg("g")];
    this.motion = svg("g");
    this.element = svg("g", {}, halos, bodies, this.motion, signs);
    /** @type {Animation | undefined} */
    this.animation = undefined;
    this.parts = tracks.map((track, edge) => {
      const { link, route, shaft, width } = track;
      const strands = strandsOf(link);
      const bore = strands > 1 ? Math.max(width / strands - STRAND_GAP, 0.5 * (width / strands)) : width;
      const lines = Array.from({ length: strands }, (_, at) =>
        beside(shaft, (at - (strands - 1) / 2) * (width / strands)),
      );
      const [d, back] = [lines, lines.map((line) => line.toReversed())].map((way) => way.map(pathData).join(""));
      const leaky = (link.gain ?? 1) !== 1;
      const parts = {
        halo: svg("path", { class: "ipm-halo", d: pathData(route) }),
        line: svg("path", { class: "ipm-line", d }),
        intake: leaky ? svg("path", { class: "ipm-intake", d: lines.map(beforeLeak).map(pathData).join("") }) : null,
        arrow: svg("path", { class: "ipm-arrow", d: "" }),
        dashes: svg("path", { class: "ipm-dashes" }),
        pointer: svg("path", { class: "ipm-pointer", d: "" }),
        cut: svg("path", { class: "ipm-cut", d: "" }),
      };
      const body = svg(
        "g",
        { "data-edge": edge },
        svg("path", {
          class: link.open ? "ipm-wall ipm-open" : "ipm-wall",
          d,
          "stroke-width": bore + (strands > 1 ? 1 : 2),
        }),
        svg("path", { class: "ipm-bore", d, "stroke-width": bore }),
        parts.line,
        parts.intake ?? "",
        parts.arrow,
        leaky ? svg("path", { class: "ipm-drop", d: this.drop(track) }) : "",
        svg("path", { class: "ipm-hit", d: pathData(route), "stroke-width": Math.max(width, 0.9 * radius) }),
      );
      halos.append(parts.halo);
      bodies.append(body);
      this.motion.append(parts.dashes);
      signs.append(parts.pointer, parts.cut);
      return { ...parts, body, ways: [d, back], scale: bore / width, painted: "" };
    });
  }

  /** @param {(edge: number) => EdgePaint} paintOf */
  paint(paintOf) {
    this.parts.forEach((_, edge) => this.paintEdge(edge, paintOf(edge)));
  }

  /** @param {number} edge @param {EdgePaint} paint */
  paintEdge(edge, { color, width, direction, change, mark, cut, presence }) {
    const [parts, track] = [this.parts[edge], this.tracks[edge]];
    const fill = width * parts.scale;
    set(parts.line, { stroke: color, "stroke-width": strokeOf(fill * Math.min(track.link.gain ?? 1, 1)) });
    if (parts.intake) set(parts.intake, { stroke: color, "stroke-width": strokeOf(fill) });

    // The stripe runs the way of the change. Without one, thin dashes run the way of the flow.
    const way = change < 0 ? -direction : direction;
    const kind = change ? (change > 0 ? "added" : "taken") : fill > 3.5 && direction ? "flow" : "";
    const stripe = change ? Math.abs(change) * Math.max(parts.scale, 0.3) : Math.min(2, fill / 4);
    // Beads have far less ink than a stripe of their width, so small ones are drawn larger.
    const dashes = kind === "taken" ? Math.max(stripe, Math.min(3 * stripe, 6)) : stripe;
    set(parts.dashes, {
      "data-kind": kind,
      d: kind ? parts.ways[Number(way < 0)] : "",
      "stroke-width": strokeOf(dashes),
    });

    const girth = Math.round(Math.max(width, track.width));
    const look = `${girth} ${direction} ${mark} ${cut} ${presence} ${width > 0.3 && color}`;
    if (look === parts.painted) return;
    parts.painted = look;
    set(parts.body, { "data-presence": presence });
    set(parts.halo, { "data-halo": mark, "stroke-width": girth + 0.6 * this.radius });
    set(parts.cut, { d: cut ? this.slash(track, girth) : "" });
    const head = this.directed ? arrowhead(track, presence === "fade" ? 0 : girth, this.radius) : "";
    set(parts.arrow, { d: head, fill: width > 0.3 ? color : "var(--wall)" });
    // An undirected edge has no arrowhead. A small pointer on it says which way the flow runs.
    const pointed = presence === "show" && (this.directed ? direction < 0 : direction !== 0);
    set(parts.pointer, { d: pointed ? this.pointer(track, direction) : "" });
  }

  /** Set the dashes moving for a few seconds. Moving them for ever would keep a laptop's fan going. */
  move() {
    const { periods, milliseconds, frames } = MOTION;
    this.animation?.cancel();
    const ends = { strokeDashoffset: [`${periods * DASH_PERIOD}px`, "0px"] };
    this.animation = this.motion.animate(ends, { duration: milliseconds, easing: `steps(${frames})` });
  }

  /** @param {Track} track @param {number} direction */
  pointer({ route }, direction) {
    const share = 0.5 + 0.27 * direction;
    const [middle, size] = [along(route, share), Math.max(0.48 * this.radius, 2.5)];
    const heading = headingAt(route, share) + (direction < 0 ? Math.PI : 0);
    return shapeData(
      [0, 2.4, Math.PI, -2.4].map((turn, at) => towards(middle, heading + turn, at === 2 ? size / 4 : size)),
    );
  }

  /** Two strokes across the edge. @param {Track} track @param {number} girth */
  slash({ route }, girth) {
    const heading = headingAt(route, 0.3);
    const stroke = (/** @type {number} */ offset) => {
      const middle = towards(along(route, 0.3), heading, offset * Math.max(0.14 * this.radius, 2));
      return pathData(
        [-1, 1].map((side) => towards(middle, heading + side * (Math.PI / 2), girth / 2 + 0.4 * this.radius)),
      );
    };
    return stroke(-1) + stroke(1);
  }

  /** A drop under the place where a leaky pipe narrows. @param {Track} track */
  drop({ shaft, width }) {
    const size = Math.max(0.2 * this.radius, 1.5);
    const normal = headingAt(shaft, LEAK) + Math.PI / 2;
    const centre = towards(along(shaft, LEAK), normal, Math.sign(Math.sin(normal) || 1) * (width / 2 + 2.2 * size));
    const belly = Array.from({ length: 9 }, (_, at) => towards(centre, -0.5 + (at * (Math.PI + 1)) / 8, size));
    return shapeData([{ x: centre.x, y: centre.y - 2.1 * size }, ...belly]);
  }
}

/** Each new width costs a layout, so one that nobody could tell from the last is the same. @param {number} pixels */
function strokeOf(pixels) {
  return pixels < 1 ? pixels.toFixed(1) : Math.round(2 * pixels) / 2;
}

/** @param {Point[]} points */
function beforeLeak(points) {
  return [...points.slice(0, Math.floor(LEAK * points.length)), along(points, LEAK)];
}

/** @param {Track} track @param {number} girth @param {number} radius of the nodes */
export function arrowhead({ route, shaft }, girth, radius) {
  const [end, tip] = [shaft[shaft.length - 1], route[route.length - 1]];
  const base = towards(end, bearing(tip, end), 0.7); // where they only touched, a hairline would show
  const wing = (/** @type {number} */ side) =>
    towards(base, bearing(base, tip) + (side * Math.PI) / 2, 0.5 * girth + 0.2 * radius + 0.5);
  return shapeData([wing(-1), tip, wing(1)]);
}
