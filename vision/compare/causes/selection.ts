// Records that are right in themselves, of which the two sides keep different ones.
import type { ResultRecord } from "../../model.js";
import { MOVE_RADIUS } from "../keypoints.js";
import { PointGrid } from "../nearby.js";
import { ByDepth, counted, INSIDE, type Facts, type Subject, type Theory } from "./theory.js";

type List = NonNullable<Facts["list"]>;
type Scored = Record<"x" | "y" | "score", number>;

/** `weigh` gives a frame's evidence, or null if the frame contradicts the theory. */
function theory(cause: Theory["cause"], weigh: (list: List) => number | null, describe: Theory["describe"]): Theory {
  const against = new ByDepth();
  let bits = 0;
  const hold = ({ list }: Facts): void => {
    const more = list ? weigh(list) : null;
    if (more === null) against.add(INSIDE);
    else bits += more;
  };
  return { cause, field: null, against, hold, evidence: () => bits, describe };
}

export function selectionTheories(subject: Subject, first: Facts): Theory[] {
  const scored = subject.rules.fields.some(({ name, count }) => name === "score" && count === undefined);
  return [
    ...(first.actual.count > 0 ? [fullBuffer(subject, first.actual.count)] : []),
    ...(scored ? [weakest(subject, "threshold"), weakest(subject, "ties")] : []),
    ...(scored && subject.shape === "keypoints" ? [neighbouringTies(subject)] : []),
  ];
}

function log2Choose(n: number, k: number): number {
  let bits = 0;
  for (let i = 1; i <= Math.min(k, n - k); i++) bits += Math.log2((n - i + 1) / i);
  return bits;
}

function fullBuffer({ names, shape }: Subject, capacity: number): Theory {
  const overflows = new Set<number>();
  const weigh = ({ expected, actual, comparison: { faults } }: List): number | null => {
    if (expected.length <= capacity) return faults.length === 0 ? 0 : null;
    if (actual.length !== capacity || faults.some(({ kind }) => kind !== "missing")) return null;
    const repeated = overflows.size > 0 && !overflows.has(expected.length);
    overflows.add(expected.length);
    const lost = new Set(faults.map((fault) => fault.expected));
    const areLast = (rank: (record: ResultRecord, index: number) => number): boolean => {
      let [lastKept, firstLost] = [-Infinity, Infinity];
      expected.forEach((record, i) => {
        if (lost.has(i)) firstLost = Math.min(firstLost, rank(record, i));
        else lastKept = Math.max(lastKept, rank(record, i));
      });
      return lastKept < firstLost;
    };
    const atEnd =
      areLast((_, i) => i) || (shape === "keypoints" && areLast(({ x, y }) => (y as number) * 65536 + (x as number)));
    return (atEnd ? log2Choose(expected.length, lost.size) : 0) + (repeated ? 6 : 0);
  };
  return {
    ...theory("full-buffer", weigh, () => [
      `Wherever ${names.expected} has more than ${counted(capacity, "record")}, ${names.actual} has just that many, all of them right, as when a buffer is full`,
      "Deepen the buffer, or give the model the same limit.",
    ]),
    outranksBorder: () => overflows.size > 1 || capacity % 50 === 0 || Number.isInteger(Math.log2(capacity)),
  };
}

/** Only records with the lowest score differ: all of them at a threshold, some of them where the best N are kept. */
function weakest({ names }: Subject, cause: "threshold" | "ties"): Theory {
  const [scores, kinds] = [new Set<number>(), new Set<string>()];
  /** The lowest score that both sides have kept, in frames that agree. A threshold must lie below it. */
  let kept = Infinity;
  const isThreshold = (): boolean => scores.size <= 1 && [...scores].every((score) => score < kept);
  const weigh = ({ expected, actual, comparison: { faults } }: List): number | null => {
    const all = [...expected, ...actual] as Scored[];
    const lowest = all.reduce((least, { score }) => Math.min(least, score), Infinity);
    if (faults.length === 0) {
      kept = Math.min(kept, lowest);
      return cause === "ties" || isThreshold() ? 0 : null;
    }
    const involved = faults.flatMap(({ expected: e, actual: a }) =>
      [expected[e ?? -1] ?? [], actual[a ?? -1] ?? []].flat(),
    );
    if (
      involved.some(({ score }) => score !== lowest) ||
      faults.some(({ kind }) => kind === "changed" || kind === "reordered")
    )
      return null;
    const tied = all.filter(({ score }) => score === lowest).length;
    scores.add(lowest);
    for (const { kind } of faults) kinds.add(kind);
    const fits =
      cause === "ties"
        ? expected.length === actual.length
        : tied === faults.length && isThreshold() && kinds.size === 1;
    return fits ? -faults.length * Math.log2(tied / all.length) : null;
  };
  return theory(cause, weigh, () =>
    cause === "ties"
      ? [
          "Both sides keep as many records, and differ only among those that tie for the lowest score",
          "Break ties in the same order on both sides.",
        ]
      : [
          `Only ${kinds.has("missing") ? names.expected : names.actual} has the records with the lowest score, ${[...scores][0]}, which ties with a threshold`,
          "Check for > on one side and >= on the other.",
        ],
  );
}

/** Non-maximum suppression between equal neighbours: one side keeps both, neither, or the other one. */
function neighbouringTies({ names }: Subject): Theory {
  const ways = new Set<string>();
  const weigh = ({ expected, actual, comparison: { faults, counts } }: List): number | null => {
    // Ties are the exception. Where most points differ, something else is wrong.
    if (faults.length === 0 || faults.length > counts.equal) return faults.length === 0 ? 0 : null;
    const all = [...expected, ...actual] as Scored[];
    const [grid, alike] = [new PointGrid(all), new Map<number, number>()];
    for (const { score } of all) alike.set(score, (alike.get(score) ?? 0) + 1);
    let bits = 0;
    for (const { kind, expected: e, actual: a } of faults) {
      const [wanted, got] = [expected[e ?? -1], actual[a ?? -1]] as Scored[];
      if (kind === "moved" && wanted.score === got.score) {
        ways.add((got.y - wanted.y || got.x - wanted.x) > 0 ? "later" : "earlier");
        bits += 1;
        continue;
      }
      const point = wanted ?? got;
      const ties = ({ x, y, score }: Scored): boolean => score === point.score && (x !== point.x || y !== point.y);
      if ((wanted && got) || !grid.near(point, MOVE_RADIUS).some((i) => ties(all[i]))) return null;
      ways.add(kind);
      bits += Math.min(4, -Math.log2((alike.get(point.score) ?? 1) / all.length));
    }
    const has = (...some: string[]): boolean => some.every((way) => ways.has(way));
    // Three tied pixels in a row can leave one point more or fewer beside those that moved.
    return has("later", "earlier") || (has("missing", "extra") && ways.size === 2) ? null : bits;
  };
  return theory("ties", weigh, () => {
    const moved = ["later", "earlier"].find((way) => ways.has(way));
    const keeps = moved ? `the ${moved} one` : ways.has("extra") ? "more of them" : "fewer of them";
    return [
      `Points differ only where neighbours tie with the same score, and there ${names.actual} keeps ${keeps}`,
      "Check which neighbours the non-maximum suppression compares with > and which with >=.",
    ];
  });
}
