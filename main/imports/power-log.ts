import { InputError, validated } from "../errors.js";
import type { SampleBlock } from "../sessions/power-types.js";
import { ungroup } from "../text/cells.js";
import { readLines } from "../text/lines.js";
import { lineError } from "../text/table.js";
import { channelsOf } from "./channels.js";
import { cellIn, columnsOf, readColumnsOf, type Column } from "./columns.js";
import { isLabelled, labelledLogOf } from "./labelled.js";
import { layoutOf } from "./layout.js";
import { logOptionsSchema } from "./options.js";
import { railRowsOf } from "./rail-rows.js";
import { MAX_INTERVALS, usualRate } from "./rate.js";
import { CellFault, numberReaderFor, readingOf } from "./readings.js";
import { rowsOf } from "./rows.js";
import { withShunts } from "./shunts.js";
import { clockOf } from "./times.js";
import type { LogOptions, LogRow, PowerLog, Unit } from "./types.js";

/** The layout, the units and the usual interval are taken from this many lines. */
const OPENING_LINES = 2000;

export async function openingLines(path: string): Promise<string[]> {
  let lines: string[] = [];
  for await (const batch of readLines(path)) {
    lines = lines.concat(batch);
    if (lines.length >= OPENING_LINES) break;
  }
  return lines.slice(0, OPENING_LINES);
}

/** Reads only the start of a CSV log. Its `blocks` read the rest, and never hold more than a piece of it. */
export async function openPowerLog(path: string, options: LogOptions = {}): Promise<PowerLog> {
  validated(logOptionsSchema, options);
  const lines = await openingLines(path);
  const labelled = isLabelled(lines) ? labelledLogOf(lines, path) : null;
  const layout = labelled?.layout ?? layoutOf(lines, path);
  const notes: string[] = [];
  const note = (text: string): void => void (notes.includes(text) || notes.push(text));
  const atLine = <Value>(line: number, work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      throw error instanceof CellFault ? lineError(path, line, error.message) : error;
    }
  };

  const inFile = columnsOf(layout, options, path);
  const railRows = railRowsOf(layout, inFile, options, path);
  if (railRows) note(railRows.note);
  const columns = withShunts(railRows?.columns ?? inFile, options, path, notes);
  const used = columns.filter(({ quantity }) => quantity).flatMap(({ cells }) => cells);
  const toNumber = numberReaderFor(used, layout.separator, options.decimal);
  // A fault in a cell is raised with its line when the rows are read.
  const roughly = (digits: string): number => Number(ungroup(digits).replace(",", "."));
  const read = readColumnsOf(columns, roughly, path, note);
  const units = read.map(({ quantity, scale, shuntOhms }): Unit => ({
    quantity: shuntOhms ? "voltage" : quantity,
    scale,
  }));
  const channels = channelsOf(read, options, path, notes);
  const clock = atLine(layout.startLine, () =>
    clockOf(columns, layout.preamble, roughly, toNumber, options, path, notes),
  );

  async function* blocks(): AsyncGenerator<SampleBlock> {
    const timeOf = clock.reader();
    const readings = new Float64Array(read.length);
    let before = -Infinity;
    const take = ({ cells }: LogRow, i: number, { seconds, values }: SampleBlock): void => {
      seconds[i] = timeOf(cells);
      if (seconds[i] < before) {
        const back = Number((before - seconds[i]).toPrecision(6));
        throw new CellFault(
          `its time goes back by ${back} s. Sort or split the log, or pass --rate if its rows are evenly spaced.`,
        );
      }
      before = seconds[i];
      read.forEach(
        (column, c) => (readings[c] = readingOf(cellIn(cells, column), units[c], toNumber) / (column.shuntOhms ?? 1)),
      );
      channels.forEach(
        ({ factors, constant }, c) => (values[c][i] = factors.reduce((all, f) => all * readings[f], constant)),
      );
    };
    const batches = labelled?.rows() ?? rowsOf(path, layout, clock.rateHz !== null, note);
    for await (const rows of railRows?.gather(batches) ?? batches) {
      if (rows.length === 0) continue;
      const block = {
        seconds: new Float64Array(rows.length),
        values: channels.map(() => new Float64Array(rows.length)),
      };
      rows.forEach((row, i) => atLine(row.line, () => take(row, i, block)));
      yield block;
    }
  }

  let times: number[] = [];
  for await (const { seconds } of blocks()) {
    times = times.concat([...seconds.subarray(0, OPENING_LINES)]);
    if (times.length >= OPENING_LINES) break;
  }
  if (times.length < 2)
    throw new InputError(`${path} has fewer than two rows, and so no duration. Check that it is the whole log.`);
  const rateHz = clock.rateHz ?? usualRate(times, path, notes);
  return {
    channels: channels.map(({ rail, quantity }) => ({ rail, quantity })),
    rateHz,
    maxIntervalSeconds: options.maxGap ?? MAX_INTERVALS / rateHz,
    zero: clock.zero,
    firstSeconds: times[0],
    origin: originIn(columns),
    notes,
    blocks,
  };
}

/** `power --out` and `export` write it in every row. */
function originIn(columns: Column[]): PowerLog["origin"] {
  const cells = columns.find(({ name }) => name === "origin")?.cells ?? [];
  return (["simulated", "estimated"] as const).find((origin) => cells.includes(origin)) ?? null;
}
