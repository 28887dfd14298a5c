// With no design, the dumps' own column names say what a record is.
import type { OutputSpec } from "../designs/manifest.js";
import { output as outputSchema } from "../designs/schema/output.js";
import { InputError } from "../errors.js";
import { isNumeric } from "../text/cells.js";
import { decodeText } from "../text/decode.js";
import { listIn, wordBitsOf } from "./cells.js";
import { parseExtracted } from "./extraction.js";
import { listDumps, readDumpBytes } from "./read.js";
import { isJson, isText } from "./recognise.js";
import { elementOf, FRAME_COLUMN, parseSheet, type Sheet } from "./sheet.js";

/** Fewer numbered columns, such as x1 and x2, are fields of their own. */
const SHORTEST_ARRAY = 4;
const EXACT_HEX_DIGITS = 13;

/** An array's `wordBits` is null where its values are not whole numbers. */
type Seen = { name: string; count?: number; wordBits?: number | null };
type Shape = { name: string; kind?: OutputSpec["kind"]; fields: Seen[]; empty: boolean };

export async function inferOutput(paths: readonly [string, string]): Promise<OutputSpec> {
  const found = await Promise.all(paths.map(shapeOfDump));
  const named = found.flatMap((shape, i) => (shape ? { ...shape, path: paths[i] } : []));
  const shapes = named.some(({ empty }) => !empty) ? named.filter(({ empty }) => !empty) : named.slice(0, 1);
  if (shapes.length === 0) {
    throw new InputError(`Neither ${paths.join(" nor ")} names its columns. Give --design, or dump CSV with a header.`);
  }
  const [first, second = first] = shapes;
  const twinOf = (seen: Seen, { fields }: Shape): Seen | undefined =>
    fields.find(({ name }) => name === seen.name) ??
    fields.find(({ name, count }) => count && seen.count && (name.startsWith(seen.name) || seen.name.startsWith(name)));
  for (const [one, other] of [
    [first, second],
    [second, first],
  ]) {
    const alone = one.fields.find((seen) => !twinOf(seen, other));
    if (!alone) continue;
    throw new InputError(
      `${one.path} has the column ${alone.name}, and ${other.path} does not. Give both the same columns, or give --design.`,
    );
  }
  const fields = first.fields.map((seen) => fieldOf(seen, twinOf(seen, second) ?? seen));
  const has = (name: string): boolean => fields.some((field) => field.name === name && !field.count);
  const kind = first.kind ?? second.kind ?? (has("x") && has("y") ? "keypoints" : "records");
  // Columns may have any name, which a manifest's fields may not.
  const parsed = outputSchema.safeParse({
    name: "dump",
    kind: "records",
    fields: fields.map((f, i) => ({ ...f, name: `f${i}` })),
  });
  if (!parsed.success) throw new InputError(`${first.path} has no columns to compare. Give --design.`);
  const name = [first.name, second.name].find(Boolean) ?? kind;
  return { name, kind, fields: parsed.data.fields.map((field, i) => ({ ...field, name: fields[i].name })) };
}

function fieldOf(a: Seen, b: Seen): { name: string; count?: number; bits?: number } {
  const name = a.name.length >= b.name.length ? a.name : b.name;
  const longer = (b.count ?? 0) > (a.count ?? 0) ? b : a;
  const { count, wordBits } = longer;
  if (!count) return { name };
  // Words beyond a float's 24 bits stay exact as bytes, and so do words beside bytes.
  const asBytes = a.count === b.count ? a.wordBits === b.wordBits && wordBits !== 16 : true;
  if (wordBits && asBytes) return { name, bits: 8, count: (count * wordBits) / 8 };
  const widest = Math.max(a.wordBits ?? NaN, b.wordBits ?? NaN);
  return widest > 16 ? { name, bits: 8, count: (count * widest) / 8 } : { name, count };
}

/** By the first file that has records. Null where the dump does not name its columns. */
async function shapeOfDump(path: string): Promise<Shape | null> {
  let shape: Shape | null = null;
  for (const file of (await listDumps(path)).paths) {
    const bytes = await readDumpBytes(file);
    const text = isText(bytes) ? decodeText(bytes) : null;
    if (text === null || /^\s*@[\da-f]|^\s*\/\/\s*0x|^([\da-f]+\n){2}/i.test(text)) return null;
    shape = (isJson(text) ? shapeOfJson(text, file) : shapeOfSheet(parseSheet(text, file))) ?? shape;
    if (shape && !shape.empty) break;
  }
  return shape;
}

function shapeOfJson(text: string, path: string): Shape {
  const { keypoints, metric, outputs = {} } = parseExtracted(text, path);
  const [[name, listing] = ["keypoints", { kind: "keypoints" as const, records: keypoints }]] =
    keypoints.length > 0 ? [] : Object.entries(outputs);
  const { kind } = listing;
  if (kind === "plane")
    return { name, kind, fields: Object.keys(listing.fields).map((key) => ({ name: key })), empty: false };
  const fields = Object.entries(listing.records[0] ?? { x: 0, y: 0 }).flatMap(([key, value]): Seen[] => {
    if (Array.isArray(value)) return [{ name: key, count: value.length, wordBits: metric === "hamming" ? 8 : null }];
    return typeof value === "number" ? [{ name: key }] : [];
  });
  return { name, kind, fields, empty: listing.records.length === 0 };
}

function shapeOfSheet(sheet: Sheet): Shape | null {
  const { names, table } = sheet;
  if (!names) return null;
  const columnsOf = (stem?: string): number[] =>
    [...names.keys()].filter((i) => stem && elementOf(names[i])?.stem === stem);
  const spare = Math.max(0, table.width - names.length);
  // What `export` writes has each record's place and origin around its fields.
  const added = names[1] === "record" && names.at(-1) === "origin" ? [1, names.length - 1] : [];
  const fields = names.flatMap((name, column): Seen[] => {
    if (!name || FRAME_COLUMN.test(name) || added.includes(column)) return [];
    const stem = elementOf(name)?.stem;
    let columns = columnsOf(stem);
    if (spare > 0 && column === names.length - 1) columns = Array.from({ length: spare + 1 }, (_, i) => column + i);
    if (columns.length >= SHORTEST_ARRAY) {
      if (columns[0] !== column) return [];
      const wordBits = wordBitsOf(sheet, columns);
      // Small numbers with a minus, such as gradients, are no bytes.
      const areSigned = wordBits === 8 && table.rows.some(({ cells }) => columns.some((c) => cells[c].startsWith("-")));
      return [{ name: stem ?? name, count: columns.length, wordBits: areSigned ? null : wordBits }];
    }
    if (table.rows.length === 0) return [{ name }];
    const [hex, cell = ""] = [sheet.hexAt(table.rows[0], column), table.rows[0].cells[column]];
    const list = listIn(cell);
    const areBytes = (): boolean =>
      table.rows.every(({ cells }) =>
        listIn(cells[column] ?? "")?.every((item) => Number(item) === (Number(item) & 255)),
      );
    if (list) return [{ name, count: list.length, wordBits: areBytes() ? 8 : null }];
    const digits = hex ?? (/^[\da-f]+$/i.test(cell) && (cell.length > 20 || !isNumeric(cell)) ? cell : "");
    return [digits.length > EXACT_HEX_DIGITS ? { name, count: Math.ceil(digits.length / 2), wordBits: 8 } : { name }];
  });
  return { name: "", fields, empty: table.rows.length === 0 };
}
