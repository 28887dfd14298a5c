import { kernel } from "../kernels/generated/gaussian-blur.js";
import { put, reserve } from "../kernels/memory.js";
import { addressOf, computePlane } from "../kernels/planes.js";
import type { FloatPlane } from "./float-plane.js";

/** `length` samples of a Gaussian about their middle, summing to 1. */
export function gaussianWeights(sigma: number, length: number): number[] {
  const bell = Array.from({ length }, (_, i) => Math.exp(-((i - (length - 1) / 2) ** 2) / (2 * sigma ** 2)));
  const total = bell.reduce((sum, value) => sum + value, 0);
  return bell.map((value) => value / total);
}

/** Blurs out to 4 sigma and mirrors the edges about their outermost samples, as OpenCV does for float images. */
export function blurFloatPlane(plane: FloatPlane, sigma: number): FloatPlane {
  const radius = Math.max(1, Math.round(8 * sigma + 1) >> 1);
  return filterFloatPlane(plane, gaussianWeights(sigma, 2 * radius + 1).slice(radius));
}

/** The same with any symmetric filter of two or more `taps`, which run from the centre outwards. */
export function filterFloatPlane(plane: FloatPlane, taps: readonly number[]): FloatPlane {
  const { width, height } = plane;
  const radius = taps.length - 1;
  if (radius < 1) throw new RangeError(`A float filter needs two or more taps, not ${taps.length}.`);
  return computePlane(Float32Array, plane, (out) => {
    const weights = put(Float32Array.from(taps.flatMap((tap) => [tap, tap, tap, tap])));
    const strip = reserve(16 * (width + 2 * radius)) + 16 * radius;
    const runs = reserve(16 * ((Math.ceil(width / 4) + 1) * (2 * radius + 6) + height));
    kernel().blur(addressOf(plane), width, height, weights, radius, out, strip, runs);
  });
}
