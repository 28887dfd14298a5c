// Harris's response as streaming hardware forms it. All planes are 0 within 2 pixels of an edge, where the 3x3 window
// of 3x3 gradients would leave the image. Gradients have at most 11 bits, and then every value here is exact.
import type { Plane } from "../image.js";
import { kernel } from "../kernels/generated/integer-harris.js";
import { reserve, saturated } from "../kernels/memory.js";
import { addressOf, computePlane, computePlanes } from "../kernels/planes.js";
import type { Gradients } from "./gradients.js";

/** Weighted sums of the products of gradients: the papers' a, b and c. */
export interface StructureTensor {
  readonly xx: Plane<Int32Array>;
  readonly xy: Plane<Int32Array>;
  readonly yy: Plane<Int32Array>;
}

/** The products of the gradients under the weights [1 2 1] x [1 2 1]. A `shift` of 4 divides by their sum, rounding down. */
export function binomialTensor(gradients: Gradients, { shift = 0 }: { shift?: number } = {}): StructureTensor {
  return windowedTensor(gradients, false, shift);
}

/** The plain 3x3 sums of the products, for gradients of up to 14 bits. */
export function boxTensor(gradients: Gradients): StructureTensor {
  return windowedTensor(gradients, true, 0);
}

function windowedTensor({ x, y }: Gradients, box: boolean, shift: number): StructureTensor {
  const { width, height } = x;
  const lineBytes = 64 * Math.ceil(width / 16 + 1);
  const [xx, xy, yy] = computePlanes(Int32Array, x, 3, (outXx, outXy, outYy) => {
    const [alongX, alongY, lines] = [addressOf(x), addressOf(y), reserve(3 * lineBytes)];
    kernel().tensor(alongX, alongY, width, height, lines, lineBytes, Number(box), shift, outXx, outXy, outYy);
  });
  return { xx, xy, yy };
}

/** A cheap hint of a corner: the 3x3 sum of |x| times the 3x3 sum of |y|. */
export function cornerLikelihood({ x, y }: Gradients): Plane<Int32Array> {
  const { width, height } = x;
  return computePlane(Int32Array, x, (out) =>
    kernel().likelihood(addressOf(x), addressOf(y), width, height, reserve(2 * width), reserve(2 * width), out),
  );
}

/** `xx * yy - xy^2 - ((xx + yy)^2 >> kShift)`. With `onlyWhere`, it is 0 unless that plane exceeds `above`. */
export function integerHarrisResponse(
  { xx, xy, yy }: StructureTensor,
  { kShift, onlyWhere }: { kShift: number; onlyWhere?: { plane: Plane<Int32Array>; above: number } },
): Plane<Float64Array> {
  return computePlane(Float64Array, xx, (out) => {
    const [gate, above] = onlyWhere ? [addressOf(onlyWhere.plane), saturated(Math.floor(onlyWhere.above))] : [0, 0];
    const count = xx.width * xx.height;
    kernel().response(addressOf(xx), addressOf(xy), addressOf(yy), count, 2 ** -kShift, gate, above, out);
  });
}
