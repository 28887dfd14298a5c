import type { Size } from "../image.js";
import type { FieldValue, Outputs, ResultRecord } from "../model.js";

export type { Size };

/** The arrays that a column can be, by the names that a session gives them. */
export const SCALAR_ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type Scalars =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

/** One value for each record, or `length` of them in a row for an array field. */
export type Column = { length: null; values: Scalars } | { length: number; values: Uint8Array | Float32Array };

/** Records by column, which crosses threads and reaches the disk far faster than a list of objects. */
export interface RecordTable {
  count: number;
  columns: Record<string, Column>;
  /** Only a plane has one. It is what the manifest declares: a faulty core may send another `count` of pixels. */
  size?: Size;
}

/** Array fields are views of the table, not copies. Not for planes, which are too large for an object a pixel. */
export function recordsOf({ count, columns }: RecordTable): ResultRecord[] {
  const records = Array.from({ length: count }, (): Record<string, FieldValue> => ({}));
  for (const [name, { length, values }] of Object.entries(columns)) {
    for (let i = 0; i < count; i++) {
      records[i][name] = length === null ? values[i] : values.subarray(i * length, (i + 1) * length);
    }
  }
  return records;
}

/** A frame's tables, by the name of the manifest's output. */
export type OutputTables = Record<string, RecordTable>;

/** The lists of records. Planes are left out: see `planesOf`. */
export function outputsOf(tables: OutputTables): Outputs {
  const lists = Object.entries(tables).filter(([, table]) => !table.size);
  return Object.fromEntries(lists.map(([name, table]) => [name, recordsOf(table)]));
}

export function planesOf(tables: OutputTables): OutputTables {
  return Object.fromEntries(Object.entries(tables).filter(([, table]) => table.size));
}

/** Each source's tables, parted into lists of records and planes. */
export function partTables<Source extends string>(
  tables: Partial<Record<Source, OutputTables>>,
): { results: Partial<Record<Source, Outputs>>; planes: Partial<Record<Source, OutputTables>> } {
  const each = <Part>(partOf: (own: OutputTables) => Part): Partial<Record<Source, Part>> => {
    const parts: Partial<Record<Source, Part>> = {};
    for (const source in tables) if (tables[source]) parts[source] = partOf(tables[source]);
    return parts;
  };
  return { results: each(outputsOf), planes: each(planesOf) };
}
