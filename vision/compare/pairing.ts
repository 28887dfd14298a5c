// Finds, for each expected record, the actual one that stands for it. -1 is none.
import type { ResultRecord } from "../model.js";
import { exactRules, hasTolerance, limitOf, withinTolerance, type Rules } from "./rules.js";

type Records = readonly ResultRecord[];
type Agree = (expected: number, actual: number) => boolean;

/** Whether two records agree by `rules`, tolerances and all. */
export const agreementOf =
  (expected: Records, actual: Records, rules: Rules): Agree =>
  (e, a) =>
    rules.fields.every((field) => withinTolerance(field, rules, expected[e][field.name], actual[a][field.name]));

/** As many pairs that agree as there can be, in any order. */
export function pairAgreeing(expected: Records, actual: Records, rules: Rules): Int32Array {
  const names = rules.fields.map(({ name }) => name);
  const partners = pairIdentical(expected, actual, names, agreementOf(expected, actual, exactRules(names)));
  if (hasTolerance(rules)) pairTolerably(expected, actual, rules, partners);
  return partners;
}

const PRIME = 0x01000193;
const real = new Float64Array(1);
const realWords = new Int32Array(real.buffer);

/** By value, so 0 is -0 and all NaNs are one. */
function mix(hash: number, value: number): number {
  if (value === (value | 0)) return (Math.imul(hash, PRIME) + value) | 0;
  real[0] = value;
  return Number.isNaN(real[0]) ? hash : mix(mix(hash, realWords[0]), realWords[1]);
}

/** Pairs records that are the `same`, the earliest with the earliest. Such records must be equal in `names`. */
export function pairIdentical(expected: Records, actual: Records, names: readonly string[], same: Agree): Int32Array {
  const hashOf = (record: ResultRecord): number => {
    let hash = 0;
    for (const name of names) {
      const value = record[name];
      if (typeof value !== "object") hash = mix(hash, value);
      else for (const element of value) hash = mix(hash, element);
    }
    return hash;
  };
  const waiting = new Map<number, number[]>();
  for (let a = actual.length - 1; a >= 0; a--) {
    const hash = hashOf(actual[a]);
    if (!waiting.get(hash)?.push(a)) waiting.set(hash, [a]);
  }
  return Int32Array.from(expected, (record, e) => {
    const bucket = waiting.get(hashOf(record));
    if (!bucket) return -1;
    const at = bucket.findLastIndex((a) => same(e, a));
    return at < 0 ? -1 : bucket.splice(at, 1)[0];
  });
}

/**
 * Adds as many pairs within the tolerances as there can be. Taking the nearest first would not: 10 and 11 against
 * 11 and 12 agree within 1 only if the two 11s part. So pairs are exchanged along augmenting paths.
 */
function pairTolerably(expected: Records, actual: Records, rules: Rules, partners: Int32Array): void {
  const [agree, candidatesOf] = [agreementOf(expected, actual, rules), candidateFinder(expected, actual, rules)];
  const owners = new Int32Array(actual.length).fill(-1);
  partners.forEach((a, e) => a >= 0 && (owners[a] = e));
  // What a failed search has seen leads nowhere for later ones either, so it stays marked.
  const reachedFrom = new Int32Array(actual.length).fill(-1);
  for (let start = 0; start < expected.length; start++) {
    if (partners[start] >= 0) continue;
    const [queue, seen] = [[start], [] as number[]];
    let free = -1;
    for (let head = 0; head < queue.length && free < 0; head++) {
      const e = queue[head];
      for (const a of candidatesOf(e)) {
        if (reachedFrom[a] >= 0 || !agree(e, a)) continue;
        reachedFrom[a] = e;
        seen.push(a);
        if (owners[a] >= 0) queue.push(owners[a]);
        else if ((free = a) >= 0) break;
      }
    }
    if (free < 0) continue;
    while (free >= 0) {
      const e = reachedFrom[free];
      owners[free] = e;
      [partners[e], free] = [free, partners[e]];
    }
    for (const a of seen) reachedFrom[a] = -1;
  }
}

/** A value that can be sorted and subtracted. That NaN then ties with infinity only adds a candidate. */
const finite = (value: number): number => (Number.isFinite(value) ? value : Number.MAX_VALUE);

/** Narrows the search by the two fields that tell the records apart best: to a band of one, and a range of the other. */
function candidateFinder(expected: Records, actual: Records, { fields }: Rules): (e: number) => Iterable<number> {
  const [key, second] = fields
    .filter(({ name }) => typeof actual[0]?.[name] === "number")
    .map((field) => {
      const [limit, of] = [limitOf(field), (record: ResultRecord): number => finite(record[field.name] as number)];
      return { limit, of, spread: new Set(actual.map((record) => Math.floor(of(record) / (limit || 1)))).size };
    })
    .sort((a, b) => b.spread - a.spread);
  if (!key) return () => actual.keys();
  const values = Float64Array.from(actual, key.of);
  const bandOf = (record: ResultRecord): number =>
    second?.limit ? Math.floor(second.of(record) / (2 * second.limit)) : (second?.of(record) ?? 0);
  // What lies within a tolerance is in the same band or the next, so a record is listed in three.
  const [bands, reach] = [new Map<number, number[]>(), second?.limit ? 1 : 0];
  for (const a of Int32Array.from(actual.keys()).sort((a, b) => values[a] - values[b] || a - b)) {
    for (let step = -reach; step <= reach; step++) {
      const band = bandOf(actual[a]) + step;
      if (!bands.get(band)?.push(a)) bands.set(band, [a]);
    }
  }
  return function* (e) {
    const [wanted, band] = [key.of(expected[e]), bands.get(bandOf(expected[e])) ?? []];
    let at = firstWhere(band.length, (i) => wanted - values[band[i]] <= key.limit);
    while (at < band.length && values[band[at]] - wanted <= key.limit) yield band[at++];
  };
}

function firstWhere(length: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Pairs by place in the list, from both ends, so that one lost record does not put all later ones in the wrong. */
export function pairInOrder(expectedCount: number, actualCount: number, agree: Agree): Int32Array {
  const partners = new Int32Array(expectedCount).fill(-1);
  const shorter = Math.min(expectedCount, actualCount);
  let [head, tail] = [0, 0];
  while (head < shorter && agree(head, head)) head++;
  while (head + tail < shorter && agree(expectedCount - 1 - tail, actualCount - 1 - tail)) tail++;
  for (let e = 0; e < shorter - tail; e++) partners[e] = e;
  for (let back = 1; back <= tail; back++) partners[expectedCount - back] = actualCount - back;
  return partners;
}

/** The fewest places to take out of `values` so that the rest ascend. */
export function outOfOrder(values: readonly number[]): Set<number> {
  const ends: number[] = [];
  const before = values.map((value, i) => {
    const length = firstWhere(ends.length, (at) => values[ends[at]] > value);
    ends[length] = i;
    return length > 0 ? ends[length - 1] : -1;
  });
  const strays = new Set(values.keys());
  for (let i = ends.at(-1) ?? -1; i >= 0; i = before[i]) strays.delete(i);
  return strays;
}
