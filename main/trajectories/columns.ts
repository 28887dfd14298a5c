// What a trajectory's header says about the order and the units of its columns.
import type { Table } from "../text/table.js";

/** Where time, x, y, z, qw, qx, qy and qz are in a row. */
export type Columns = readonly number[];
export const TUM_COLUMNS: Columns = [0, 1, 2, 3, 7, 4, 5, 6];
export const EUROC_COLUMNS: Columns = [0, 1, 2, 3, 4, 5, 6, 7];

/** The same eight, by the names that TUM, EuRoC and ROS give them, as `namesOf` spells those. */
const COLUMN_NAMES = [
  /^(t|ts|time|stamp|timestamp)(s|ms|us|ns)?$/,
  ...["x", "y", "z"].map((axis) => new RegExp(`^(t|p|prsr|pos|.*position)?${axis}(m|cm|mm)?$`)),
  ...["w", "x", "y", "z"].map((part) => new RegExp(`^(q|qrs|quat|.*orientation)${part}$`)),
];

/** In lower case, with no bracketed unit, digit or punctuation. */
const namesOf = ({ header }: Table): string[] =>
  (header ?? []).map((name) => name.toLowerCase().replace(/[[(].*|[^a-z]/g, ""));

/** The first column with each of the eight names; -1 for one that is missing. */
const placesIn = (names: readonly string[]): number[] =>
  COLUMN_NAMES.map((pattern) => names.findIndex((name) => pattern.test(name)));

/** Without the words that lead up to the names, as in "# Format: time x y z ...". */
export function withAlignedHeader(table: Table): Table {
  const last = Math.max(...placesIn(namesOf(table)));
  return table.header && last >= table.width ? { ...table, header: table.header.slice(last + 1 - table.width) } : table;
}

/** In a table of `rostopic echo -p`, the column that says when the pose held. Its `%time` is when the message came. */
export function rosStampColumn(table: Table): number | null {
  const column = namesOf(table).indexOf("fieldheaderstamp");
  return column >= 0 && table.rows.some(({ cells }) => Number(cells[column]) > 0) ? column : null;
}

/** Null unless the header names all eight. */
export function namedColumns(table: Table): Columns | null {
  const [time, ...pose] = placesIn(namesOf(table));
  const columns = [rosStampColumn(table) ?? time, ...pose];
  return columns.includes(-1) ? null : columns;
}

/** For a header in words of its own, such as "seconds east north up rw rx ry rz". Null unless it shows where w is. */
export function hintedColumns(table: Table): Columns | null {
  const names = namesOf(table);
  const stem = names[4]?.slice(0, -1);
  const spells = (parts: string): boolean => [...parts].every((part, i) => names[4 + i] === stem + part);
  const usual = spells("wxyz") ? EUROC_COLUMNS : spells("xyzw") ? TUM_COLUMNS : null;
  if (!usual) return null;
  const known = placesIn(names.slice(0, 4)).slice(0, 4);
  const others = [0, 1, 2, 3].filter((column) => !known.includes(column));
  let taken = 0;
  return [...known.map((column) => (column >= 0 ? column : others[taken++])), ...usual.slice(4)];
}

export const UNITS_PER_METRE = { m: 1, cm: 100, mm: 1000 } as const;

export function lengthUnitOf({ header }: Table, column: number): keyof typeof UNITS_PER_METRE {
  const stated = /[[(_ xyz]([cm]m)[\])]?$/.exec(header?.[column]?.toLowerCase() ?? "")?.[1];
  return stated === "cm" || stated === "mm" ? stated : "m";
}
