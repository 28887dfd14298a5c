import type { Point } from "../geometry/types.js";
import type { FieldValue, ResultRecord } from "../model.js";
import { pairNearest } from "./nearby.js";
import { pairIdentical } from "./pairing.js";
import { differingBits } from "./rules.js";

/** Indices into the expected (model) and actual (hardware) lists. */
export interface RecordPair {
  expected: number;
  actual: number;
}

export interface MovedPoint extends RecordPair {
  dx: number;
  dy: number;
}

export interface ChangedPoint extends RecordPair {
  fields: string[];
  /** Differing bits in the byte-array fields, such as a binary descriptor. */
  bits: number;
}

/** Each record of both lists is counted exactly once. */
export interface KeypointDifferences {
  equal: number;
  /** Expected records with no counterpart. */
  missing: number[];
  /** Actual records with no counterpart. */
  extra: number[];
  /** Found within `MOVE_RADIUS` of where it was expected. */
  moved: MovedPoint[];
  /** In the right place, with another value in some field. */
  changed: ChangedPoint[];
}

/** How far, along each axis, a point may stray and still count as moved, not as one missing and one extra. */
export const MOVE_RADIUS = 2;

const PLACE = ["x", "y"];

type Placed = ResultRecord & Point;

/** Compares two keypoint lists exactly, in any order. `fields` defaults to all that the expected record has. */
export function compareKeypoints(
  expected: readonly ResultRecord[],
  actual: readonly ResultRecord[],
  fields?: readonly string[],
): KeypointDifferences {
  const [wanted, got] = [expected, actual] as (readonly Placed[])[];
  const differing = (e: Placed, a: Placed): string[] =>
    (fields ?? Object.keys(e)).filter((name) => !sameValue(e[name], a[name]));

  // Streaming cores and their models emit in the same order, so agreement usually ends here.
  let equal = 0;
  const shorter = Math.min(wanted.length, got.length);
  while (equal < shorter && differing(wanted[equal], got[equal]).length === 0) equal++;
  const rest = (length: number): number[] => Array.from({ length: length - equal }, (_, i) => equal + i);
  let [missing, extra] = [rest(wanted.length), rest(got.length)];

  /** Takes the pairs that `pair` finds among the records that are left. */
  const take = (pair: (lost: Placed[], gained: Placed[]) => Int32Array): RecordPair[] => {
    const partners = pair(
      missing.map((e) => wanted[e]),
      extra.map((a) => got[a]),
    );
    const [pairs, taken] = [[] as RecordPair[], new Uint8Array(extra.length)];
    partners.forEach((a, e) => {
      if (a < 0) return;
      pairs.push({ expected: missing[e], actual: extra[a] });
      taken[a] = 1;
    });
    [missing, extra] = [missing.filter((_, e) => partners[e] < 0), extra.filter((_, a) => !taken[a])];
    return pairs;
  };
  const inPlace = (e: Placed, a: Placed): boolean => sameValue(e.x, a.x) && sameValue(e.y, a.y);

  equal += take((lost, gained) => {
    const shared = fields ?? Object.keys(lost[0] ?? {}).filter((name) => lost.every((record) => name in record));
    const same = (e: number, a: number): boolean =>
      inPlace(lost[e], gained[a]) && differing(lost[e], gained[a]).length === 0;
    return pairIdentical(lost, gained, [...new Set([...PLACE, ...shared])], same);
  }).length;
  const changed = take((lost, gained) => pairIdentical(lost, gained, PLACE, (e, a) => inPlace(lost[e], gained[a]))).map(
    ({ expected: e, actual: a }) => {
      const names = differing(wanted[e], got[a]);
      const bits = names.reduce((sum, name) => sum + differingBits(wanted[e][name], got[a][name]), 0);
      return { expected: e, actual: a, fields: names, bits };
    },
  );
  const moved = take((lost, gained) => pairNearest(lost, gained, MOVE_RADIUS)).map(({ expected: e, actual: a }) => ({
    expected: e,
    actual: a,
    dx: got[a].x - wanted[e].x,
    dy: got[a].y - wanted[e].y,
  }));
  return { equal, missing, extra, moved, changed };
}

export function sameValue(a: FieldValue | undefined, b: FieldValue | undefined): boolean {
  if (typeof a !== "object" || typeof b !== "object") return a === b || Object.is(a, b);
  return a.length === b.length && a.every((value, i) => value === b[i] || Object.is(value, b[i]));
}
