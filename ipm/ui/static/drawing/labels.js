/** Places for labels, so that none covers a node or another label. A label with no place is left out. */

import { clamp } from "../dom.js";
import { along, towards } from "./geometry.js";

const SHARES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73];
const ANGLES = [-90, 90, -110, -70, 110, 70, -45, -135, 45, 135, 180, 0].map((degrees) => (degrees * Math.PI) / 180);

export class LabelPlacer {
  /** @param {Disc[]} nodes @param {Point[][]} routes @param {Point} size of the picture @param {number} fontSize */
  constructor(nodes, routes, size, fontSize) {
    this.routes = routes;
    this.size = size;
    this.fontSize = fontSize;
    /** @type {Box[]} */
    this.boxes = nodes.map(({ x, y, radius, stretch }) => ({ x, y, halfWidth: radius + stretch, halfHeight: radius }));
  }

  /** Keep labels off something else that is drawn. @param {Point} point @param {number} radius */
  reserve(point, radius) {
    this.boxes.push({ ...point, halfWidth: radius, halfHeight: radius });
  }

  /** Beside an edge, or failing that on it. @param {number} edge @param {number} characters @param {number} lineWidth */
  onEdge(edge, characters, lineWidth) {
    const route = this.routes[edge];
    const shape = this.shape(characters);
    const candidates = SHARES.flatMap((share, rank) => {
      const [point, before, after] = [share, share - 0.05, share + 0.05].map((at) => along(route, at));
      const normal = Math.atan2(after.x - before.x, before.y - after.y);
      const reach = lineWidth / 2 + 1 + extent(shape, normal);
      const upwards = Math.sin(normal) < 0 ? 1 : -1;
      return [
        { ...towards(point, normal, upwards * reach), cost: rank },
        { ...towards(point, normal, -upwards * reach), cost: rank + 0.5 },
        { ...point, cost: rank + 8 },
      ];
    });
    return this.claim(candidates, shape, edge);
  }

  /** @param {Disc} node @param {number} characters */
  byNode(node, characters) {
    const shape = this.shape(characters);
    const reach = (/** @type {number} */ angle) =>
      extent({ halfWidth: node.radius + node.stretch, halfHeight: node.radius }, angle) + extent(shape, angle) + 3;
    const candidates = ANGLES.map((angle, cost) => {
      const { x, y } = towards(node, angle, reach(angle));
      return { x: clamp(x, shape.halfWidth + 1, this.size.x - shape.halfWidth - 1), y, cost };
    });
    return this.claim(candidates, shape, -1);
  }

  /** @param {number} characters */
  shape(characters) {
    return { halfWidth: 0.27 * this.fontSize * characters + 2, halfHeight: 0.62 * this.fontSize };
  }

  /**
   * Take the free candidate that covers the fewest edges.
   * @param {(Point & {cost: number})[]} candidates @param {Extent} shape @param {number} ownEdge
   * @returns {Point | null}
   */
  claim(candidates, shape, ownEdge) {
    let best = null;
    for (const candidate of candidates) {
      const box = { ...candidate, ...shape };
      const outside =
        Math.abs(2 * box.x - this.size.x) + 2 * box.halfWidth > this.size.x ||
        Math.abs(2 * box.y - this.size.y) + 2 * box.halfHeight > this.size.y;
      if (outside || (best && best.cost <= box.cost) || this.boxes.some((other) => overlap(box, other))) continue;
      const covers = (/** @type {Point} */ point) => overlap(box, { ...point, halfWidth: 5, halfHeight: 5 });
      box.cost += 20 * this.routes.filter((route, edge) => edge !== ownEdge && route.some(covers)).length;
      if (!best || box.cost < best.cost) best = box;
    }
    if (best) this.boxes.push(best);
    return best;
  }
}

/** How far a box reaches from its centre in a direction. @param {Extent} shape @param {number} angle */
function extent(shape, angle) {
  return shape.halfWidth * Math.abs(Math.cos(angle)) + shape.halfHeight * Math.abs(Math.sin(angle));
}

/** @param {Box} a @param {Box} b */
function overlap(a, b) {
  return Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;
}
