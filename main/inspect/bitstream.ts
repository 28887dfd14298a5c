import type { Bitstream } from "../../drivers/bitstream/bitstream.js";
import { checkUnpackedSize, describeBitstream } from "../../drivers/bitstream/read.js";
import { hexWord } from "../../drivers/jtag/bits.js";
import type { FileKind, Findings } from "./kind.js";

type Passed = Pick<Bitstream, "format" | "family" | "part" | "crc" | "details" | "gzipped" | "virtual" | "sha256">;

export interface BitstreamFindings extends Findings, Passed {
  kind: "bitstream";
  /** Such as "0x03727093". */
  idcode: string | null;
  /** Why `program` would refuse it for any board, or null. */
  refusal: string | null;
}

export const bitstream: FileKind<BitstreamFindings> = {
  title: "a bitstream",
  async inspect(file) {
    const bytes = await file.bytes();
    await checkUnpackedSize(bytes, file.path);
    const found = describeBitstream(bytes, file.path);
    if (!found) return null;
    const { format, family, part, crc, details, gzipped, virtual, sha256 } = found;
    const idcode = found.idcode === null ? null : hexWord(found.idcode);
    const refusal = found.fault && `${file.path} ${found.fault}`;
    const what = virtual ? "A twin's image" : format === "boot-image" ? "A boot image" : `A bitstream (.${format})`;
    const summary = [
      `${what}${gzipped ? ", gzipped" : ""}${part ? `, for the ${part}` : ""}${idcode ? ` (IDCODE ${idcode})` : ""}.`,
      ...Object.entries({ CRC: crc, ...details, "SHA-256": sha256 }).map(([key, value]) => `  ${key}: ${value}`),
      ...(refusal ? [refusal] : []),
    ];
    const facts = { format, family, part, idcode, crc, details, gzipped, virtual, sha256, refusal };
    return { kind: "bitstream", ...facts, summary, notes: found.warnings };
  },
};
