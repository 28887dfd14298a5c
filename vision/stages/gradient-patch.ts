// The pixels around a keypoint, and their gradients from a CORDIC.
import type { Point } from "../geometry/types.js";
import type { GreyImage, Plane } from "../image.js";
import { samplesLike } from "../samples.js";
import { cordicIndex, type CordicTable } from "./cordic.js";
import type { GradientPatch } from "./fixed-histograms.js";

/** A copy of the square within `radius` of a whole pixel. Outside the plane, its outermost samples repeat. */
export function squareAround<Samples extends Uint8Array | Int32Array>(
  { width, height, data }: Plane<Samples>,
  { x, y }: Point,
  radius: number,
): Plane<Samples> {
  const side = 2 * radius + 1;
  const square = samplesLike(data, side * side);
  for (let v = y - radius, i = 0; v <= y + radius; v++) {
    const row = Math.max(0, Math.min(v, height - 1)) * width;
    for (let u = x - radius; u <= x + radius; u++) square[i++] = data[row + Math.max(0, Math.min(u, width - 1))];
  }
  return { width: side, height: side, data: square };
}

/**
 * Unhalved central differences within `radius` of a square's middle, through a table whose angles count to `turn`.
 * Beyond the square's edge, its outermost pixels repeat.
 */
export function gradientPatch(square: GreyImage, radius: number, table: CordicTable, turn: number): GradientPatch {
  const { width: side, height, data } = square;
  const first = (side - 1) / 2 - radius;
  if (height !== side || first < 0 || !Number.isInteger(first)) {
    throw new RangeError(`A patch of radius ${radius} needs an odd square that holds it, not ${side}x${height}.`);
  }
  if (table.reach < 255) throw new RangeError(`Differences of bytes need a table of ±255, not ±${table.reach}.`);
  const count = (2 * radius + 1) ** 2;
  const both = new Int32Array(2 * count);
  const { reach, magnitudes, angles } = table;
  for (let y = first, i = 0; y < side - first; y++) {
    const row = y * side;
    const above = y > 0 ? row - side : row;
    const below = y < side - 1 ? row + side : row;
    for (let x = first; x < side - first; x++, i++) {
      const across = data[row + Math.min(x + 1, side - 1)] - data[row + Math.max(x - 1, 0)];
      const at = cordicIndex(reach, across, data[below + x] - data[above + x]);
      both[i] = magnitudes[at];
      both[count + i] = angles[at];
    }
  }
  return { radius, magnitudes: both.subarray(0, count), angles: both.subarray(count), turn };
}
