// Matching between consecutive frames by the sum of absolute differences of raw patches, for grey of up to 15 bits.
import type { Point } from "../geometry/types.js";
import type { Plane } from "../image.js";
import { kernel } from "../kernels/generated/nearby-patches.js";
import { put, reserve, saturated, view, withScratch } from "../kernels/memory.js";
import { addressOf } from "../kernels/planes.js";
import type { Match } from "../keypoint.js";

/** A frame's points and the pixels around them, which outlast the frame. */
export interface PatchSet {
  readonly radius: number;
  /** x and y of each point. */
  readonly places: Int32Array;
  readonly patches: Uint8Array;
}

const patchBytesOf = (radius: number): number => 16 * Math.ceil((2 * radius + 1) ** 2 / 8);

/** `points` are whole pixels, from the top row down, and at least `radius` inside the plane. */
export function cutPatches(plane: Plane<Int16Array | Uint16Array>, points: readonly Point[], radius: number): PatchSet {
  const { width, height } = plane;
  const places = new Int32Array(2 * points.length);
  points.forEach(({ x, y }, i) => {
    if (Math.min(x, y, width - 1 - x, height - 1 - y) < radius || (i > 0 && y < points[i - 1].y)) {
      throw new RangeError(`Points must come from the top down and lie ${radius} inside, and (${x}, ${y}) does not.`);
    }
    places[2 * i] = x;
    places[2 * i + 1] = y;
  });
  const patchBytes = patchBytesOf(radius);
  return withScratch(() => {
    const out = reserve(points.length * patchBytes);
    kernel().cut(addressOf(plane), width, put(places), points.length, radius, patchBytes, out);
    return { radius, places, patches: view(Uint8Array, out, points.length * patchBytes).slice() };
  });
}

/**
 * For each query, the likest patch within `reachPx` along each axis, if its distance is under `below`.
 * The earlier of equals wins.
 */
export function matchNearbyPatches(
  query: PatchSet,
  train: PatchSet,
  { reachPx, below }: { reachPx: number; below: number },
): Match[] {
  if (query.radius !== train.radius) throw new RangeError("Patches of two sizes cannot be matched. Cut both alike.");
  const count = query.places.length / 2;
  return withScratch(() => {
    const out = reserve(8 * count);
    const ours = [put(query.places), put(query.patches), count] as const;
    const theirs = [put(train.places), put(train.patches), train.places.length / 2] as const;
    // The kernel doubles the reach, and adds it to a place.
    const [reach, limit] = [Math.min(reachPx, 2 ** 29), saturated(Math.ceil(below))];
    kernel().match(...ours, ...theirs, patchBytesOf(query.radius), reach, limit, out);
    const best = view(Int32Array, out, 2 * count);
    const matches: Match[] = [];
    for (let i = 0; i < count; i++) {
      if (best[2 * i] >= 0) matches.push({ query: i, train: best[2 * i], distance: best[2 * i + 1] });
    }
    return matches;
  });
}
