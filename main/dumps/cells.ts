// A field's value from the cells of one row.
import { stepOf } from "../../vision/compare/rules.js";
import { bitsFromFloat, floatFromBits } from "../../vision/floats.js";
import type { FieldSpec } from "../designs/manifest.js";
import { writeBits } from "../records/bits.js";
import { fieldBitsOf, recordBytesOf, unpackRecords } from "../records/packing.js";
import { isNumeric } from "../text/cells.js";
import { numberAt } from "../text/numbers.js";
import { lineError, type TableRow } from "../text/table.js";
import type { Sheet } from "./sheet.js";

const WORD_BITS = [16, 32, 64];

/** Decodes the field's bits, which `words` hold from the lowest up. */
function decode(field: FieldSpec, words: readonly bigint[], wordBits: number): ArrayLike<number> {
  const alone = [{ ...field, padBefore: 0, padAfter: 0 }];
  const bytes = new Uint8Array(recordBytesOf(alone));
  words.forEach((word, i) => {
    for (let bit = 0; bit < wordBits; bit += 8) {
      writeBits(bytes, i * wordBits + bit, Math.min(8, wordBits - bit), Number(BigInt.asUintN(8, word >> BigInt(bit))));
    }
  });
  return unpackRecords(bytes, alone, bytes.length).columns[field.name].values;
}

/** A decimal is a value, and a hex literal is raw bits. */
export function scalarAt(sheet: Sheet, row: TableRow, column: number, field: FieldSpec, raw = false): number {
  const literal = sheet.literalAt(row, column);
  const special = field.float && /^([-+]?)(?:(nan)|inf(?:inity)?)$/i.exec(row.cells[column] ?? "");
  if (special) return special[2] ? NaN : Number(`${special[1]}Infinity`);
  const value = Number(literal ?? numberAt(sheet.table, row, column));
  const { bits, scale, fractionBits } = field;
  if (!bits) return value;
  if (literal !== undefined || raw) {
    if (!Number.isInteger(value) || value > 2 ** bits - 1 || value < -(2 ** (bits - 1))) {
      const shown = literal?.toString(16).replace(/^-?/, "$&0x") ?? row.cells[column];
      const fault = `${shown} is not a raw value of the ${bits}-bit field ${field.name}.`;
      throw lineError(sheet.table.name, row.line, `${fault} Check that the dump is of this design.`);
    }
    // From the digits, as a double would round a negative value of a wide field.
    const word = wordAt(sheet, row, column) ?? BigInt(value);
    if (field.float && field.count) return floatFromBits(Number(BigInt.asUintN(bits, word)), bits);
    if (field.count === undefined) return decode(field, [word], bits)[0];
    return (Number(field.signed ? BigInt.asIntN(bits, word) : BigInt.asUintN(bits, word)) / 2 ** fractionBits) * scale;
  }
  // A float prints with only as many digits as tell it from its neighbours.
  if (field.float) return floatFromBits(bitsFromFloat(value, bits), bits);
  const step = stepOf(field);
  if (step === 1 && sheet.table.separator === ";" && /^-?[1-9]\d{0,2}\.\d{3}$/.test(row.cells[column])) {
    const fault = `${field.name} is ${row.cells[column]}, and the field holds whole numbers.`;
    throw lineError(sheet.table.name, row.line, `${fault} Write it with no thousands mark and no decimals.`);
  }
  if (step === 1) return value;
  // 0.0156 is how 1/64 prints. It is taken as that only where its digits could be no other step of the field.
  const nearest = (Math.round(value / step) / 2 ** fractionBits) * scale;
  const lastDigit = 10 ** -(/\.(\d+)$/.exec(row.cells[column])?.[1].length ?? 12);
  return lastDigit < step && Math.abs(nearest - value) <= Math.max(0.500001 * lastDigit, 1e-9 * step) ? nearest : value;
}

/** The numbers of a cell such as "[1, 2, 3]", if it is a list. */
export function listIn(cell: string): string[] | null {
  const items = cell
    .replace(/^[[({]|[\])}]$/g, "")
    .trim()
    .split(/[\s,;]+/);
  return items.length > 1 && items.every(isNumeric) ? items : null;
}

/** An array comes as one cell for each element, as wider words from the lowest up, or as one hex number. */
export function arrayAt(
  sheet: Sheet,
  row: TableRow,
  columns: readonly number[],
  field: FieldSpec,
  raw?: boolean,
): ArrayLike<number> {
  const { name, bits = 0, count = 0 } = field;
  const cell = row.cells[columns[0]] ?? "";
  const list = columns.length === 1 ? listIn(cell) : null;
  if (list) return arrayAt(sheet, { ...row, cells: list }, [...list.keys()], field, raw);
  if (columns.length === count) return columns.map((column) => scalarAt(sheet, row, column, field, raw));

  const wanted = fieldBitsOf(field);
  const refuse = (found: string): never => {
    const declared = bits ? `${wanted} bits (${count} values)` : `${count} values`;
    const fault = `${name} has ${found}, and the design's has ${declared}.`;
    throw lineError(sheet.table.name, row.line, `${fault} Check that the dump is of this design.`);
  };
  if (columns.length === 1) {
    const hex = sheet.hexAt(row, columns[0]) ?? cell;
    if (!/^[\da-f]+$/i.test(hex)) {
      const fault = /^[\da-fxz]+$/i.test(hex) ? "has an x or z digit" : "is neither hex digits nor a list of numbers";
      throw lineError(
        sheet.table.name,
        row.line,
        `${name} ${fault}. Mend the row, or start it with # to leave it out.`,
      );
    }
    if (bits && hex.length === wanted && /^[01]+$/.test(hex)) return decode(field, [BigInt(`0b${hex}`)], wanted);
    if (hex.length !== Math.ceil(wanted / 4)) refuse(`${4 * hex.length} bits (${hex.length} hex digits)`);
    return decode(field, [BigInt(`0x${hex}`)], wanted);
  }
  const wordBits = wordBitsOf(sheet, columns);
  if (!wordBits || wordBits <= bits || wordBits * columns.length !== wanted) {
    const each = wordBits && wordBits > bits ? wordBits : bits;
    refuse(bits ? `${each * columns.length} bits (${columns.length} values)` : `${columns.length} values`);
  }
  const words = columns.map((column) => wordAt(sheet, row, column) ?? BigInt(numberAt(sheet.table, row, column)));
  return decode(field, words, wanted / columns.length);
}

function wordAt(sheet: Sheet, row: TableRow, column: number): bigint | null {
  const [literal, cell = ""] = [sheet.literalAt(row, column), row.cells[column]];
  if (literal !== undefined) return literal;
  return /^[-+]?\d+(\.0*)?$/.test(cell) ? BigInt(cell.replace(/\..*/, "")) : null;
}

const knownWidths = new WeakMap<readonly number[], number | null>();

/** The narrowest word that holds every value of these columns: 8 to 64 bits, or null if one is no whole number. */
export function wordBitsOf(sheet: Sheet, columns: readonly number[]): number | null {
  if (knownWidths.has(columns)) return knownWidths.get(columns) ?? null;
  let needed = 0;
  for (const row of sheet.table.rows) {
    for (const column of columns) {
      const [hex, word] = [sheet.hexAt(row, column), wordAt(sheet, row, column)];
      const bits = word === null ? Infinity : word < 0n ? (~word).toString(2).length + 1 : word.toString(2).length;
      needed = Math.max(needed, bits, 4 * (hex?.length ?? 0));
    }
  }
  const bits = [8, ...WORD_BITS].find((width) => width >= needed) ?? null;
  knownWidths.set(columns, bits);
  return bits;
}
