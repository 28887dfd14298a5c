import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compareKeypoints } from "../../../vision/compare/keypoints.js";

const at = (x: number, y: number, score = 1) => ({ x, y, score });

describe("comparing keypoints", () => {
  it("counts moved and missing apart", () => {
    expect(compareKeypoints([at(10, 10), at(30, 10), at(50, 10)], [at(10, 10), at(31, 10)])).toEqual({
      equal: 1,
      moved: [{ expected: 1, actual: 1, dx: 1, dy: 0 }],
      missing: [2],
      extra: [],
      changed: [],
    });
  });

  it("names the changed fields and counts descriptor bits", () => {
    const model = { ...at(5, 5, 9), angle: 3.6, descriptor: Uint8Array.of(0xff, 0x00) };
    const hardware = { ...at(5, 5, 8), angle: 3.6, descriptor: Uint8Array.of(0x0f, 0x01) };
    expect(compareKeypoints([model], [hardware]).changed).toEqual([
      { expected: 0, actual: 0, fields: ["score", "descriptor"], bits: 5 },
    ]);
  });

  it("calls a doubled record extra", () => {
    expect(compareKeypoints([at(1, 1)], [at(1, 1), at(1, 1)])).toMatchObject({ equal: 1, extra: [1], moved: [] });
  });

  it("calls a point three pixels away missing and extra", () => {
    expect(compareKeypoints([at(10, 10)], [at(13, 10)])).toMatchObject({ missing: [0], extra: [0], moved: [] });
  });

  it("pairs a moved point with its nearest", () => {
    expect(compareKeypoints([at(8, 10), at(11, 10)], [at(10, 10)])).toMatchObject({
      missing: [0],
      moved: [{ expected: 1, dx: -1, dy: 0 }],
    });
  });

  it("finds the equal record among several in one place, in any order", () => {
    expect(compareKeypoints([at(4, 4, 1), at(4, 4, 2)], [at(4, 4, 2), at(4, 4, 3)])).toMatchObject({
      equal: 1,
      changed: [{ expected: 0, actual: 1 }],
    });
  });

  it("takes the nearest pairs first, as sorting all pairs does", () => {
    const place = fc.nat(24).map((quarters) => quarters / 4);
    const list = fc.array(fc.record({ x: place, y: place }), { maxLength: 25 });
    fc.assert(
      fc.property(list, list, (model, unsorted) => {
        // Off the model's places, and in the order in which ties are decided.
        const hardware = unsorted
          .map(({ x, y }) => ({ x: x + 0.125, y }))
          .sort((a, b) => Math.floor(a.y) - Math.floor(b.y) || a.x - b.x);
        const all = model
          .flatMap((p, expected) => hardware.map((q, actual) => ({ expected, actual, dx: q.x - p.x, dy: q.y - p.y })))
          .filter(({ dx, dy }) => Math.abs(dx) <= 2 && Math.abs(dy) <= 2)
          .sort((a, b) => a.dx ** 2 + a.dy ** 2 - b.dx ** 2 - b.dy ** 2);
        const taken: typeof all = [];
        for (const pair of all) {
          if (!taken.some(({ expected, actual }) => expected === pair.expected || actual === pair.actual))
            taken.push(pair);
        }
        expect(compareKeypoints(model, hardware).moved).toEqual(taken.sort((a, b) => a.expected - b.expected));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("accounts for every record once, and agrees only on equal multisets", () => {
    const small = fc.integer({ min: -3, max: 6 });
    const list = fc.array(fc.record({ x: small, y: small, score: fc.nat(1) }), { maxLength: 30 });
    const keys = (records: object[]) => records.map((record) => JSON.stringify(record));
    fc.assert(
      fc.property(list, list, (model, hardware) => {
        const { equal, missing, extra, moved, changed } = compareKeypoints(model, hardware);
        const unpaired = keys(hardware);
        const common = keys(model).filter((key) => unpaired.includes(key) && unpaired.splice(unpaired.indexOf(key), 1));
        expect(equal).toBe(common.length);
        expect(equal + missing.length + moved.length + changed.length).toBe(model.length);
        expect(equal + extra.length + moved.length + changed.length).toBe(hardware.length);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
