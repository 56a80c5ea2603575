/** What ipm/ui/geometry/payload.py sends. */
type GeometryData = {
  method: string;
  objective: "value" | "cost";
  dimension: number;
  network: GeometryNetwork;
  /** A row for each step, and a column for each edge. Augmenting paths have no weights. */
  flows: number[][];
  weights: number[][] | null;
  values: Record<string, (number | null)[]>;
  /** For the first step, the steps between, and the last. */
  scripts: { formula: string; sentence: string }[];
  moral: string;
  checks: { text: string; holds: boolean[] }[];
  pictures: GeometryPicture[];
};
type GeometryNetwork = {
  name: string;
  directed: boolean;
  source: number | null;
  sink: number | null;
  nodeNames: string[];
  demands: number[];
  positions: number[][];
  edgeNames: string[];
  tails: number[];
  heads: number[];
  capacities: number[];
  costs: number[];
  counts: number[];
};
/** `moving[uid][step]` holds the points of the trace with that uid. */
type GeometryPicture = {
  key: string;
  title: string;
  caption: string;
  figure: { data: Record<string, any>[]; layout: Record<string, any> };
  moving: Record<string, (number | null)[][][]>;
  facets: { corners: number[][]; edges: number[] }[];
};
/** What the viewer has chosen. It outlives a change of weights. `cameras` are by picture. */
type GeometryChoices = {
  step: number;
  picture: string;
  layer: string;
  selected: number;
  cameras: Record<string, object>;
};
type Choose = (changes: Partial<GeometryChoices>) => void;
