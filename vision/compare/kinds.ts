// The kinds of output, and how each is compared.

export const OUTPUT_KINDS = [
  "keypoints",
  "plane",
  "records",
  "matches",
  "transform",
  "boxes",
  "labels",
  "track",
] as const;
export type OutputKind = (typeof OUTPUT_KINDS)[number];

/** `keypoints` are paired by their x and y, a `plane` pixel by pixel, and `records` have no position. */
export type Shape = "keypoints" | "plane" | "records";

export const SHAPES: Readonly<Record<OutputKind, Shape>> = {
  keypoints: "keypoints",
  plane: "plane",
  records: "records",
  matches: "keypoints",
  transform: "records",
  boxes: "keypoints",
  labels: "records",
  track: "keypoints",
};

/** The kinds on which a manifest may declare a `border`. */
export const BORDERED_KINDS: OutputKind[] = ["keypoints", "plane"];

export const isPositioned = (kind: OutputKind): boolean => SHAPES[kind] === "keypoints";

/** Whether a frame has at most one record. */
export const isSingle = (kind: OutputKind): boolean => kind === "transform" || kind === "track";
