import type { Command } from "commander";
import type { EnergyOptions } from "../../../energy/types.js";
import { InputError } from "../../../errors.js";
import { describeEnergy } from "../energy-text.js";
import { printNotes, printResult } from "../output.js";

export function register(program: Command): void {
  program
    .command("energy")
    .description("a session's energy for a frame, a pixel and a keypoint, from its power samples")
    .argument("<session>", "a session's file")
    .option("--source <id>", "use only this instrument or imported log")
    .action(async (path: string, options: EnergyOptions, command: Command) => {
      const { Session } = await import("../../../sessions/session.js");
      const { energyOf } = await import("../../../energy/energy.js");
      const energy = await energyOf(await Session.openChecked(path), options);
      if (!energy) {
        throw new InputError(`${path} has no power readings of a board. Run with --power, or import a power log.`);
      }
      printNotes(energy.warnings);
      await printResult(command, energy, () => describeEnergy(energy));
    });
}
