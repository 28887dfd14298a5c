// When each row of a log was taken: by a column of numbers or of stamps, or by a rate.
import { InputError } from "../errors.js";
import { cellIn, type Column } from "./columns.js";
import { rateIn } from "./rate.js";
import { CellFault, readingOf, splitReading, type NumberReader } from "./readings.js";
import { isTwoPart, stampColumnOf } from "./stamps.js";
import type { LogOptions, LogZero } from "./types.js";

/** Seconds from 1970, between the years 2001 and 2096. */
const EPOCH = { from: 1e9, to: 4e9 };
/** A column with no unit and longer steps is more likely a counter that has passed 1e9. */
const MAX_EPOCH_STEP_SECONDS = 100;
/** A Monsoon takes a sample every 0.2 ms at most. */
const MONSOON_STEP_MS = 0.15;

export interface Clock {
  zero: LogZero;
  /** Where rows are counted, so that an empty one takes up its time. */
  rateHz: number | null;
  /** A new reader of rows, which must be given in order. */
  reader(): (cells: string[]) => number;
}

type Timed = Omit<Clock, "rateHz">;

const valuesIn = ({ cells }: Column, roughly: NumberReader): number[] =>
  cells.flatMap((cell) => splitReading(cell)?.digits ?? []).map(roughly);
const meanStepOf = (values: number[]): number => (values[values.length - 1] - values[0]) / (values.length - 1);

export function clockOf(
  columns: Column[],
  preamble: string[],
  roughly: NumberReader,
  toNumber: NumberReader,
  options: LogOptions,
  path: string,
  notes: string[],
): Clock {
  const ownRate = rateIn(preamble);
  const stamps = columns.find(({ form }) => form === "stamp");
  // Stamps give the date, but a column of elapsed time is often finer.
  const coarse = stamps && new Set(stamps.cells).size < stamps.cells.length;
  const all = columns.filter(({ quantity, form }) => quantity === "time" && form === "number");
  const falls = (column: Column): boolean => valuesIn(column, roughly).some((value, i, each) => value < each[i - 1]);
  // The part of a second may have a column of its own, which starts again at each tick of the clock.
  const fraction = all.find(
    (column) =>
      valuesIn(column, roughly).every((value) => value >= 0 && value * (column.scale ?? 1) < 1) &&
      (/fraction/i.test(column.name) ? stamps || all.length > 1 : coarse && !column.rail && falls(column)),
  );
  const numbers = all.filter((column) => column !== fraction);
  const isTime = (column: Column): boolean => /^t\b|^t_|time|elapsed/i.test(column.name) && !falls(column);
  const number =
    numbers.find(({ stated }) => stated) ??
    (stamps && (!coarse || fraction) ? undefined : (numbers.find(isTime) ?? numbers[0]));

  let whole: Timed | undefined;
  if (number) {
    const scale = makersScale(number, columns, preamble, ownRate, roughly, notes) ?? number.scale;
    whole = numberedClock(number, scale, roughly, toNumber, options, path, notes);
  } else if (stamps) {
    const dates = columns.find(({ form }) => form === "date");
    whole = stampedClock(stamps, dates, options);
  }
  const timed = whole && fraction ? withFraction(whole, fraction, toNumber) : whole;

  const rateHz = options.rate ?? (timed ? null : ownRate);
  if (rateHz === null) {
    if (timed) return { ...timed, rateHz };
    throw new InputError(
      `${path} has no column of times and states no sample rate. Pass --rate HZ, or name the column, as in --column 1=s.`,
    );
  }
  const reader: Clock["reader"] = () => {
    let [row, first] = [0, 0];
    return (cells) => {
      if (row === 0) first = timed?.reader()(cells) ?? 0;
      return first + row++ / rateHz;
    };
  };
  return { zero: timed?.zero ?? { kind: "own" }, rateHz, reader };
}

/** Where a maker's program names no unit of time, or the wrong one. */
function makersScale(
  time: Column,
  columns: Column[],
  preamble: string[],
  rateHz: number | null,
  roughly: NumberReader,
  notes: string[],
): number | null {
  // With channels' names for labels, sigrok's unit is the largest in which the interval is 1 or more.
  if (time.scale === null && rateHz && !/now_/.test(time.name) && preamble.some((line) => line.includes("libsigrok")))
    return 1000 ** -Math.ceil(Math.log10(rateHz) / 3);
  // PyMonsoon's sampleEngine.py writes differences of time.time(), in some versions under this name.
  const isMonsoon = time.name === "Time(ms)" && columns.some(({ name }) => /^(Main|USB|Aux)\(mA\)$/.test(name));
  if (!isMonsoon || time.stated || meanStepOf(valuesIn(time, roughly)) > MONSOON_STEP_MS) return null;
  notes.push(`Monsoon's library writes seconds under Time(ms), so ${time.title} is read as seconds.`);
  return 1;
}

function stampedClock(stamps: Column, dates: Column | undefined, { dateOrder, rate }: LogOptions): Timed {
  const { index, name, stated, scale } = stamps;
  const join = (cell: string, date?: string): string => (date && !/^\d+[-/.]/.test(cell) ? `${date} ${cell}` : cell);
  const cells = stamps.cells.map((cell, i) => join(cell, dates?.cells[i]));
  const minutesFirst = stated ? scale === 1 : /(?<![:\w])(mm?|min):s/i.test(name);
  if (isTwoPart(cells[0] ?? "") && !minutesFirst && !stated && !rate && !/\bhh?:m/i.test(name)) {
    const flag = `--column ${index + 1}=`;
    throw new CellFault(
      `"${cells[0]}" could be minutes and seconds, or hours and minutes. Pass ${flag}s or ${flag}min, for its last part.`,
    );
  }
  const [isUtc, isElapsed] = [/\bUTC\b|_utc\b/i.test(name), /elapsed|duration|relative/i.test(name)];
  const column = stampColumnOf(cells, { dateOrder, minutesFirst, isUtc, isElapsed });
  const reader: Clock["reader"] = () => {
    const read = column.reader();
    return (row) => read(join(cellIn(row, stamps), dates && cellIn(row, dates)));
  };
  return { zero: column.zero, reader };
}

function withFraction({ zero, reader }: Timed, fraction: Column, toNumber: NumberReader): Timed {
  const part = secondsReader(fraction, fraction.scale ?? 1, toNumber);
  const both: Clock["reader"] = () => {
    const whole = reader();
    return (row) => Math.floor(whole(row)) + part(row);
  };
  return { zero, reader: both };
}

function secondsReader(column: Column, scale: number, toNumber: NumberReader): (row: string[]) => number {
  const unit = { quantity: "time", scale } as const;
  return (row) => {
    const seconds = readingOf(cellIn(row, column), unit, toNumber);
    if (Number.isNaN(seconds)) throw new CellFault("it has no time. Mend the row, or start it with # to leave it out.");
    return seconds;
  };
}

function numberedClock(
  column: Column,
  known: number | null,
  roughly: NumberReader,
  toNumber: NumberReader,
  { rate }: LogOptions,
  path: string,
  notes: string[],
): Timed {
  const { index, title } = column;
  const values = valuesIn(column, roughly);
  const step = meanStepOf(values);
  const isDate = (scale: number): boolean => values[0] * scale >= EPOCH.from && values[0] * scale < EPOCH.to;
  let scale = known ?? [1, 1e-3, 1e-6, 1e-9].find((each) => isDate(each) && !(step * each > MAX_EPOCH_STEP_SECONDS));
  if (scale === undefined) {
    const flag = `--column ${index + 1}=`;
    if (!rate && step >= 10 && values.every(Number.isInteger)) {
      throw new InputError(
        `${path}: ${title} has no unit, and its steps of ${Math.round(step)} could be s, ms or us. Pass ${flag}s, ${flag}ms or ${flag}us.`,
      );
    }
    if (!rate && values[0] > 36500 && values[0] < 73000 && step < 1e-4 && step > 0) {
      throw new InputError(
        `${path}: ${title} looks like a spreadsheet's count of days. Save it as dates and times, or pass ${flag}s if it is seconds.`,
      );
    }
    notes.push(`With no unit, ${title} is read as seconds. If it is not, pass ${flag}UNIT.`);
    scale = 1;
  }
  const epochSeconds = isDate(scale) ? Math.floor(values[0] * scale) : 0;
  const secondsIn = secondsReader(column, scale, toNumber);
  const read = (row: string[]): number => secondsIn(row) - epochSeconds;
  return { zero: epochSeconds ? { kind: "date", epochSeconds, local: false } : { kind: "own" }, reader: () => read };
}
