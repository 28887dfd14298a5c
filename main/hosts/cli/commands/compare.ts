import { InvalidArgumentError, Option, type Command } from "commander";
import type { Size } from "../../../../vision/compare/table.js";
import type { CompareDumpsOptions, DumpComparison } from "../../../dumps/compare.js";
import { DUMP_FORMATS } from "../../../dumps/types.js";
import { areSessions, compareSessionsAndPrint, withSessionOptions } from "../compare-sessions.js";
import { describeCounts, describePassed } from "../../../bench/verdict.js";
import { describeExplanations, listDifferences } from "../differences-text.js";
import { cropOption, scaleOption, limitOption, setOption, whiteLevelOption } from "../options.js";
import { EXIT, formatCount, printNotes, printResult } from "../output.js";
import { withProgress } from "../progress.js";

function parseSize(text: string): Size {
  const match = /^([1-9]\d{0,4})x([1-9]\d{0,4})$/i.exec(text);
  if (!match) throw new InvalidArgumentError("Give WIDTHxHEIGHT, such as 640x480.");
  return { width: Number(match[1]), height: Number(match[2]) };
}

export function register(program: Command): void {
  const compare = program
    .command("compare")
    .description("compare two sessions, two result dumps, or a dump with the model, and explain what differs")
    .argument("<a>", "the expected results: a session, a dump, a folder of dumps, or frames for the design's model")
    .argument("<b>", "the results to check")
    .optionsGroup("For dumps:")
    .option("--design <design>", "gives the fields, their layout and the tolerances; CSV with a header needs none")
    .option("--output <name>", "which of the design's outputs the dumps hold (default: its first)")
    .option("--size <WxH>", "of the input frames", parseSize)
    .addOption(new Option("--format <format>", "of the dumps (default: by content)").choices(DUMP_FORMATS))
    .option("--raw", "the checked CSV holds raw integers, with no fraction bits or scale applied")
    .addOption(setOption())
    .addOption(limitOption())
    .addOption(cropOption())
    .addOption(scaleOption())
    .addOption(whiteLevelOption());
  withSessionOptions(compare).action(async (a: string, b: string, options: object, command: Command) => {
    await ((await areSessions(a, b, command)) ? compareSessionsAndPrint : compareDumpsAndPrint)(a, b, options, command);
  });
}

async function compareDumpsAndPrint(
  a: string,
  b: string,
  options: CompareDumpsOptions,
  command: Command,
): Promise<void> {
  const { compareDumps } = await import("../../../dumps/compare.js");
  const report = await withProgress((progress) => compareDumps(a, b, { ...options, ...progress }));
  if (report.mismatchedFrames > 0) process.exitCode = EXIT.mismatch;
  printNotes(report.notes);
  await printResult(command, report, () => describe(report));
}

function describe(report: DumpComparison): string[] {
  const { expected, actual, frames, mismatchedFrames, totals, differences, explanations } = report;
  const against = expected.format === "model" ? `the model on ${expected.path}` : expected.path;
  const agrees = totals.tolerated || totals.ignored ? "is within the manifest's tolerances of" : "equals";
  const relation = mismatchedFrames > 0 ? "differs from" : agrees;
  return [
    `${mismatchedFrames} of ${frames} frames mismatched: ${actual.path} ${relation} ${against}.`,
    ...(mismatchedFrames > 0
      ? [
          ...describeCounts(totals),
          ...describeExplanations(explanations),
          ...listDifferences(totals, differences, "--json lists the first hundred."),
        ]
      : describePassed(totals)),
    "",
    `Expected  ${formatCount(expected.records)} records (${expected.format})`,
    `Checked   ${formatCount(actual.records)} records (${actual.format})`,
  ];
}
