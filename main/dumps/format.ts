import type { OutputSpec } from "../designs/manifest.js";
import { recordBitsOf } from "../designs/schema/output.js";
import { isRearranged } from "../records/bits.js";
import { packRecords, recordBytesOf } from "../records/packing.js";
import type { RecordTable } from "../records/table.js";
import { requireBits } from "./memory.js";
import type { DumpFormat } from "./types.js";

/** One frame's records as a file that `readDump` reads. `hex` and `bits` also suit `$readmemh` and `$readmemb`. */
export function formatDump(table: RecordTable, output: OutputSpec, format: "binary"): Uint8Array;
export function formatDump(table: RecordTable, output: OutputSpec, format: "csv" | "hex" | "bits"): string;
export function formatDump(
  table: RecordTable,
  output: OutputSpec,
  format: Exclude<DumpFormat, "json">,
): string | Uint8Array;
export function formatDump(
  table: RecordTable,
  output: OutputSpec,
  format: Exclude<DumpFormat, "json">,
): string | Uint8Array {
  if (format === "csv") return formatCsv(table, output);
  requireBits(output, `A ${format} dump`);
  const recordBytes = recordBytesOf(output);
  const bytes = packRecords(table, output, recordBytes);
  if (format === "binary") return bytes;
  const [radix, digitsEach] = format === "hex" ? [16, 2] : [2, 8];
  const spelled = Array.from({ length: 256 }, (_, byte) => byte.toString(radix).padStart(digitsEach, "0"));
  // Bytes in another order put the record's bits anywhere in them.
  const digits = Math.ceil(((isRearranged(output) ? 8 * recordBytes : recordBitsOf(output.fields)) * digitsEach) / 8);
  // The address also tells a reader that 10 is not ten.
  const lines = ["@0"];
  for (let start = 0; start < bytes.length; start += recordBytes) {
    let word = "";
    for (let i = 0; i < recordBytes; i++) word = spelled[bytes[start + i]] + word;
    lines.push(word.slice(-digits));
  }
  return `${lines.join("\n")}\n`;
}

function formatCsv({ count, columns }: RecordTable, { fields }: OutputSpec): string {
  const names = fields.flatMap(({ name, count: length }) =>
    length === undefined ? name : Array.from({ length }, (_, i) => `${name}${i}`),
  );
  const lines = [names.join(",")];
  for (let i = 0; i < count; i++) {
    const cells = fields.map(({ name }) => {
      const { length, values } = columns[name];
      return length === null ? values[i] : values.subarray(i * length, (i + 1) * length).join(",");
    });
    lines.push(cells.join(","));
  }
  return `${lines.join("\n")}\n`;
}
