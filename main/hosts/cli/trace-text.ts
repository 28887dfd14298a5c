import { comparedOf, middleOf } from "../../../vision/compare/divergence.js";
import { summariseDivergence } from "../../bench/verdict.js";
import type { TraceReport } from "../../trace/trace.js";
import type { Divergence, InputWindow, StageVerdict, WrongSample } from "../../../vision/compare/divergence.js";
import { formatCount, formatTable } from "./output.js";

const LISTED_FIELDS = 8;
/** A wider window would not fit a terminal. */
const WINDOW_REACH = 7;

const VERDICTS: Record<StageVerdict["verdict"], string> = {
  agrees: "agrees",
  differs: "DIFFERS",
  modelOnly: "only in the model",
  untapped: "not tapped",
};

export function describeTrace({ frames, stages, divergence, board, origin }: TraceReport): string[] {
  const source = ["", `The hardware's values are ${origin} (${board} board).`];
  if (divergence) return [...describeDivergence(divergence), ...source];
  const where = frames === 1 ? "the frame" : `all ${frames} frames`;
  return [`The records and ${comparedOf(stages)} agree in ${where}.`, "", ...describeStages(stages), ...source];
}

export function describeDivergence(divergence: Divergence): string[] {
  const { sample, stages } = divergence;
  return [
    ...summariseDivergence(divergence),
    ...(sample ? ["", ...describeValues(sample)] : []),
    ...(sample?.window ? ["", ...describeWindow(sample.window)] : []),
    "",
    ...describeStages(stages),
  ];
}

function describeValues({ fields }: WrongSample): string[] {
  const shown = fields.length <= LISTED_FIELDS ? fields : fields.filter(({ differs }) => differs);
  const rows = shown.slice(0, LISTED_FIELDS).flatMap(({ name, differs, model, hardware }) => [
    [name, "model", model?.decimal ?? "-", model?.binary ?? "-", ""],
    ["", "hardware", hardware?.decimal ?? "-", hardware?.binary ?? "-", differs && model && hardware ? "<" : ""],
  ]);
  const more = shown.length - LISTED_FIELDS;
  return [
    ...formatTable([["Field", "From", "Decimal", "Binary", ""], ...rows]),
    ...(more > 0 ? [`... and ${more} more that differ. --json has them all.`] : []),
  ];
}

function describeWindow(window: InputWindow): string[] {
  const { centre, x, y, rows } = window;
  const [xs, ys] = middleOf(window, WINDOW_REACH);
  const cell = (value: number | string, isMarked = false): string =>
    (isMarked ? `[${value}]` : `${value} `).padStart(5);
  const isCut = xs.length < rows[0].length || ys.length < rows.length;
  const lines = [
    [cell("y\\x"), " ", ...xs.map((at) => cell(at))],
    ...ys.map((row) => [
      cell(row),
      "|",
      ...xs.map((at) => cell(rows[row - y][at - x], at === centre.x && row === centre.y)),
    ]),
  ];
  return [
    isCut ? `The middle of the input window (--json has all ${rows[0].length}x${rows.length}):` : "The input window:",
    ...lines.map((line) => line.join("").trimEnd()),
  ];
}

function describeStages(stages: readonly StageVerdict[]): string[] {
  const countOf = (count: number | null): string => (count === null ? "-" : formatCount(count));
  const rows = stages.map(({ name, verdict, modelCount, hardwareCount, description }) => [
    name,
    VERDICTS[verdict],
    countOf(modelCount),
    countOf(hardwareCount),
    description,
  ]);
  return formatTable([["Stage", "Verdict", "Model's samples", "Hardware's", ""], ...rows]);
}
