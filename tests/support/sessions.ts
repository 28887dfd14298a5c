// Sessions with figures that can be worked out on paper, recorded with no board.
import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { encodePng } from "../../main/frames/png.js";
import { compareOutputs } from "../../main/bench/differences.js";
import type { OutputTables } from "../../main/records/table.js";
import { SessionRecorder } from "../../main/sessions/recorder.js";
import type { Picture } from "../../main/sessions/topics.js";
import type { Origin, SessionEnd, SessionHeader } from "../../main/sessions/types.js";
import { IDENTITY_POSE } from "../../vision/geometry/pose.js";
import type { Pose } from "../../vision/geometry/types.js";
import { noiseImage } from "./images.js";
import { scratchFolder } from "./scratch.js";

export const FIRST_TIME_NS = 1403638550577829377n;

export interface Staging {
  frames?: number;
  /** Null for no board. */
  origin?: Origin | null;
  /** Moves the hardware's points along x, from the second frame on. */
  shift?: number;
  cycles?: number;
  /** Drawn above an idle 1 W while a frame is under way. With none, no instrument is read. */
  busyWatts?: number;
  /** The paths run this far beside the truth, but for the first pose. */
  pathError?: number;
  threshold?: number;
  seed?: number;
  name?: string;
  cutOff?: boolean;
  /** PNG files that each frame has beside its grey picture. */
  pictures?: Partial<Record<Picture, Uint8Array>>;
  /** More of the header's design, and the design that made its records. */
  design?: object;
  extractor?: object;
}

const scalars = (values: number[]) => ({ length: null, values: Float64Array.from(values) });
const poseAt = (x: number, z: number): Pose => ({ ...IDENTITY_POSE, translation: [x, 0, z] });

function tablesOf(index: number, shift: number): OutputTables {
  const xs = Array.from({ length: 8 }, (_, i) => 5 + 7 * i + (index % 3));
  const columns = {
    x: scalars(xs.map((x) => x + shift)),
    y: scalars(xs.map((x) => 4 + ((x * 5) % 37))),
    score: scalars(xs),
  };
  const edges = { length: null, values: Uint8Array.of(0, 1, 2, 253, 254, 255) };
  const slopes = { length: null, values: Int16Array.of(-300, -1, 0, 1, 2, 300) };
  return {
    corners: { count: 8, columns },
    map: { count: 6, size: { width: 3, height: 2 }, columns: { edges, slopes } },
  };
}

/** Frame i is under way from 3 + 3i to 4 + 3i seconds, and the core needs all of that at the default `cycles`. */
export async function stagedSession(staging: Staging = {}): Promise<string> {
  const { frames = 4, origin = "measured", shift = 0, cycles = 1e6, busyWatts, pathError = 0, seed = 0 } = staging;
  const settings = { threshold: staging.threshold ?? 20 };
  const limits = { maxWidth: 64, maxHeight: 48, inputBytes: 1, recordBytes: 4, replayBytes: 0 };
  const identity = { protocolVersion: 1, designId: "staged", buildHash: "ab", parameters: [], clockHz: 1e6, limits };
  const header = {
    format: 1,
    version: "0.0.0",
    startedAt: new Date().toISOString(),
    command: ["run", "--design", "staged", "--frames", "my frames"],
    design: {
      ...{ id: "staged", title: "A staged design", hash: "00", settings },
      outputs: [
        { name: "corners", kind: "keypoints", metric: null, fields: ["x", "y", "score"] },
        { name: "map", kind: "plane", metric: null, fields: ["edges", "slopes"] },
      ],
      ...staging.design,
    },
    extractor: staging.extractor && {
      id: "finder",
      title: "Finder",
      hash: "11",
      settings: {},
      outputs: [],
      ...staging.extractor,
    },
    board: origin && {
      ...{ id: "bench", title: "Bench", origin, bitstreamHash: "cd", settings },
      identity: { ...identity, simulated: origin === "simulated", inputKind: "grey", capabilities: [] },
    },
    reference: null,
    frames: { source: "noise", title: "Noise", count: frames, crop: null, rig: null, notes: [] },
    cost: { cycles: "pixels", published: [{ quantity: "framesPerSecond", value: 67, where: "Table 3" }] },
  } as unknown as SessionHeader;
  const path = join(scratchFolder(), "staged.mcap");
  const recorder = await SessionRecorder.create(path, header);
  const sources = origin ? (["hardware", "model"] as const) : (["model"] as const);
  const poses = Array.from({ length: frames }, (_, i) => ({
    segment: 0,
    worldFromCamera: poseAt(i > 0 ? pathError : 0, i),
  }));

  for (let index = 0; index < frames; index++) {
    const timeNs = FIRST_TIME_NS + BigInt(index) * 50_000_000n;
    const results = { model: tablesOf(index, 0), hardware: tablesOf(index, index > 0 ? shift : 0) };
    const { counts, differences } = compareOutputs(index, header.design.outputs, results.model, results.hardware);
    await recorder.addPicture(index, "image", encodePng(noiseImage(64, 48, seed + index)), timeNs);
    for (const [picture, png] of Object.entries(staging.pictures ?? {}))
      await recorder.addPicture(index, picture as Picture, png, timeNs);
    for (const source of sources) await recorder.addResults(index, source, results[source]);
    const waits = { starvedCycles: 0, blockedCycles: 0, stalledCycles: 0, overflows: 0 };
    await recorder.addSummary({
      ...{ index, name: staging.name ?? `${index}.png`, timeNs: String(timeNs), width: 64, height: 48 },
      records: Object.fromEntries(sources.map((source) => [source, 14])),
      differences: origin && counts,
      mismatch:
        origin && differences[0] ? { frame: index, stage: "corners", x: differences[0].x, y: differences[0].y } : null,
      counters: origin && { cycles, ...waits, firstRecordCycle: 10, lastRecordCycle: cycles, records: 14 },
      ...(origin && { events: { queued: 3 + 3 * index, uploaded: 3.75 + 3 * index, done: 4 + 3 * index } }),
      ...{ loop: null, link: null, truth: { worldFromCamera: poseAt(0, index) } },
    });
    const track = {
      ...{
        status: "tracked" as const,
        reason: null,
        ...poses[index],
        metricScale: true,
        homography: null,
        correct: null,
      },
      ...{ fromFrame: index > 0 ? index - 1 : null, matches: index > 0 ? 1 : 0, inliers: index > 0 ? 1 : 0 },
    };
    const pairs = index > 0 ? [{ from: 0, to: 1, distance: 7, inlier: true }] : [];
    for (const source of sources) await recorder.addTrack(index, source, { ...track, pairs, landmarks: [] });
    await recorder.addTrackSummary({ index, sources: Object.fromEntries(sources.map((source) => [source, track])) });
  }

  const wallSeconds = 3 * frames + 4;
  if (busyWatts !== undefined) {
    const channels = [{ rail: "VCCINT", quantity: "power" as const }];
    const meter = { id: "meter", title: "Meter", address: "virtual", kind: "live" as const, integrationSeconds: null };
    await recorder.addSource({ ...meter, origin: origin ?? "simulated", rateHz: 1000, channels });
    const seconds = Float64Array.from({ length: 1000 * wallSeconds }, (_, i) => (i + 0.5) / 1000);
    // It adds no energy, and shows that the meter resolves far less than the step to a frame.
    const ripple = (i: number) => (i % 2 ? 1 : -1) / 1024;
    const isBusy = (time: number) => time > 3 && time < 3 * frames + 1 && time % 3 < 1;
    await recorder.addSamples("meter", {
      seconds,
      values: [seconds.map((time, i) => 1 + (isBusy(time) ? busyWatts : 0) + ripple(i))],
    });
    await recorder.addPhase({ kind: "idle", frame: null, startSeconds: 0.1, endSeconds: 2.5 });
    await recorder.addPhase({
      kind: "idle",
      frame: null,
      startSeconds: wallSeconds - 2.5,
      endSeconds: wallSeconds - 0.1,
    });
  }
  const rmseMetres = pathError * Math.sqrt((frames - 1) / frames);
  const summary = { poses: frames, lostFrames: 0, segments: 1, scoredPoses: frames, rmseMetres, alignment: "origin" };
  const each = <Value>(value: Value) => Object.fromEntries(sources.map((source) => [source, value]));
  const end = {
    outcome: "finished",
    error: null,
    wallSeconds,
    simulationSeconds: null,
    paths: each(summary),
    trajectories: each(poses),
  };
  await recorder.close(end as SessionEnd);
  if (staging.cutOff) truncateSync(path, readFileSync(path).lastIndexOf("wallSeconds"));
  return path;
}
