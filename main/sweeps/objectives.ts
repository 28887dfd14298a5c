import { factsOf, METRICS, objectiveOf, varies } from "../../vision/exploration/metrics.js";
import type { Metrics, Objective } from "../../vision/exploration/pareto.js";
import { COST_FORMULAS } from "../../vision/metrics/cost.js";
import type { Manifest } from "../designs/manifest.js";
import { InputError } from "../errors.js";
import { withNearest } from "../text/nearest.js";
import { usesBoard, type SweepRequest } from "./request.js";
import { SCORING } from "./truths.js";
import type { Truth } from "./types.js";

/** Each group stands for one sort of cost. Of each, the first that differs between the points is an objective by default. */
const COSTS = [["luts", "memoryBits"], ["dynamicJoulesPerFrame"], ["framesPerSecond", "cycles"], ["clockHz"]];

/** What the points will have, known before any is done. */
export function metricsToCome(
  request: SweepRequest,
  { cost, core, outputs }: Manifest,
  truth: Truth,
  clockVaries: boolean,
): string[] {
  const hasClock = clockVaries || request.clockMhz !== undefined || core !== undefined;
  return [
    ...SCORING[truth].metrics,
    "records",
    ...(outputs[0].kind === "records" ? outputs[0].fields.map(({ name }) => name) : []),
    ...COST_FORMULAS.filter((name) => cost?.[name] !== undefined),
    ...(hasClock ? ["clockHz", ...(cost?.cycles ? ["framesPerSecond"] : [])] : []),
    ...(request.estimate ? ["luts", "registers", "blockRams", "dsps"] : []),
    ...(usesBoard(request)
      ? ["boardCycles", "boardRecords", "boardClockHz", "framesPerSecond", "mismatchedFrames"]
      : []),
    ...(request.power?.length ? ["joulesPerFrame", "dynamicJoulesPerFrame", "idleWatts"] : []),
  ];
}

export function parseObjective(text: string, known: readonly string[]): Objective {
  const [, metric, better] = /^(.*?)(?::(min|max))?$/s.exec(text) ?? [];
  if (!known.includes(metric)) {
    const hint = Object.hasOwn(METRICS, metric)
      ? `It has ${[...new Set(known)].join(", ")}; docs/sweeps.md says what gives the others.`
      : withNearest(metric, known);
    throw new InputError(`This sweep has no figure "${metric}". ${hint}`);
  }
  return { metric, better: (better as Objective["better"] | undefined) ?? factsOf(metric).better };
}

/** The costs that differ between the points, or else the records that must cross the link. */
export function costsOf(points: readonly { metrics: Metrics }[]): Objective[] {
  const found = COSTS.flatMap((group) => group.find((name) => varies(points, name)) ?? []);
  return (found.length > 0 ? found : ["records"]).map(objectiveOf);
}
