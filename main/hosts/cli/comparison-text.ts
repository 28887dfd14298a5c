import { formatEstimate } from "../../../vision/metrics/statistics-text.js";
import { describeCounts, describePassed } from "../../bench/verdict.js";
import { formatChange } from "../../comparison/figures.js";
import type { ComparedSide, Figure, FigureComparison, SessionComparison } from "../../comparison/types.js";
import { describeExplanations, listDifferences } from "./differences-text.js";
import { formatTable } from "./output.js";

const SHOWN_CHARACTERS = 48;
const VERDICTS = { kept: "kept", exceeded: "EXCEEDED", unjudged: "NOT JUDGED" };

const describeSide = ({ path, name, design, source, origin }: ComparedSide): string =>
  `${path}${name ? ` ("${name}")` : ""}: ${design}, ${source}, ${origin}`;

function figureRow({ title, unit, a, b, changePercent, caveat }: FigureComparison): string[] {
  const cell = (figure: Figure | null): string =>
    figure
      ? `${unit ? formatEstimate(figure, unit) : figure.value.toLocaleString("en-US", { maximumFractionDigits: 1 })} ${figure.origin}`
      : "-";
  return [
    title,
    cell(a),
    cell(b),
    changePercent ? formatChange(changePercent) : a && b && caveat ? `not compared: ${caveat}` : "",
  ];
}

export function describeComparison({ a, b, results, limits, figures, changes }: SessionComparison): string[] {
  const { frames, mismatchedFrames, unpairedFrames, otherInputFrames, totals, differences, explanations } = results;
  const agrees = totals.tolerated || totals.ignored ? "are within the manifest's tolerances of" : "equal";
  const relation =
    mismatchedFrames > 0 ? "differ from" : results.leftOut.length > 0 ? `, as far as compared, ${agrees}` : agrees;
  const short = (text: string | null): string =>
    text && text.length > SHOWN_CHARACTERS ? `...${text.slice(3 - SHOWN_CHARACTERS)}` : (text ?? "-");
  const table = (rows: string[][]): string[] => (rows.length > 1 ? ["", ...formatTable(rows)] : []);
  return [
    `${mismatchedFrames} of ${frames} frames mismatched: B's results ${relation} A's.`.replace(" ,", ","),
    `A  ${describeSide(a)}`,
    `B  ${describeSide(b)}`,
    ...(unpairedFrames > 0 ? [`Frames with results in only one session: ${unpairedFrames}.`] : []),
    ...(otherInputFrames > 0
      ? [`Frames that are different pictures: ${otherInputFrames} (${results.otherPictures.join(", ")}).`]
      : []),
    ...(differences.length > 0
      ? [
          "",
          ...describeCounts(totals),
          ...describeExplanations(explanations),
          ...listDifferences(totals, differences, "--json lists the first hundred."),
        ]
      : describePassed(totals)),
    ...table([["Figure", "A", "B", "Change"], ...figures.map(figureRow)]),
    ...table([["What differs", "A", "B"], ...changes.map((change) => [change.what, short(change.a), short(change.b)])]),
    ...table([["Limit", "Verdict", ""], ...limits.map(({ limit, verdict, text }) => [limit, VERDICTS[verdict], text])]),
  ];
}
