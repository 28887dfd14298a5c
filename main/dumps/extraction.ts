// What `extract --json` prints, read back.
import { z } from "zod";
import { OUTPUT_KINDS } from "../../vision/compare/kinds.js";
import type { OutputSpec } from "../designs/manifest.js";
import { InputError, messageOf } from "../errors.js";
import { isBinary, tableFromRecords, withStatedBytes, type RecordTable } from "../records/table.js";
import { parseShallowJson } from "../text/json.js";
import type { Dump } from "./types.js";

const records = z.array(z.record(z.string(), z.unknown()));
const sides = { width: z.int().min(0), height: z.int().min(0) };
const listing = z.union([
  z.object({ kind: z.literal("plane"), ...sides, fields: z.record(z.string(), z.array(z.number())) }),
  z.object({ kind: z.enum(OUTPUT_KINDS).exclude(["plane"]), records }),
]);
const extraction = z.object({
  ...sides,
  metric: z.enum(["hamming", "l1", "l2"]).nullish(),
  keypoints: records,
  outputs: z.record(z.string(), listing).optional(),
});
export type Extracted = z.infer<typeof extraction>;

export function parseExtracted(text: string, name: string): Extracted {
  try {
    return extraction.parse(parseShallowJson(text));
  } catch (error) {
    const cause =
      error instanceof z.ZodError ? `${error.issues[0].path.join(".")} is not as it prints it` : messageOf(error);
    throw new InputError(`${name} is not what extract --json prints: ${cause}. Make it again.`);
  }
}

export function parseJson(text: string, name: string, output: OutputSpec): Dump {
  const { width, height, keypoints, outputs } = parseExtracted(text, name);
  const found = outputs?.[output.name] ?? { kind: "keypoints", records: keypoints };
  const refuse = (fault: string): never => {
    throw new InputError(`${name}: ${fault}. Check that the file is of this design.`);
  };
  if (found.kind !== output.kind) refuse(`it has no output "${output.name}" of kind ${output.kind}`);
  let table: RecordTable;
  if (found.kind === "plane") {
    const count = found.fields[output.fields[0].name]?.length ?? 0;
    const columns = output.fields.map(({ name: field }) => {
      if (found.fields[field]?.length !== count) refuse(`the field ${field} is absent or cut short`);
      return [field, { length: null, values: Float64Array.from(found.fields[field]) }] as const;
    });
    table = { count, columns: Object.fromEntries(columns), size: { width: found.width, height: found.height } };
  } else {
    const fields = output.fields.map((declared) => {
      const field = withStatedBytes(declared, output);
      const odd = found.records.findIndex(
        ({ [field.name]: list }) => Array.isArray(list) && list.length !== field.count,
      );
      if (odd >= 0) {
        const { length } = found.records[odd][field.name] as unknown[];
        const sized = (values = 1): string =>
          `${values} values${isBinary(field, output) ? ` (${(field.bits ?? 8) * values} bits)` : ""}`;
        refuse(`${field.name} of record ${odd} has ${sized(length)}, and the design's has ${sized(field.count)}`);
      }
      return field;
    });
    try {
      table = tableFromRecords(found.records, { ...output, fields });
    } catch (error) {
      return refuse(messageOf(error));
    }
  }
  const frames = [{ table, number: null, placeOf: (record: number) => `${name}, record ${record}` }];
  return { format: "json", frames, size: { width, height }, notes: [] };
}
