// The one reader for tables of numbers: trajectories, times, calibrations, homographies and logs.
import { InputError } from "../errors.js";
import { isNumeric, plainLine, separatorOf, splitCells, ungroup } from "./cells.js";
import { readText, withoutFence } from "./decode.js";

export interface TableRow {
  /** Counts from 1, as an editor does. */
  readonly line: number;
  /** A number keeps every digit, and has a point for its decimal mark. */
  readonly cells: readonly string[];
  /** The word that opens the row, without its colon. Only with `labelled`. */
  readonly label?: string;
}

export interface Table {
  /** What messages call the table: usually its path. */
  readonly name: string;
  /** The columns' names, from a header row or a comment above the data. */
  readonly header: readonly string[] | null;
  /** The comments and title rows above the data. */
  readonly preamble: readonly string[];
  /** The number of cells in a row; in a ragged table, in most rows. */
  readonly width: number;
  /** That of the first row; " " for any run of spaces. */
  readonly separator: string;
  /** At least one. */
  readonly rows: readonly TableRow[];
}

export interface TableOptions {
  /** Rows hold one value, so "1,5" is one and a half. */
  singleColumn?: boolean;
  /** How many cells of a row hold text, such as a file's name. */
  textColumns?: number;
  /** Rows may open with a word, as in `P0: 1 2 3`. */
  labelled?: boolean;
  /** Rows may differ in length. */
  ragged?: boolean;
}

/** A spreadsheet's error in the first cell is no comment: its row must not vanish. */
export const COMMENT = /^"?(#(?!(VALUE|REF|DIV\/0|NUM|NULL)!|NAME\?|N\/A\b)|%|\/\/)/;
const TRAILING_COMMENT = /\s(#|\/\/)[^"]*$/;
const NO_CELLS = /^[\s,;|"]*$/;
const LABEL = /^"?([A-Za-z_]\w*)(?:\s*[:=]"?\s*[,;|]?|"?\s*[,;|\s])\s*/;
const MAX_LINE_CHARACTERS = 65536;
/** Over five hours at 200 Hz. Each row is held as text, at several hundred bytes. */
const MAX_LINES = 2 ** 22;

export async function readTable(path: string, options?: TableOptions): Promise<Table> {
  return parseTable(await readText(path), path, options);
}

/** Takes spaces, tabs, commas, semicolons or bars, and passes over comments and blank, title and header rows. */
export function parseTable(text: string, name: string, options: TableOptions = {}): Table {
  for (let at = -1, count = 0; (at = text.indexOf("\n", at + 1)) >= 0;) {
    if (++count > MAX_LINES) throw new InputError(`${name} has over ${MAX_LINES} lines. Split it, or thin it out.`);
  }
  const lines = withoutFence(text).split("\n").map(plainLine);
  const candidates: TableRow[] = [];
  lines.forEach((content, i) => {
    if (content.length > MAX_LINE_CHARACTERS) {
      throw lineError(
        name,
        i + 1,
        `it is longer than ${MAX_LINE_CHARACTERS} characters. Put each row on its own line.`,
      );
    }
    if (!COMMENT.test(content) && !NO_CELLS.test(content)) candidates.push(rowOf(content, i + 1, options));
  });

  const mostlyNumbers = ({ cells }: TableRow): boolean => {
    const numbers = cells.filter(isNumeric).length;
    return numbers > 0 && 2 * numbers > cells.filter(Boolean).length - (options.textColumns ?? 0);
  };
  const width = commonest(candidates.filter(mostlyNumbers).map(filledWidth));
  // A damaged first row must not pass for a title: every row after it would move up by one.
  const opensData = (row: TableRow): boolean =>
    mostlyNumbers(row) || (filledWidth(row) === width && /^([-+.]?\d|-?nan$|-?inf$)/i.test(row.cells[0]));
  if (width === 0) throw new InputError(`${name} has no rows of numbers. Check that it is the right file.`);
  const first = candidates.findIndex(opensData);

  const preamble = lines.slice(0, candidates[first].line - 1).filter((content) => !NO_CELLS.test(content));
  const repeated = new Set(preamble);
  const rows = candidates.slice(first).filter((row) => !repeated.has(lines[row.line - 1]));
  if (!options.ragged) checkWidths(name, rows, width);
  const separator = separatorOf(lines[candidates[first].line - 1], options.singleColumn ?? false);
  const header = headerOf(preamble, width);
  return { name, header, preamble, width, separator, rows: withDecimalPoints(name, rows, separator === ";") };
}

/** An error about one line of a file. `fault` goes on from a colon, and ends with the next step. */
export function lineError(name: string, line: number, fault: string): InputError {
  return new InputError(`${name}, line ${line}: ${fault}`);
}

function rowOf(content: string, line: number, { labelled, singleColumn = false }: TableOptions): TableRow {
  const label = labelled ? LABEL.exec(content) : null;
  const values = content.slice(label?.[0].length ?? 0).replace(TRAILING_COMMENT, "");
  return { line, cells: splitCells(values.trim(), singleColumn), ...(label && { label: label[1] }) };
}

/** Spreadsheets and loops that print a separator after each value leave empty cells at the end. */
export function filledWidth({ cells }: TableRow): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** Of two equally common, the larger; 0 for none. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, aCount], [b, bCount]) => bCount - aCount || b - a)[0]?.[0] ?? 0;
}

function checkWidths(name: string, rows: readonly TableRow[], width: number): void {
  // A row with the usual separators lines up even where its last cells are empty, or hold a remark.
  const cellCount = commonest(rows.map((row) => row.cells.length));
  const odd = rows.find((row) => filledWidth(row) !== width && row.cells.length !== cellCount);
  if (!odd) return;
  const count = filledWidth(odd);
  const fault = `it has ${count} value${count === 1 ? "" : "s"}, where other rows have ${width}.`;
  throw lineError(name, odd.line, `${fault} Mend the row, or start it with # to leave it out.`);
}

function headerOf(preamble: readonly string[], width: number): string[] | null {
  for (const content of preamble.toReversed()) {
    const text = content.replace(/^("?)(#+|%+|\/\/)\s*/, "$1");
    // Among spaces, a unit in brackets belongs to the name before it.
    const names = /[,;|\t"]/.test(text) ? splitCells(text, false) : text.split(/\s+(?![[(\s])/);
    if (names.length >= width && names.some((cell) => /^\p{L}/u.test(cell))) return names;
  }
  return null;
}

/** "1,234" and "1.234" may each be a thousand and more, so they are read only if the rest of the file says which. */
function withDecimalPoints(name: string, rows: TableRow[], semicolons: boolean): TableRow[] {
  const holds = (test: (cell: string) => boolean): boolean => rows.some(({ cells }) => cells.some(test));
  if (!holds((cell) => /[,' ]|\..*\./.test(cell))) return rows;
  const inDoubt = (cell: string): boolean => /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);
  const isDecimal = (mark: string): boolean =>
    holds((cell) => isNumeric(cell) && !inDoubt(cell) && ungroup(cell).includes(mark));
  const pointIsDecimal = isDecimal(".");
  const commaIsDecimal = isDecimal(",") || (semicolons && !pointIsDecimal && holds((cell) => cell.includes(",")));
  return rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell) => {
      if (inDoubt(cell) && (cell.includes(",") ? pointIsDecimal || !commaIsDecimal : commaIsDecimal)) {
        const readings = `${cell.replace(",", ".")} or ${cell.replace(/[.,]/, "")}`;
        throw lineError(name, row.line, `"${cell}" could be ${readings}. Use a decimal point and no thousands marks.`);
      }
      return isNumeric(cell) ? ungroup(cell).replace(",", ".") : cell;
    }),
  }));
}
