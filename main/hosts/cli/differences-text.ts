import type { Explanation } from "../../../vision/compare/explanation.js";
import { countFaults, type DifferenceCounts } from "../../../vision/compare/rules.js";
import type { Difference } from "../../bench/differences.js";
import { formatCount, formatTable } from "./output.js";

const LISTED = 20;

export function describeExplanations(explanations: readonly Explanation[]): string[] {
  return explanations.flatMap(({ output, text }) => ["", `Likely cause (${output}): ${text}`]);
}

/** The first differences as a table. `more` says where the rest are. */
export function listDifferences(totals: DifferenceCounts, differences: readonly Difference[], more: string): string[] {
  const listed = differences.slice(0, LISTED);
  const unlisted = countFaults(totals) - listed.length;
  const places = [
    ...(listed.some((d) => d.x !== null) ? (["x", "y"] as const) : []),
    ...(listed.some((d) => d.x === null) ? (["record"] as const) : []),
  ];
  const rows = listed.map((d) => [d.frame, d.stage, ...places.map((key) => d[key] ?? "-"), d.kind, d.detail]);
  const titles = places.map((key) => (key === "record" ? "Record" : key));
  return [
    "",
    ...formatTable([["Frame", "Output", ...titles, "Difference", ""], ...rows.map((row) => row.map(String))]),
    ...(unlisted > 0 ? [`... and ${formatCount(unlisted)} more. ${more}`] : []),
  ];
}
