import type { FieldRules } from "../../vision/compare/rules.js";
import type { RecordTable } from "./table.js";

/**
 * A sentence for each field in which two whole numbers could differ unseen, because a column cannot hold all their bits.
 * One side is enough: a value that is held exactly differs from every value that is not.
 */
export function inexactFields({ columns }: RecordTable, output: string, fields: readonly FieldRules[]): string[] {
  return fields.flatMap(({ name, bits = Infinity, float, fractionBits, scale, tolerance }) => {
    const { length, values } = columns[name];
    const exactBits = length === null ? 53 : 24;
    if (float || tolerance || bits <= exactBits) return [];
    const limit = (2 ** exactBits / 2 ** fractionBits) * scale;
    if (!values.some((value) => Math.abs(value) >= limit)) return [];
    return `Only the top ${exactBits} bits of the largest values of ${name} in "${output}" were compared. To compare all, declare it as narrower fields, or as bytes with bits: 8 and a count.`;
  });
}
