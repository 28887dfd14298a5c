// Decides which pose of an estimate goes with which true pose.
import type { Pose } from "../../vision/geometry/types.js";
import { PAIRING_TOLERANCE_NS, pairByTime, type PosePair } from "../../vision/metrics/trajectory-pairing.js";
import { InputError } from "../errors.js";
import { formatTimeRange } from "./times.js";

/** A trajectory file, or a data set's frames, of which some may have no true pose. */
export interface Track {
  path: string;
  poses: readonly (Pose | undefined)[];
  /** One for each pose, or null. */
  timesNs: readonly bigint[] | null;
}

export interface PairingOptions {
  /** How far apart two times may be and still pair; 0.01 by default. */
  toleranceSeconds?: number;
  /** Added to the estimate's times. */
  offsetSeconds?: number;
}

export interface PairedPoses {
  truth: Pose[];
  estimate: Pose[];
  pairedBy: "time" | "line";
  /** Poses of the shorter trajectory that found no partner. */
  leftOut: number;
  notes: string[];
}

/** Clocks in different units still meet at zero, and one or two pairs there would align without error. */
const FEWEST_PAIRS = 3;

export function pairTracks(truth: Track, estimate: Track, options: PairingOptions): PairedPoses {
  const { pairs, ...rest } =
    truth.timesNs && estimate.timesNs
      ? byTime({ ...truth, timesNs: truth.timesNs }, { ...estimate, timesNs: estimate.timesNs }, options)
      : byLine(truth, estimate, options);
  const paired: PairedPoses = { truth: [], estimate: [], leftOut: 0, ...rest };
  for (const pair of pairs) {
    const [truePose, estimatedPose] = [truth.poses[pair.truth], estimate.poses[pair.estimate]];
    if (!truePose || !estimatedPose) continue;
    paired.truth.push(truePose);
    paired.estimate.push(estimatedPose);
  }
  const count = paired.truth.length;
  if (count === 0) {
    throw new InputError(`${truth.path} has no true pose for any pose of ${estimate.path}. Check both paths.`);
  }
  if (count < Math.min(FEWEST_PAIRS, pairs.length)) {
    throw new InputError(
      `${truth.path} has a true pose for only ${count} of the poses of ${estimate.path}, too few to judge. Check both paths.`,
    );
  }
  paired.leftOut = Math.min(truth.poses.length, estimate.poses.length) - count;
  return paired;
}

type Pairing = { pairs: PosePair[] } & Pick<PairedPoses, "pairedBy" | "notes">;
type TimedTrack = Track & { timesNs: readonly bigint[] };

function byTime(
  truth: TimedTrack,
  estimate: TimedTrack,
  { toleranceSeconds, offsetSeconds = 0 }: PairingOptions,
): Pairing {
  const toleranceNs = toleranceSeconds === undefined ? PAIRING_TOLERANCE_NS : nanoseconds(toleranceSeconds);
  const offsetNs = nanoseconds(offsetSeconds);
  const estimateNs = estimate.timesNs.map((time) => time + offsetNs);
  const { pairs, leftOut } = pairByTime(truth.timesNs, estimateNs, toleranceNs);
  // Times that were read in too small a unit all lie near one pose of the other side.
  const [truths, estimates] = [new Set(pairs.map((pair) => pair.truth)), new Set(pairs.map((pair) => pair.estimate))];
  const partners = Math.min(truths.size, estimates.size);
  const found =
    `${pairs.length} of ${pairs.length + leftOut} poses have a partner within ${Number(toleranceNs) / 1e9} s` +
    `${partners < pairs.length ? `, and share ${partners} between them` : ""}: ` +
    `${truth.path} covers ${formatTimeRange(truth.timesNs)}, and ${estimate.path} ${formatTimeRange(estimateNs)}.`;
  if (partners < Math.min(FEWEST_PAIRS, pairs.length + leftOut)) {
    throw new InputError(`${found} Check that both use the same unit and clock, or give --offset or --tolerance.`);
  }
  const notes = leftOut > pairs.length ? [`Only ${found}`] : 2 * partners < pairs.length ? [found] : [];
  return { pairs, pairedBy: "time", notes };
}

function nanoseconds(seconds: number): bigint {
  if (!Number.isFinite(seconds * 1e9)) throw new InputError(`${seconds} is no time. Give a number of seconds.`);
  return BigInt(Math.round(seconds * 1e9));
}

function byLine(truth: Track, estimate: Track, { toleranceSeconds, offsetSeconds }: PairingOptions): Pairing {
  const untimed = truth.timesNs ? estimate : truth;
  const oneIsTimed = truth.timesNs !== null || estimate.timesNs !== null;
  if (truth.poses.length !== estimate.poses.length) {
    const next = oneIsTimed ? `Give the times of ${untimed.path} with --times.` : "Cut both to the same frames.";
    throw new InputError(
      `${truth.path} has ${truth.poses.length} poses and ${estimate.path} has ${estimate.poses.length}. Without ` +
        `times, poses pair by line, so there must be equally many. ${next}`,
    );
  }
  const notes = oneIsTimed ? [`${untimed.path} has no times, so the poses were paired by line.`] : [];
  if (offsetSeconds || toleranceSeconds !== undefined) {
    notes.push("--offset and --tolerance have no effect on poses that pair by line. Give their times with --times.");
  }
  return { pairs: truth.poses.map((_, i) => ({ truth: i, estimate: i })), pairedBy: "line", notes };
}
