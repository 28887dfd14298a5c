// A CSV dump's cells, before any design gives them a meaning.
import { isNumeric, plainLine, splitCells } from "../text/cells.js";
import { filledWidth, lineError, parseTable, type Table, type TableRow } from "../text/table.js";

export interface Sheet {
  table: Table;
  /** Lower case and without units. Fewer than the rows' cells where one name stands over a whole array. */
  names: string[] | null;
  /** The digits of a cell written as 0x1F or 8'h1F. */
  hexAt(row: TableRow, column: number): string | undefined;
  /** Such a cell's number, which may also have a minus, as Python's hex() writes it. */
  literalAt(row: TableRow, column: number): bigint | undefined;
}

const HEX_LITERAL = /(?<![\w.])(?:0x|\d*'s?h)(_*[\da-f][\da-f_]*)(?![\w.])/gi;
/** The table reader finds rows by their numbers, so a hex literal passes through it as its index in this form. */
const STAND_IN = /^([-+]?)(\d+)e-9999$/;
/** How Verilog and VHDL print a value that is unknown, undriven or uninitialised. */
const UNKNOWN_CELL = /^([xzXZ]+|U+)$/;
const UNKNOWN_ROW = /^[ \t]*([xz]+)(?:[ \t,;]+\1)+[ \t,;]*$/im;
const UNKNOWN_ADVICE = "the simulation left it unknown or undriven. Mend that, and dump again.";
const COMMENT = /^"?(#+|%+|\/\/)\s*/;

export const FRAME_COLUMN = /^frame([ _]?(index|idx|number|no|id))?$/;

/** "d12", "d_12" and "d[12]" are element 12 of "d". */
export function elementOf(name: string): { stem: string; index: number } | null {
  const match = /^(.*?[^\d_ [])[_ ]?\[?(\d+)\]?$/.exec(name);
  return match && { stem: match[1], index: Number(match[2]) };
}

function namesIn(line: string): string[] {
  const text = line.replace(COMMENT, (mark) => (mark.startsWith('"') ? '"' : ""));
  const cells = /[,;|\t"]/.test(text) ? splitCells(text, false) : text.split(/\s+(?![[(\s])/);
  const names = cells.map((cell) => cell.toLowerCase().replace(/\s*[[(][^\d\])][^\])]*[\])]$/, ""));
  return names.slice(0, names.findLastIndex(Boolean) + 1);
}

/** The table reader takes a row with few numbers for a title, and drops it wherever it comes again. */
function refuseUnknownRows({ name, preamble, width }: Table, text: string, fields?: readonly string[]): void {
  const rows = preamble
    .filter((line) => !COMMENT.test(line))
    .map((line) => ({ line, cells: splitCells(line, false).filter(Boolean) }))
    .filter(({ cells }) => cells.length === width);
  const at = rows.findIndex(({ line, cells }, i) => {
    if (!cells.every((cell) => UNKNOWN_CELL.test(cell) || isNumeric(cell))) return false;
    // Columns may well be named x and z.
    if (cells.every((cell) => fields?.includes(cell.toLowerCase()))) return rows[i - 1]?.line === line;
    return i > 0 || (fields && width === 1) || cells.some((cell) => isNumeric(cell) || cell.length > 1);
  });
  if (at < 0) return;
  const lines = text.split("\n").map(plainLine);
  const line = rows.slice(0, at + 1).reduce((from, row) => lines.indexOf(row.line, from) + 1, 0);
  const shown = rows[at].cells.find((cell) => UNKNOWN_CELL.test(cell));
  throw lineError(name, line, `a value is ${shown}: ${UNKNOWN_ADVICE}`);
}

/** `fields` are the lower-case names that a header would have, where they are known. */
export function parseSheet(text: string, name: string, fields?: readonly string[]): Sheet {
  const unknown = UNKNOWN_ROW.exec(text);
  if (unknown) {
    const fault = `every value is ${unknown[1]}: ${UNKNOWN_ADVICE}`;
    throw lineError(name, text.slice(0, unknown.index).split("\n").length, fault);
  }
  const literals: string[] = [];
  const plain = text.replace(
    HEX_LITERAL,
    (_, digits: string) => `${literals.push(digits.replaceAll("_", "")) - 1}e-9999`,
  );
  const standIn = ({ cells }: TableRow, column: number): { digits: string; isNegative: boolean } | undefined => {
    const match = literals.length > 0 ? STAND_IN.exec(cells[column] ?? "") : null;
    const digits = match && literals.at(Number(match[2]));
    return digits ? { digits, isNegative: match[1] === "-" } : undefined;
  };
  const hexAt: Sheet["hexAt"] = (row, column) => {
    const found = standIn(row, column);
    return found?.isNegative ? undefined : found?.digits;
  };
  const literalAt: Sheet["literalAt"] = (row, column) => {
    const found = standIn(row, column);
    return found && BigInt(`0x${found.digits}`) * (found.isNegative ? -1n : 1n);
  };

  // A frame may well have no records, and then its dump is a header or nothing.
  const filled = plain.split("\n", 64).map(plainLine).filter(Boolean);
  const uncommented = filled.filter((line) => !COMMENT.test(line));
  const isHeader = (line: string): boolean => namesIn(line).every((cell) => /^\p{L}/u.test(cell));
  if (plain.split("\n", 65).length <= 64 && uncommented.length <= 1 && uncommented.every(isHeader)) {
    const names = uncommented.length > 0 ? namesIn(uncommented[0]) : null;
    const table = { name, header: names, preamble: filled, width: names?.length ?? 0, separator: ",", rows: [] };
    return { table, names, hexAt, literalAt };
  }

  const table = parseTable(plain, name);
  refuseUnknownRows(table, plain, fields);
  const width = table.rows.reduce((widest, row) => Math.max(widest, filledWidth(row)), 0);
  const candidates = table.preamble.toReversed().map(namesIn);
  const names =
    candidates.find((cells) => cells.length >= width && cells.some((cell) => /^\p{L}/u.test(cell))) ??
    candidates.find((cells) => cells.includes("x") && cells.includes("y")) ??
    null;
  return { table, names, hexAt, literalAt };
}
