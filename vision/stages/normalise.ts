// A set of descriptors is a plane with one to a row.
import type { Plane } from "../image.js";
import { kernel } from "../kernels/generated/normalise.js";
import { addressOf, computePlane } from "../kernels/planes.js";
import { sampleTypeOf } from "../samples.js";
import type { FloatPlane } from "./float-plane.js";

export interface Normalising {
  /** The length to scale to; 1 if left out. */
  readonly length?: number;
  /** Added to a row's length before dividing by it, which keeps faint rows short. */
  readonly epsilon?: number;
  /** No value ends above this. */
  readonly clip?: number;
}

/** Divides each row by its Euclidean length. Zeros stay zeros. Once with a clip and once without, it is L2-Hys. */
export function normaliseRows(rows: FloatPlane, options: Normalising = {}): FloatPlane {
  const { length = 1, epsilon = 0, clip = Infinity } = options;
  return computePlane(Float32Array, rows, (out) =>
    kernel().normaliseRows(addressOf(rows), rows.width, rows.height, length, epsilon, clip, out),
  );
}

/** Rounds to the nearest of 0 to 255, halves to even. */
export function roundToBytes(plane: FloatPlane): Plane<Uint8Array> {
  return computePlane(Uint8Array, plane, (out) =>
    kernel().roundToBytes(addressOf(plane), plane.width * plane.height, out),
  );
}

/** A lasting copy of each row. */
export function splitRows<Samples extends Uint8Array | Float32Array>({
  width,
  height,
  data,
}: Plane<Samples>): Samples[] {
  const samples = new (sampleTypeOf(data))(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  return Array.from({ length: height }, (_, y) => samples.slice(y * width, (y + 1) * width) as Samples);
}

/**
 * One vector at unit length, in doubles, for designs whose last bit must not depend on the order of a float sum. With
 * `clip`, it is then clipped and brought to unit length again. Zeros stay zeros.
 */
export function unitVector(values: ArrayLike<number>, clip?: number): Float64Array {
  const unit = new Float64Array(values);
  const scaleAndClip = (most: number): void => {
    let squares = 0;
    for (let i = 0; i < unit.length; i++) squares += unit[i] * unit[i];
    const length = Math.sqrt(squares) || 1;
    for (let i = 0; i < unit.length; i++) unit[i] = Math.min(unit[i] / length, most);
  };
  if (clip !== undefined) scaleAndClip(clip);
  scaleAndClip(Infinity);
  return unit;
}
