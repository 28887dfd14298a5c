// What `cornerbench compare A.mcap B.mcap --json` prints. A is the baseline, and B is judged against it.
import type { Estimate } from "../../vision/metrics/statistics.js";
import type { Difference } from "../bench/differences.js";
import type { FigureOrigin } from "../sessions/figures.js";
import type { Picture } from "../sessions/topics.js";
import type { DifferenceCounts, Explanation, SessionEnd, Source } from "../sessions/types.js";

/** Rises and drops are in percent of A's figure. */
export interface Limits {
  /** 0 unless it is given. */
  maxMismatched?: number | "any";
  maxCyclesRise?: number;
  maxEnergyRise?: number;
  maxDynamicEnergyRise?: number;
  maxPathErrorRise?: number;
  maxInliersDrop?: number;
}

export interface ComparedSide {
  path: string;
  name: string;
  design: string;
  source: Source;
  origin: FigureOrigin;
  frames: number;
  /** Null for a recording that was cut off. */
  outcome: SessionEnd["outcome"] | null;
}

export interface ResultComparison {
  /** In the longer session. */
  frames: number;
  /** Those whose results differ, and those that could not be compared. */
  mismatchedFrames: number;
  /** Frames that one session lacks, or has no results for. */
  unpairedFrames: number;
  /** Frames whose pictures differ. */
  otherInputFrames: number;
  /** Which of their pictures do. */
  otherPictures: Picture[];
  /** The outputs that were compared, by A's names. */
  outputs: string[];
  /** Outputs and fields that only one side has, or has in another form. */
  leftOut: string[];
  totals: DifferenceCounts;
  /** The first hundred of each. */
  mismatched: number[];
  differences: Difference[];
  explanations: Explanation[];
}

export interface Figure extends Estimate {
  origin: FigureOrigin;
  /** How it was got. Figures with different bases do not measure the same thing. */
  basis: string;
}

export interface FigureComparison {
  key: string;
  title: string;
  /** Empty for a count. */
  unit: string;
  a: Figure | null;
  b: Figure | null;
  /** From A to B, with its 95% interval where both have one. Null with a `caveat`, and for a change from 0. */
  changePercent: Estimate | null;
  /** Why the two cannot be set against each other. */
  caveat: string | null;
}

export interface Change {
  what: string;
  a: string | null;
  b: string | null;
}

export interface Judgement {
  /** Its flag. */
  limit: string;
  verdict: "kept" | "exceeded" | "unjudged";
  text: string;
}

export interface SessionComparison {
  kind: "sessions";
  /** Every limit was judged, and kept. */
  passed: boolean;
  /** As in `results`. */
  frames: number;
  mismatchedFrames: number;
  a: ComparedSide;
  b: ComparedSide;
  limits: Judgement[];
  results: ResultComparison;
  figures: FigureComparison[];
  /** In design, settings, board, bitstream and frames. */
  changes: Change[];
  notes: string[];
}
