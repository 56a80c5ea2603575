/** Mouse, pen and touch on the canvas. There are no modes: where a drag ends decides what it does. */

import { clamp } from "../dom.js";
import { distance } from "../drawing/geometry.js";
import { addEdge, addNode, change } from "./sketch.js";

const SLOP = 6; // pixels that a click may wander

/** @param {import("./editor.js").Editor} editor */
export function listenToPointers(editor) {
  const { canvas, store } = editor;
  const { picture } = canvas;
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  /** @type {{start: Point, on: Picked | null, dragged: boolean, frame: object} | null} none during a pinch */
  let press = null;

  picture.addEventListener("pointerdown", (event) => {
    if (event.button > 1 || store.sketch.held) return;
    event.preventDefault();
    const start = canvas.pixelOf(event);
    const [node, edge] = [
      canvas.nodeAt(start),
      /** @type {Element} */ (event.target).closest("[data-edge]")?.getAttribute("data-edge"),
    ];
    editor.focus(); // which enters whatever was being typed
    picture.setPointerCapture(event.pointerId);
    if (event.isPrimary) pointers.clear();
    pointers.set(event.pointerId, start);
    /** @type {Picked | null} */
    const on = event.button
      ? null
      : node !== null
        ? { kind: "nodes", index: node }
        : edge
          ? { kind: "edges", index: Number(edge) }
          : null;
    press = pointers.size > 1 ? null : { start, on, dragged: event.button > 0, frame: store.frame };
    canvas.endDrag();
  });

  picture.addEventListener("pointermove", (event) => {
    const [before, now] = [pointers.get(event.pointerId), canvas.pixelOf(event)];
    if (!before || (press && !press.dragged && distance(press.start, now) < SLOP)) return;
    pointers.set(event.pointerId, now);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other)
      return editor.moveView(
        middle(before, other),
        middle(now, other),
        distance(now, other) / distance(before, other) || 1,
      );
    if (press && !press.dragged) editor.pick(null);
    if (press) press.dragged = true;
    if (press?.on?.kind === "nodes" && press.on.index in store.sketch.nodes) canvas.showDrag(press.on.index, now);
    else editor.moveView(before, now);
  });

  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
    picture.addEventListener(type, (event) => {
      const ended = press;
      pointers.delete(event.pointerId);
      press = null;
      canvas.endDrag();
      if (type === "pointercancel" || ended?.frame !== store.frame) return;
      if (ended.on && !(ended.on.index in store.sketch[ended.on.kind])) return;
      if (!ended.dragged) click(ended.on, ended.start);
      else if (ended.on?.kind === "nodes") drop(ended.on.index, canvas.pixelOf(event), event.pointerType !== "touch");
    });
  }

  picture.addEventListener(
    "wheel",
    (event) => {
      if (!store.sketch.nodes.length) return;
      event.preventDefault();
      const pixel = canvas.pixelOf(event);
      editor.moveView(
        pixel,
        pixel,
        Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -120, 120) / (event.ctrlKey ? 200 : 600)),
      );
    },
    { passive: false },
  );

  /** @param {Picked | null} on @param {Point} pixel */
  function click(on, pixel) {
    if (on) return editor.pick(on, "full");
    const closing = editor.inspector.mode === "full";
    editor.pick(null);
    if (!closing && isFree(pixel)) store.edit(addNode(store.sketch, canvas.place(pixel)));
  }

  /** @param {number} node @param {Point} pixel @param {boolean} hasKeyboard */
  function drop(node, pixel, hasKeyboard) {
    const target = canvas.nodeAt(pixel);
    const { size } = canvas.camera;
    if (pixel.x < 0 || pixel.y < 0 || pixel.x > size.x || pixel.y > size.y) return;
    if (target === null || target === node) {
      if (isFree(pixel, node)) store.edit(change(store.sketch, "nodes", node, canvas.place(pixel)));
      return;
    }
    store.edit(addEdge(store.sketch, node, target));
    editor.pick({ kind: "edges", index: store.sketch.edges.length - 1 }, "brief");
    if (hasKeyboard) editor.inspector.startTyping();
  }

  /** Snapping must not put one node on another. @param {Point} pixel */
  function isFree(pixel, except = -1) {
    return [null, except].includes(canvas.nodeAt(canvas.camera.toScreen(canvas.place(pixel))));
  }
}

/** @param {Point} a @param {Point} b */
function middle(a, b) {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}
