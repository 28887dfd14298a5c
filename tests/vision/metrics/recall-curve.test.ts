import { expect, it } from "vitest";
import { IDENTITY_ROTATION } from "../../../vision/geometry/pose.js";
import { recallAt, recallCurve } from "../../../vision/metrics/average-precision.js";

it("takes in matches by rising distance, and equal distances together", () => {
  const seen = { width: 50, height: 50, keypoints: [0, 10, 20, 30].map((x) => ({ x, y: 5 })) };
  const pair = { first: seen, second: seen, secondFromFirst: IDENTITY_ROTATION, tolerancePx: 3 };
  const curve = recallCurve(pair, [
    { query: 0, train: 0, distance: 9 },
    { query: 1, train: 1, distance: 4 },
    { query: 2, train: 0, distance: 4 },
    { query: 3, train: 3, distance: 1 },
  ]);
  expect(curve).toEqual([
    { recall: 1 / 4, precision: 1 },
    { recall: 2 / 4, precision: 2 / 3 },
    { recall: 3 / 4, precision: 3 / 4 },
  ]);
  expect([0, 0.2, 0.25].map((falseShare) => recallAt(curve, falseShare))).toEqual([1 / 4, 1 / 4, 3 / 4]);
});

it("counts a share of false matches that lies exactly on the limit", () => {
  for (let wrong = 0; wrong < 100; wrong++) {
    const curve = [{ recall: 0.5, precision: (100 - wrong) / 100 }];
    expect([recallAt(curve, wrong / 100), recallAt(curve, wrong / 100 - 1e-9)]).toEqual([0.5, 0]);
  }
});
