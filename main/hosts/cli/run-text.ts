import { describeChange } from "../../../vision/compare/register-changes.js";
import type { RunReport } from "../../bench/report.js";
import { describeCounts, describePassed, verdictOf } from "../../bench/verdict.js";
import { describeBoardOnly } from "../../sessions/figures.js";
import type { PathSummary } from "../../sessions/types.js";
import { describeExplanations, listDifferences } from "./differences-text.js";
import { summariseEnergy } from "./energy-text.js";
import { formatCount, formatRows } from "./output.js";
import { summariseTiming } from "./timing-text.js";
import { describeDivergence } from "./trace-text.js";

/** A run's report, for people. */
export function describeRun(report: RunReport): string[] {
  const { hardware, model, reference, frames } = report;
  const rows: string[][] = [];
  if (hardware) {
    const perFrame =
      hardware.cycles === null ? "raw link" : `${formatCount(hardware.cycles / Math.max(frames, 1))} clocks a frame`;
    const clocks = `${perFrame}, ${hardware.origin}`;
    rows.push(["Hardware", `${formatCount(hardware.records)} records; ${clocks} (${hardware.board})`]);
    if (hardware.loop) {
      const { passes, cycles } = hardware.loop;
      rows.push([
        "Replay",
        `${formatCount(passes)} passes; ${formatCount(cycles / passes)} clocks each, ${hardware.origin}`,
      ]);
    }
    if (report.timing) rows.push(...summariseTiming(report.timing));
    if (report.power.origin) rows.push(...summariseEnergy(report.power));
    if (hardware.link?.packetsResent)
      rows.push(["Link", `${formatCount(hardware.link.packetsResent)} packets sent again`]);
  }
  rows.push(["Model", `${formatCount(model.records)} records (${report.design})`]);
  if (reference) rows.push(["Reference", `${formatCount(reference.records)} records (${reference.design})`]);
  for (const [source, path] of Object.entries(report.paths)) rows.push([`Path, ${source}`, describePath(path)]);
  rows.push(["Session", report.session]);
  const traced = report.divergence ? ["", ...describeDivergence(report.divergence)] : [];
  const planted = report.boardOnly.map(describeBoardOnly);
  const changes = report.changes.map(describeChange);
  return [
    verdictOf(report),
    ...planted,
    ...changes,
    ...describeDifferences(report),
    ...traced,
    "",
    ...formatRows(rows),
  ];
}

export function describePath({ poses, lostFrames, segments, scoredPoses, rmseMetres, alignment }: PathSummary): string {
  const fitted = alignment === "sim3" ? "after fitting pose and scale" : "unaligned";
  const part = scoredPoses < poses ? `, over ${scoredPoses} of them` : "";
  const error = rmseMetres === null ? "" : `; position RMSE ${rmseMetres.toFixed(3)} m, ${fitted}${part}`;
  const broken = segments > 1 ? `, in ${segments} unconnected segments` : "";
  return `${poses} pose${poses === 1 ? "" : "s"}${broken}, ${lostFrames} frames lost${error}`;
}

function describeDifferences({ firstMismatch, totals, differences, explanations }: RunReport): string[] {
  if (!firstMismatch) return describePassed(totals);
  const replay =
    firstMismatch.stage === "replay"
      ? [`Frame ${firstMismatch.frame} agrees when streamed, but its checksum differs when looped at full rate.`]
      : [];
  if (differences.length === 0) return replay;
  return [
    ...replay,
    ...describeCounts(totals),
    ...describeExplanations(explanations),
    ...listDifferences(totals, differences, "The app shows them all from the session."),
  ];
}
