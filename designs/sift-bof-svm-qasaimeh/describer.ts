// The gradient, dominant orientation and descriptor modules (sections IV-A-3 to IV-A-5).
import {
  binDegrees,
  cellVotes,
  cellWindow,
  directionHistogram,
  fullestBin,
  gaussianWeight,
  unitVector,
  votingWindow,
} from "cornerbench/vision";
import type { CellWindow, GradientPatch, Plane, Point } from "cornerbench/vision";
import { CORDIC_ONE, ONE, RADIAN } from "./settings.js";

export const RADIUS = 8;
export const BINS = 36;
export const ORIENTATION_SIGMA = 4.8;
/** SBP of Eq. 14: three times the described scale. */
export const CELL_PIXELS = 9.6;
export const CLIP = 0.2;
/** Twice the paper's pi, 16'b0110010010001000. */
export const TURN = 2 * 25736;

/** The most of a gradient that fits the arctangent's 16-bit ports, and whose square fits the root's 20-bit one. */
const ARCTANGENT_FRACTION_BITS = 7;
const ROOT_FRACTION_BITS = 2;

const ORIENTATION_WINDOW = votingWindow(RADIUS, gaussianWeight(ORIENTATION_SIGMA, ONE));
/** A Gaussian of two cells, at each eighth of a cell. */
const WEIGHTS = Array.from({ length: 16 }, (_, j) => Math.round(ONE * Math.exp(-((j / 8) ** 2) / 8)));

/** `u` and `v` are in cells. */
export const tableWeight = (u: number, v: number): number =>
  Math.floor((WEIGHTS[Math.floor(8 * Math.abs(u))] * WEIGHTS[Math.floor(8 * Math.abs(v))]) / ONE);

const angleOf = (bin: number): number => Math.round((TURN * binDegrees(bin, BINS)) / 360);

/** Eq. 14 and 15, for each dominant bin. */
const CELL_WINDOWS: CellWindow[] = Array.from({ length: BINS }, (_, bin) => {
  const [cos, sin] = [Math.cos, Math.sin].map(
    (of) => Math.round(CORDIC_ONE * of(angleOf(bin) / RADIAN)) / CORDIC_ONE / CELL_PIXELS,
  );
  return cellWindow(RADIUS, { cos, sin, fractionBits: Math.log2(ONE), weight: (_x, _y, u, v) => tableWeight(u, v) });
});

/** Eq. 6 to 9 over the 17x17 window, with magnitudes in 9.11 and angles in 3.13 from 0 to 2 pi. */
export function gradientsAround(
  { width, data }: Plane<Int32Array>,
  { x, y }: Point,
  fractionBits: number,
): GradientPatch {
  // Locals, because the loop would read an exported constant through its module.
  const [radius, turn, radian, rootUnit] = [RADIUS, TURN, RADIAN, ONE >> ROOT_FRACTION_BITS];
  const [arctangentShift, rootShift] = [fractionBits - ARCTANGENT_FRACTION_BITS, fractionBits - ROOT_FRACTION_BITS];
  const count = (2 * radius + 1) ** 2;
  const both = new Int32Array(2 * count);
  for (let row = y - radius, i = 0; row <= y + radius; row++) {
    for (let at = row * width + x - radius; at <= row * width + x + radius; at++, i++) {
      const dx = (data[at + 1] - data[at - 1]) >> 1;
      const dy = (data[at + width] - data[at - width]) >> 1;
      const across = dx >> rootShift;
      const down = dy >> rootShift;
      const angle = Math.floor(radian * Math.atan2(dy >> arctangentShift, dx >> arctangentShift) + 0.5);
      both[i] = rootUnit * Math.sqrt(across * across + down * down) + 0.5;
      both[count + i] = angle < 0 ? angle + turn : angle;
    }
  }
  return { radius, magnitudes: both.subarray(0, count), angles: both.subarray(count), turn };
}

export const dominantBin = (gradients: GradientPatch): number =>
  fullestBin(directionHistogram(gradients, ORIENTATION_WINDOW, BINS));

/** Fig. 16 holds eight planes of 4x4 cells, one for each direction. */
export const elementOf = (column: number, row: number, direction: number): number => 16 * direction + 4 * row + column;
const ELEMENTS = Uint8Array.from({ length: 128 }, (_, i) => elementOf((i >> 3) & 3, i >> 5, i & 7));

/** Directions count from the sample's to the dominant one (Eq. 16). */
export function describe(gradients: GradientPatch, bin: number): Float32Array {
  const unit = unitVector(cellVotes(gradients, CELL_WINDOWS[bin], angleOf(bin), true), CLIP);
  const [descriptor, one] = [new Float32Array(unit.length), ONE];
  for (let i = 0; i < unit.length; i++) descriptor[ELEMENTS[i]] = Math.floor(one * unit[i]);
  return descriptor;
}
