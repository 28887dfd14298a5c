import { reserve, view } from "../kernels/memory.js";
import type { Descriptor, Keypoint, Metric } from "../keypoint.js";

type Described = Pick<Keypoint, "descriptor">;

/** The kernel's distances, by its own numbers. */
export const DISTANCE_KINDS = { hamming: 0, l1Bytes: 1, l2Bytes: 2, l1Floats: 3, l2Floats: 4 } as const;

/** Keeps a sum of squared byte differences within 31 bits. */
const MAX_VALUES = 16384;

export interface RowLayout {
  readonly kind: number;
  /** Bytes from one descriptor to the next, a multiple of 16. */
  readonly stride: number;
}

const describe = (descriptor: Descriptor): string =>
  `${descriptor.length} ${descriptor instanceof Float32Array ? "floats" : "bytes"}`;

/** The layout that all descriptors of both lists share. Neither list may be empty. */
export function rowLayout(query: readonly Described[], train: readonly Described[], metric: Metric): RowLayout {
  const first = descriptorOf(query, 0, "Query");
  const floats = first instanceof Float32Array;
  for (const [side, keypoints] of [["Query", query] as const, ["Train", train] as const]) {
    for (let i = 0; i < keypoints.length; i++) {
      const descriptor = descriptorOf(keypoints, i, side);
      if (descriptor.length !== first.length || descriptor instanceof Float32Array !== floats) {
        throw new RangeError(
          `${side} keypoint ${i} has a descriptor of ${describe(descriptor)}, but query keypoint 0 has ` +
            `${describe(first)}. Match features that were described in the same way.`,
        );
      }
    }
  }
  if (first.length === 0 || first.length > MAX_VALUES) {
    throw new RangeError(`Descriptors of ${describe(first)} cannot be matched. Use 1 to ${MAX_VALUES} values.`);
  }
  if (metric === "hamming" && floats) {
    throw new RangeError(
      "Hamming distance needs descriptors of bytes, and these are floats. In a manifest, give the field descriptor bits: 8 and no signed, fractionBits or scale; or use the metric l1 or l2.",
    );
  }
  const name = metric === "hamming" ? metric : (`${metric}${floats ? "Floats" : "Bytes"}` as const);
  return { kind: DISTANCE_KINDS[name], stride: Math.ceil(first.byteLength / 16) * 16 };
}

function descriptorOf(keypoints: readonly Described[], index: number, side: string): Descriptor {
  const { descriptor } = keypoints[index];
  if (descriptor instanceof Uint8Array || descriptor instanceof Float32Array) return descriptor;
  throw new RangeError(
    `${side} keypoint ${index} has no descriptor (a Uint8Array or a Float32Array). Describe keypoints before matching.`,
  );
}

/** Copies descriptors that `rowLayout` has checked into kernel memory, and returns their address. */
export function putRows(keypoints: readonly Described[], { kind, stride }: RowLayout): number {
  const address = reserve(keypoints.length * stride);
  const floats = kind >= DISTANCE_KINDS.l1Floats;
  const step = floats ? stride / 4 : stride;
  const rows = view<Descriptor>(floats ? Float32Array : Uint8Array, address, keypoints.length * step).fill(0);
  for (let i = 0; i < keypoints.length; i++) rows.set(keypoints[i].descriptor as Descriptor, i * step);
  return address;
}
