// Shrinks a frame by exactly a factor, so that a calibration can follow without knowing the frame's size.
import type { Plane } from "./image.js";
import { samplesLike } from "./samples.js";

type Samples = Uint8Array | Uint16Array;

/** Keeps 3 * (1 / 3) at 1, and an exact half at a half. */
const SLACK = 1e-7;

export const SCALE_ADVICE = "Give a factor above 0 and up to 1, such as 0.5, 1/3 or 25%.";

export function parseScale(text: string): number | null {
  const parts = /^(\d*[.,]?\d+)(?:\/(\d+)|(%))?$/.exec(text.replaceAll(" ", ""));
  const factor = parts ? Number(parts[1].replace(",", ".")) / (parts[3] ? 100 : Number(parts[2] ?? 1)) : NaN;
  return factor > 0 && factor <= 1 ? factor : null;
}

const scaledLength = (length: number, factor: number): number => Math.max(1, Math.floor(length * factor + SLACK));

/** For each new pixel along one axis, the first old one that it covers and the share of each. */
function sharesAlong(length: number, factor: number): { first: number; shares: number[] }[] {
  return Array.from({ length: scaledLength(length, factor) }, (_, i) => {
    const [start, end] = [i / factor, Math.min(length, (i + 1) / factor)];
    const first = Math.floor(start);
    const shareOf = (old: number): number => (Math.min(end, old + 1) - Math.max(start, old)) / (end - start);
    return { first, shares: Array.from({ length: Math.ceil(end) - first }, (_, k) => shareOf(first + k)) };
  });
}

/** Each new pixel is the mean of the area that it covers, with halves rounded up. */
export function scaleByArea<Data extends Samples>(plane: Plane<Data>, factor: number): Plane<Data> {
  const [columns, rows] = [sharesAlong(plane.width, factor), sharesAlong(plane.height, factor)];
  const [width, height] = [columns.length, rows.length];
  const [old, data] = [plane.data, samplesLike(plane.data, width * height)];
  const line = new Float64Array(plane.width);
  for (let y = 0; y < height; y++) {
    line.fill(0);
    rows[y].shares.forEach((share, k) => {
      const start = (rows[y].first + k) * plane.width;
      for (let x = 0; x < line.length; x++) line[x] += share * old[start + x];
    });
    for (let x = 0; x < width; x++) {
      const { first, shares } = columns[x];
      let mean = 0;
      for (let k = 0; k < shares.length; k++) mean += shares[k] * line[first + k];
      data[y * width + x] = mean + 0.5 + SLACK;
    }
  }
  return { width, height, data };
}

/** Each new pixel is the old one under its centre. A mean of depths would invent a surface at every outline. */
export function scaleByNearest<Data extends Samples>(plane: Plane<Data>, factor: number): Plane<Data> {
  const [width, height] = [scaledLength(plane.width, factor), scaledLength(plane.height, factor)];
  const under = (i: number, length: number): number => Math.min(length - 1, Math.floor((i + 0.5) / factor + SLACK));
  const data = samplesLike(plane.data, width * height);
  for (let y = 0; y < height; y++) {
    const start = under(y, plane.height) * plane.width;
    for (let x = 0; x < width; x++) data[y * width + x] = plane.data[start + under(x, plane.width)];
  }
  return { width, height, data };
}
