import { InputError } from "../errors.js";
import { integerAt, numberAt } from "../text/numbers.js";
import { readTable, type Table } from "../text/table.js";

/** The power of ten that makes nanoseconds of each unit. */
const SHIFTS = { s: 9, ms: 6, us: 3, ns: 0 } as const;
export type TimeUnit = keyof typeof SHIFTS;

/** From here up, a time is a date after 1973 in nanoseconds, and nothing sensible in any other unit. */
export const SURELY_NANOSECONDS = 1e17;
/** Below this, a time with a fraction is seconds: a date before the year 5000, or time since a start. */
const LATEST_SECONDS = 1e11;

/**
 * A column of times, exact to the nanosecond. Their unit is the header's, or else the one that their size shows, or
 * else `usual`. The note says so where that is not `usual`.
 */
export function timeColumn(table: Table, column: number, usual: TimeUnit): { timesNs: bigint[]; notes: string[] } {
  const unit = unitOf(table, column, usual);
  const timesNs = table.rows.map((row) => integerAt(table, row, column, SHIFTS[unit]));
  const { cells, line } = table.rows[0];
  if (/e\+?\d/i.test(cells[column]) && new Set(timesNs).size < timesNs.length / 2) {
    throw new InputError(
      `Most times in ${table.name} are equal, such as ${cells[column]} on line ${line}: they have lost their last ` +
        "digits, as happens in a spreadsheet. Use the original file, or write it again with every digit.",
    );
  }
  const notes = [`The times in ${table.name} were read in ${unit}, though such files usually hold ${usual}.`];
  return { timesNs, notes: unit === usual ? [] : notes };
}

function unitOf(table: Table, column: number, usual: TimeUnit): TimeUnit {
  const values = table.rows.map((row) => numberAt(table, row, column));
  if (values.every((value) => value >= SURELY_NANOSECONDS)) return "ns";
  // Converters often keep EuRoC's "[ns]" above times that they have made seconds.
  const likeSeconds = values.every((value) => value < LATEST_SECONDS) && !values.every(Number.isInteger);
  const unit = statedUnit(table, column) ?? usual;
  return unit === "ns" && likeSeconds ? "s" : unit;
}

/** As in "time [ms]", "t_msec" or "timeMs". */
export function statedUnit({ header }: Table, column: number): TimeUnit | null {
  const name = (header?.[column] ?? "").toLowerCase().replace("μ", "u").replace("micro", "u");
  const stated = /(?:[[(_ ]|(?:time|stamp)(?=[mun]))(m|milli|u|n|nano)?s(?:ec(?:ond)?s?)?[\])]?$/.exec(name);
  return stated && (`${stated[1]?.[0] ?? ""}s` as TimeUnit);
}

/** A file with one time in seconds on each line, such as KITTI's times.txt. */
export async function readTimes(path: string): Promise<{ timesNs: bigint[]; notes: string[] }> {
  const table = await readTable(path, { singleColumn: true });
  if (table.width !== 1) {
    throw new InputError(`${path} has ${table.width} values in a row. A times file has one time on each line.`);
  }
  return timeColumn(table, 0, "s");
}

/** Seconds with all nine decimals. */
export function formatSeconds(timeNs: bigint): string {
  const digits = (timeNs < 0n ? -timeNs : timeNs).toString().padStart(10, "0");
  return `${timeNs < 0n ? "-" : ""}${digits.slice(0, -9)}.${digits.slice(-9)}`;
}

/** "12.5 to 80 s", for a message. There must be at least one time. */
export function formatTimeRange(timesNs: readonly bigint[]): string {
  const short = (timeNs: bigint): string => formatSeconds(timeNs).replace(/\.?0*$/, "");
  const [first, last] = [timesNs.reduce((a, b) => (b < a ? b : a)), timesNs.reduce((a, b) => (b > a ? b : a))];
  return `${short(first)} to ${short(last)} s`;
}
