import { describe, expect, it } from "vitest";
import { batchesOf, type Span } from "../../../vision/metrics/energy-windows.js";
import { railEnergyOf, type Stretch } from "../../../vision/metrics/energy.js";
import { formatEstimate, formatQuantity } from "../../../vision/metrics/statistics-text.js";
import { distributionOf, stepOf, student95 } from "../../../vision/metrics/statistics.js";
import { seededRandom } from "../../../vision/random.js";

const RATE_HZ = 200;
const TRIALS = 1000;

/** 1 s idle, 4 s at 0.1 W more, 1 s idle. Each reading's noise keeps `correlation` of the last one's. */
function trial(random: () => number, correlation: number, sigma: number, stepWatts = 0) {
  const gaussian = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const [idle, busy] = [1 + random(), 0.1 + stepWatts * random()];
  let noise = gaussian();
  const watts = Array.from({ length: 6 * RATE_HZ }, (_, i) => {
    noise = correlation * noise + Math.sqrt(1 - correlation ** 2) * gaussian();
    const value = idle + sigma * noise + (i >= RATE_HZ && i < 5 * RATE_HZ ? busy : 0);
    return stepWatts ? stepWatts * Math.round(value / stepWatts) : value;
  });
  const read = (span: Span): Stretch => {
    const part = watts.slice(Math.round(span.fromSeconds * RATE_HZ), Math.round(span.toSeconds * RATE_HZ));
    return { ...span, meanWatts: part.reduce((a, b) => a + b) / part.length, rangeWatts: 0, gapShare: 0 };
  };
  const batches = (fromSeconds: number, toSeconds: number) => batchesOf({ fromSeconds, toSeconds }, RATE_HZ).map(read);
  const span = { fromSeconds: 1, toSeconds: 5 };
  const window = { ...span, busy: span, crowded: false, work: { frames: 1, pixels: 1, records: 0, coreSeconds: 4 } };
  const windows = [{ window, whole: read(span), batches: batches(1, 5) }];
  const readings = { before: batches(0, 1), after: batches(5, 6), windows, rateHz: RATE_HZ, dutyShare: 1, stepWatts };
  const { dynamic, total } = railEnergyOf(readings)!;
  return {
    dynamic: Math.abs(dynamic!.joulesPerFrame.value - 4 * busy) <= dynamic!.joulesPerFrame.halfWidth!,
    total: Math.abs(total.joulesPerFrame.value - 4 * (idle + busy)) <= total.joulesPerFrame.halfWidth!,
  };
}

describe("the 95% interval of an energy", () => {
  it.each([
    ["white noise", 0, 0.05, 0],
    ["noise that is correlated over 5 readings", 0.8, 0.05, 0],
    ["noise that is correlated over a whole batch", 0.95, 0.05, 0],
  ])("holds the truth about as often under %s", (_name, correlation, sigma, step) => {
    const random = seededRandom(1);
    const trials = Array.from({ length: TRIALS }, () => trial(random, correlation, sigma, step));
    for (const figure of ["dynamic", "total"] as const) {
      const coverage = trials.filter((held) => held[figure]).length / TRIALS;
      expect(coverage).toBeGreaterThan(0.92);
      expect(coverage).toBeLessThan(0.99);
    }
  });

  it("allows for a coarse instrument with no noise to average over", () => {
    const random = seededRandom(2);
    const trials = Array.from({ length: TRIALS }, () => trial(random, 0, 0, 0.02));
    expect(trials.filter((held) => held.dynamic).length / TRIALS).toBeGreaterThan(0.92);
    expect(trials.filter((held) => held.total).length / TRIALS).toBeGreaterThan(0.92);
  });
});

it("follows an even drift of idle power, though a baseline is partly gap", () => {
  // Idle power is 1 W and 0.01 W more each second. The frames add 0.1 W from 2 to 3 s, and the log begins at 1 s.
  const read = (span: Span, busyWatts = 0): Stretch => {
    const meanWatts = span.toSeconds > 1 ? 1 + 0.005 * (span.fromSeconds + span.toSeconds) + busyWatts : null;
    return { ...span, meanWatts, rangeWatts: 0, gapShare: meanWatts === null ? 1 : 0 };
  };
  const idle = (fromSeconds: number) =>
    batchesOf({ fromSeconds, toSeconds: fromSeconds + 2 }, RATE_HZ).map((span) => read(span));
  const span = { fromSeconds: 2, toSeconds: 3 };
  const window = { ...span, busy: span, crowded: false, work: { frames: 1, pixels: 1, records: 0, coreSeconds: 1 } };
  const windows = [{ window, whole: read(span, 0.1), batches: [] }];
  const energy = railEnergyOf({
    before: idle(0),
    after: idle(3),
    windows,
    rateHz: RATE_HZ,
    dutyShare: 1,
    stepWatts: 0,
  })!;
  expect(energy.idle!.watts.value).toBeCloseTo(1.025, 9);
  expect(energy.dynamic!.joulesPerFrame.value).toBeCloseTo(0.1, 9);
});

describe("statistics", () => {
  it("has the tables' values of Student's t", () => {
    for (const [n, t] of [
      [1, 12.706],
      [6, 2.447],
      [10, 2.228],
      [18, 2.101],
      [120, 1.98],
    ]) {
      expect(student95(n)).toBeCloseTo(t, 2);
    }
  });

  it("takes percentiles by nearest rank", () => {
    const values = Array.from({ length: 200 }, (_, i) => 200 - i);
    expect(distributionOf(values)).toEqual({ count: 200, mean: 100.5, min: 1, p50: 100, p95: 190, p99: 198, max: 200 });
    expect(distributionOf([])).toBeNull();
  });

  it("finds an instrument's step where no two readings are neighbours", () => {
    expect(stepOf([1, 1.014, NaN, 1.032, 1])).toBeCloseTo(0.002, 9);
    expect(stepOf([3, 3])).toBe(0);
  });

  it("writes figures with a prefix, and rounds intervals up", () => {
    expect(formatQuantity(0.00099999, "J")).toBe("1 mJ");
    expect(formatEstimate({ value: 12.344e-6, halfWidth: 1e-10 }, "J")).toBe("12.34 ± 0.01 µJ");
  });
});
