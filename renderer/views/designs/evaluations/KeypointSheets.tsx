import type { ReactNode } from "react";
import type { DesignScores, Evaluation } from "../../../../main/bench/evaluate.js";
import type { TotalScore } from "../../../../main/bench/pair-score.js";
import { formatAmount, formatCount } from "../../../format.js";
import { Sheet } from "../Sheet.js";
import { percent } from "./figures.js";

const HEADINGS = [">Repeatability", ">Correct", ">Precision", ">Recall"];

function figuresOf(score: DesignScores["pairs"][number] | TotalScore): string[] {
  return [percent(score.repeatability), formatAmount(score.correct), percent(score.precision), percent(score.recall)];
}

export function KeypointSheets({ result }: { result: Evaluation }): ReactNode {
  const all = result.reference ? [result, result.reference] : [result];
  return (
    <>
      <Sheet
        title="All pairs"
        origin="computed"
        headings={["Design", ...HEADINGS]}
        rows={all.map((scores) => [scores.design, ...figuresOf(scores)])}
      />
      {all.map(({ design, pairs }) => (
        <Sheet
          key={design}
          title={`${design}, by pair`}
          headings={["Pair", ">Keypoints", ...HEADINGS]}
          rows={pairs.map((pair) => [
            `${pair.scene} ${pair.image}`,
            formatCount(pair.keypoints[1]),
            ...figuresOf(pair),
          ])}
        />
      ))}
    </>
  );
}
