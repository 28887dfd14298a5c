import { once } from "node:events";
import type { Command } from "commander";

export { formatCount } from "../../../vision/wording.js";

/** The command line's exit codes. */
export const EXIT = { agreed: 0, mismatch: 1, badInput: 2, boardFault: 3, interrupted: 130 } as const;

export function wantsJson(command: Command): boolean {
  return command.optsWithGlobals<{ json?: boolean }>().json === true;
}

/** Prints a command's result: `value` under `--json`, and otherwise the lines of `text`. */
export async function printResult(command: Command, value: unknown, text: () => string[]): Promise<void> {
  let pending = "";
  for (const piece of wantsJson(command) ? jsonPieces(value) : [text().join("\n")]) {
    pending += piece;
    if (pending.length < 1 << 20) continue;
    if (!process.stdout.write(pending)) await once(process.stdout, "drain");
    pending = "";
  }
  process.stdout.write(`${pending}\n`);
}

/** In pieces, because dense descriptors can outgrow the longest string that V8 allows. */
function* jsonPieces(value: unknown, depth = 0): Generator<string> {
  if (depth === 2 || typeof value !== "object" || value === null || ArrayBuffer.isView(value)) {
    yield JSON.stringify(value ?? null, (_key, item: unknown) =>
      ArrayBuffer.isView(item) ? Array.from(item as Uint8Array) : typeof item === "bigint" ? String(item) : item,
    );
    return;
  }
  const isList = Array.isArray(value);
  yield isList ? "[" : "{";
  let comma = "";
  for (const [key, item] of Object.entries(value)) {
    if (item === undefined && !isList) continue;
    yield isList ? comma : `${comma}${JSON.stringify(key)}:`;
    yield* jsonPieces(item, depth + 1);
    comma = ",";
  }
  yield isList ? "]" : "}";
}

/** Notes and warnings go to standard error, so that standard output holds the result alone. */
export function printNotes(notes: readonly string[]): void {
  for (const note of notes) console.error(`Note: ${note}`);
}

/** Lines of a label and a text. */
export function formatRows(rows: readonly string[][]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => `${label.padEnd(width)}  ${text}`);
}

/** Lines with aligned columns; those that hold figures align to the right. */
export function formatTable(rows: readonly (readonly string[])[]): string[] {
  const columns = (rows[0] ?? []).map((_, c) => ({
    width: rows.reduce((widest, row) => Math.max(widest, (row[c] ?? "").length), 0),
    figures: rows.slice(1).every((row) => /^(-?\d|-?$)/.test(row[c] ?? "")),
  }));
  return rows.map((row) =>
    row
      .map((cell, c) => (columns[c].figures ? cell.padStart(columns[c].width) : cell.padEnd(columns[c].width)))
      .join("  ")
      .trimEnd(),
  );
}
