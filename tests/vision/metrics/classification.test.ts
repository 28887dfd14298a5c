import { expect, it } from "vitest";
import { missRateCurve } from "../../../vision/metrics/classification.js";

it.each([-Infinity, NaN])("never accepts a score of %f, of either kind", (never) => {
  expect(missRateCurve([6, 2, 2, never], [never, 7, 2, 1])).toEqual([
    { threshold: 6, missRate: 3 / 4, falsePositivesPerWindow: 1 / 4 },
    { threshold: 2, missRate: 1 / 4, falsePositivesPerWindow: 2 / 4 },
  ]);
});
