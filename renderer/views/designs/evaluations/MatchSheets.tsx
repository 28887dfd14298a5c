import type { ReactNode } from "react";
import type { MatcherScores, MatchEvaluation } from "../../../../main/bench/evaluate-matches.js";
import type { MatchCounts } from "../../../../main/bench/match-score.js";
import { formatAmount } from "../../../format.js";
import { Sheet } from "../Sheet.js";
import { percent, pixels } from "./figures.js";

const HEADINGS = [">Matches", ">Precision", ">Inliers", ">Inlier precision"];

const count = (value: number | null | undefined): string => (typeof value === "number" ? formatAmount(value) : "–");

function figuresOf({ matches, precision, inliers, inlierPrecision }: MatchCounts): string[] {
  return [count(matches), percent(precision), count(inliers), percent(inlierPrecision)];
}

export function MatchSheets({ result }: { result: MatchEvaluation }): ReactNode {
  const all = result.reference ? [result, result.reference] : [result];
  const titleOf = ({ design, source }: MatcherScores): string =>
    source === "reference" ? `Ratio test at ${result.ratio} on ${design}` : design;
  return (
    <>
      <Sheet
        title="All pairs"
        origin="computed"
        headings={["Matcher", ...HEADINGS, `>Transforms within ${result.goodFitPx} px`, ">Median error"]}
        rows={all.map((scores) => [
          titleOf(scores),
          ...figuresOf(scores),
          count(scores.transformsFound),
          pixels(scores.medianTransformErrorPx),
        ])}
      />
      {all.map((scores) => (
        <Sheet
          key={scores.source}
          title={`${titleOf(scores)}, by pair`}
          headings={["Pair", ">Features", ...HEADINGS, ">Transform error"]}
          rows={scores.pairs.map((pair) => [
            `${pair.scene} ${pair.image}`,
            count(pair.features?.[1]),
            ...figuresOf(pair),
            pixels(pair.transformErrorPx),
          ])}
        />
      ))}
    </>
  );
}
