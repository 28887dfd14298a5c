import { readFile, stat } from "node:fs/promises";
import type { Bitstream } from "../../drivers/bitstream/bitstream.js";
import { checkUnpackedSize, MAX_BITSTREAM_BYTES, requireBitstream } from "../../drivers/bitstream/read.js";
import type { BoardProfile } from "../../drivers/boards/profile.js";
import { checkFit } from "../../drivers/configuration/fit.js";
import { noConverterError } from "../../drivers/vendor-programmers/quartus.js";
import { findVendorTool } from "../../drivers/vendor-programmers/find.js";
import { fileError, InputError } from "../errors.js";

/** A path, or bytes with a name for messages. */
export type BitstreamFile = string | { name: string; bytes: Uint8Array };

/** Everything that can be checked with no board: format, length, CRC, part and package. */
export async function checkedBitstream(file: BitstreamFile, profile: BoardProfile): Promise<Bitstream> {
  const { name, bytes } = typeof file === "string" ? { name: file, bytes: await readBitstreamFile(file) } : file;
  await checkUnpackedSize(bytes, name);
  const bitstream = requireBitstream(bytes, name);
  checkFit(bitstream, profile);
  if (bitstream.format === "sof" && !findVendorTool("quartus_cpf") && !findVendorTool("quartus_pgm")) {
    throw noConverterError(name);
  }
  return bitstream;
}

export async function readBitstreamFile(path: string): Promise<Buffer> {
  const refuse = (error: unknown): never => {
    throw fileError(path, error);
  };
  const info = await stat(path).catch(refuse);
  if (!info.isFile() && !info.isDirectory()) throw new InputError(`${path} is not an ordinary file. Check the path.`);
  if (info.size > MAX_BITSTREAM_BYTES) {
    throw new InputError(
      `${path} is over ${MAX_BITSTREAM_BYTES / 2 ** 20} MiB, more than any bitstream. Check the path.`,
    );
  }
  return readFile(path).catch(refuse);
}
