import { isLabelled } from "../imports/labelled.js";
import { openPowerLog } from "../imports/power-log.js";
import { describeLog, summarise, type LogSummary } from "../imports/summary.js";
import { splitReading } from "../imports/readings.js";
import { headingOf } from "../imports/units.js";
import { plainLine } from "../text/cells.js";
import { openingText } from "../text/lines.js";
import type { FileKind, Findings } from "./kind.js";

const LOOKED_AT_LINES = 200;

export interface PowerLogFindings extends Findings, LogSummary {
  kind: "power-log";
}

/** Whether a name or a cell speaks of power, current or voltage. A lone letter does not: poses have a `w` and a `p`. */
function speaksOfPower(line: string): boolean {
  const cells = plainLine(line)
    .split(/[,;|\t":=]/)
    .flatMap((cell) => [cell, ...cell.split(/\s+(?![[(])/)]);
  const electrical = cells
    .map((cell) => cell.trim())
    .filter((cell) => {
      const quantity = splitReading(cell)?.unit?.quantity ?? headingOf(cell).quantity;
      return quantity === "power" || quantity === "current" || quantity === "voltage";
    });
  return electrical.some(
    (cell) =>
      /(?<![A-Z_a-z])[munμ]?[WAV](dc)?\b|_m?[WAV]$|_m[wav]$|^[VIP]\d$|^READ_|^JS.*\.[ip]$/u.test(cell) ||
      /power|pwr|curr|volt|watt|amp/i.test(cell),
  );
}

export const powerLog: FileKind<PowerLogFindings> = {
  title: "a power log",
  async inspect({ path, opening }, options) {
    const text = openingText(opening);
    const lines = text.split("\n", LOOKED_AT_LINES);
    const hasRows = lines.some((line) => /(^|[,;|\t])["\s]*[-+.]?\d/.test(plainLine(line))) || isLabelled(lines);
    // A remark above a trajectory may speak of power too, but the names of its columns stand last.
    const telling = lines.filter(
      (line, i) => !/^\s*(#|%|\/\/)/.test(line) || !/^\s*(#|%|\/\/)/.test(lines[i + 1] ?? ""),
    );
    const isLog =
      hasRows && !text.includes("\0") && (/libsigrok|^Reading #,Reading/m.test(text) || telling.some(speaksOfPower));
    if (!isLog && !options.column && !options.shunt) return null;
    const log = await openPowerLog(path, options);
    const summary = await summarise(log, path);
    return { kind: "power-log", ...summary, summary: describeLog(summary), notes: log.notes };
  },
};
