// SIFT's detector on whole numbers: differences of Gaussians, their extrema, and the edge test with no divider.
import type { GreyImage, Plane } from "../image.js";
import { kernel } from "../kernels/generated/integer-dog.js";
import { reserve, saturated, view, withScratch } from "../kernels/memory.js";
import { addressOf, computePlane } from "../kernels/planes.js";
import { sampleTypeOf } from "../samples.js";
import { isEdgeLike } from "./quadratic-fit.js";
import type { ScaleSample } from "./scale-extrema.js";

export type DogPlane = Plane<Int16Array | Int32Array>;

export interface DogOptions {
  /** The bits dropped from each difference. */
  shift?: number;
  /** `floor`, the default, is an arithmetic shift; `zero` rounds towards zero. */
  rounding?: "floor" | "zero";
}

/** Layer i is plane i + 1 less plane i. Bytes give words, and 32-bit planes give 32-bit ones. */
export function integerDog(gaussians: readonly GreyImage[], options?: DogOptions): Plane<Int16Array>[];
export function integerDog(gaussians: readonly Plane<Int32Array>[], options?: DogOptions): Plane<Int32Array>[];
export function integerDog(
  gaussians: readonly Plane<Uint8Array | Int32Array>[],
  { shift = 0, rounding = "floor" }: DogOptions = {},
): DogPlane[] {
  const ofBytes = sampleBytesOf(gaussians) === 1;
  const mostShift = ofBytes ? 15 : 31;
  if (!Number.isInteger(shift) || shift < 0 || shift > mostShift) {
    throw new RangeError(`These differences can be shifted by 0 to ${mostShift} bits, not ${shift}.`);
  }
  const bias = rounding === "zero" ? 2 ** shift - 1 : 0;
  const subtract = ofBytes ? kernel().subtractBytes : kernel().subtractLongs;
  return gaussians.slice(1).map((wider, i) => {
    const fill = (out: number): void =>
      subtract(addressOf(wider), addressOf(gaussians[i]), wider.width * wider.height, bias, shift, out);
    return ofBytes ? computePlane(Int16Array, wider, fill) : computePlane(Int32Array, wider, fill);
  });
}

export interface IntegerExtremum extends ScaleSample {
  readonly value: number;
}

export interface IntegerExtremaOptions {
  /** Samples left out at each edge; at least 1, which is the default. */
  border?: number;
  /** The least magnitude to keep, whatever its sign. */
  contrast?: number;
  /** Whether a sample may equal a neighbour. By default it may not. */
  ties?: boolean;
}

/** Samples above all their 26 neighbours or below them all, by row, then column, then layer (from 1). */
export function integerExtrema(
  stack: readonly DogPlane[],
  { border = 1, contrast = 0, ties = false }: IntegerExtremaOptions = {},
): IntegerExtremum[] {
  if (!Number.isInteger(border) || border < 1)
    throw new RangeError(`Extrema need a border of 1 or more, not ${border}.`);
  if (stack.length < 3) return [];
  const [{ width, height }, sampleBytes] = [stack[0], sampleBytesOf(stack)];
  if (Math.min(width, height) <= 2 * border) return [];
  const least = saturated(Math.ceil(contrast));
  return withScratch(() => {
    const [planes, work] = [stack.map(addressOf), reserve(8 * width)];
    const [columns, samples] = [view(Int32Array, work, width), stack.map(({ data }) => data)];
    const { extremaInRow } = kernel();
    const found: IntegerExtremum[] = [];
    for (let y = border; y < height - border; y++) {
      const row = y * width * sampleBytes;
      for (let layer = 1; layer < stack.length - 1; layer++) {
        const [below, above] = [planes[layer - 1] + row, planes[layer + 1] + row];
        const count = extremaInRow(below, planes[layer] + row, above, sampleBytes, width, border, least, +ties, work);
        for (let i = 0; i < count; i++) {
          found.push({ x: columns[i], y, layer, value: samples[layer][y * width + columns[i]] });
        }
      }
    }
    return stack.length > 3 ? found.sort((a, b) => a.y - b.y || a.x - b.x) : found;
  });
}

export interface SpatialHessian {
  readonly dxx: number;
  readonly dyy: number;
  readonly dxy: number;
}

/** Second differences. dxy is a quarter of the corners' sum: `exact`, with its two fraction bits, or its `floor`. */
export function spatialHessian(
  { width, data }: Plane<ArrayLike<number>>,
  x: number,
  y: number,
  quarter: "exact" | "floor" = "exact",
): SpatialHessian {
  const at = y * width + x;
  const dxy = (data[at + width + 1] - data[at + width - 1] - data[at - width + 1] + data[at - width - 1]) / 4;
  return {
    dxx: data[at + 1] + data[at - 1] - 2 * data[at],
    dyy: data[at + width] + data[at - width] - 2 * data[at],
    dxy: quarter === "floor" ? Math.floor(dxy) : dxy,
  };
}

/**
 * Lowe's trace² / det < (r + 1)² / r, cross-multiplied, which also rejects det <= 0. With r = 10 it is exact for
 * samples under 2^19.
 */
export function passesEdgeTest({ dxx, dyy, dxy }: SpatialHessian, ratio = 10): boolean {
  return !isEdgeLike({ trace: dxx + dyy, determinant: dxx * dyy - dxy * dxy }, ratio);
}

function sampleBytesOf(stack: readonly Plane<Uint8Array | Int16Array | Int32Array>[]): number {
  const shapes = new Set(stack.map(({ width, height, data }) => `${width}x${height} of ${sampleTypeOf(data).name}`));
  if (shapes.size > 1) throw new RangeError(`A stack's planes must be alike, unlike ${[...shapes].join(" and ")}.`);
  return stack[0]?.data.BYTES_PER_ELEMENT ?? 1;
}
