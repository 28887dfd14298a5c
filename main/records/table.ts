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

export const isBinary = ({ name }: FieldSpec, { metric }: OutputSpec): boolean =>
  metric === "hamming" && name === "descriptor";

/** A binary descriptor is bytes, whether or not its manifest has a core to say so. */
export const withStatedBytes = (field: FieldSpec, output: OutputSpec): FieldSpec =>
  isBinary(field, output) ? { bits: 8, ...field } : field;

/** A model's 0.3 and a core's 3 steps of 0.1 differ in their last binary digit, and are the same value. */
export function onStep(value: number, { bits, scale, fractionBits }: FieldSpec): number {
  if (!bits || scale === 1) return value;
  const unit = 2 ** fractionBits;
  const nearest = (Math.round((value / scale) * unit) / unit) * scale;
  return Math.abs(nearest - value) <= 4 * Number.EPSILON * Math.abs(value) ? nearest : value;
}

/** Takes the declared fields from what a model returned, and throws where they are not as declared. */
export function tableFromRecords(records: unknown, spec: OutputSpec): RecordTable {
  const { name: output, fields } = spec;
  if (!Array.isArray(records)) throw new Error(`step returned no list of records for the output "${output}"`);
  const rows = records as (Record<string, unknown> | undefined)[];
  const columns: Record<string, Column> = {};
  for (const field of fields) {
    const { name, count = 0 } = field;
    const areBytes = isBinary(field, spec) && rows.every((row) => fits(row?.[name], count, isByte));
    const sample = areBytes ? new Uint8Array() : rows[0]?.[name];
    const { length, values } = (columns[name] = emptyColumn(field, rows.length, sample));
    const constant = constantOf(field, spec);
    const isValue = (value: unknown): boolean =>
      constant !== undefined ? value === constant : field.float ? typeof value === "number" : Number.isFinite(value);
    const isElement = values instanceof Uint8Array ? isByte : isValue;
    // An origin is taken off after the scale, so such a value lies on no step.
    const isShifted = spec.origin !== undefined && /^(x|y|previous[XY])$/.test(name);
    const single = constant === undefined ? "a number" : `${constant}, the manifest's constant`;
    const expected = length === null ? single : `${length} ${values instanceof Uint8Array ? "bytes" : "numbers"}`;
    for (let i = 0; i < rows.length; i++) {
      const given = rows[i]?.[name] ?? constant;
      const value = typeof given === "boolean" || typeof given === "bigint" ? Number(given) : given;
      if (length === null && isValue(value)) values[i] = isShifted ? (value as number) : onStep(value as number, field);
      else if (length !== null && fits(value, length, isElement)) values.set(value, i * length);
      else throw new Error(`${name} of record ${i} of "${output}" must be ${expected}${insteadOf(value, length)}`);
    }
  }
  return { count: rows.length, columns };
}

const isByte = (item: unknown): boolean => item === (Number(item) & 255);
const isList = (value: unknown): value is unknown[] => Array.isArray(value) || ArrayBuffer.isView(value);

function fits(value: unknown, length: number, isElement: (item: unknown) => boolean): value is ArrayLike<number> {
  return isList(value) && value.length === length && (value instanceof Uint8Array || value.every(isElement));
}

function insteadOf(value: unknown, length: number | null): string {
  if (value === undefined) return ", and is missing";
  if (isList(value)) return value.length === length ? "" : `, not a list of ${value.length}`;
  return `, not ${typeof value === "number" ? value : `of the type ${typeof value}`}`;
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
