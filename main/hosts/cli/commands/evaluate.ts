import type { Command } from "commander";
import type { EvaluateOptions } from "../../../bench/evaluate.js";
import { withBoardOptions } from "../board-options.js";
import {
  cropOption,
  designOption,
  parseAmount,
  scaleOption,
  seedOption,
  setOption,
  sourceOption,
  weightsOption,
  whiteLevelOption,
  withWeightsSet,
} from "../options.js";
import { printNotes, printResult } from "../output.js";
import { withProgress } from "../progress.js";

export function register(program: Command): void {
  withBoardOptions(program.command("evaluate"))
    .description("score a design against true homographies, beside its reference, or against labels")
    .argument("<folder>", "an Oxford-style scene or a folder of them; or a folder of class folders, or its parent")
    .addOption(designOption())
    .addOption(sourceOption())
    .addOption(setOption())
    .addOption(weightsOption())
    .addOption(scaleOption())
    .addOption(cropOption())
    .addOption(whiteLevelOption())
    .option("--ratio <r>", "keep a match nearer than r times the runner-up (default: 0.8)", parseAmount)
    .option("--tolerance <px>", "how far from the truth a point may be (default: 3)", parseAmount)
    .addOption(seedOption())
    .option("--no-reference", "leave out the textbook reference")
    .action(async (folder: string, given: EvaluateOptions & { tolerance?: number }, command: Command) => {
      const options = withWeightsSet(given);
      const { evaluateDesign } = await import("../../../bench/evaluate-design.js");
      const { evaluationLines } = await import("../evaluations/index.js");
      const tolerancePx = options.tolerance;
      const result = await withProgress((progress) => evaluateDesign(folder, { ...options, tolerancePx, ...progress }));
      printNotes(result.notes);
      await printResult(command, result, () => evaluationLines(result));
    });
}
