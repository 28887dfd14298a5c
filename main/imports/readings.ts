// A log's cells as numbers.
import { isNumeric, ungroup } from "../text/cells.js";
import type { LogOptions, Unit } from "./types.js";
import { unitOf } from "./units.js";

/** What meters and spreadsheets write in place of a reading. */
const GAP =
  /^(|[-+]?(nan|inf|infinity|∞|[o0]\.?l\.?|ovl|ovld|ovf|over ?(flow|load|range)?|under ?(flow|range))( ?\w{1,3})?|-+|\*+|\?+|#+|n\/?a|null|none|err(or)?|#[a-z/0]+[!?]?)$/i;
/** SCPI gives 9.9E37 for an overload and 9.91E37 for no reading. */
export const OVERLOAD = 1e30;
/** Other meters write 1E9. No bench reads a million watts, volts or amps. */
const BEYOND_ANY_BENCH = 1e6;
const WITH_UNIT = /^(.*[\d.])\s*([\p{L}°][\p{L} ]*)$/u;
const IN_DOUBT = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const PLAIN = /^-?\d+(\.\d+)?$/;

/** A fault in one cell. Its message goes on from the file's name and the line. */
export class CellFault extends Error {}

export const isGap = (cell: string): boolean => GAP.test(cell);

const units = new Map<string, Unit | null>();

/** Null for a cell that is no number, with or without a unit. */
export function splitReading(cell: string): { digits: string; unit: Unit | null } | null {
  // A spreadsheet keeps digits as text with a leading apostrophe or as ="...".
  const text = cell.replace(/^['=]/, "");
  if (isNumeric(text)) return { digits: text, unit: null };
  const [, digits, word] = WITH_UNIT.exec(text) ?? [];
  if (!digits || !isNumeric(digits)) return null;
  const unit = units.get(word) ?? unitOf(word);
  if (unit) units.set(word, unit);
  return unit && { digits, unit };
}

export type NumberReader = (digits: string) => number;

/** "1,234" and "1.234" may each be a thousand and more, so they are read only if the other `cells` say which. */
export function numberReaderFor(cells: string[], separator: string, stated: LogOptions["decimal"]): NumberReader {
  const numbers = cells.flatMap((cell) => splitReading(cell)?.digits ?? []);
  const isDecimal = (mark: string): boolean =>
    numbers.some((cell) => !IN_DOUBT.test(cell) && ungroup(cell).includes(mark));
  const point = isDecimal(".");
  const comma = isDecimal(",") || (separator === ";" && !point && numbers.some((cell) => cell.includes(",")));
  return (digits) => {
    if (!comma && stated !== "comma" && PLAIN.test(digits)) return Number(digits);
    if (!IN_DOUBT.test(digits)) return Number(ungroup(digits).replace(",", "."));
    const [small, large] = [Number(digits.replace(",", ".")), Number(digits.replace(/[.,]/, ""))];
    const hasComma = digits.includes(",");
    if (stated) return hasComma === (stated === "comma") ? small : large;
    if (hasComma ? comma && !point : !comma) return small;
    throw new CellFault(`"${digits}" could be ${small} or ${large}. Pass --decimal point or --decimal comma.`);
  };
}

/** In the quantity's own unit; NaN for a gap. A unit in the cell outranks the column's, as meters change range. */
export function readingOf(cell: string, column: Unit, toNumber: NumberReader): number {
  const reading = PLAIN.test(cell) ? { digits: cell, unit: null } : splitReading(cell);
  if (!reading && isGap(cell)) return NaN;
  if (!reading || (reading.unit ?? column).quantity !== column.quantity) {
    const shown = cell.slice(0, 40);
    throw new CellFault(`"${shown}" is no ${column.quantity}. Mend the row, or start it with # to leave it out.`);
  }
  const value = toNumber(reading.digits);
  const { scale } = reading.unit ?? column;
  // Dividing by 1000 gives the nearest number, where multiplying by 0.001 may not.
  const scaled = scale < 1 ? value / Math.round(1 / scale) : value * scale;
  const isOver = Math.abs(value) >= OVERLOAD || (column.quantity !== "time" && Math.abs(scaled) >= BEYOND_ANY_BENCH);
  return isOver ? NaN : scaled;
}
