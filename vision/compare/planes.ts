import { depthOf, hasTolerance, limitOf, type DifferenceCounts, type Rules } from "./rules.js";
import type { RecordTable, Size } from "./table.js";

/** What became of a pixel. From `changed` up, it is a fault. */
export const PIXEL = { equal: 0, tolerated: 1, ignored: 2, changed: 3, missing: 4, extra: 5 } as const;
export type PixelKind = keyof typeof PIXEL;
export const PIXEL_KINDS = Object.keys(PIXEL) as PixelKind[];

export interface PlaneComparison {
  size: Size;
  counts: DifferenceCounts;
  /** A `PIXEL` value for each pixel of the longer side, in raster order. */
  verdicts: Uint8Array;
}

/** The size that two planes are compared at. A dump of unknown size is one long row. */
export function sharedSize(expected: RecordTable, actual: RecordTable): Size {
  return expected.size ?? actual.size ?? { width: Math.max(1, expected.count, actual.count), height: 1 };
}

/** As many pixels in rows of another length, which no count would show. The expected ones are then all missing. */
export const isReshaped = ({ count, size }: RecordTable, actual: RecordTable): boolean =>
  count > 0 && count === actual.count && !!size && !!actual.size && size.width !== actual.size.width;

/** Compares two planes pixel by pixel. Pixels that only one of them has are faults, even in the border. */
export function comparePlanes(expected: RecordTable, actual: RecordTable, rules: Rules): PlaneComparison {
  const size = sharedSize(expected, actual);
  const shared = isReshaped(expected, actual) ? 0 : Math.min(expected.count, actual.count);
  const verdicts = new Uint8Array(Math.max(expected.count, actual.count));
  verdicts.fill(actual.count > expected.count ? PIXEL.extra : PIXEL.missing, shared);
  for (const field of rules.fields) {
    const [wanted, got] = [expected.columns[field.name].values, actual.columns[field.name].values];
    const limit = limitOf(field);
    for (let i = 0; i < shared; i++) {
      if (wanted[i] === got[i] || (Number.isNaN(wanted[i]) && Number.isNaN(got[i]))) continue;
      verdicts[i] = Math.max(verdicts[i], Math.abs(wanted[i] - got[i]) <= limit ? PIXEL.tolerated : PIXEL.changed);
    }
  }
  const border = expected.size || actual.size ? (rules.border ?? 0) : 0;
  const tally = new Uint32Array(PIXEL_KINDS.length);
  for (let i = 0; i < verdicts.length; i++) {
    if (border && verdicts[i] !== PIXEL.equal && i < shared) {
      if (depthOf(i % size.width, Math.floor(i / size.width), size) < border) verdicts[i] = PIXEL.ignored;
    }
    tally[verdicts[i]]++;
  }
  const [equal, tolerated, ignored, changed, missing, extra] = tally;
  const counts: DifferenceCounts = { equal, missing, extra, moved: 0, changed, bits: 0 };
  Object.assign(counts, hasTolerance(rules) && { tolerated }, border && { ignored });
  return { size, counts, verdicts };
}

/** The nearest faulty pixel beyond `from`, or -1. A run of missing or extra pixels counts once, at its start. */
export function nextFault(verdicts: Uint8Array, from: number, direction: 1 | -1 = 1): number {
  for (let i = from + direction; i >= 0 && i < verdicts.length; i += direction) {
    if (verdicts[i] === PIXEL.changed || (verdicts[i] > PIXEL.changed && verdicts[i - 1] !== verdicts[i])) return i;
  }
  return -1;
}
