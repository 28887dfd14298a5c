import type { FieldSpec, OutputSpec } from "../designs/manifest.js";
import { InputError } from "../errors.js";
import { originOf } from "../records/packing.js";
import { constantOf } from "../records/settled.js";
import { emptyColumn, withStatedBytes, type Column, type RecordTable } from "../records/table.js";
import { numberAt } from "../text/numbers.js";
import { lineError, type TableRow } from "../text/table.js";
import { arrayAt, scalarAt } from "./cells.js";
import { elementOf, FRAME_COLUMN, parseSheet, type Sheet } from "./sheet.js";
import type { Dump, DumpFrame, DumpOptions } from "./types.js";

/** The columns of each field, in the manifest's order, and the frame's. */
interface Plan {
  columns: number[][];
  frame: number | null;
}

const range = (from: number, length: number): number[] => Array.from({ length }, (_, i) => from + i);

export function parseCsv(text: string, name: string, output: OutputSpec, options: DumpOptions): Dump {
  const known = output.fields.map((field) => field.name.toLowerCase());
  const sheet = parseSheet(text, name, known);
  const { rows, width } = sheet.table;
  const notes = rows.length === 0 ? [`${name} holds no records.`] : [];
  const named = planByName(sheet, output, notes);
  if (!named && output.kind === "plane" && output.fields.length === 1 && width > 1) {
    return { format: "csv", frames: [gridOf(sheet, output.fields[0], options)], notes };
  }
  const plan = named ?? planByPlace(sheet, output);
  if (!named && sheet.names && rows.length > 0 && width > 1) {
    const order = output.fields.map((field) => field.name).join(", ");
    notes.push(`${name} has no column named after a field, so its columns were taken as ${order}.`);
  }
  const groups = new Map<number | null, TableRow[]>(plan.frame === null ? [[null, [...rows]]] : []);
  for (const row of plan.frame === null ? [] : rows) {
    const number = Number(sheet.literalAt(row, plan.frame ?? 0) ?? numberAt(sheet.table, row, plan.frame ?? 0));
    if (!Number.isInteger(number) || number < 0) {
      throw lineError(name, row.line, `the frame is ${number}, where a whole number from 0 is needed. Mend the row.`);
    }
    if (!groups.get(number)?.push(row)) groups.set(number, [row]);
  }
  const frames = [...groups]
    .sort(([a], [b]) => (a ?? 0) - (b ?? 0))
    .map(([number, own]): DumpFrame => {
      const lines = Int32Array.from(own, (row) => row.line);
      const table = tableOf(sheet, own, plan, output, options);
      return { table, number, placeOf: (record) => `${name}, line ${lines[record]}` };
    });
  return { format: "csv", frames, notes };
}

/** Null where no header names any field. */
function planByName({ names, table }: Sheet, { name: output, fields }: OutputSpec, notes: string[]): Plan | null {
  if (!names) return null;
  const namedAs = (field: FieldSpec): number[] => {
    const wanted = field.name.toLowerCase();
    const whole = [...names.keys()].filter((i) => names[i] === wanted);
    if (whole.length > 1 && field.count === undefined) {
      throw new InputError(`${table.name} has ${whole.length} columns named ${field.name}. Rename all but one.`);
    }
    if (whole.length > 0 || field.count === undefined) return whole;
    // "d0" and "desc0" are the usual short forms of descriptor's elements.
    const isShort = (stem: string): boolean => wanted.startsWith(stem) && !fields.some(({ name }) => name === stem);
    const elements = names.flatMap((name, column) => {
      const { stem, index } = elementOf(name) ?? { stem: name, index: 0 };
      return stem && (stem === wanted || isShort(stem)) ? { column, index } : [];
    });
    return elements.sort((a, b) => a.index - b.index).map(({ column }) => column);
  };
  const found = fields.map(namedAs);
  if (found.every((columns) => columns.length === 0)) return null;
  const absent = fields.find(({ constant }, f) => found[f].length === 0 && constant === undefined);
  if (absent) {
    const shown = `${names.slice(0, 12).join(", ")}${names.length > 12 ? ", ..." : ""}`;
    throw new InputError(
      `${table.name} has no column ${absent.name}, which "${output}" needs; it has ${shown}. Add or rename the column.`,
    );
  }
  const frame = names.findIndex((name, i) => FRAME_COLUMN.test(name) && !found.flat().includes(i));
  const unused = names.filter((name, i) => name && i !== frame && !found.some((columns) => columns.includes(i)));
  if (unused.length > 0) notes.push(`${table.name}: not compared, as no field has the name: ${unused.join(", ")}.`);

  // One name may stand over all of an array's cells.
  const spare = Math.max(0, table.width - names.length);
  const spread = found.find((columns, f) => fields[f].count !== undefined && columns.length === 1)?.[0] ?? -1;
  if (spare > 0 && spread < 0) {
    const fault = `it has ${table.width} values, and the header has ${names.length} names.`;
    throw lineError(table.name, table.rows[0].line, `${fault} Name every column.`);
  }
  const cellsOf = (i: number): number[] => (i === spread ? range(i, spare + 1) : [i > spread ? i + spare : i]);
  return { columns: found.map((columns) => columns.flatMap(cellsOf)), frame: frame < 0 ? null : cellsOf(frame)[0] };
}

function planByPlace({ table }: Sheet, { name: output, fields }: OutputSpec): Plan {
  const arrays = fields.filter((field) => field.count !== undefined).length;
  const carried = fields.filter(({ constant }) => constant === undefined);
  const rest = table.width - (carried.length - 1);
  // A lone array takes whatever columns are left, and is judged by their number later.
  const lengths = fields.map(({ count, constant }) =>
    constant !== undefined ? 0 : count === undefined ? 1 : arrays === 1 && rest > 0 ? rest : count,
  );
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (total !== table.width && table.rows.length > 0) {
    const wanted = carried.map(({ name, count }) => (count === undefined ? name : `${count} of ${name}`)).join(", ");
    const fault = `it has ${table.width} values, and a record of "${output}" has ${total}: ${wanted}.`;
    throw lineError(table.name, table.rows[0].line, `${fault} Add a header that names the columns.`);
  }
  let used = 0;
  return { columns: lengths.map((length) => range((used += length) - length, length)), frame: null };
}

function tableOf(sheet: Sheet, rows: TableRow[], plan: Plan, output: OutputSpec, options: DumpOptions): RecordTable {
  const columns: Record<string, Column> = {};
  output.fields.forEach((declared, f) => {
    const field = withStatedBytes(declared, output);
    const { length, values } = (columns[field.name] = emptyColumn(field, rows.length));
    if (plan.columns[f].length === 0) return void values.fill(constantOf(field, output) ?? 0);
    const origin = options.fromCore ? originOf(output, field.name) : 0;
    rows.forEach((row, r) => {
      if (length === null)
        return void (values[r] = scalarAt(sheet, row, plan.columns[f][0], field, options.raw) - origin);
      const elements = arrayAt(sheet, row, plan.columns[f], field, options.raw);
      values.set(elements, r * length);
      const bad =
        values instanceof Uint8Array ? Array.from(elements).find((value) => value !== (value & 255)) : undefined;
      if (bad === undefined) return;
      const fault = `${field.name} holds ${bad}, and its elements have ${field.bits} bits.`;
      throw lineError(sheet.table.name, row.line, `${fault} Check that the dump is of this design.`);
    });
  });
  return { count: rows.length, columns };
}

/** A plane written as it looks: one row of the file for each row of pixels. */
function gridOf(sheet: Sheet, field: FieldSpec, { raw }: DumpOptions): DumpFrame {
  const { name, rows, width } = sheet.table;
  const values = new Float64Array(rows.length * width);
  rows.forEach((row, y) => {
    for (let x = 0; x < width; x++) values[y * width + x] = scalarAt(sheet, row, x, field, raw);
  });
  const size = { width, height: rows.length };
  const table = { count: values.length, columns: { [field.name]: { length: null, values } }, size };
  return { table, number: null, placeOf: (pixel) => `${name}, line ${rows[Math.floor(pixel / width)].line}` };
}
