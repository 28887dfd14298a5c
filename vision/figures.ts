// What matches, transforms, boxes, labels and tracks look like on a frame, for the app, the report and other viewers.
import type { OutputKind } from "./compare/kinds.js";
import type { Size } from "./compare/table.js";
import { applyHomography } from "./geometry/homography.js";
import type { Matrix3, Point } from "./geometry/types.js";
import type { ResultRecord } from "./model.js";

/** As much of an output as says how to draw it. */
export interface Drawn {
  kind: OutputKind;
  classes?: readonly string[];
}

type Numbers = Readonly<Record<string, number>>;

/** Of a transform's record, from the frame before to this one. */
export function homographyOf(record: ResultRecord): Matrix3 {
  if (typeof record.h === "object") return Array.from(record.h) as unknown as Matrix3;
  const { a, b, tx, ty } = record as Numbers;
  return [a, -b, tx, b, a, ty, 0, 0, 1];
}

/** The earlier image's border as the homography puts it in the later; null if part of it lands behind the camera. */
export function outlineOf(homography: Matrix3, { width, height }: Size, inset = 0): Point[] | null {
  const [left, top] = [inset * (width - 1), inset * (height - 1)];
  const corners = cornersOf(left, top, width - 1 - left, height - 1 - top);
  const sides = new Set(corners.map(({ x, y }) => Math.sign(homography[6] * x + homography[7] * y + homography[8])));
  const outline = corners.map((corner) => applyHomography(homography, corner));
  return sides.size === 1 && outline.every(({ x, y }) => Number.isFinite(x + y)) ? outline : null;
}

const cornersOf = (left: number, top: number, right: number, bottom: number): Point[] =>
  [0, 1, 2, 3].map((i) => ({ x: i === 1 || i === 2 ? right : left, y: i < 2 ? top : bottom }));

/** An outlier among matches, or a box of background. */
export const isSetAside = (kind: OutputKind, { inlier, label }: ResultRecord): boolean =>
  kind === "matches" ? inlier === 0 : kind === "boxes" && label === 0;

/** A record's lines. One of more than two points is closed. */
export function linesOf(kind: OutputKind, record: ResultRecord, frame: Size): Point[][] {
  const { x, y, previousX, previousY, width, height } = record as Numbers;
  if (kind === "matches")
    return [
      [
        { x: previousX, y: previousY },
        { x, y },
      ],
    ];
  // Coordinates name the centres of pixels, and a box encloses its pixels whole.
  if (kind === "boxes" || kind === "track") return [cornersOf(x - 0.5, y - 0.5, x + width - 0.5, y + height - 0.5)];
  if (kind !== "transform") return [];
  // The border itself soon leaves the picture, so the middle half is drawn too.
  return [0, 0.25].map((inset) => outlineOf(homographyOf(record), frame, inset)).filter((line) => line !== null);
}

export const className = ({ kind, classes }: Drawn, label: number): string =>
  classes?.[label] ?? (kind === "boxes" && label === 0 ? "background" : `class ${label}`);

const short = (value: number): string =>
  String(Number(Math.abs(value) >= 1000 ? value.toFixed(0) : value.toPrecision(4)));

/** A record in a few words; empty where its lines say it all. */
export function captionOf(output: Drawn, record: ResultRecord): string {
  const { kind } = output;
  const { label, score, id, a, b, tx, ty } = record as Numbers;
  if (kind === "track") return "id" in record ? `target ${id}` : "";
  if (kind === "transform") {
    if (typeof record.h === "object") return "homography";
    const turn = Number(((Math.atan2(b, a) * 180) / Math.PI).toFixed(2));
    return `scale ${short(Math.hypot(a, b))}, turn ${turn}°, shift (${short(tx)}, ${short(ty)})`;
  }
  if (kind !== "boxes" && kind !== "labels") return "";
  // Among boxes of one nameless class, the label says nothing.
  const isNamed = "label" in record && (kind === "labels" || label !== 1 || output.classes);
  const name = isNamed ? [className(output, label)] : [];
  if (!("score" in record)) return name.join("");
  // A box's caption stands on the picture, where it must be short.
  return kind === "labels" ? [...name, `score ${short(score)}`].join(", ") : [...name, short(score)].join(" ");
}
