// What an energy figure cannot be trusted for, and what would mend that.
import { secondsOf, type EnergyWindow } from "../../vision/metrics/energy-windows.js";
import { sumOf } from "../../vision/metrics/statistics.js";
import { formatQuantity } from "../../vision/metrics/statistics-text.js";
import type { SessionOverview } from "../sessions/types.js";
import type { IdleSpans } from "./bursts.js";
import type { EnergyReport } from "./types.js";

const MIN_READINGS_PER_BURST = 10;
const SUGGESTED_READINGS = 50;
const MAX_PASSES = 999_999_999;

interface Evidence {
  overview: SessionOverview;
  windows: EnergyWindow[];
  idle: IdleSpans;
  /** Of the slowest instrument in the sum. */
  rateHz: number;
}

type Advice = Pick<EnergyReport, "warnings" | "suggestedLoop">;

export function adviceOn(report: Omit<EnergyReport, keyof Advice>, evidence: Evidence): Advice {
  const { sum, rails, basis, resolved } = report;
  const { overview, windows, idle, rateHz } = evidence;
  const only = (warning: string): Advice => ({ warnings: [warning], suggestedLoop: null });
  if (windows.length === 0) return only("The session has no frame with known times, so no energy can be given to one.");
  if (!sum)
    return only("There are too few readings during the frames. If they come from a log, check its time offset.");

  const warnings: string[] = [];
  const frames = sumOf(windows, ({ work }) => work.frames);
  const busySeconds = sumOf(windows, ({ busy }) => secondsOf(busy));
  const readings = (busySeconds / windows.length) * rateHz;
  const isSlow = readings < MIN_READINGS_PER_BURST;
  const dynamic = sum.dynamic?.joulesPerFrame;
  const isReversed = (sum.idle?.watts.value ?? sum.meanWatts) < 0;
  const isBelowIdle = dynamic !== undefined && -dynamic.value > (dynamic.halfWidth ?? Infinity);
  const isBuried = dynamic !== undefined && !resolved && !isBelowIdle;
  // A simulated pass takes as long as this computer needs for it.
  const isSimulated = overview.header.board?.identity?.simulated;
  const passSeconds = isSimulated ? busySeconds / frames : sum.work.coreSeconds / sum.work.frames;
  const passes = Math.max(
    Math.max(1, SUGGESTED_READINGS / rateHz) / passSeconds,
    4 * (overview.frames[0].loop?.passes ?? 0),
  );
  const suggestedLoop = isSlow || isBuried ? Math.min(MAX_PASSES, roundedUp(passes)) : null;

  if (isReversed) warnings.push("The power is negative. Check which way round the meter or shunt was.");
  else if (isBelowIdle) {
    warnings.push(
      "The power was clearly lower during the frames than at idle. Check that the board was idle in the baselines, and a log's time offset.",
    );
  }
  if (isSlow) {
    warnings.push(
      `The instrument is too slow: at ${formatQuantity(rateHz, "Hz")} it takes ${Number(readings.toPrecision(2))} readings ` +
        `in a burst of work, and ${MIN_READINGS_PER_BURST} are needed. Try --loop ${suggestedLoop}.`,
    );
  }
  if (isBuried) {
    const remedy = isSimulated ? "a finer instrument" : "a longer --baseline or a rail nearer the core";
    warnings.push(
      `The dynamic energy is under the noise or the resolution. Try --loop ${suggestedLoop}, or ${remedy}.`,
    );
  }
  if (!sum.idle) {
    warnings.push(
      "No idle baseline was read, so there is no dynamic energy, and the total includes waiting for the link.",
    );
  } else if (idle.assumed) {
    warnings.push("The run took no baseline, so the board is assumed idle next to its frames. Run with --baseline.");
  }
  if (sum.idle?.driftWatts === null)
    warnings.push("The baseline is from one side of the frames only, so drift is unknown.");
  if (sum.dynamic && report.includesLink) {
    warnings.push(
      "What the link's traffic and the waits for it cost could not be kept out of the dynamic energy. --loop does that.",
    );
  }
  if (basis === "looped" && windows.some(({ crowded }) => crowded)) {
    warnings.push(
      "The loops lie too close to the streamed frames for this instrument, so some energy of each is mixed.",
    );
  }
  if (sum.gapShare > 0.001) {
    const percent = Number((100 * sum.gapShare).toPrecision(2));
    warnings.push(
      `${percent}% of the frames' time has no reading. It is filled with the mean of the readings around it.`,
    );
  }
  const recorded = sumOf(overview.frames, ({ loop }) => loop?.passes ?? 1);
  if (sum.work.frames < recorded) {
    warnings.push(
      `The figures cover ${sum.work.frames} of ${recorded} frames. The rest lack readings, or lost the link.`,
    );
  }
  if (overview.end?.outcome !== "finished")
    warnings.push("The run did not finish. The figures are of the frames that were done.");
  if (rails.length > sum.rail.split(" + ").length) {
    warnings.push(`The sum is of ${sum.rail} alone, since the other rails may hold the same power again.`);
  }
  return { warnings, suggestedLoop };
}

/** To one significant digit. */
function roundedUp(count: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(count)));
  return Math.ceil(count / unit) * unit;
}
