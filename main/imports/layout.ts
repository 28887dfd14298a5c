// Where a log's rows begin, how they are divided, and what its columns are called. Its first lines decide.
import { InputError } from "../errors.js";
import { plainLine, separatorOf, splitQuoted } from "../text/cells.js";
import { COMMENT, commonest } from "../text/table.js";
import { isGap, splitReading } from "./readings.js";
import { isDate, isStamp } from "./stamps.js";
import type { LogRow } from "./types.js";
import { headingOf, unitOf } from "./units.js";

export interface Layout {
  separator: string;
  width: number;
  /** One for each column; empty where it has none. */
  names: string[];
  /** The lines above the first row, with the names. */
  preamble: string[];
  /** The first column that holds numbers or times. A line with text in it is no row. */
  keyColumn: number;
  /** Of the first row, from 1. */
  startLine: number;
  /** Those among the first lines. */
  rows: LogRow[];
}

/** The last is how sigrok writes them. */
export const isComment = (line: string): boolean => COMMENT.test(line.trimStart()) || /^; \p{L}{2}.*\s/u.test(line);

export const isValue = (cell: string): boolean => splitReading(cell) !== null || isStamp(cell) || isDate(cell);

/** Unlike a table of numbers, a log has empty cells, so one separator holds for all of it. */
export function cellsOf(line: string, separator: string): string[] {
  // Tabs at either end stand for empty cells, and must outlive the trimming.
  const text = separator === "\t" ? plainLine(`|${line}|`).slice(1, -1) : plainLine(line);
  const bare = text.replace(/\s(#\s|\/\/)[^"]*$/, "");
  if (separator !== " ")
    return bare.includes('"') ? splitQuoted(bare, separator) : bare.split(separator).map((cell) => cell.trim());
  const cells: string[] = [];
  for (const word of splitQuoted(bare.replaceAll("\t", " "), " ")) {
    const joined = `${cells.at(-1)} ${word}`;
    const belongs = splitReading(joined)?.unit ?? (isStamp(joined) || /^[[(]/.test(word));
    if (cells.length > 0 && belongs) cells[cells.length - 1] = joined;
    else cells.push(word);
  }
  return cells;
}

export const filledWidth = (cells: string[]): number => cells.findLastIndex(Boolean) + 1;

export function layoutOf(lines: string[], path: string): Layout {
  const separator = separatorIn(lines);
  const all = lines.flatMap((line, i) => (isComment(line) ? [] : { line: i + 1, cells: cellsOf(line, separator) }));
  const filled = all.filter(({ cells }) => cells.some(Boolean));
  const valued = filled.filter(({ cells }) => cells.some(isValue));
  // Titles and settings stand at the top, so the later lines show what a row looks like.
  const body = valued.slice(Math.floor(valued.length / 2));
  const count = commonest(body.map(({ cells }) => cells.length));
  const usual = body.filter(({ cells }) => cells.length === count);
  const keyColumn = Array.from({ length: count }).findIndex(
    (_, column) => 2 * usual.filter(({ cells }) => isValue(cells[column])).length >= usual.length,
  );
  if (keyColumn < 0) throw new InputError(`${path} has no rows of numbers. Check that it is the right file.`);

  const opens = ({ cells }: LogRow, i: number): boolean => {
    const key = cells[keyColumn] ?? "";
    const holdsText = (row: LogRow | undefined): boolean => row !== undefined && !row.cells.some(isValue);
    // A damaged first row must not pass for a title.
    const above = filled[i - 1]?.cells ?? [];
    const underNames = count > 1 && filledWidth(above) >= count && above.some((cell) => headingOf(cell).quantity);
    if (underNames && holdsText(filled[i - 1]) && cells.some(isValue) && isValue(filled[i + 1]?.cells[keyColumn] ?? ""))
      return true;
    // A date alone may be a title, but not where it follows the names and no other text follows it.
    if (filledWidth(cells) === 1 && count > 1)
      return isValue(key) && holdsText(filled[i - 1]) && isValue(filled[i + 1]?.cells[keyColumn] ?? "");
    return isValue(key) || (isGap(key) && (count === 1 ? !/^[-*#]{2}/.test(key) : key !== "" && cells.some(isValue)));
  };
  const start = filled.find(opens)?.line ?? usual[0].line;
  const preamble = lines.slice(0, start - 1).filter((line) => /[^\s,;|"]/.test(line));
  const rows = filled.filter(({ line, cells }) => line >= start && cells.some(isValue));
  const width = Math.max(...usual.map(({ cells }) => filledWidth(cells)));
  const names = namesIn(preamble, separator, width, count, path);
  return { separator, width: names.length, names, preamble, keyColumn, startLine: start, rows };
}

function separatorIn(lines: string[]): string {
  const texts = lines.filter((line) => !isComment(line) && line.trim());
  const numbered = texts.filter((line) => /\d/.test(line));
  const body = numbered.slice(Math.floor(numbered.length / 2)).map((line) => line.replace(/"[^"]*"/g, "0"));
  const isUsual = (test: (line: string) => boolean): boolean => 2 * body.filter(test).length > body.length;
  const plain = [";", "|"].find((mark) => isUsual((line) => line.includes(mark)));
  if (plain) return plain;
  if (isUsual((line) => line.includes("\t") && !/,\s|\s,/.test(line))) return "\t";
  // Under one name, "1,5" is one number.
  const name = texts.findLast(
    (line, i) => i < texts.length / 2 && !/^["\s]*[-+.]?\d/.test(line) && !isGap(line.trim()),
  );
  const single = name !== undefined && !name.includes(",");
  const withoutStamps = (line: string): string =>
    plainLine(line)
      .replace(/(?<=:\d\d),\d+(?= )/, "")
      .replace(/^\w{3} \w{3} +\d\d? \S+ \d{4}(?=,)/, "date");
  if (isUsual((line) => separatorOf(withoutStamps(line), single) === ",")) return ",";
  // A lone column is divided by nothing, and its name may hold spaces.
  return isUsual((line) => cellsOf(line, " ").length > 1) ? " " : ";";
}

/** The last line that names the columns, with the line above it if it gives only their units. */
function namesIn(preamble: string[], separator: string, width: number, count: number, path: string): string[] {
  const rows = preamble
    .filter((line) => !/^; (CSV generated|from |Channels \(|Samplerate:)/.test(line))
    .map((line) => line.replace(/^\s*("?)(#+|%+|\/\/)(?![,;\t])\s*/, "$1"))
    .map((line) => {
      const cells = cellsOf(line, separator);
      return cells.length >= width ? cells : cellsOf(line, separatorOf(plainLine(line), false).replace(" ", ";"));
    })
    .filter((cells) => cells.some((cell) => /\p{L}/u.test(cell)));
  const fits = (cells: string[]): boolean => cells.length >= width && filledWidth(cells) <= Math.max(count, width) + 1;
  const says = (cells: string[]): boolean => cells.some((cell) => headingOf(cell).quantity);
  const telling = rows.findLastIndex((cells) => fits(cells) && says(cells));
  const at = telling >= 0 ? telling : rows.findLastIndex(fits);
  if (at < 0) {
    const near = rows.at(-1);
    if (near && near.length > 1 && says(near)) {
      const fault = `${path} names ${near.length} columns, and its rows have ${width}.`;
      throw new InputError(`${fault} If commas both divide cells and mark decimals, save it with semicolons.`);
    }
    return Array.from({ length: width }, () => "");
  }
  const bare = (cell: string): string => cell.replace(/^[[(]|[)\]]$/g, "");
  const onlyUnits = rows[at].every((cell) => !cell || unitOf(bare(cell)) || /^[[(]|^-$|:/.test(cell));
  const above =
    onlyUnits && rows[at - 1] && fits(rows[at - 1]) && (width > 1 || says(rows[at - 1])) ? rows[at - 1] : null;
  const channels = /^; Channels \(\d+\/\d+\): (.*)/m.exec(preamble.join("\n"))?.[1].split(/, */) ?? [];
  const total = Math.max(width, Math.min(count, filledWidth(rows[at])));
  return Array.from({ length: total }, (_, i) => {
    const [cell, name] = [rows[at][i] ?? "", above?.[i] ?? channels[i - (total - channels.length)]];
    return name && name !== cell ? (cell ? `${name} [${bare(cell)}]` : name) : cell;
  });
}
