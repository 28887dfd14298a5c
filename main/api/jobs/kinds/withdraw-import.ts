import { z } from "zod";
import { flagsOf, pathWord } from "../../../flags.js";
import { jobKind } from "../kind.js";

/** Takes an import out of a session's figures, or with `restore` puts it back. */
export const withdrawImport = jobKind({
  title: "change of an import",
  request: z.strictObject({ path: z.string().min(1), id: z.string().min(1), restore: z.boolean().optional() }),
  async run({ path, id, restore }) {
    const edit = await import("../../../sessions/edit.js");
    return (restore ? edit.restoreImport : edit.withdrawImport)(path, id);
  },
  command: ({ path, id, restore }) => [
    "imports",
    pathWord(path),
    ...flagsOf({ [restore ? "restore" : "withdraw"]: id }),
  ],
});
