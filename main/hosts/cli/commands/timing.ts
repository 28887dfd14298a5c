import type { Command } from "commander";
import { InputError } from "../../../errors.js";
import { printNotes, printResult } from "../output.js";
import { describeTiming } from "../timing-text.js";

export function register(program: Command): void {
  program
    .command("timing")
    .description("a session's clocks, latencies and rates, with the core apart from the link")
    .argument("<session>", "a session's file")
    .action(async (path: string, _flags: unknown, command: Command) => {
      const { Session } = await import("../../../sessions/session.js");
      const { timingOf } = await import("../../../timing/timing.js");
      const timing = await timingOf(await Session.openChecked(path));
      if (!timing) throw new InputError(`${path} has no frame that a board did. Run a design that has a core.`);
      printNotes(timing.notes);
      await printResult(command, timing, () => describeTiming(timing));
    });
}
