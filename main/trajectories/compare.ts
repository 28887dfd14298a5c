import { stat } from "node:fs/promises";
import type { Pose } from "../../vision/geometry/types.js";
import type { Alignment } from "../../vision/metrics/trajectory-alignment.js";
import {
  absolutePoseError,
  distancesAlong,
  kittiDrift,
  relativePoseError,
  type ErrorStatistics,
  type KittiDrift,
  type PoseDelta,
} from "../../vision/metrics/trajectory-errors.js";
import { InputError } from "../errors.js";
import { openDataset } from "../frames/datasets/index.js";
import type { TrajectoryFormat } from "./format.js";
import { pairTracks, type PairingOptions, type Track } from "./pair.js";
import { readTrajectory } from "./read.js";
import { readTimes } from "./times.js";

export interface TrajectoryOptions extends PairingOptions {
  /** se3 by default. */
  alignment?: Alignment;
  /** For the RPE. By default the first of 10 m, 1 m and 1 frame that the path is long enough for. */
  delta?: PoseDelta;
  /** The path of a file with one time in seconds for each pose of a trajectory that has none. */
  times?: string;
}

/** Translation errors in metres, with the rotation errors beside them. */
export interface TrajectoryErrors extends ErrorStatistics {
  rotationDegrees: ErrorStatistics;
}

export interface TrajectoryComparison {
  pairs: number;
  pairedBy: "time" | "line";
  /** Poses of the shorter trajectory that found no partner. */
  leftOut: number;
  /** Of the true path, through the paired poses. */
  lengthMetres: number;
  alignment: Alignment;
  /** What the estimate was multiplied by, for every figure here; 1 except under sim3. */
  scale: number;
  ape: TrajectoryErrors;
  /** Null on a path that is too short, as is `drift`. */
  rpe: (TrajectoryErrors & { delta: PoseDelta; pairs: number }) | null;
  drift: KittiDrift | null;
  notes: string[];
}

const DEFAULT_DELTAS: readonly PoseDelta[] = [
  { size: 10, unit: "metres" },
  { size: 1, unit: "metres" },
  { size: 1, unit: "frames" },
];

/** A tenth of the shortest of KITTI's segments. */
const WIDEST_DRIFT_STEP_METRES = 10;

type OpenedTrack = Track & { format: TrajectoryFormat | "dataset"; width: number; notes: string[] };

/** The errors of a trajectory file, against another or against the camera's true poses in a data set's folder. */
export async function compareTrajectories(
  truthPath: string,
  estimatePath: string,
  options: TrajectoryOptions = {},
): Promise<TrajectoryComparison> {
  const isFolder = (await stat(truthPath).catch(() => null))?.isDirectory();
  const truth = await (isFolder ? datasetTrack(truthPath) : fileTrack(truthPath));
  const estimate = await fileTrack(estimatePath);
  const notes = [...truth.notes, ...estimate.notes];
  if (options.times !== undefined) notes.push(...(await addTimes([truth, estimate], options.times)));
  // EuRoC's format alone does not make an estimate the body's: odometry writes a camera's path in it, with fewer values.
  if (truth.format === "euroc" && (estimate.format !== "euroc" || estimate.width < truth.width)) {
    notes.push(
      "A EuRoC truth file holds the poses of the body (the IMU). If the estimate is a camera's path, give the data " +
        "set's folder as the truth, so that T_BS is applied; without it, rotation errors and the RPE are too large.",
    );
  }

  const paired = pairTracks(truth, estimate, options);
  const { alignment = "se3" } = options;
  const ape = absolutePoseError(paired.truth, paired.estimate, alignment);
  const rpe = firstRpe(paired.truth, ape.aligned, options.delta ? [options.delta] : DEFAULT_DELTAS);
  notes.push(...paired.notes, ...ape.notes);
  if (!rpe) notes.push(`The path is too short for an RPE${options.delta ? ". Give a smaller --delta" : ""}.`);
  const along = distancesAlong(paired.truth);
  const drift = kittiDrift(paired.truth, ape.aligned);
  const widestStep = along.reduce((widest, metres, i) => Math.max(widest, metres - (along[i - 1] ?? 0)), 0);
  if (drift && widestStep > WIDEST_DRIFT_STEP_METRES) {
    notes.push(
      `Paired poses are up to ${widestStep.toFixed(1)} m apart, so the drift's segments overshoot their lengths. ` +
        "KITTI's own figure needs a pose for every frame.",
    );
  }
  return {
    pairs: paired.truth.length,
    pairedBy: paired.pairedBy,
    leftOut: paired.leftOut,
    lengthMetres: along[along.length - 1],
    alignment,
    scale: ape.scale,
    ape: { ...ape.metres, rotationDegrees: ape.degrees },
    rpe,
    drift,
    notes: [...new Set(notes)],
  };
}

function timesOf(items: readonly { timeNs: bigint | null }[]): bigint[] | null {
  const timesNs = items.flatMap(({ timeNs }) => timeNs ?? []);
  return timesNs.length === items.length ? timesNs : null;
}

async function fileTrack(path: string): Promise<OpenedTrack> {
  const { format, width, poses, notes } = await readTrajectory(path);
  return { path, format, width, poses: poses.map((pose) => pose.worldFromCamera), timesNs: timesOf(poses), notes };
}

async function datasetTrack(path: string): Promise<OpenedTrack> {
  const { frames = [], notes = [] } = (await openDataset(path)) ?? {};
  if (!frames.some((frame) => frame.worldFromCamera)) {
    const next = "Give a trajectory file, or a KITTI, EuRoC or TUM folder with its images and truth.";
    throw new InputError([`${path} has no frames with true poses.`, ...notes, next].join(" "));
  }
  const poses = frames.map((frame) => frame.worldFromCamera);
  return { path, format: "dataset", width: 0, poses, timesNs: timesOf(frames), notes };
}

async function addTimes(tracks: readonly Track[], path: string): Promise<string[]> {
  const { timesNs, notes } = await readTimes(path);
  const untimed = tracks.filter((track) => !track.timesNs);
  for (const track of untimed) {
    if (track.poses.length !== timesNs.length) {
      throw new InputError(
        `${path} has ${timesNs.length} times for the ${track.poses.length} poses of ${track.path}. Give one for each.`,
      );
    }
    track.timesNs = timesNs;
  }
  return untimed.length > 0 ? notes : [`${path} was not used: both trajectories have times of their own.`];
}

function firstRpe(truth: Pose[], estimate: Pose[], deltas: readonly PoseDelta[]): TrajectoryComparison["rpe"] {
  for (const delta of deltas) {
    const errors = relativePoseError(truth, estimate, delta);
    if (errors) return { delta, pairs: errors.errorsMetres.length, ...errors.metres, rotationDegrees: errors.degrees };
  }
  return null;
}
