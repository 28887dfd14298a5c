import { describePoint, METRICS } from "../../vision/exploration/metrics.js";
import { cheapestWithin, paretoFlags } from "../../vision/exploration/pareto.js";
import { isBuiltIn } from "../models/built-in.js";
import { version } from "../places.js";
import { hasClockAxis, type GridPoint } from "./grid.js";
import { costsOf } from "./objectives.js";
import type { SweepPlan } from "./plan.js";
import { sweepCommandOf } from "./request.js";
import { SWEEP_FORMAT, type Measurement, type Sweep } from "./types.js";

export interface MeasuredPoint {
  point: GridPoint;
  /** The model's first, and the board's last. */
  parts: Measurement[];
}

/** Puts the parts of each point together, and finds the front. */
export function summarise(plan: SweepPlan, measured: readonly MeasuredPoint[]): Sweep {
  const { request, design, frames, accuracy } = plan;
  const whole = measured.map(({ point, parts }) => withoutAxes(merged(withClock(plan, point, parts)), point));
  const metrics = whole.map((part) => part.metrics);
  const costs = costsOf(whole);
  const objectives = plan.objectives ?? [...(accuracy ? [accuracy] : []), ...costs];
  const flags = paretoFlags(metrics, objectives);
  const by = plan.cheapestBy ?? objectives.at(1) ?? costs[0];
  const withinPercent = request.within ?? 1;
  const isGeneral = (text: string): boolean => whole.length > 1 && whole.every((part) => part.warnings?.includes(text));
  const warnings = whole.flatMap((part, i) =>
    (part.warnings ?? []).map(
      (text) => `At ${isGeneral(text) ? "every point" : describePoint(measured[i].point.varied)}: ${text}`,
    ),
  );
  const { set = {}, limit, crop, scale, raw, whiteLevel } = request;
  return {
    format: SWEEP_FORMAT,
    version,
    command: sweepCommandOf(request),
    designId: design.manifest.id,
    run: {
      design: isBuiltIn(design) ? design.manifest.id : design.folder,
      frames: frames.firstSequence,
      set,
      limit,
      crop,
      scale,
      raw,
      whiteLevel,
      clockAxis: hasClockAxis(design.manifest),
    },
    framesTitle: frames.title,
    truth: frames.truth,
    axes: Object.keys(measured.at(0)?.point.varied ?? {}),
    origins: merged(whole).origins,
    accuracy,
    objectives,
    points: whole.map(({ session }, i) => ({
      settings: measured[i].point.varied,
      metrics: metrics[i],
      pareto: flags[i],
      ...(session && { session }),
    })),
    gridPoints: plan.gridPoints,
    complete: measured.length === plan.gridPoints,
    cheapest: accuracy && { by, withinPercent, point: cheapestWithin(metrics, accuracy, by, withinPercent) },
    notes: [
      ...frames.notes,
      ...(accuracy ? [] : [`${frames.title} has no truth for this design, so the points have no accuracy.`]),
      ...new Set(warnings),
    ],
  };
}

/** The rate that the formula gives at the point's clock. A board's own count replaces it. */
function withClock(
  { request, design }: SweepPlan,
  { clockMhz = request.clockMhz }: GridPoint,
  [model, ...others]: Measurement[],
): Measurement[] {
  const clockHz = clockMhz === undefined ? design.manifest.core?.clockHz : clockMhz * 1e6;
  if (clockHz === undefined) return [model, ...others];
  const { cycles } = model.metrics;
  const metrics = { clockHz, ...(cycles && { framesPerSecond: clockHz / cycles }) };
  const origins = Object.fromEntries(Object.keys(metrics).map((name) => [name, "estimated"] as const));
  return [model, { metrics, origins }, ...others];
}

function merged(parts: readonly Measurement[]): Measurement {
  return {
    metrics: Object.fromEntries(parts.flatMap((part) => Object.entries(part.metrics))),
    origins: Object.fromEntries(parts.flatMap((part) => Object.entries(part.origins))),
    session: parts.findLast((part) => part.session)?.session,
    warnings: parts.flatMap((part) => part.warnings ?? []),
  };
}

/** A design's record may repeat a setting that is varied. It is kept with the point, which a sweep over other axes may reuse. */
function withoutAxes(whole: Measurement, { varied }: GridPoint): Measurement {
  const kept = <Value>(all: Readonly<Record<string, Value>>): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(all).filter(([name]) => !Object.hasOwn(varied, name) || Object.hasOwn(METRICS, name)),
    );
  return { ...whole, metrics: kept(whole.metrics), origins: kept(whole.origins) };
}
