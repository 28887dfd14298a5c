// Matching for detectors that have no descriptor. Between two patches of equal mean and contrast, the squared L2
// distance falls in step with their normalised cross-correlation, so the ordinary matcher serves.
import type { Point } from "../geometry/types.js";
import type { GreyImage } from "../image.js";
import { kernel } from "../kernels/generated/patches.js";
import { put, reserve, view, withScratch } from "../kernels/memory.js";
import { addressOf } from "../kernels/planes.js";
import type { MatchOptions } from "./nearest.js";

const RADIUS = 5;
const SIDE = 2 * RADIUS + 1;
const AREA = SIDE * SIDE;
/** The standard deviation of a descriptor's bytes, which leaves room for three deviations on either side. */
const CONTRAST = 40;
const MIN_CORRELATION = 0.6;

/** The options of `matchKeypoints` for patches. */
export const PATCH_MATCHING: MatchOptions = {
  metric: "l2",
  maxDistance: CONTRAST * Math.sqrt(2 * AREA * (1 - MIN_CORRELATION)),
};

/** The 11x11 pixels around each point, freed of brightness and contrast; null where they leave the image. */
export function describePatches(image: GreyImage, points: readonly Point[]): (Uint8Array | null)[] {
  const { width, height } = image;
  const offsets: number[] = [];
  const slots = points.map(({ x, y }) => {
    const left = Math.round(x) - RADIUS;
    const top = Math.round(y) - RADIUS;
    const fits = left >= 0 && top >= 0 && left + SIDE <= width && top + SIDE <= height;
    return fits ? offsets.push(top * width + left) - 1 : -1;
  });
  const bytes = withScratch(() => {
    const out = reserve(offsets.length * AREA);
    kernel().normalise(addressOf(image), width, put(Uint32Array.from(offsets)), offsets.length, SIDE, CONTRAST, out);
    return view(Uint8Array, out, offsets.length * AREA).slice();
  });
  return slots.map((slot) => (slot < 0 ? null : bytes.subarray(slot * AREA, (slot + 1) * AREA)));
}
