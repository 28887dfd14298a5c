import { formatQuantity } from "../metrics/statistics-text.js";
import type { Metrics, Objective } from "./pareto.js";

export interface MetricFacts {
  title: string;
  /** "%" marks a share from 0 to 1. */
  unit: "%" | "m" | "px" | "J" | "W" | "Hz" | "";
  better: Objective["better"];
}

/** The figures that a sweep can give. docs/sweeps.md defines them. */
export const METRICS: Readonly<Record<string, MetricFacts | undefined>> = {
  repeatability: { title: "Repeatability", unit: "%", better: "max" },
  matchingScore: { title: "Matching score", unit: "%", better: "max" },
  correct: { title: "Correct matches", unit: "", better: "max" },
  precision: { title: "Precision", unit: "%", better: "max" },
  recall: { title: "Recall", unit: "%", better: "max" },
  correctInliers: { title: "Correct inliers", unit: "", better: "max" },
  inlierPrecision: { title: "Inlier precision", unit: "%", better: "max" },
  transformErrorPx: { title: "Transform error", unit: "px", better: "min" },
  rmseMetres: { title: "Trajectory error", unit: "m", better: "min" },
  lostFrames: { title: "Lost frames", unit: "", better: "min" },
  trackErrorPx: { title: "Track error", unit: "px", better: "min" },
  accuracy: { title: "Accuracy", unit: "%", better: "max" },
  records: { title: "Records a frame", unit: "", better: "min" },
  cycles: { title: "Clocks", unit: "", better: "min" },
  memoryBits: { title: "Memory bits", unit: "", better: "min" },
  accesses: { title: "Accesses", unit: "", better: "min" },
  clockHz: { title: "Clock", unit: "Hz", better: "min" },
  framesPerSecond: { title: "Frames a second", unit: "", better: "max" },
  luts: { title: "LUTs", unit: "", better: "min" },
  registers: { title: "Registers", unit: "", better: "min" },
  blockRams: { title: "Block RAMs", unit: "", better: "min" },
  dsps: { title: "DSPs", unit: "", better: "min" },
  boardCycles: { title: "Clocks on the board", unit: "", better: "min" },
  boardRecords: { title: "Records on the board", unit: "", better: "min" },
  boardClockHz: { title: "The board's clock", unit: "Hz", better: "min" },
  mismatchedFrames: { title: "Mismatched frames", unit: "", better: "min" },
  joulesPerFrame: { title: "Energy a frame", unit: "J", better: "min" },
  dynamicJoulesPerFrame: { title: "Dynamic energy a frame", unit: "J", better: "min" },
  idleWatts: { title: "Idle power", unit: "W", better: "min" },
  dynamicWatts: { title: "Dynamic power", unit: "W", better: "min" },
};

/** A design's own field is shown by its name. */
export const factsOf = (metric: string): MetricFacts =>
  (Object.hasOwn(METRICS, metric) && METRICS[metric]) || { title: metric, unit: "", better: "min" };

/** The metric as an objective, in its own better direction. */
export const objectiveOf = (metric: string): Objective => ({ metric, better: factsOf(metric).better });

/** Whether the metric differs between the points. */
export const varies = (points: readonly { metrics: Metrics }[], metric: string): boolean =>
  points.some(({ metrics }) => metrics[metric] !== points[0].metrics[metric]);

export function formatMetric(metric: string, value: number | null | undefined): string {
  if (value === null || value === undefined) return "-";
  const { unit } = factsOf(metric);
  if (unit === "%") return `${(100 * value).toFixed(2)}%`;
  if (unit === "px") return `${value.toFixed(2)} px`;
  if (unit) return formatQuantity(value, unit);
  return value.toLocaleString(
    "en-US",
    Math.abs(value) < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 },
  );
}

/** The title of an axis of this metric, and the factor from a value to its place there. */
export function axisOf(metric: string, values: readonly number[]): { title: string; factor: number } {
  const { title, unit } = factsOf(metric);
  if (unit === "" || unit === "%" || unit === "px")
    return { title: unit ? `${title}, ${unit}` : title, factor: unit === "%" ? 100 : 1 };
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const [amount, prefixed] = formatQuantity(largest, unit).split(" ");
  return { title: `${title}, ${prefixed}`, factor: 10 ** Math.round(Math.log10(Number(amount) / largest)) };
}

export const describePoint = (settings: object): string =>
  Object.entries(settings)
    .map((pair) => pair.join("="))
    .join(" ");
