// A plane, or an ordered list, that has the right values in other places.
import type { Cause } from "../explanation.js";
import { sharedSize } from "../planes.js";
import { isNear, limitOf } from "../rules.js";
import type { Size } from "../table.js";
import { depthFinder, sizeOf } from "./facts.js";
import { describeDelay } from "./positions.js";
import { ByDepth, INSIDE, signed, type Facts, type Subject, type Theory } from "./theory.js";

const FARTHEST_ROWS = 16;
const FARTHEST_PIXELS = 64;
const PROBES = 48;
const KEPT = 3;

/** The expected pixel that the actual pixel `i` shows, or -1 where it shows none. */
type Source = (i: number, size: Size) => number;

export function shiftTheories(subject: Subject, first: Facts): Theory[] {
  const { expected, actual } = subject.names;
  const what = subject.shape === "plane" ? "The pixels" : "The records";
  const sized = sizeOf(subject, first) !== undefined && subject.shape === "plane";
  const theories = likelyShifts(subject, first).flatMap(([dx, dy]) => {
    const delay = shifted(
      subject,
      "delay",
      (i, { width }) => i - dy * width - dx,
      describeDelay(subject, dy, dx, what),
    );
    if (!sized) return delay;
    const source: Source = (i, { width }) =>
      (i % width) - dx < 0 || (i % width) - dx >= width ? -1 : i - dy * width - dx;
    const offset = shifted(subject, "offset", source, [
      `The plane of ${actual} is that of ${expected} at a constant offset of (${signed(dx)}, ${signed(dy)})`,
      "Check which pixel of its window each side takes for the centre.",
    ]);
    return [delay, offset];
  });
  if (!sized) return theories;
  const transposed = shifted(
    subject,
    "exchanged-axes",
    (i, { width, height }) => (i % height) * width + Math.floor(i / height),
    [
      `The plane of ${actual} is that of ${expected} with x and y exchanged`,
      "One side writes column by column; a plane goes row by row.",
    ],
  );
  return [...theories, transposed];
}

function agreement({ rules }: Subject, { expected, actual }: Facts): (e: number, a: number) => boolean {
  const columns = rules.fields.map((field) => ({
    wanted: expected.columns[field.name].values,
    got: actual.columns[field.name].values,
    limit: limitOf(field),
  }));
  return (e, a) => columns.every(({ wanted, got, limit }) => isNear(wanted[e], got[a], limit));
}

/** The shortest shifts that mend most of a sample of the wrong pixels. */
function likelyShifts(subject: Subject, facts: Facts): [number, number][] {
  const { width, height } = sharedSize(facts.expected, facts.actual);
  const agree = agreement(subject, facts);
  const wrong: number[] = [];
  for (let i = 0; i < Math.min(facts.expected.count, facts.actual.count); i++) if (!agree(i, i)) wrong.push(i);
  const probes = wrong.filter((_, i) => i % Math.ceil(wrong.length / PROBES) === 0);
  const rows = Math.min(FARTHEST_ROWS, Math.floor(height / 2));
  // With no rows to count, a lag of some lines is just a long one.
  const pixels = Math.min(height > 1 ? FARTHEST_PIXELS : 8192, Math.floor(width / 2));
  const found: { shift: [number, number]; mended: number }[] = [];
  for (let dy = -rows; dy <= rows; dy++) {
    for (let dx = -pixels; dx <= pixels; dx++) {
      let mended = 0;
      for (const i of probes) if (agree(i - dy * width - dx, i)) mended++;
      if (3 * mended > probes.length) found.push({ shift: [dx, dy], mended });
    }
  }
  found.sort((a, b) => b.mended - a.mended || Math.hypot(...a.shift) - Math.hypot(...b.shift));
  return found.slice(0, KEPT).map(({ shift }) => shift);
}

function shifted(subject: Subject, cause: Cause, source: Source, words: [string, string]): Theory {
  const [against, mended] = [new ByDepth(), new ByDepth()];
  return {
    cause,
    field: null,
    against,
    hold(facts) {
      const { expected, actual } = facts;
      const size = sharedSize(expected, actual);
      // A delay may lengthen or shorten the stream by itself, and by nothing else.
      const lag = cause === "delay" ? -source(0, size) : 0;
      if (actual.count !== expected.count && actual.count !== expected.count + lag) return against.add(INSIDE);
      const [agree, depthAt] = [agreement(subject, facts), depthFinder(subject.shape, sizeOf(subject, facts))];
      const depthOf = (i: number): number => depthAt(i % size.width, Math.floor(i / size.width));
      const ignored = subject.rules.border ?? 0;
      for (let a = 0; a < actual.count && against.counts[INSIDE] === 0; a++) {
        const e = source(a, size);
        if (e < 0 || e >= expected.count) continue;
        if (!agree(e, a)) {
          const depth = Math.min(depthOf(e), depthOf(a));
          if (depth >= ignored) against.add(depth);
        } else if (a < expected.count && !agree(a, a)) mended.add(depthOf(a));
      }
    },
    // Neighbours are often alike, so a pixel is worth little; and some thousands of shifts were tried.
    evidence: (border) => mended.beyond(border) - 12,
    describe: () => words,
  };
}
