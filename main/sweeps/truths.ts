// What each sort of truth scores a point by.
import { objectiveOf } from "../../vision/exploration/metrics.js";
import type { Metrics, Objective } from "../../vision/exploration/pareto.js";
import { evaluateLabels } from "../bench/evaluate-labels.js";
import { evaluateMatches } from "../bench/evaluate-matches.js";
import { evaluateTrack } from "../bench/evaluate-track.js";
import { evaluate } from "../bench/evaluate.js";
import type { ExtractorOptions } from "../bench/extractor.js";
import { odometry } from "../bench/odometry.js";
import type { Truth } from "./types.js";

type Score<Result> = (folder: string, options: ExtractorOptions) => Promise<Result>;

interface Scoring {
  /** The first stands for the accuracy. */
  metrics: readonly string[];
  score: Score<Metrics>;
}

const scoring = <Name extends string>(
  metrics: readonly Name[],
  score: Score<Record<NoInfer<Name>, number | null>>,
): Scoring => ({
  metrics,
  async score(folder, options) {
    const scores = await score(folder, options);
    return Object.fromEntries(metrics.map((name) => [name, scores[name]]));
  },
});

export const SCORING: Record<Truth, Scoring> = {
  homographies: scoring(["repeatability", "matchingScore", "correct", "precision", "recall"], evaluate),
  poses: scoring(["rmseMetres", "lostFrames"], async (folder, options) => {
    const { rmseMetres, lostFrames, segments } = await odometry(folder, options);
    // The error of a piece would reward a point for losing its way.
    return { rmseMetres: segments > 1 ? null : rmseMetres, lostFrames };
  }),
  matches: scoring(
    ["correct", "precision", "correctInliers", "inlierPrecision", "transformErrorPx"],
    async (folder, options) => {
      const scores = await evaluateMatches(folder, options);
      return { ...scores, transformErrorPx: scores.medianTransformErrorPx };
    },
  ),
  track: scoring(["trackErrorPx"], async (folder, options) => ({
    trackErrorPx: (await evaluateTrack(folder, options)).medianErrorPx,
  })),
  labels: scoring(["accuracy"], evaluateLabels),
  none: { metrics: [], score: () => Promise.resolve({}) },
};

export const accuracyBy = (truth: Truth): Objective | null => SCORING[truth].metrics.map(objectiveOf).at(0) ?? null;
