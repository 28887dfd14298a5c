import { compareLists } from "../lists.js";
import { pairAgreeing } from "../pairing.js";
import { comparePlanes, PIXEL } from "../planes.js";
import { depthOf, type Rules } from "../rules.js";
import { recordsOf, type RecordTable, type Size } from "../table.js";
import { ByDepth, INSIDE, type Facts, type FrameCase, type Subject } from "./theory.js";

/** A filter's window is narrow; a descriptor's patch is not. */
const WIDEST_BORDER = { plane: 16, keypoints: INSIDE, records: 0 };

export function borderShare(border: number, { width, height }: Size): number {
  return 1 - (Math.max(0, width - 2 * border) * Math.max(0, height - 2 * border)) / (width * height);
}

/** A place's depth, where that can be a border's: one that covers half of the image is no border. */
export function depthFinder(shape: Subject["shape"], size: Size | undefined): (x: number, y: number) => number {
  let widest = size ? WIDEST_BORDER[shape] : 0;
  while (size && widest > 0 && !(borderShare(widest, size) <= 0.5)) widest--;
  if (!size || widest === 0) return () => INSIDE;
  return (x, y) => {
    const depth = depthOf(x, y, size);
    return depth < widest && depth > -widest ? Math.max(0, depth) : INSIDE;
  };
}

export function sizeOf({ shape }: Subject, { expected, actual, size }: FrameCase): Size | undefined {
  return shape === "plane" ? (expected.size ?? actual.size) : size;
}

export function factsOf(subject: Subject, frame: FrameCase): Facts {
  const { shape, rules } = subject;
  const depthAt = depthFinder(shape, sizeOf(subject, frame));
  const faults = new ByDepth();
  if (shape === "plane") {
    const { size, counts, verdicts } = comparePlanes(frame.expected, frame.actual, rules);
    const depthOfPixel = (i: number): number => depthAt(i % size.width, Math.floor(i / size.width));
    const shared = Math.min(frame.expected.count, frame.actual.count);
    for (let i = 0; i < shared; i++) if (verdicts[i] === PIXEL.changed) faults.add(depthOfPixel(i));
    faults.add(INSIDE, counts.missing + counts.extra);
    const forEachPair: Facts["forEachPair"] = (visit) => {
      for (let i = 0; i < shared; i++) if (verdicts[i] !== PIXEL.ignored && !visit(i, i, depthOfPixel(i))) return;
    };
    return { ...frame, faults, outside: false, agreeing: counts.equal + (counts.tolerated ?? 0), forEachPair };
  }

  const [expected, actual] = [recordsOf(frame.expected), recordsOf(frame.actual)];
  const comparison = compareLists(expected, actual, rules, { positioned: shape === "keypoints", frame: frame.size });
  const depthOfRecord = ({ x, y }: (typeof expected)[number]): number => depthAt(x as number, y as number);
  let outside = false;
  for (const { expected: e, actual: a } of comparison.faults) {
    // A border must hold both ends of a move.
    let depth = 0;
    for (const record of [e === null ? null : expected[e], a === null ? null : actual[a]]) {
      if (!record) continue;
      depth = Math.max(depth, depthOfRecord(record));
      outside ||= !!frame.size && depthOf(record.x as number, record.y as number, frame.size) < 0;
    }
    faults.add(depth);
  }
  const ignored = new Set(comparison.passed.filter(({ kind }) => kind === "ignored").map((pair) => pair.expected));
  const forEachPair: Facts["forEachPair"] = (visit) =>
    void comparison.pairs.every(
      ({ expected: e, actual: a }) => ignored.has(e) || visit(e, a, depthOfRecord(expected[e])),
    );
  const { equal, tolerated = 0 } = comparison.counts;
  return {
    ...frame,
    faults,
    outside,
    agreeing: equal + tolerated,
    forEachPair,
    list: { expected, actual, comparison },
  };
}

/** How many of a frame's expected records have one in `actual` that agrees. It costs far less than `factsOf`. */
export function countAgreeing({ list }: Facts, actual: RecordTable, rules: Rules): number {
  return pairAgreeing(list?.expected ?? [], recordsOf(actual), rules).reduce((count, a) => count + Number(a >= 0), 0);
}

/** A view of some of a table's records. */
export function sliceOf({ count, columns }: RecordTable, from: number, length: number): RecordTable {
  const to = Math.min(count, from + length);
  const sliced = Object.entries(columns).map(([name, column]) => {
    const each = column.length ?? 1;
    return [name, { ...column, values: column.values.subarray(from * each, to * each) }];
  });
  return { count: Math.max(0, to - from), columns: Object.fromEntries(sliced) as RecordTable["columns"] };
}
