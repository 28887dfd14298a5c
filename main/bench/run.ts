import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import type { ConnectionHooks } from "../boards/connection.js";
import { openHardware, type AnyHardware } from "../boards/raw-hardware.js";
import { costsOf } from "../energy/costs.js";
import { Metering } from "../energy/metering.js";
import { isAbort, messageOf } from "../errors.js";
import { InputFeed } from "../inputs/feed.js";
import { version } from "../places.js";
import { newSessionPath } from "../sessions/library.js";
import { SessionRecorder } from "../sessions/recorder.js";
import { SESSION_FORMAT } from "../sessions/types.js";
import type { FrameSummary, FrameTracks, SessionEnd, SessionHeader } from "../sessions/types.js";
import { traceFirstMismatch } from "../trace/trace.js";
import { WorkerPool } from "../workers/pool.js";
import { compareFrames, type ComparedFrame } from "./compare-frames.js";
import { estimateDuration, type RunEstimate } from "./duration.js";
import { workloadOf } from "./estimate.js";
import { Follower } from "./follower.js";
import { frameProgress } from "./frame-progress.js";
import { Hardware } from "./hardware.js";
import { planRun, type RunPlan } from "./plan.js";
import { PooledModel } from "./pooled-model.js";
import type { LiveRegisters } from "./registers.js";
import { addFrame, emptyReport, type RunReport } from "./report.js";
import { commandOf, type RunRequest } from "./request.js";

const MAX_WORKERS = 8;

/** Each hook is called once the session holds what it announces. */
export interface RunHooks extends ConnectionHooks {
  /** Before the first frame, for any board but the plain virtual one. */
  onEstimate?: (estimate: RunEstimate) => void;
  onSession?: (path: string, header: SessionHeader) => void;
  /** Before the first frame: gives the means to change registers between frames. */
  onRegisters?: (registers: LiveRegisters) => void;
  onFrame?: (summary: FrameSummary) => void;
  onTracks?: (tracks: FrameTracks) => void;
  /** Says how long the trace of a mismatch will take, if that is long. */
  onSlowTrace?: (message: string) => void;
  onEnd?: (end: SessionEnd) => void;
}

/**
 * The main job: streams frames through board, model and reference, compares, and records it all.
 * Stopping it in mid-run gives the report so far. A fault throws, after the session has been closed intact.
 */
export async function run(request: RunRequest, hooks: RunHooks = {}): Promise<RunReport> {
  const { signal, onPhase } = hooks;
  const startedAt = new Date();
  const startMs = performance.now();
  onPhase?.("preparing", "Reading the design and the frames", null);
  const plan = await planRun(request);
  const { design, reference: textbook } = plan;

  // The simulation keeps one processor to itself.
  const workers = Math.max(1, Math.min(MAX_WORKERS, availableParallelism() - (design.manifest.core ? 1 : 0)));
  const pool = new WorkerPool(workers, { signal });
  const background = new WorkerPool(Math.ceil(workers / 2), { signal, background: true });
  let hardware: AnyHardware | null = null;
  const warnings: string[] = [];
  const onWarning = (warning: string): void => {
    warnings.push(warning);
    hooks.onWarning?.(warning);
  };
  plan.warnings.forEach(onWarning);
  const metering = new Metering(plan, { ...hooks, onWarning });
  try {
    const model = new PooledModel(pool, design, plan.settings);
    const reference = textbook && new PooledModel(background, textbook.design, textbook.settings);
    const [designRecord, referenceRecord] = await Promise.all([model.describe(), reference?.describe()]);
    const feed = await InputFeed.open(pool, design, plan.settings);
    const extractor = await feed.describeExtractor();
    if (plan.usesBoard) {
      const onActivity = metering.load?.add;
      const options = { ...plan.request, ...hooks, route: plan.route, onWarning, onActivity };
      hardware = await openHardware(design, plan.boardSettings, options);
      if (hardware instanceof Hardware) await metering.connect(hardware);
      const rate = hardware.pixelsPerSecond;
      if (rate) hooks.onEstimate?.(estimateDuration(await workloadOf(plan, feed), rate));
    }

    const header: SessionHeader = {
      format: SESSION_FORMAT,
      version,
      startedAt: startedAt.toISOString(),
      command: commandOf(request),
      design: designRecord,
      board: hardware?.record ?? null,
      reference: referenceRecord ?? null,
      ...(extractor && { extractor }),
      frames: describeFrames(plan),
      cost: design.manifest.cost,
      paceFramesPerSecond: plan.request.pace,
      warnings: [...warnings],
    };
    const path = resolve(request.out ?? newSessionPath(design.manifest.id, startedAt));
    const recorder = await SessionRecorder.create(path, header, request.overwrite);
    const report = emptyReport(header, path);
    const follower = new Follower(plan, background, reference, recorder, hooks.onTracks);

    let failure: unknown = null;
    try {
      hooks.onSession?.(path, header);
      hooks.onRegisters?.(plan.registers);
      let secondsPerFrame = 0;
      await metering.around(recorder, async () => {
        const announce = frameProgress(report, hooks);
        if (hardware?.record.link) hardware.onUpload = announce;
        const framesStartMs = performance.now();
        const frames = compareFrames(plan, pool, feed, model, hardware, metering, onWarning);
        await recordFrames(frames, recorder, follower, report, announce, hooks);
        secondsPerFrame = (performance.now() - framesStartMs) / 1000 / report.frames;
        return report.frames;
      });
      if (hardware) hardware.onUpload = undefined;
      if (hardware instanceof Hardware)
        await traceFirstMismatch(report, plan, pool, hardware, { ...hooks, secondsPerFrame });
      onPhase?.("finishing", "Finishing the reference and the paths", null);
    } catch (error) {
      failure = error;
    }
    const followed = await follower.finish().catch((error: unknown) => void (failure ??= error));

    const stopped = failure !== null && (isAbort(failure) || signal?.aborted === true);
    const end: SessionEnd = {
      outcome: failure === null ? "finished" : stopped ? "stopped" : "failed",
      error: failure === null || stopped ? null : messageOf(failure),
      warnings: warnings.slice(header.warnings?.length),
      wallSeconds: (performance.now() - startMs) / 1000,
      simulationSeconds: hardware?.simulationSeconds() ?? null,
      paths: followed?.paths ?? {},
      trajectories: followed?.trajectories ?? {},
      ...(report.divergence && { divergence: report.divergence }),
    };
    await recorder.close(end);
    hooks.onEnd?.(end);
    if (end.outcome === "failed") throw failure;
    if (report.reference) report.reference.records = follower.referenceRecords;
    const { outcome, wallSeconds, simulationSeconds, paths } = end;
    return { ...report, ...(await costsOf(path)), outcome, wallSeconds, simulationSeconds, paths, warnings };
  } finally {
    plan.registers.end();
    await metering.close();
    await Promise.all([pool.close(), background.close(), hardware?.close()]);
  }
}

function describeFrames({ request, sequence }: RunPlan): SessionHeader["frames"] {
  const { title, frames, rig, notes } = sequence;
  const { frames: source, crop = null, scale } = request;
  return { source, title, count: frames.length, crop, ...(scale && { scale }), rig: rig ?? null, notes };
}

async function recordFrames(
  frames: AsyncIterable<ComparedFrame>,
  recorder: SessionRecorder,
  follower: Follower,
  report: RunReport,
  announce: () => void,
  { signal, onFrame }: RunHooks,
): Promise<void> {
  announce();
  for await (const frame of frames) {
    signal?.throwIfAborted();
    const { entry, png, pictures, results, summary } = frame;
    await recorder.addPicture(summary.index, "image", png, entry.timeNs);
    for (const [picture, file] of pictures) await recorder.addPicture(summary.index, picture, file, entry.timeNs);
    if (results.hardware) await recorder.addResults(summary.index, "hardware", results.hardware);
    await recorder.addResults(summary.index, "model", results.model);
    await recorder.addSummary(summary);
    addFrame(report, summary, frame.differences);
    onFrame?.(summary);
    announce();
    await follower.add(frame);
  }
}
