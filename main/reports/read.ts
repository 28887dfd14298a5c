import { readFile, stat } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { isGzipped, unpacksToOver } from "../../drivers/bitstream/gzip.js";
import { fileError, InputError } from "../errors.js";
import { decodeText } from "../text/decode.js";
import { parseIseReport } from "./ise.js";
import { parseQuartusReport } from "./quartus.js";
import type { VendorReport } from "./report.js";
import { parseVivadoReport } from "./vivado.js";

const MAX_REPORT_BYTES = 256 * 2 ** 20;

/** Tells the tool by the text, whose lines end in "\n". Null for anything but a report. */
export function parseReport(text: string): VendorReport | null {
  const report = parseVivadoReport(text) ?? parseQuartusReport(text) ?? parseIseReport(text);
  if (!report) return null;
  // With no undefined figures, the reports of one build can be spread over each other.
  return {
    ...Object.fromEntries(Object.entries(report).filter(([, value]) => value !== undefined)),
    tool: report.tool,
  };
}

/** A report of Vivado, Quartus or ISE, plain or gzipped. */
export async function readReport(path: string): Promise<VendorReport> {
  const tooLarge = new InputError(
    `${path} holds over ${MAX_REPORT_BYTES / 2 ** 20} MiB, more than any report. Check the path.`,
  );
  let bytes: Uint8Array;
  try {
    if ((await stat(path)).size > MAX_REPORT_BYTES) throw tooLarge;
    bytes = await readFile(path);
    if (isGzipped(bytes)) {
      if (await unpacksToOver(bytes, MAX_REPORT_BYTES)) throw tooLarge;
      bytes = gunzipSync(bytes, { maxOutputLength: MAX_REPORT_BYTES });
    }
  } catch (error) {
    throw error === tooLarge ? tooLarge : fileError(path, error);
  }
  const report = parseReport(decodeText(bytes));
  if (!report) throw new InputError(`${path} is not a report of Vivado, Quartus or ISE. Check the path.`);
  return report;
}
