// What a session holds. docs/session-format.md describes how it is stored; a change here is a change of format.
import type { BoardIdentity, Counters, InputKind, LinkStatistics } from "../../drivers/board.js";
import type { Explanation } from "../../vision/compare/explanation.js";
import type { OutputKind } from "../../vision/compare/kinds.js";
import type { RegisterChange } from "../../vision/compare/register-changes.js";
import type { DifferenceCounts, Rules } from "../../vision/compare/rules.js";
import type { RecordTable } from "../../vision/compare/table.js";
import type { Matrix3, Pose, Rig } from "../../vision/geometry/types.js";
import type { GreyImage, Rectangle } from "../../vision/image.js";
import type { Metric } from "../../vision/keypoint.js";
import type { TransferEvents } from "../../vision/metrics/timing.js";
import type { Outputs, Settings } from "../../vision/model.js";
import type { PathPose, Track as FollowedFrame, TrackedMatch } from "../../vision/odometry/types.js";
import type { Cost } from "../designs/schema/cost.js";
import type { Divergence } from "../../vision/compare/divergence.js";
import type { SessionNotes } from "./power-types.js";
import type { WeightsRecord } from "../learning/weights-file.js";

export type * from "./power-types.js";
export type { DifferenceCounts, Explanation, PathPose, RegisterChange, TrackedMatch };

export const SESSION_FORMAT = 1;

export type Source = "hardware" | "model" | "reference";

/** `unverified` is for a raw link that may lead to a physical board or a simulated one. */
export type Origin = "measured" | "simulated" | "estimated" | "published" | "unverified";

export interface OutputDescription {
  name: string;
  kind: OutputKind;
  metric: Metric | null;
  /** The fields that hardware and model are compared on, in the manifest's order. */
  fields: string[];
  /** Formats, tolerances, order and border. Where a session has none, the comparison was exact and in any order. */
  rules?: Rules;
  /** The name of each label, from 0. */
  classes?: string[];
  /** For keypoints that lie in a stereo pair's right image. */
  view?: "right";
  /** The run's settings choose a variant that does not produce it. */
  absent?: true;
}

export interface DesignRecord {
  id: string;
  title: string;
  /** SHA-256 over the manifest, the model's own files and its weights. */
  hash: string;
  settings: Settings;
  outputs: OutputDescription[];
  /** Absent for one camera's 8-bit grey. `bits` are those of a beat, and 0 for records of no stated width. */
  input?: { kind: InputKind; bits: number };
  /** Absent for a design that does not learn. */
  weights?: WeightsRecord;
}

export interface LinkRecord {
  kind: "serial" | "tcp" | "usb" | "jtag";
  name: string;
  baud: number | null;
}

export interface BoardRecord {
  id: string;
  title: string;
  origin: Origin;
  /** Null for a raw link. */
  identity: BoardIdentity | null;
  /** SHA-256 of what was loaded; for a virtual board, of the compiled simulation. */
  bitstreamHash: string | null;
  /** Absent for the plain virtual board. */
  link?: LinkRecord;
  /** From the vendor's report, where `build` made the bitstream. */
  timing?: { met: boolean | null; slackNs: number | null };
  /** The design's settings as the board had them, which `--board-set` can make differ from the model's. */
  settings: Settings;
}

export interface SessionHeader {
  format: number;
  /** The release of Cornerbench that recorded it. */
  version: string;
  /** ISO 8601. */
  startedAt: string;
  /** The arguments of `cornerbench` that repeat this run. */
  command: string[];
  design: DesignRecord;
  /** Null for a design that is model only. */
  board: BoardRecord | null;
  reference: DesignRecord | null;
  /** Where the design takes records: the one that made them from the frames. */
  extractor?: DesignRecord;
  frames: {
    source: string;
    title: string;
    count: number;
    crop: Rectangle | null;
    scale?: number;
    rig: Rig | null;
    notes: string[];
  };
  /** The manifest's cycle formula and published figures. */
  cost?: Cost;
  paceFramesPerSecond?: number;
  /** Given while the board was loaded and connected. */
  warnings?: string[];
}

/** The first difference of a frame in raster order. */
export interface Mismatch {
  frame: number;
  /** The output that differs, or "replay" when only the checksum of a looped frame does. */
  stage: string;
  x: number | null;
  y: number | null;
}

export interface LoopRecord {
  passes: number;
  counters: Counters;
  checksum: number;
  /** What the model's records give. */
  expectedChecksum: number;
  events?: TransferEvents;
}

/** Small enough to hold for every frame of a session: it feeds the timeline and the totals. */
export interface FrameSummary {
  /** Counted from 0. */
  index: number;
  name: string;
  /** Decimal digits, because a double cannot hold every nanosecond. */
  timeNs: string | null;
  width: number;
  height: number;
  /** The length of the list that the design was given, if it takes records. */
  inputRecords?: number;
  records: Partial<Record<Source, number>>;
  /** Hardware against model; null with no hardware. */
  differences: DifferenceCounts | null;
  mismatch: Mismatch | null;
  /** Registers that have a new value from this frame on. The header has those that the run began with. */
  changes?: RegisterChange[];
  /** From the first mismatch on: the causes that fit all frames up to this one. */
  explanations?: Explanation[];
  counters: Counters | null;
  /** Of the streamed frame. */
  events?: TransferEvents;
  loop: LoopRecord | null;
  /** Totals since the run began. */
  link: LinkStatistics | null;
  truth: { worldFromCamera?: Pose; imageFromFirst?: Matrix3 };
}

/** How one source's keypoints followed the camera into a frame. */
export interface Track extends FollowedFrame {
  /** Matches within 3 px of where the true homography puts them, where there is one. */
  correct: number | null;
  /** With `correct`: the earlier frame's keypoints for which a correct match exists. */
  matchable?: number;
}

export type TrackSummary = Omit<Track, "pairs" | "landmarks">;

export interface FrameTracks {
  index: number;
  sources: Partial<Record<Source, TrackSummary>>;
}

export interface PathSummary {
  poses: number;
  lostFrames: number;
  segments: number;
  /** The poses that `rmseMetres` covers: those of the longest segment that have a true pose. */
  scoredPoses: number;
  /** Position error against the truth; null without truth. */
  rmseMetres: number | null;
  /** `origin` puts the first poses together and fits nothing; monocular paths need `sim3`. */
  alignment: "origin" | "sim3";
}

export interface SessionEnd {
  outcome: "finished" | "stopped" | "failed";
  error: string | null;
  /** Given after the header was written, such as each loss of the link. */
  warnings?: string[];
  wallSeconds: number;
  /** Time that the virtual board spent running clocks. */
  simulationSeconds: number | null;
  paths: Partial<Record<Source, PathSummary>>;
  /** The final pose of each frame, which `paths` scores. Later frames improve on the poses in `tracks`. */
  trajectories: Partial<Record<Source, PathPose[]>>;
  /** The trace of the first mismatched frame, if there was one. */
  divergence?: Divergence;
}

export interface SessionOverview extends SessionNotes {
  path: string;
  header: SessionHeader;
  frames: FrameSummary[];
  /** May trail `frames` during a run: the comparison does not wait for odometry. */
  tracks: FrameTracks[];
  /** Null while recording, and for ever if the recording was cut off. */
  end: SessionEnd | null;
}

export interface FrameDetail {
  summary: FrameSummary;
  image: GreyImage;
  /** Where the design takes stereo and the frame has a right image. */
  right?: GreyImage;
  /** The reference may trail the others during a run; it is there once the frame has its `tracks`. */
  results: Partial<Record<Source, Outputs>>;
  /** The outputs that are planes, which `results` leaves out. */
  planes: Partial<Record<Source, Record<string, RecordTable>>>;
  tracks: Partial<Record<Source, Track>>;
}

/** A frame with its results by column, as they are stored. */
export interface FrameTables extends Omit<FrameDetail, "results" | "planes"> {
  tables: Partial<Record<Source, Record<string, RecordTable>>>;
}
