// How planes reach kernels. A stage called alone copies its input in and its result out; inside `pipeline` planes
// stay in kernel memory from one stage to the next.
import type { GreyImage, Plane } from "../image.js";
import { noTap, type Tap } from "../model.js";
import type { SampleArray, SampleType } from "../samples.js";
import { put, reserve, view, withScratch } from "./memory.js";

export type { SampleArray };

interface Scope {
  open: boolean;
}

let scope: Scope | undefined;

class ResidentPlane<Samples> implements Plane<Samples> {
  constructor(
    private readonly type: SampleType<Samples>,
    readonly width: number,
    readonly height: number,
    private readonly start: number,
    private readonly owner: Scope,
  ) {}

  get address(): number {
    if (!this.owner.open)
      throw new Error("This plane ended with its pipeline. Copy its data before the pipeline ends.");
    return this.start;
  }

  get data(): Samples {
    return view(this.type, this.address, this.width * this.height);
  }
}

/**
 * Runs a chain of stages on `frame` without copying planes between them. The planes last until `stages` returns, and
 * a plane's `data` must be read afresh after each stage. With a `tap` that listens, they are ordinary lasting arrays.
 */
export function pipeline<Result>(frame: GreyImage, tap: Tap, stages: (frame: GreyImage) => Result): Result {
  if (tap !== noTap || scope) return stages(frame);
  const opened: Scope = { open: true };
  scope = opened;
  try {
    return withScratch(() =>
      stages(new ResidentPlane(Uint8Array, frame.width, frame.height, addressOf(frame), opened)),
    );
  } finally {
    opened.open = false;
    scope = undefined;
  }
}

/** Where a kernel can read `plane`, until the enclosing `withScratch` ends. */
export function addressOf(plane: Plane<SampleArray>): number {
  if (plane instanceof ResidentPlane) return plane.address;
  const { width, height, data } = plane;
  if (data.length !== width * height) {
    throw new RangeError(`A ${width}x${height} plane needs ${width * height} samples, and this has ${data.length}.`);
  }
  return put(data);
}

/** `count` new planes of one size, which `fill` writes at the addresses given. What `fill` reserves is freed. */
export function computePlanes<Samples extends SampleArray>(
  type: SampleType<Samples>,
  { width, height }: { width: number; height: number },
  count: number,
  fill: (...addresses: number[]) => void,
): Plane<Samples>[] {
  const compute = (): number[] => {
    const addresses = Array.from({ length: count }, () => reserve(width * height * type.BYTES_PER_ELEMENT));
    if (width * height > 0) withScratch(() => fill(...addresses));
    return addresses;
  };
  const owner = scope;
  if (owner) return compute().map((address) => new ResidentPlane(type, width, height, address, owner));
  return withScratch(() =>
    compute().map((address) => ({ width, height, data: view(type, address, width * height).slice() as Samples })),
  );
}

export function computePlane<Samples extends SampleArray>(
  type: SampleType<Samples>,
  size: { width: number; height: number },
  fill: (address: number) => void,
): Plane<Samples> {
  return computePlanes(type, size, 1, fill)[0];
}
