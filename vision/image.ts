import { samplesLike } from "./samples.js";

/** Row-major samples with no padding. (0, 0) is the centre of the top-left pixel; x runs right and y down. */
export interface Plane<Samples> {
  readonly width: number;
  readonly height: number;
  readonly data: Samples;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type GreyImage = Plane<Uint8Array>;

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** An image whose pixel (x, y) is `value(x, y)`. */
export function paintImage(width: number, height: number, value: (x: number, y: number) => number): GreyImage {
  const data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data[y * width + x] = value(x, y);
  return { width, height, data };
}

/** The middle `width` x `height` of a plane, or all of a side that is shorter. */
export function cropCentre<Samples extends Uint8Array | Uint16Array | Float32Array>(
  plane: Plane<Samples>,
  width: number,
  height: number,
): Plane<Samples> {
  const size = { width: Math.min(width, plane.width), height: Math.min(height, plane.height) };
  return crop(plane, { x: (plane.width - size.width) >> 1, y: (plane.height - size.height) >> 1, ...size });
}

/** A copy of `area`, which must lie inside `plane`. */
export function crop<Samples extends Uint8Array | Uint16Array | Float32Array>(
  plane: Plane<Samples>,
  area: Rectangle,
): Plane<Samples> {
  const { x, y, width, height } = area;
  if (x < 0 || y < 0 || x + width > plane.width || y + height > plane.height) {
    throw new RangeError(`The crop ${width}x${height}+${x}+${y} leaves the ${plane.width}x${plane.height} image.`);
  }
  const data = samplesLike(plane.data, width * height);
  for (let row = 0; row < height; row++) {
    const start = (y + row) * plane.width + x;
    data.set(plane.data.subarray(start, start + width), row * width);
  }
  return { width, height, data };
}
