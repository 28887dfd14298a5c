import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compareLists } from "../../../vision/compare/lists.js";
import { countFaults, exactRules } from "../../../vision/compare/rules.js";
import type { ResultRecord } from "../../../vision/model.js";

function compare(model: ResultRecord[], hardware: ResultRecord[], tolerances: Record<string, number>, ordered = false) {
  const fields = exactRules(Object.keys(tolerances)).fields.map((f) => ({ ...f, tolerance: tolerances[f.name] }));
  return compareLists(model, hardware, { fields, ordered }, { positioned: "x" in tolerances }).counts;
}

describe("comparing lists", () => {
  it("agrees exactly when some order of the hardware's records is within the tolerances, whatever the floats", () => {
    const value = fc.constantFrom(0, -0, 1, 2, 3, 1e-9, NaN, Infinity, -Infinity);
    const records = fc.array(fc.tuple(value, value, value, value), { maxLength: 5 });
    const near = (a: number, b: number, by: number) => `${a}` === `${b}` || Math.abs(a - b) <= by;
    fc.assert(
      fc.property(records, fc.nat(1), fc.nat(5), fc.boolean(), (rows, tolerance, spoilt, positioned) => {
        const [p, q] = positioned ? ["x", "y"] : ["p", "q"];
        const model = rows.map(([a, b], i) => ({ [p]: a, [q]: b, score: i % 2 }));
        const hardware = rows
          .map(([a, b, c, d], i) => ({ [p]: i === spoilt ? c : a, [q]: i === spoilt ? d : b, score: 1 }))
          .reverse();
        const pairsOff = ([first, ...rest]: typeof model, free: typeof model): boolean =>
          !first ||
          free.some(
            (other, i) =>
              [p, q].every((name) => near(first[name], other[name], tolerance)) && pairsOff(rest, free.toSpliced(i, 1)),
          );
        const counts = compare(model, hardware, { [p]: tolerance, [q]: tolerance, score: 1 });
        expect(countFaults(counts) === 0).toBe(pairsOff(model, hardware));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  // Each of these would take 10^9 steps if all were held against all.
  const many = (record: (i: number) => ResultRecord) => Array.from({ length: 30_000 }, (_, i) => record(i));

  it("pairs 30,000 records that share one place", () => {
    const model = many((score) => ({ x: 5, y: 5, score }));
    const exact = { x: 0, y: 0, score: 0 };
    const halfChanged = many((i) => ({ x: 5, y: 5, score: 2 * i }));
    const moved = many((score) => ({ x: 6, y: 5, score }));
    expect(compare(model, halfChanged, exact)).toMatchObject({ equal: 15_000, changed: 15_000, missing: 0 });
    expect(compare(model, moved, exact)).toMatchObject({ moved: 30_000, missing: 0, extra: 0 });
  });

  it("pairs 30,000 points whose coordinates run from 0 to 1 with those of a stuck core", () => {
    const model = many((i) => ({ x: (i % 400) / 400, y: i / 30_000 }));
    const stuck = many(() => ({ x: 1, y: 1 }));
    expect(compare(model, stuck, { x: 0, y: 0 })).toMatchObject({ moved: 30_000, missing: 0, extra: 0 });
  });

  it("pairs 30,000 tiny values in another order", () => {
    const model = many((i) => ({ response: i * 1e-10 }));
    expect(compare(model, model.toReversed(), { response: 0 })).toMatchObject({ equal: 30_000, missing: 0 });
  });
});
