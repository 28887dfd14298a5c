// What `cornerbench sweep --json` prints and sweep.json holds. It is only ever added to.
import type { Metrics, Objective } from "../../vision/exploration/pareto.js";
import type { Rectangle } from "../../vision/image.js";
import type { Settings } from "../../vision/model.js";
import type { FigureOrigin } from "../sessions/figures.js";

export const SWEEP_FORMAT = 1;

/** The axis of the core's clock, which every design has unless a setting of its own takes the name. */
export const CLOCK_AXIS = "clockMhz";

export type Truth = "homographies" | "poses" | "matches" | "track" | "labels" | "none";

export interface SweepPoint {
  /** Those that vary. */
  settings: Settings;
  metrics: Metrics;
  pareto: boolean;
  /** Its run on the board, from the sweep's folder. */
  session?: string;
}

/** One part of a point's figures, as it is kept. */
export interface Measurement {
  metrics: Metrics;
  origins: Record<string, FigureOrigin>;
  session?: string;
  warnings?: string[];
}

export interface Sweep {
  format: typeof SWEEP_FORMAT;
  version: string;
  command: string[];
  designId: string;
  /** What runs a point again: the design as it was named, one sequence of the frames, and the fixed settings. */
  run: {
    design: string;
    frames: string;
    set: Settings;
    limit?: number;
    crop?: Rectangle;
    scale?: number;
    raw?: string;
    whiteLevel?: number;
    clockAxis: boolean;
  };
  framesTitle: string;
  truth: Truth;
  axes: string[];
  /** Every metric of the points, in order. */
  origins: Record<string, FigureOrigin>;
  /** Null where the frames have no truth. */
  accuracy: Objective | null;
  objectives: Objective[];
  /** In grid order. A shard has only its own, and its front is over those. */
  points: SweepPoint[];
  gridPoints: number;
  complete: boolean;
  /** `point` is an index into `points`, or null if none has the figures. */
  cheapest: { by: Objective; withinPercent: number; point: number | null } | null;
  notes: string[];
}

export interface SweepReport extends Sweep {
  folder: string;
  /** Points that this call worked on, and those that it found finished. */
  computed: number;
  reused: number;
}
