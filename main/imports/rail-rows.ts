// Logs in which a column says which rail each row is of. Read as one rail, they would give the rails' mean for their sum.
import { lineError } from "../text/table.js";
import { columnsOf, type Column } from "./columns.js";
import type { Layout } from "./layout.js";
import { inRounds, roundsOf, type Part } from "./rounds.js";
import type { LogOptions, LogRow } from "./types.js";

const NAMES_RAILS = /^(rail|channel|chan|ch|sensor|page|address|addr|device|domain)[ _]?(name|id|no\.?|number|#)?$/i;
/** These may as well name the steps of a test. */
const MAY_NAME_RAILS = /^(name|label|source|supply|output|id|)$/i;
const MAX_RAILS = 64;
/** Of the rows, for a column to count as going round. */
const CYCLIC_SHARE = 0.8;

export interface RailRows {
  /** The others, and then the readings of each rail. */
  columns: Column[];
  note: string;
  /** Makes one row of each round of the rails, at the time of its first. */
  gather(batches: AsyncIterable<LogRow[]>): AsyncGenerator<LogRow[]>;
}

function namesRails({ name, cells, form, quantity, stated }: Column): boolean {
  const count = new Set(cells.filter(Boolean)).size;
  if (stated || (quantity && form === "number") || count < 2 || count > MAX_RAILS) return false;
  if (form === "text" && (NAMES_RAILS.test(name) || cells.every((cell) => /^\w*(vcc|vdd)/i.test(cell)))) return true;
  const again = cells.slice(count).filter((cell, i) => cell === cells[i]).length;
  const goesRound = again > 0 && again >= CYCLIC_SHARE * (cells.length - count);
  return goesRound && (NAMES_RAILS.test(name) || (form === "text" && MAY_NAME_RAILS.test(name)));
}

/** Null for a log whose rows are all of the same rails. `columns` are those of the file. */
export function railRowsOf(layout: Layout, columns: Column[], options: LogOptions, path: string): RailRows | null {
  // With several chips, only the address and the page together name a rail.
  const isPage = ({ name, stated, cells }: Column): boolean =>
    !stated && NAMES_RAILS.test(name) && new Set(cells).size > 1 && cells.every((cell) => /^\d{1,3}$/.test(cell));
  const addressed = columns.filter(isPage);
  const keys = columns.filter((column) => namesRails(column) || (addressed.length > 1 && addressed.includes(column)));
  if (keys.length === 0) return null;
  const railOf = ({ cells }: LogRow): string =>
    keys
      .flatMap(({ at, name, form }) => (form === "number" && cells[at] ? `${name} ${cells[at]}` : cells[at] || []))
      .join(" ");
  const rails = [...new Set(layout.rows.map(railOf))].filter(Boolean);
  if (rails.length > MAX_RAILS) return null;

  const { names, width } = layout;
  const wholeWidth = width * (rails.length + 1);
  const partsOf = (row: LogRow): Part[] => {
    const rail = railOf(row);
    if (!rail) return [];
    if (!rails.includes(rail)) {
      const fault = `it is of "${rail.slice(0, 40)}", which the log's first lines lack.`;
      throw lineError(path, row.line, `${fault} Split the log there.`);
    }
    const cells = row.cells.slice(0, width);
    return [{ line: row.line, lead: cells, at: width * (rails.indexOf(rail) + 1), cells }];
  };
  const isReading = ({ quantity }: Column): boolean => quantity !== null && quantity !== "time";
  const columnsIn = (rows: LogRow[]): Column[] =>
    columnsOf({ names, rows }, options, path).filter(({ index }) => !keys.includes(columns[index]));
  const readings = rails.flatMap((rail, i) =>
    columnsIn(layout.rows.filter((row) => railOf(row) === rail))
      .filter(isReading)
      .map((column) => ({ ...column, at: column.at + width * (i + 1), rail: `${rail} ${column.rail}`.trim() })),
  );
  const others = columnsIn(roundsOf(layout.rows.flatMap(partsOf), wholeWidth)).filter((column) => !isReading(column));
  const [{ title, index }] = keys;
  return {
    columns: [...others, ...readings],
    note: `Each row is of the rail that ${title} names. If they are all of one, pass --column ${index + 1}=skip.`,
    gather: (batches) => inRounds(batches, partsOf, wholeWidth),
  };
}
