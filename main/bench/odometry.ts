import { extname } from "node:path";
import { greyOf } from "../../vision/frame.js";
import type { OdometryMode, PathPose } from "../../vision/odometry/types.js";
import { InputError } from "../errors.js";
import { loadingOf, type LoadOptions } from "../frames/load-image.js";
import { openSequence, type SequenceOptions } from "../frames/open-sequence.js";
import type { FrameEntry, Sequence } from "../frames/types.js";
import { checkWritable, writeOutput } from "../output-file.js";
import { requireKeypoints } from "../records/keypoints.js";
import { metricOf } from "../records/settled.js";
import type { PathSummary, Source } from "../sessions/types.js";
import { formatTrajectory } from "../trajectories/format.js";
import { mapAhead } from "../workers/ahead.js";
import { withExtractor, type ExtractorOptions } from "./extractor.js";
import { segmentsOf, summarisePath, type PlacedFrame } from "./path-summary.js";

export interface OdometryOptions extends ExtractorOptions, SequenceOptions, LoadOptions {
  /** By default, the first of stereo, RGB-D and monocular that the frames allow. */
  mode?: OdometryMode;
  seed?: number;
  /** Where to write the trajectory, if anywhere. */
  out?: string;
  /** Defaults to "tum". */
  format?: "tum" | "kitti" | "euroc";
  overwrite?: boolean;
}

export interface OdometryReport extends PathSummary {
  design: string;
  source: Source;
  mode: OdometryMode;
  frames: number;
  /** Each frame that has no pose, and why. */
  lost: { frame: number; name: string; reason: string }[];
  /** The longest segment's file comes first. */
  files: string[];
  /** False if the path is in pieces, has no motion, or could not be written whole. */
  unbroken: boolean;
  notes: string[];
  path: PathPose[];
}

/** The camera's path through calibrated frames, from one source's keypoints. */
export async function odometry(frames: string, options: OdometryOptions): Promise<OdometryReport> {
  const { out, seed, onPhase } = options;
  const sequence = await openSequence(frames, options);
  const mode = modeFor(sequence, frames, options.mode);
  if (out !== undefined) await checkWritable(out, options.overwrite);
  const loading = loadingOf(options);
  const reasons: (string | null)[] = [];

  const { design, path } = await withExtractor(options, async (extractor) => {
    requireKeypoints(extractor.design.manifest, "odometry");
    const { pool } = extractor;
    const { id } = extractor.design.manifest;
    const metric = metricOf(extractor.design.manifest, extractor.settings);
    const job = { key: "path", rig: sequence.rig ?? null, metric, mode, seed };
    const ranged = mapAhead(extractor.frames(sequence.frames, loading), pool.size, async (frame) => ({
      ...frame,
      range: await pool.idlest.run("loadRange", rangeOf(frame.entry, mode), loading, false),
    }));
    const tracks = mapAhead(ranged, 2, ({ image, tables, range: { right, depth } }) =>
      pool.first.run("stepTracker", job, tables, { image: greyOf(image), right, depth }),
    );
    for await (const { reason } of tracks) {
      const done = reasons.push(reason);
      onPhase?.("running", `${done} of ${sequence.frames.length} frames`, done / sequence.frames.length);
    }
    return { design: id, path: await pool.first.run("trackerPath", job) };
  });

  const summary = summarisePath(path, sequence.frames, mode !== "mono");
  const written = out === undefined ? null : await writeSegments(segmentsOf(path), sequence.frames, out, options);
  return {
    design,
    source: options.source ?? "model",
    mode,
    frames: path.length,
    ...summary,
    lost: path.flatMap(({ worldFromCamera }, frame) =>
      worldFromCamera ? [] : [{ frame, name: sequence.frames[frame].name, reason: reasons[frame] ?? "No pose fits." }],
    ),
    files: written?.files ?? [],
    unbroken: summary.segments === 1 && summary.poses >= Math.min(2, path.length) && (written?.asAsked ?? true),
    notes: [
      ...sequence.notes,
      ...(mode === "mono" ? ["One camera gives no scale: compare this path with --align sim3."] : []),
      ...(written?.notes ?? []),
    ],
    path,
  };
}

function modeFor({ rig, frames, layout }: Sequence, given: string, wanted?: OdometryMode): OdometryMode {
  if (!rig) {
    throw new InputError(
      `${given} has no camera calibration, so it gives no path. Use a KITTI, EuRoC or TUM folder, or add a calibration as docs/datasets.md shows.`,
    );
  }
  const possible: OdometryMode[] = ["mono"];
  if (rig.metresPerDepthUnit && (layout === "demo" || frames.some((frame) => frame.depth))) possible.unshift("rgbd");
  if (rig.right && frames.some((frame) => frame.right)) possible.unshift("stereo");
  if (!wanted || possible.includes(wanted)) return wanted ?? possible[0];
  const lacking = wanted === "stereo" ? "calibrated second camera" : "depth images";
  throw new InputError(`${given} has no ${lacking}. Use --mode ${possible.join(" or ")}.`);
}

function rangeOf({ image, right, depth }: FrameEntry, mode: OdometryMode): Pick<FrameEntry, "right" | "depth"> {
  // The demo can render the depth of any of its images.
  if (mode === "rgbd") return { depth: image.kind === "demo" ? image : depth };
  return mode === "stereo" ? { right } : {};
}

/** Segments share no frame of reference, so each gets its own file, and none is ever joined to another. */
async function writeSegments(
  segments: PlacedFrame[][],
  frames: readonly FrameEntry[],
  out: string,
  { format = "tum", overwrite }: OdometryOptions,
): Promise<{ files: string[]; notes: string[]; asAsked: boolean }> {
  const notes: string[] = [];
  const files: string[] = [];
  const write = async (path: string, segment: PlacedFrame[], as: typeof format): Promise<void> => {
    const poses = segment.map(({ index, worldFromCamera }) => ({
      timeNs: frames[index].timeNs ?? BigInt(index) * 1_000_000_000n,
      worldFromCamera,
    }));
    await writeOutput(path, formatTrajectory(poses, as), overwrite);
    files.push(path);
  };
  const stem = out.slice(0, out.length - extname(out).length);
  const hasGaps = format === "kitti" && segments[0]?.length !== frames.length;
  if (hasGaps) {
    // KITTI's rows pair with frames by position, so the file must stop where the first gap is.
    const start = segments.find((segment) => segment[0].index === 0)?.filter(({ index }, row) => index === row) ?? [];
    await write(out, start, "kitti");
    notes.push(
      `KITTI's format cannot skip a frame, so ${out} holds the first ${start.length} poses. The other files are in TUM's.`,
    );
  }
  for (const [i, segment] of segments.entries()) {
    const own = `${stem}.segment${i + 1}${extname(out)}`;
    await write(i === 0 && !hasGaps ? out : own, segment, hasGaps ? "tum" : format);
  }
  if (segments.length > 1)
    notes.push("Tracking broke. The segments share no frame of reference; the longest is first.");
  if (format !== "kitti" && frames.some((frame) => frame.timeNs === null)) {
    notes.push("The frames have no times, so each pose is stamped with its frame's number, as seconds.");
  }
  return { files, notes, asAsked: !hasGaps };
}
