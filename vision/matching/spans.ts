// Nearest neighbours among a run of consecutive features, as a matcher with a moving window sees them.
import { kernel } from "../kernels/generated/matching.js";
import { withScratch } from "../kernels/memory.js";
import type { Keypoint, Match, Metric } from "../keypoint.js";
import { putRows, rowLayout } from "./descriptor-rows.js";

/**
 * Each query's nearest among the train features from its span's start up to, but not including, its end. Spans are
 * cut to the list, and an empty one gives no match. Of equal distances the lower index wins.
 */
export function nearestInSpans(
  query: readonly Pick<Keypoint, "descriptor">[],
  train: readonly Pick<Keypoint, "descriptor">[],
  metric: Metric,
  spanOf: (query: number) => readonly [start: number, end: number],
): Match[] {
  if (query.length === 0 || train.length === 0) return [];
  const layout = rowLayout(query, train, metric);
  const { kind, stride } = layout;
  return withScratch(() => {
    const [queryRows, trainRows] = [putRows(query, layout), putRows(train, layout)];
    const { distance } = kernel();
    return query.flatMap((_, q) => {
      const [start, end] = spanOf(q);
      let [nearest, least] = [-1, Infinity];
      for (let t = Math.max(start, 0); t < Math.min(end, train.length); t++) {
        const d = distance(kind, queryRows + q * stride, trainRows + t * stride, stride);
        if (!(d < least)) continue;
        nearest = t;
        least = d;
      }
      return nearest < 0 ? [] : { query: q, train: nearest, distance: metric === "l2" ? Math.sqrt(least) : least };
    });
  });
}
