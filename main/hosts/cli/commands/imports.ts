import { Option, type Command } from "commander";
import { printResult } from "../output.js";
import { describeImports } from "../sessions-text.js";

export function register(program: Command): void {
  program
    .command("imports")
    .description("list the logs and reports that were imported into a session, or take one out")
    .argument("<session>")
    .option("--withdraw <import>", "leave it out of all figures, by its id or name; its data stays in the file")
    .addOption(new Option("--restore <import>", "undo that").conflicts("withdraw"))
    .action(async (path: string, { withdraw, restore }: { withdraw?: string; restore?: string }, command: Command) => {
      const { restoreImport, withdrawImport } = await import("../../../sessions/edit.js");
      const { Session } = await import("../../../sessions/session.js");
      if (withdraw !== undefined) await withdrawImport(path, withdraw);
      if (restore !== undefined) await restoreImport(path, restore);
      const imports = await (await Session.open(path)).imports();
      await printResult(command, { imports }, () => describeImports(imports));
    });
}
