type Point = { x: number; y: number };
/** A node's shape: a disc, with `stretch` more pixels to the left and to the right. */
type Disc = Point & { radius: number; stretch: number };
type Extent = { halfWidth: number; halfHeight: number };
type Box = Point & Extent;
type Domain = [number, number] | null;
type Stub = { at: number; tag: string };
/** `pipe` is the width, from 0 to 1, of the grey capacity under the edge. */
type Link = { tail: number; head: number; name: string; stub?: Stub; pipe?: number };
type Scene = { size: Point; nodes: Disc[]; names: string[]; links: Link[]; source: number | null; sink: number | null };
/** `direction` is 1 for an arrow at the head, −1 at the tail and 0 for none. */
type EdgePaint = {
  color: string;
  share: number;
  direction: number;
  label: () => string;
  halo: "" | "marked" | "selected";
};
type NodePaint = { fill: string; label: string; marked: boolean };
