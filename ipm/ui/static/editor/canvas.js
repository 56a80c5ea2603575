/** The picture that is edited: its grid, its view, and what lies under the pointer. */

import { html, set, svg } from "../dom.js";
import { along, clearance, distance } from "../drawing/geometry.js";
import { Camera } from "./camera.js";
import { draw, label, paint } from "./picture.js";
import { BLANK, bounds } from "./sketch.js";

const BORDER = 200; // pixels around the nodes, in which edges may bend and labels stand
const REACH = 7; // pixels by which a pointer may miss a node

export class Canvas {
  constructor() {
    this.camera = new Camera();
    this.snap = false;
    this.sketch = BLANK;
    this.drawing = draw(BLANK, [], 0, this.camera.size);
    this.drawnFor = "";
    /** The point of the plane at the drawing's top left. Panning moves the drawing without laying it out again. */
    this.corner = { x: 0, y: 0 };
    this.layer = svg("g");
    this.band = svg("line");
    this.ghost = svg("circle");
    this.preview = svg("g", { class: "ipm-preview", display: "none" }, this.band, this.ghost);
    this.picture = svg(
      "svg",
      { role: "img", "aria-label": "The network. The tables hold the same, and can be edited by keyboard." },
      this.layer,
      this.preview,
    );
    this.element = html("div", { class: "ipm-board", "data-testid": "canvas" }, this.picture);
  }

  /** Returns whether the size changed. */
  measure() {
    const [before, size] = [this.camera.size, { x: this.element.clientWidth, y: this.element.clientHeight }];
    this.camera.size = size;
    return distance(before, size) > 0;
  }

  /** @param {Sketch} sketch @param {Picked | null} picked */
  show(sketch, picked) {
    const { camera } = this;
    const radius = camera.radius(sketch.nodes.length);
    if (sketch !== this.sketch || this.drawnFor !== `${camera.scale} ${radius}`) {
      [this.sketch, this.drawnFor] = [sketch, `${camera.scale} ${radius}`];
      const { left, low, width, height } = bounds(sketch.nodes);
      this.corner = { x: left - BORDER / camera.scale, y: low + height + BORDER / camera.scale };
      const pixels = sketch.nodes.map(({ x, y }) => ({
        x: (x - this.corner.x) * camera.scale,
        y: (this.corner.y - y) * camera.scale,
      }));
      this.drawing = draw(sketch, pixels, radius, {
        x: width * camera.scale + 2 * BORDER,
        y: height * camera.scale + 2 * BORDER,
      });
      label(this.drawing, sketch);
      this.layer.replaceChildren(this.drawing.element);
    }
    paint(this.drawing, sketch, picked);
    this.pan();
  }

  pan() {
    const { camera } = this;
    const [corner, origin, cell] = [
      camera.toScreen(this.corner),
      camera.toScreen({ x: 0, y: 0 }),
      camera.gridStep * camera.scale,
    ];
    set(this.layer, { transform: `translate(${corner.x} ${corner.y})` });
    set(this.element, { "data-snap": this.snap });
    this.element.style.backgroundSize = `${cell}px ${cell}px`;
    this.element.style.backgroundPosition = `${(origin.x % cell) + cell / 2}px ${(origin.y % cell) + cell / 2}px`;
  }

  /** @param {{clientX: number, clientY: number}} event */
  pixelOf({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** Where a node put down at this pixel would be. @param {Point} pixel */
  place(pixel) {
    return this.camera.place(pixel, this.snap);
  }

  /** @param {Point} pixel @returns {number | null} */
  nodeAt(pixel) {
    const corner = this.camera.toScreen(this.corner);
    const gaps = this.drawing.scene.nodes.map((node) =>
      clearance({ x: pixel.x - corner.x, y: pixel.y - corner.y }, node),
    );
    const least = Math.min(...gaps);
    return least <= Math.min(REACH, this.drawing.radius / 2) ? gaps.indexOf(least) : null;
  }

  /** The pixel at a node's centre or an edge's middle. @param {Picked} picked */
  anchor({ kind, index }) {
    const corner = this.camera.toScreen(this.corner);
    const { x, y } = kind === "nodes" ? this.drawing.scene.nodes[index] : along(this.drawing.routes[index], 0.5);
    return { x: x + corner.x, y: y + corner.y };
  }

  /** Room for a node that is added by keyboard: of some places in view, the farthest from the others. @param {Sketch} sketch */
  openPlace({ nodes }) {
    const { size } = this.camera;
    const places = Array.from({ length: 35 }, (_, at) =>
      this.place({ x: size.x * (0.14 + 0.12 * Math.floor(at / 5)), y: size.y * (0.18 + 0.16 * ((at + 2) % 5)) }),
    );
    const room = places.map((place) => Math.min(...nodes.map((node) => distance(node, place))));
    return places[room.indexOf(Math.max(...room))];
  }

  /** Show what letting go would do: join the node to the one under the pointer, or move it. @param {number} node @param {Point} pixel */
  showDrag(node, pixel) {
    const target = this.nodeAt(pixel);
    const joining = target !== null && target !== node;
    const from = this.anchor({ kind: "nodes", index: node });
    const to = joining ? this.anchor({ kind: "nodes", index: target }) : this.camera.toScreen(this.place(pixel));
    set(this.preview, { display: "inline", "data-joining": joining });
    set(this.band, { x1: from.x, y1: from.y, x2: to.x, y2: to.y });
    set(this.ghost, { cx: to.x, cy: to.y, r: this.drawing.radius * (joining ? 1.3 : 1) });
  }

  endDrag() {
    set(this.preview, { display: "none" });
  }
}
