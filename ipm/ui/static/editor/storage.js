/** The drawing in the browser's storage: `{format_version: 1, in_use, sketches}`, with the present sketch last. */

const KEY = "flow-ipm-lab.drawing";
const FORMAT_VERSION = 1;
const KEPT_SKETCHES = 30;
const KEPT_ITEMS = 10000; // nodes and edges in all of them together

/** A tab's own copy comes first, so that two tabs each keep their drawing. @returns {{sketches: Sketch[], inUse: boolean}} */
export function recall() {
  try {
    const text = sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);
    const stored = parse(text);
    if (stored) return stored;
    if (text) localStorage.setItem(`${KEY}.unread`, text); // the next edit would overwrite it
  } catch {
    // The browser forbids storage. `remember` reports that.
  }
  return { sketches: [], inUse: false };
}

/** Returns whether the browser took it. @param {Sketch[]} history @param {boolean} inUse */
export function remember(history, inUse) {
  const sketches = history.filter((sketch) => !sketch.held).slice(-KEPT_SKETCHES);
  const items = () => sketches.reduce((sum, sketch) => sum + sketch.nodes.length + sketch.edges.length, 0);
  while (sketches.length > 1 && items() > KEPT_ITEMS) sketches.shift();
  const text = JSON.stringify({ format_version: FORMAT_VERSION, in_use: inUse && !history.at(-1)?.held, sketches });
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, text);
    return true;
  } catch {
    return false;
  }
}

/** @param {string | null} text */
function parse(text) {
  try {
    const { format_version, in_use, sketches } = JSON.parse(text ?? "");
    return format_version === FORMAT_VERSION && sketches.every(isSound) ? { sketches, inUse: in_use === true } : null;
  } catch {
    return null;
  }
}

/** Whether it can be drawn. The server checks the numbers. @param {Sketch} sketch */
function isSound({ name, description, source, sink, nodes, edges }) {
  const texts = (/** @type {unknown[]} */ ...values) => values.every((value) => typeof value === "string");
  const isNode = (/** @type {number} */ index) => Number.isInteger(index) && index in nodes;
  return (
    texts(name, description) &&
    [source, sink].every((end) => end === null || isNode(end)) &&
    nodes.every(({ id, label, demand, x, y }) => texts(id, label, demand) && [x, y].every(Number.isFinite)) &&
    edges.every(
      ({ tail, head, capacity, cost, lower, gain }) => [tail, head].every(isNode) && texts(capacity, cost, lower, gain),
    )
  );
}
