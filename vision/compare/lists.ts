import type { ResultRecord } from "../model.js";
import { compareKeypoints, sameValue, type RecordPair } from "./keypoints.js";
import { agreementOf, outOfOrder, pairAgreeing, pairInOrder } from "./pairing.js";
import { depthOf, differingBits, hasTolerance, withinTolerance, type DifferenceCounts, type Rules } from "./rules.js";
import type { Size } from "./table.js";

export type FaultKind = "missing" | "extra" | "moved" | "changed" | "reordered";

/** A record and its counterpart, as indices into the expected (model) and actual (hardware) lists. */
export interface ListDifference {
  kind: FaultKind | "tolerated" | "ignored";
  expected: number | null;
  actual: number | null;
  /** The fields that differ: of a changed record, only those beyond their tolerance. */
  fields: string[];
  /** Differing bits in those of them that are arrays of bytes. */
  bits: number;
}

export interface ListComparison {
  counts: DifferenceCounts;
  /** What makes the mismatch: in raster order where records have a position, and otherwise in the list's. */
  faults: ListDifference[];
  /** What a tolerance or the border let pass, in the same order. */
  passed: ListDifference[];
  /** Every record that has a counterpart in its own place, equal or not. */
  pairs: RecordPair[];
}

export interface Placing {
  /** The records have the fields x and y. */
  positioned: boolean;
  /** Without it there is no border. */
  frame?: Size;
}

/** Compares two lists of records by `rules`. */
export function compareLists(
  expected: readonly ResultRecord[],
  actual: readonly ResultRecord[],
  rules: Rules,
  { positioned, frame }: Placing,
): ListComparison {
  const { fields, ordered, border } = rules;
  const [names, tolerant] = [fields.map(({ name }) => name), hasTolerance(rules)];
  const same = (e: number, a: number): boolean => names.every((name) => sameValue(expected[e][name], actual[a][name]));
  const beyond = (e: number, a: number): string[] =>
    fields.filter((f) => !withinTolerance(f, rules, expected[e][f.name], actual[a][f.name])).map((f) => f.name);
  const agree = agreementOf(expected, actual, rules);

  // Streaming cores and their models emit in the same order, so agreement usually needs no search.
  const inStep = expected.length === actual.length && expected.every((_, i) => (ordered ? agree : same)(i, i));
  let partners: Int32Array;
  if (inStep) partners = Int32Array.from(expected.keys());
  else if (ordered && !positioned) partners = pairInOrder(expected.length, actual.length, agree);
  else partners = pairAgreeing(expected, actual, rules);

  const found: ListDifference[] = [];
  const note = (kind: ListDifference["kind"], e: number | null, a: number | null): void => {
    if (e === null || a === null) return void found.push({ kind, expected: e, actual: a, fields: [], bits: 0 });
    const wrong =
      kind === "changed" ? beyond(e, a) : names.filter((name) => !sameValue(expected[e][name], actual[a][name]));
    const bits = wrong.reduce((sum, name) => sum + differingBits(expected[e][name], actual[a][name]), 0);
    found.push({ kind, expected: e, actual: a, fields: wrong, bits });
  };

  const pairs: RecordPair[] = [];
  partners.forEach((a, e) => a >= 0 && pairs.push({ expected: e, actual: a }));
  const strays = ordered && positioned ? outOfOrder(pairs.map((pair) => pair.actual)) : null;
  let equal = 0;
  pairs.forEach(({ expected: e, actual: a }, i) => {
    if (strays?.has(i)) note("reordered", e, a);
    else if ((inStep && !tolerant) || same(e, a)) equal++;
    else note(agree(e, a) ? "tolerated" : "changed", e, a);
  });

  const taken = new Set(inStep ? [] : partners);
  let missing = inStep ? [] : [...expected.keys()].filter((e) => partners[e] < 0);
  let extra = inStep ? [] : [...actual.keys()].filter((a) => !taken.has(a));
  if (positioned) {
    const [lost, gained] = [missing, extra];
    const near = compareKeypoints(
      lost.map((e) => expected[e]),
      gained.map((a) => actual[a]),
      names,
    );
    for (const pair of [...near.changed, ...near.moved]) {
      const [e, a] = [lost[pair.expected], gained[pair.actual]];
      const moved = beyond(e, a).some((name) => name === "x" || name === "y");
      note(moved ? "moved" : "changed", e, a);
      if (!moved) pairs.push({ expected: e, actual: a });
    }
    [missing, extra] = [near.missing.map((i) => lost[i]), near.extra.map((i) => gained[i])];
    if (rules.single && missing.length > 0 && extra.length > 0)
      note("moved", missing.splice(0, 1)[0], extra.splice(0, 1)[0]);
  }
  for (const e of missing) note("missing", e, null);
  for (const a of extra) note("extra", null, a);

  const recordsOf = ({ expected: e, actual: a }: ListDifference): Record<"x" | "y", number>[] =>
    [...(e === null ? [] : [expected[e]]), ...(a === null ? [] : [actual[a]])] as Record<"x" | "y", number>[];
  if (positioned && border && frame) {
    // A point outside the image is no matter of the border.
    const inBorder = (depth: number): boolean => depth >= 0 && depth < border;
    for (const difference of found) {
      if (recordsOf(difference).every(({ x, y }) => inBorder(depthOf(x, y, frame)))) difference.kind = "ignored";
    }
  }
  const sorted = found
    .map((difference) => {
      const { x, y } = positioned ? recordsOf(difference)[0] : { x: 0, y: difference.expected ?? difference.actual };
      return { difference, x, y: y ?? 0 };
    })
    .sort((a, b) => a.y - b.y || a.x - b.x)
    .map(({ difference }) => difference);

  const counts: DifferenceCounts = { equal, missing: 0, extra: 0, moved: 0, changed: 0, bits: 0 };
  Object.assign(counts, strays && { reordered: 0 }, tolerant && { tolerated: 0 }, border && { ignored: 0 });
  for (const { kind, bits } of found) {
    counts[kind] = (counts[kind] ?? 0) + 1;
    if (kind === "changed") counts.bits += bits;
  }
  const passes = ({ kind }: ListDifference): boolean => kind === "tolerated" || kind === "ignored";
  return { counts, faults: sorted.filter((d) => !passes(d)), passed: sorted.filter(passes), pairs };
}
