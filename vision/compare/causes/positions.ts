// Keypoints that are all there, but in other places.
import type { Cause } from "../explanation.js";
import { depthOf } from "../rules.js";
import type { RecordTable, Size } from "../table.js";
import { countAgreeing, depthFinder, factsOf } from "./facts.js";
import { ByDepth, counted, INSIDE, signed, type Facts, type Subject, type Theory } from "./theory.js";

const VOTERS = 32;
const MOST_VOTES_EACH = 4000;
const SMALLEST_SIDE = 64;
/** A match has two places, and a fault of coordinates moves both. */
const PLACES = [
  ["x", "y"],
  ["previousX", "previousY"],
];

/** Takes an actual position back to where it was expected. */
type Mend = (x: number, y: number, size: Size | undefined) => [number, number];

export function positionTheories(subject: Subject, first: Facts): Theory[] {
  const { expected, actual } = subject.names;
  const offsets = likelyOffsets(first);
  const theories = offsets.map(([dx, dy]) => {
    const origin = { x: (subject.origin?.x ?? 0) + dx, y: (subject.origin?.y ?? 0) + dy };
    const key = `origin: ${origin.x === origin.y ? origin.x : `{ x: ${origin.x}, y: ${origin.y} }`}`;
    const fromOne = dx === dy && Math.abs(dx) === 1;
    const story = fromOne ? `, as when ${dx > 0 ? actual : expected} counts from 1` : "";
    return moving(subject, fromOne ? "origin" : "offset", 1, (x, y) => [x - dx, y - dy], [
      `The points of ${actual} are those of ${expected} plus a constant offset of (${signed(dx)}, ${signed(dy)})${story}`,
      `If that is meant, declare \`${key}\` on the output${fromOne ? "" : "; if not, look for a window's centre or a latency that the coordinates leave out"}.`,
    ]);
  });
  const width = first.size?.width;
  const delays = new Set(width ? offsets.map(([dx, dy]) => dy * width + dx).filter(Number.isInteger) : []);
  for (const delay of delays) {
    // In frames of another width, the same pipeline lags by the same rows and pixels.
    const rows = Math.round(delay / (width ?? 1));
    const pixels = delay - rows * (width ?? 1);
    const mend: Mend = (x, y, size) => {
      const wrapped = size ? Math.floor((x - pixels) / size.width) : 0;
      return [x - pixels - wrapped * (size?.width ?? 0), y - rows + wrapped];
    };
    theories.push(moving(subject, "delay", 1, mend, describeDelay(subject, rows, pixels, "The points")));
  }
  theories.push(
    moving(subject, "exchanged-axes", 0, (x, y) => [y, x], [
      `The points of ${actual} are those of ${expected} with x and y exchanged`,
      "Exchange the two fields in the manifest, or the two columns in the dump.",
    ]),
  );
  return theories;
}

export function describeDelay({ names, shape }: Subject, rows: number, pixels: number, what: string): [string, string] {
  const late = (rows || pixels) > 0 ? 1 : -1;
  const parts = [
    ...(rows ? [counted(Math.abs(rows), "row")] : []),
    ...(pixels ? [counted(Math.abs(pixels), shape === "records" ? "record" : "pixel")] : []),
  ];
  const lag = `${parts.join(pixels * late > 0 ? " and " : " less ")} ${late > 0 ? "later" : "earlier"}`;
  return [
    `${what} of ${names.actual} come ${lag} than those of ${names.expected}${shape === "records" ? "" : ", wrapping at each row's end"}`,
    "That is a pipeline delay: check that the valid flag and the coordinates pass through as many stages as the data.",
  ];
}

/** The commonest steps from an expected point to an actual one. */
function likelyOffsets({ expected, actual }: Facts): [number, number][] {
  const votes = new Map<string, number>();
  const [ex, ey, ax, ay] = [expected.columns.x, expected.columns.y, actual.columns.x, actual.columns.y].map(
    (c) => c.values,
  );
  for (let e = 0; e < expected.count; e += Math.ceil(expected.count / VOTERS)) {
    const from = Math.max(0, Math.round((e * actual.count) / expected.count) - MOST_VOTES_EACH / 2);
    for (let a = from; a < Math.min(actual.count, from + MOST_VOTES_EACH); a++) {
      const step = `${Math.round((ax[a] - ex[e]) * 1000) / 1000},${Math.round((ay[a] - ey[e]) * 1000) / 1000}`;
      if (step !== "0,0") votes.set(step, (votes.get(step) ?? 0) + 1);
    }
  }
  const most = [...votes.values()].reduce((a, b) => Math.max(a, b), 0);
  return [...votes]
    .filter(([, count]) => 2 * count > most)
    .map(([step, count]) => ({ step: step.split(",").map(Number) as [number, number], count }))
    .sort((a, b) => b.count - a.count || Math.hypot(...a.step) - Math.hypot(...b.step))
    .slice(0, 4)
    .map(({ step }) => step);
}

/** `fitted` is how many points went into choosing the theory, and so are no evidence for it. */
function moving(subject: Subject, cause: Cause, fitted: number, mend: Mend, words: [string, string]): Theory {
  const against = new ByDepth();
  let [gained, bits] = [0, 0];
  // Taking an offset from a decimal fraction is not exact.
  const fields = subject.rules.fields.map((field) =>
    PLACES.flat().includes(field.name) ? { ...field, tolerance: field.tolerance || 1e-3 } : field,
  );
  return {
    cause,
    field: null,
    against,
    hold(facts) {
      const actual = mended(facts, mend);
      const whole = ["x", "y"].every((axis) => actual.columns[axis].values.every(Number.isInteger));
      const rules = whole ? subject.rules : { ...subject.rules, fields };
      // Most theories are wrong, and this spares them a whole comparison.
      if (countAgreeing(facts, actual, rules) < countInside(subject, facts)) return against.add(INSIDE);
      const left = factsOf({ ...subject, rules }, { ...facts, actual });
      against.addAll(left.faults);
      if (left.agreeing < facts.agreeing) return against.add(INSIDE);
      gained += left.agreeing - facts.agreeing;
      if (actual.count > 0)
        bits += (left.agreeing - facts.agreeing) * Math.max(0, Math.log2(areaOf(facts) / actual.count));
    },
    evidence: () => (gained >= 2 + fitted ? (bits * (gained - fitted)) / gained : 0),
    describe: () => words,
  };
}

/** The expected points that no border can excuse. */
function countInside({ shape, rules: { border = 0 } }: Subject, { list, size }: Facts): number {
  const depthAt = depthFinder(shape, size);
  const isInside = (x: number, y: number): boolean =>
    depthAt(x, y) === INSIDE && (!size || depthOf(x, y, size) >= border);
  return (list?.expected ?? []).filter(({ x, y }) => isInside(x as number, y as number)).length;
}

function mended({ actual, size }: Facts, mend: Mend): RecordTable {
  const columns = { ...actual.columns };
  for (const [across, down] of PLACES.filter((names) => names.every((name) => columns[name]?.length === null))) {
    const [x, y] = [Float64Array.from(columns[across].values), Float64Array.from(columns[down].values)];
    for (let i = 0; i < actual.count; i++) [x[i], y[i]] = mend(x[i], y[i], size);
    Object.assign(columns, { [across]: { length: null, values: x }, [down]: { length: null, values: y } });
  }
  return { ...actual, columns };
}

function areaOf({ expected, size }: Facts): number {
  const extent = (axis: string): number => {
    let most = SMALLEST_SIDE;
    for (const value of expected.columns[axis].values) most = Math.max(most, value);
    return most;
  };
  return size ? size.width * size.height : extent("x") * extent("y");
}
