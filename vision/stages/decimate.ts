import type { Plane } from "../image.js";
import { kernel } from "../kernels/generated/decimate.js";
import { addressOf, computePlane, type SampleArray } from "../kernels/planes.js";
import { sampleTypeOf } from "../samples.js";

export interface Decimation {
  /** Which indices stay, counted from 0. */
  keep: "even" | "odd";
  /** "x" drops only columns and "y" only rows. By default both go. */
  axis?: "x" | "y";
  /** Drops the last sample of an odd side too, so that 5 even-phased samples give 2 and not 3. */
  wholePairs?: boolean;
}

/** Every second sample, with no filter. */
export function decimate<Samples extends SampleArray>(
  plane: Plane<Samples>,
  { keep, axis, wholePairs = false }: Decimation,
): Plane<Samples> {
  const type = sampleTypeOf(plane.data);
  const [bytes, phase] = [type.BYTES_PER_ELEMENT, keep === "odd" ? 1 : 0];
  const [across, down] = [Number(axis !== "y"), Number(axis !== "x")];
  const spare = phase || wholePairs ? 0 : 1;
  const [width, height] = [(plane.width + spare * across) >> across, (plane.height + spare * down) >> down];
  const rowBytes = plane.width * bytes;
  return computePlane(type, { width, height }, (out) => {
    const first = addressOf(plane) + phase * (across * bytes + down * rowBytes);
    kernel().decimate(first, rowBytes << down, bytes, across, height, width * bytes, out);
  });
}
