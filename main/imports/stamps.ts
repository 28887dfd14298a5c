// Dates and times of day in a log's cells.
import { CellFault } from "./readings.js";
import type { LogOptions, LogZero } from "./types.js";

const DATE = String.raw`(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})`;
const CLOCK = String.raw`(\d{1,3}):(\d\d)(?::(\d\d))?(?:[.,:](\d+))? ?([AP]M)? ?(Z|UTC|GMT|[-+]\d\d(?::?\d\d)?)?`;
const STAMP = new RegExp(`^(?:${DATE}(?:T|_|,? +))?${CLOCK}$`, "i");
const DATE_ALONE = new RegExp(`^${DATE}$`);
export const DAY_SECONDS = 86400;

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MONTH = `(?<month>${MONTHS.join("|")})[a-z]{0,6}`;
/** "05-Jan-2026 12:00:00", "Jan 5, 2026 12:00:00" and the C library's "Mon Jan  5 12:00:00 2026". */
const WORDED = [
  String.raw`(?<day>\d\d?)[- ]${MONTH}[- ](?<year>\d{4}),? (?<clock>.*)`,
  String.raw`${MONTH} +(?<day>\d\d?),? (?<year>\d{4}),? (?<clock>.*)`,
  String.raw`${MONTH} +(?<day>\d\d?) (?<clock>\S+) (?<year>\d{4})`,
].map((form) => new RegExp(`^(?:[a-z]{3},? )?${form}$`, "i"));

/** Rarer forms are put into the usual one first. */
function matchOf(cell: string): RegExpExecArray | null {
  const usual = STAMP.exec(cell);
  if (usual) return usual;
  const bare = cell.replace(/^\[(.*)\]$/, "$1");
  const { year, month, day, clock } = WORDED.map((form) => form.exec(bare)?.groups).find(Boolean) ?? {};
  if (month) return STAMP.exec(`${year}-${MONTHS.indexOf(month.toLowerCase()) + 1}-${day} ${clock}`);
  return STAMP.exec(bare.replace(/^(\d{4})(\d\d)(\d\d)[T_](\d\d)(\d\d)(\d\d)/, "$1-$2-$3T$4:$5:$6"));
}

export const isStamp = (cell: string): boolean => matchOf(cell) !== null;
/** Such as 01:30, with nothing to say whether it is hours and minutes or minutes and seconds. */
export const isTwoPart = (cell: string): boolean => /^\d{1,3}:\d\d$/.test(cell);
export const isDate = (cell: string): boolean => DATE_ALONE.test(cell);

interface Stamp {
  /** As they were written. */
  date: [number, number, number] | null;
  dotted: boolean;
  /** Whole seconds of the day, which stay apart from the fraction so that none of its digits is lost. */
  whole: number;
  fraction: number;
  /** Minutes and seconds only, as a spreadsheet shows a time with a fraction. */
  hourless: boolean;
  zoneSeconds: number | null;
}

export interface StampForm extends Pick<LogOptions, "dateOrder"> {
  /** Whether 01:30 is 90 seconds. */
  minutesFirst: boolean;
  /** Of stamps that name no zone. */
  isUtc: boolean;
  /** They count from the log's start, and are no times of day. */
  isElapsed: boolean;
}

function readStamp(cell: string, { minutesFirst, isUtc }: StampForm): Stamp {
  const match = matchOf(cell);
  const [, a, mark, b, c, first, second, third, digits, half, zone] = match ?? [];
  if (!match || Number(second) > 59 || Number(third) > 60) {
    throw new CellFault(`"${cell.slice(0, 40)}" is no time. Mend the row, or start it with # to leave it out.`);
  }
  const hourless = !a && !third && (Boolean(digits) || minutesFirst);
  const hours = half ? (Number(first) % 12) + (/p/i.test(half) ? 12 : 0) : Number(first);
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /^([-+])(\d\d):?(\d\d)?/.exec(zone ?? "") ?? [];
  return {
    date: a ? [Number(a), Number(b), Number(c)] : null,
    dotted: mark === ".",
    whole: hourless ? 60 * Number(first) + Number(second) : 3600 * hours + 60 * Number(second) + Number(third ?? 0),
    fraction: Number(`0.${digits ?? 0}`),
    hourless,
    zoneSeconds: zone ? (sign === "-" ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes)) : isUtc ? 0 : null,
  };
}

export interface StampColumn {
  zero: LogZero;
  /** A new reader of the cells, which must be given in order. */
  reader(): (cell: string) => number;
}

/** `cells` are the column's first. */
export function stampColumnOf(cells: string[], form: StampForm): StampColumn {
  const stampOf = (cell: string): Stamp => readStamp(cell, form);
  const stamps = cells.filter(isStamp).map(stampOf);
  const first = stamps.at(0) ?? stampOf(cells[0] ?? "");
  const order = first.date && (first.date[0] > 31 ? "ymd" : (form.dateOrder ?? orderOf(stamps)));
  if (order) {
    const epochOf = ({ date, whole, zoneSeconds }: Stamp): number => {
      const [year, month, day] = [..."ymd"].map((part) => date?.[order.indexOf(part)] ?? NaN);
      if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) {
        throw new CellFault(`its date is not in the order ${order}. Mend the row, or pass --date-order.`);
      }
      const parts = [year < 100 ? year + 2000 : year, month - 1, day, 0, 0, whole] as const;
      return zoneSeconds === null ? new Date(...parts).getTime() / 1000 : Date.UTC(...parts) / 1000 - zoneSeconds;
    };
    const epochSeconds = epochOf(first);
    const read = (cell: string): number => {
      const stamp = stampOf(cell);
      return epochOf(stamp) - epochSeconds + stamp.fraction;
    };
    return { zero: { kind: "date", epochSeconds, local: first.zoneSeconds === null }, reader: () => read };
  }

  const elapsed = !first.date && (first.hourless || first.whole < 60 || form.isElapsed);
  const [start, period] = [elapsed && !first.hourless ? 0 : first.whole, first.hourless ? 3600 : DAY_SECONDS];
  const reader = (): ((cell: string) => number) => {
    let [before, turns] = [first.whole, 0];
    return (cell) => {
      const { date, whole, fraction } = stampOf(cell);
      // Within one day it does not matter which number is the month.
      if (String(date) !== String(first.date)) {
        throw new CellFault(`"${cell}" could have the day or the month first. Pass --date-order dmy or mdy.`);
      }
      if (whole < before - period / 2) turns++;
      before = whole;
      return whole - start + turns * period + fraction;
    };
  };
  return { zero: elapsed ? { kind: "own" } : { kind: "time-of-day", seconds: start }, reader };
}

function orderOf(stamps: Stamp[]): "dmy" | "mdy" | null {
  if (stamps.some(({ date, dotted }) => dotted || (date && date[0] > 12))) return "dmy";
  return stamps.some(({ date }) => date && date[1] > 12) ? "mdy" : null;
}
