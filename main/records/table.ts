import { outputsOf, planesOf, recordsOf } from "../../vision/compare/table.js";
import type { Column, OutputTables, RecordTable, Scalars } from "../../vision/compare/table.js";
import type { FieldSpec, OutputSpec } from "../designs/manifest.js";
import { constantOf } from "./settled.js";

export { outputsOf, planesOf, recordsOf, type Column, type OutputTables, type RecordTable };

/** `sample` decides between bytes and floats for an array field that has no stated width. */
export function emptyColumn(field: FieldSpec, records: number, sample?: unknown): Column {
  if (field.count === undefined) return { length: null, values: new Float64Array(records) };
  const holdsBytes =
    field.bits === undefined
      ? sample instanceof Uint8Array
      : field.bits <= 8 && !field.signed && field.fractionBits === 0 && field.scale === 1;
  return { length: field.count, values: new (holdsBytes ? Uint8Array : Float32Array)(records * field.count) };
}

/** Takes the declared fields from what a model returned, and throws where they are not as declared. */
export function tableFromRecords(records: unknown, spec: OutputSpec): RecordTable {
  const { name: output, fields } = spec;
  if (!Array.isArray(records)) throw new Error(`step returned no list of records for the output "${output}"`);
  const rows = records as (Record<string, unknown> | undefined)[];
  const columns: Record<string, Column> = {};
  for (const field of fields) {
    const { name } = field;
    const { length, values } = (columns[name] = emptyColumn(field, rows.length, rows[0]?.[name]));
    const constant = constantOf(field, spec);
    const isValue = (value: unknown): boolean =>
      constant !== undefined ? value === constant : field.float ? typeof value === "number" : Number.isFinite(value);
    const single = constant === undefined ? "a number" : `${constant}, the manifest's constant`;
    const expected = length === null ? single : `${length} ${values instanceof Uint8Array ? "bytes" : "numbers"}`;
    for (let i = 0; i < rows.length; i++) {
      const given = rows[i]?.[name] ?? constant;
      const value = typeof given === "boolean" ? Number(given) : given;
      if (length === null && isValue(value)) values[i] = value as number;
      else if (length !== null && fits(value, length, values)) values.set(value, i * length);
      else throw new Error(`${name} of record ${i} of "${output}" must be ${expected}`);
    }
  }
  return { count: rows.length, columns };
}

function fits(value: unknown, length: number, column: Column["values"]): value is ArrayLike<number> {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return false;
  const list = value as unknown[];
  if (list.length !== length) return false;
  if (value instanceof Uint8Array) return true;
  return list.every(column instanceof Uint8Array ? (item) => item === (Number(item) & 255) : Number.isFinite);
}

/** The narrowest array that holds every value of the field. */
export function compactValues({ bits = 64, signed, fractionBits, scale, float }: FieldSpec, count: number): Scalars {
  if (float) return new Float32Array(count);
  if (scale !== 1 || bits > (fractionBits > 0 ? 24 : 32)) return new Float64Array(count);
  if (fractionBits > 0) return new Float32Array(count);
  const types = signed ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array];
  return new types[bits <= 8 ? 0 : bits <= 16 ? 1 : 2](count);
}

export function countRecords(tables: OutputTables): number {
  return Object.values(tables).reduce((sum, table) => sum + table.count, 0);
}
