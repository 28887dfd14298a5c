import type { Quantity, SampleBlock, SampleChannel } from "../sessions/power-types.js";

/** What a power log cannot say for itself. */
export interface LogOptions {
  /** By a column's name or number, from 1: a unit such as `mW` or `ms`, `RAIL:UNIT`, or `skip`. */
  column?: Record<string, string>;
  /** For currents with no voltage column: of every rail, or by rail. */
  volts?: number | Record<string, number>;
  /** Ohms, for a voltage across a shunt: of the only such column, or by a column's name, number or rail. */
  shunt?: number | Record<string, number>;
  /** Samples a second. It takes the place of any time column but for the first row's. */
  rate?: number;
  decimal?: "point" | "comma";
  dateOrder?: "dmy" | "mdy";
  /** Rows further apart than this many seconds have a gap between them. By default, ten usual intervals. */
  maxGap?: number;
}

export interface Unit {
  quantity: Quantity | "time";
  /** To watts, volts, amperes, degrees Celsius or seconds. */
  scale: number;
}

export interface LogRow {
  line: number;
  cells: string[];
}

/** What a log's times count from. */
export type LogZero =
  | { kind: "own" }
  /** `local`: the stamps name no zone. */
  | { kind: "date"; epochSeconds: number; local: boolean }
  | { kind: "time-of-day"; seconds: number };

export interface PowerLog {
  channels: SampleChannel[];
  rateHz: number;
  maxIntervalSeconds: number;
  zero: LogZero;
  /** Of the first row, from `zero`. */
  firstSeconds: number;
  /** Where the log itself says that it was not measured. */
  origin: "simulated" | "estimated" | null;
  /** What was assumed or left out. Reading the blocks may add to it. */
  notes: string[];
  /** Reads the file anew. */
  blocks(): AsyncGenerator<SampleBlock>;
}
