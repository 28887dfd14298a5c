// What a run found, in words that the command line and the report's page share.
import { headlineOf, type Divergence } from "../../vision/compare/divergence.js";
import type { DifferenceCounts } from "../../vision/compare/rules.js";
import { formatCount } from "../../vision/wording.js";
import type { RunReport } from "./report.js";

/** A run's result in one sentence. */
export function verdictOf({
  design,
  frames,
  plannedFrames,
  mismatchedFrames,
  hardware,
  outcome,
  totals,
}: RunReport): string {
  const stopped = outcome === "stopped" ? `Stopped after ${frames} of ${plannedFrames} frames. ` : "";
  if (!hardware) return `${stopped}${design} is model only: ${frames} frames ran, with no hardware to compare.`;
  if (frames === 0) return `${stopped}Nothing was compared.`;
  const agrees = totals.tolerated || totals.ignored ? "is within the manifest's tolerances of" : "equals";
  const relation = mismatchedFrames === 0 ? agrees : "differs from";
  return `${stopped}${mismatchedFrames} of ${frames} frames mismatched: the hardware ${relation} the model.`;
}

/** What a tolerance or a border let pass is said even when all agrees. */
export function describePassed({ tolerated, ignored }: DifferenceCounts): string[] {
  const passed = [
    ...(tolerated ? [`${formatCount(tolerated)} within a tolerance`] : []),
    ...(ignored ? [`${formatCount(ignored)} in the ignored border`] : []),
  ];
  return passed.length > 0 ? [`Unequal, but let pass: ${passed.join(", ")}.`] : [];
}

export function describeCounts(totals: DifferenceCounts): string[] {
  const kinds = ["equal", "missing", "extra", "moved", "changed", "reordered"] as const;
  const counts = kinds.flatMap((kind) => (totals[kind] === undefined ? [] : `${formatCount(totals[kind])} ${kind}`));
  return [`${counts.join(", ")}.`, ...describePassed(totals)];
}

export function summariseDivergence(divergence: Divergence): string[] {
  const { sample, repeats, recordsDiffer } = divergence;
  return [
    (sample ? "First divergence: " : "") + headlineOf(divergence),
    ...(sample && !recordsDiffer ? ["The error does not reach this frame's records."] : []),
    ...(sample && !repeats ? ["The board does not do the same each time, so look for a fault of timing."] : []),
  ];
}
