import { bitsFromFloat, floatFromBits } from "../../vision/floats.js";
import type { OutputSpec } from "../designs/manifest.js";
import type { InputSpec } from "../designs/schema/input.js";
import { InputError, messageOf } from "../errors.js";
import { tableFromRecords, type RecordTable } from "../records/table.js";

/** The input's fields and order, in the shape that packing knows. */
export function layoutOf({ fields = [], firstField, byteOrder, wordOrder, bitOrder, wordBits }: InputSpec): OutputSpec {
  return { name: "input", kind: "records", fields, firstField, byteOrder, wordOrder, bitOrder, wordBits };
}

/** Records as the core will read them: each value rounded to its field's step. One that does not fit is refused. */
export function inputTableOf(records: readonly object[], input: InputSpec): RecordTable {
  const layout = layoutOf(input);
  const refusal = (cause: string): InputError =>
    new InputError(`The input records do not fit input.fields: ${cause}. Make them fit in the model's prepare().`);
  let table: RecordTable;
  try {
    table = tableFromRecords(records, layout);
  } catch (error) {
    throw refusal(messageOf(error));
  }
  for (const { name, bits, count = 1, signed, fractionBits, scale, float } of layout.fields) {
    if (bits === undefined) continue;
    const { values } = table.columns[name];
    const unit = 2 ** fractionBits;
    const [least, beyond] = signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1)] : [0, 2 ** bits];
    for (let i = 0; i < values.length; i++) {
      const raw = Math.round((values[i] / scale) * unit) + 0;
      const held = float ? floatFromBits(bitsFromFloat(values[i], bits), bits) : (raw / unit) * scale;
      if (float ? Number.isFinite(values[i]) && !Number.isFinite(held) : raw < least || raw >= beyond) {
        throw refusal(`${name} of record ${Math.floor(i / count)} has ${values[i]}, which ${bits} bits cannot hold`);
      }
      values[i] = held;
    }
  }
  return table;
}
