import { InvalidArgumentError, type Command } from "commander";
import { describeCheapest } from "../../../../vision/exploration/front.js";
import { formatMetric, varies } from "../../../../vision/exploration/metrics.js";
import type { SweepRequest } from "../../../sweeps/request.js";
import type { SweepReport } from "../../../sweeps/types.js";
import { withBoardOptions } from "../board-options.js";
import { withMeteringOptions } from "../metering-options.js";
import {
  collect,
  cropOption,
  rawOption,
  scaleOption,
  designOption,
  limitOption,
  parseAmount,
  parseCount,
  setOption,
  whiteLevelOption,
} from "../options.js";
import { EXIT, formatTable, printNotes, printResult } from "../output.js";
import { withProgress } from "../progress.js";

export function register(program: Command): void {
  const command = program
    .command("sweep")
    .description("score a grid of settings, and find its Pareto front")
    .addOption(designOption())
    .requiredOption("--frames <frames>", "as for run, or a folder of Oxford scenes")
    .requiredOption("--vary <name=values>", "a list a,b,c or a range from..to[:step]; may be repeated", collect)
    .requiredOption("--out <folder>", "keeps each finished point, and gets the results")
    .addOption(setOption())
    .addOption(limitOption())
    .addOption(cropOption())
    .addOption(scaleOption())
    .addOption(rawOption())
    .addOption(whiteLevelOption())
    .option("--shard <i/n>", "only every nth point from the ith; a later call without it merges", parseShard)
    .option("--tolerance <px>", "how far from the truth a point may be (default: 3)", parseAmount)
    .option("--ratio <r>", "keep a match nearer than r times the runner-up (default: 0.8)", parseAmount)
    .option("--estimate", "count each point's logic with Yosys")
    .option("--hardware", "run each point on the board, for its clocks; --power implies it")
    .option("--loop <n>", "replay each frame n times on the board at full rate", parseCount)
    .option("--objective <metric[:min|:max]>", "of the front; may be repeated, and the first is the accuracy", collect)
    .option("--cheapest <metric>", "name the best point by this among those near the best accuracy")
    .option("--within <percent>", "how near that is (default: 1)", (text) => parseAmount(text.replace(/%$/, "")))
    .option("--max-points <n>", "refuse a larger grid (default: 2000)", parseCount)
    .option("--workers <n>", "points at a time (default: one for each processor)", parseCount);
  withMeteringOptions(withBoardOptions(command)).action(
    async ({ tolerance, ...request }: SweepRequest & { tolerance?: number }) => {
      const { sweep } = await import("../../../sweeps/sweep.js");
      const report = await withProgress((progress) => sweep({ ...request, tolerancePx: tolerance }, progress));
      printNotes(report.notes);
      await printResult(command, report, () => describe(report));
      if (report.points.some(({ metrics }) => metrics.mismatchedFrames)) process.exitCode = EXIT.mismatch;
    },
  );
}

function parseShard(text: string): SweepRequest["shard"] {
  const match = /^([1-9]\d{0,6})\/([1-9]\d{0,6})$/.exec(text);
  if (!match) throw new InvalidArgumentError("Give i/n, such as 2/8. Shards count from 1.");
  return { index: Number(match[1]), count: Number(match[2]) };
}

function describe({
  points,
  axes,
  origins,
  objectives,
  accuracy,
  cheapest,
  complete,
  folder,
  ...counts
}: SweepReport): string[] {
  const tally = `${counts.computed} worked out and ${counts.reused} found finished, of ${counts.gridPoints} points`;
  if (!complete) return [`${tally}. Run it without --shard to finish and merge them.`];
  const isShown = (name: string): boolean => objectives.some(({ metric }) => metric === name) || varies(points, name);
  const names = Object.keys(origins).filter(isShown);
  const rows = points.map(({ settings, metrics, pareto }) => [
    ...Object.values(settings).map(String),
    ...names.map((name) => formatMetric(name, metrics[name])),
    pareto ? "*" : "",
  ]);
  const byOrigin = [...new Set(names.map((name) => origins[name]))].map(
    (origin) => `${origin}: ${names.filter((name) => origins[name] === origin).join(", ")}`,
  );
  return [
    ...formatTable([[...axes, ...names, "front"], ...rows]),
    "",
    ...byOrigin,
    `The front is over ${objectives.map(({ metric, better }) => `${metric} (${better})`).join(", ")}.`,
    ...(accuracy && cheapest
      ? [describeCheapest(points[cheapest.point ?? -1], accuracy, cheapest.by, cheapest.withinPercent)]
      : []),
    `${tally}. ${folder} has sweep.json, points.csv and report.html.`,
  ];
}
