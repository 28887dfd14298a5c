// SIFT's histograms (Lowe, IJCV 2004, sections 5 and 6.1) on whole numbers. All sums are exact below 2^53.
import { kernel } from "../kernels/generated/fixed-histograms.js";
import { put, reserve, view, withScratch } from "../kernels/memory.js";

/** A square of gradients in raster order, with its keypoint in the middle. */
export interface GradientPatch {
  /** The side is 2 × `radius` + 1. */
  readonly radius: number;
  readonly magnitudes: Int32Array;
  /** From +x towards +y, from 0 to `turn` - 1. */
  readonly angles: Int32Array;
  readonly turn: number;
}

/** A sample's weight, by its offset from the keypoint. */
export type SampleWeight = (x: number, y: number) => number;

/** The samples of a patch that vote, as places in it. Make a window once and use it for every keypoint. */
export interface VotingWindow {
  readonly patchRadius: number;
  readonly places: Int32Array;
  readonly weights: Int32Array;
}

export interface CellGrid {
  /** Of the grid's x axis, over the side of a cell. */
  readonly cos: number;
  readonly sin: number;
  /**
   * The bits of a sample's place between two cells or directions, rounded down. With 0 it votes once, for the cell that
   * it lies in and the 45 degrees that hold its direction.
   */
  readonly fractionBits: number;
  /** `u` and `v` are the offset along the grid's axes, in cells. By default 1. */
  readonly weight?: (x: number, y: number, u: number, v: number) => number;
}

export interface CellWindow extends VotingWindow {
  readonly fractionBits: number;
  /** Counted from one cell before the first, with `fractionBits`. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

const CELLS = 4;
const LENGTH = CELLS * CELLS * 8;
const WORK_BYTES = 3840;

/** round(`peak` × a Gaussian). */
export function gaussianWeight(sigma: number, peak = 255): SampleWeight {
  return (x, y) => Math.round(peak * Math.exp(-(x * x + y * y) / (2 * sigma * sigma)));
}

/** The samples whose weight is not 0. */
export function votingWindow(patchRadius: number, weight: SampleWeight = () => 1): VotingWindow {
  const [places, weights]: number[][] = [[], []];
  for (let y = -patchRadius, place = 0; y <= patchRadius; y++) {
    for (let x = -patchRadius; x <= patchRadius; x++, place++) {
      const value = weight(x, y);
      if (value === 0) continue;
      places.push(place);
      weights.push(value);
    }
  }
  return { patchRadius, places: Int32Array.from(places), weights: Int32Array.from(weights) };
}

/** Weighted magnitudes by direction. Bin i starts at i / `bins` of a turn. */
export function directionHistogram(patch: GradientPatch, window: VotingWindow, bins: number): Float64Array {
  checkFits(patch, window);
  const [{ magnitudes, angles, turn }, { places, weights }] = [patch, window];
  const sums = new Float64Array(bins);
  for (let i = 0; i < places.length; i++) {
    sums[((angles[places[i]] * bins) / turn) | 0] += magnitudes[places[i]] * weights[i];
  }
  return sums;
}

/** The middle of one of those `bins`. */
export const binDegrees = (bin: number, bins: number): number => (360 * (bin + 0.5)) / bins;

/** The lowest wins a tie. */
export function fullestBin(histogram: ArrayLike<number>): number {
  let fullest = 0;
  for (let bin = 1; bin < histogram.length; bin++) if (histogram[bin] > histogram[fullest]) fullest = bin;
  return fullest;
}

/** The fullest bin, and then each other that tops both its neighbours and `percent` of the fullest. */
export function dominantBins(histogram: ArrayLike<number>, percent: number): number[] {
  const [{ length }, fullest] = [histogram, fullestBin(histogram)];
  const bins = [fullest];
  for (let bin = 0; bin < length; bin++) {
    const votes = histogram[bin];
    if (bin === fullest || 100 * votes <= percent * histogram[fullest]) continue;
    if (votes > histogram[(bin + 1) % length] && votes > histogram[(bin + length - 1) % length]) bins.push(bin);
  }
  return bins;
}

/** Where each sample of a patch falls in a turned grid of 4x4 cells about the keypoint. */
export function cellWindow(patchRadius: number, { cos, sin, fractionBits, weight = () => 1 }: CellGrid): CellWindow {
  if (!Number.isInteger(fractionBits) || fractionBits < 0 || fractionBits > 16) {
    throw new RangeError(`A place between cells has 0 to 16 fraction bits, not ${fractionBits}.`);
  }
  const one = 2 ** fractionBits;
  // Shared votes are measured from the cells' centres, and single ones from their edges.
  const [middle, first] = fractionBits > 0 ? [2.5, 0] : [3, 1];
  const [columns, rows]: number[][] = [[], []];
  const window = votingWindow(patchRadius, (x, y) => {
    const [u, v] = [x * cos + y * sin, y * cos - x * sin];
    // The nudge keeps a sample that lies exactly on a step from falling short of it by a rounding of the sine.
    const [column, row] = [Math.floor((u + middle) * one + 1e-9), Math.floor((v + middle) * one + 1e-9)];
    const value = Math.min(column, row) >= first && Math.max(column, row) < (CELLS + 1) * one ? weight(x, y, u, v) : 0;
    if (value === 0) return 0;
    columns.push(column);
    rows.push(row);
    return value;
  });
  return { ...window, fractionBits, columns: Int32Array.from(columns), rows: Int32Array.from(rows) };
}

/**
 * 4x4 cells in raster order, each of 8 directions counted from `angle` (0 to `turn`), or towards it if `reversed`.
 * A vote is split between two rows, then columns, then directions: the second's share is rounded down.
 */
export function cellVotes(patch: GradientPatch, window: CellWindow, angle: number, reversed = false): Float64Array {
  checkFits(patch, window);
  const [{ magnitudes, angles, turn }, { places, weights, columns, rows, fractionBits }] = [patch, window];
  return withScratch(() => {
    const count = places.length;
    const [samples, work, out] = [reserve(16 * count), reserve(WORK_BYTES), reserve(8 * LENGTH)];
    const [lengths, directions, sign] = [put(magnitudes), put(angles), reversed ? -1 : 1];
    const lists = view(Int32Array, samples, 4 * count);
    [places, weights, columns, rows].forEach((list, i) => lists.set(list, i * count));
    kernel().cellVotes(lengths, directions, turn, angle, sign, samples, count, fractionBits, work, out);
    return view(Float64Array, out, LENGTH).slice();
  });
}

function checkFits({ radius }: GradientPatch, { patchRadius }: VotingWindow): void {
  if (radius !== patchRadius) {
    throw new RangeError(`This window is for patches of radius ${patchRadius}, not ${radius}. Make one for each size.`);
  }
}
