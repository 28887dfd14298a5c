import { applyHomography } from "../geometry/homography.js";
import type { Matrix3, Point } from "../geometry/types.js";
import type { Keypoint, Match, Metric } from "../keypoint.js";
import { matchKeypoints } from "../matching/nearest.js";
import { matchQuality, type ImagePair } from "./features.js";

/** Two images' keypoints, and the truth between them. */
export interface KeypointPair<Described = Keypoint> {
  readonly queries: readonly Described[];
  readonly train: readonly Described[];
  readonly secondFromFirst: Matrix3;
}

/** For each match, its distance, and how far it is from where the truth puts it. */
export interface JudgedMatches {
  readonly distances: Float64Array;
  readonly errorsPx: Float64Array;
}

export function transferErrorPx(secondFromFirst: Matrix3, from: Point, to: Point): number {
  const { x, y } = applyHomography(secondFromFirst, from);
  return Math.hypot(x - to.x, y - to.y);
}

/** Each query's nearest neighbour, with no ratio test. */
export function judgeNearest({ queries, train, secondFromFirst }: KeypointPair, metric: Metric): JudgedMatches {
  const matches = matchKeypoints(queries, train, { metric });
  return {
    distances: new Float64Array(matches.map(({ distance }) => distance)),
    errorsPx: new Float64Array(matches.map((m) => transferErrorPx(secondFromFirst, queries[m.query], train[m.train]))),
  };
}

/**
 * The area under precision against recall, as a limit on distance rises and takes in equal distances together.
 * A match is correct if its error is under `tolerancePx`. Recall is over the correct matches; with none, this is 0.
 */
export function averagePrecision({ distances, errorsPx }: JudgedMatches, tolerancePx: number): number {
  const order = [...distances.keys()].sort((a, b) => distances[a] - distances[b]);
  let [area, correct, counted] = [0, 0, 0];
  order.forEach((match, rank) => {
    if (errorsPx[match] < tolerancePx) correct++;
    if (rank + 1 < order.length && distances[order[rank + 1]] === distances[match]) return;
    area += ((correct - counted) * correct) / (rank + 1);
    counted = correct;
  });
  return correct === 0 ? 0 : area / correct;
}

/** A point for each limit on distance, from strict to lax. */
export type RecallCurve = { recall: number; precision: number }[];

/** Recall is over the first image's keypoints for which a correct match exists, as in `matchQuality`. */
export function recallCurve(pair: ImagePair, matches: readonly Match[]): RecallCurve {
  const { first, second, secondFromFirst, tolerancePx } = pair;
  const matchable = Math.max(1, matchQuality(pair, []).matchable);
  const sorted = matches.toSorted((a, b) => a.distance - b.distance);
  let correct = 0;
  return sorted.flatMap(({ query, train, distance }, rank) => {
    if (transferErrorPx(secondFromFirst, first.keypoints[query], second.keypoints[train]) <= tolerancePx) correct++;
    if (sorted[rank + 1]?.distance === distance) return [];
    return { recall: correct / matchable, precision: correct / (rank + 1) };
  });
}

/** In floating point, 1 - 0.7 is just over 0.3. */
const ROUNDING = 1e-12;

/** The best recall whose 1 - precision is at most `falseShare`. */
export function recallAt(curve: RecallCurve, falseShare: number): number {
  return curve.reduce(
    (best, { recall, precision }) => (1 - precision <= falseShare + ROUNDING ? Math.max(best, recall) : best),
    0,
  );
}
