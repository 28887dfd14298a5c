import { createHash } from "node:crypto";
import { gunzipSync } from "node:zlib";
import { BitstreamError, bufferOf, damaged, startsWith, type Bitstream, type Contents } from "./bitstream.js";
import { readFlashImage } from "./flash-images.js";
import { isGzipped, unpacksToOver } from "./gzip.js";
import { readRbf } from "./rbf.js";
import { readSof } from "./sof.js";
import { readSvf } from "./svf.js";
import { readBin, readBit } from "./xilinx.js";

export const MAX_BITSTREAM_BYTES = 256 * 2 ** 20;

const TOO_LARGE = `unpacks to over ${MAX_BITSTREAM_BYTES / 2 ** 20} MiB, more than any bitstream. Check the path.`;

const TWIN_MAGIC = "CORNERBENCH-TWIN";
const TWIN_FORMAT = 1;
const TWIN_HEADER_BYTES = TWIN_MAGIC.length + 4;

/** Gives null for a file that is not of its format. */
type Reader = (bytes: Buffer, name: string) => Contents | null;

const READERS: readonly Reader[] = [readBit, readSof, readFlashImage, readRbf, readBin, readSvf];

/** For a user's file, before it is read: the readers below would fill memory up to the limit before they refuse it. */
export async function checkUnpackedSize(bytes: Uint8Array, name: string): Promise<void> {
  if (isGzipped(bytes) && (await unpacksToOver(bytes, MAX_BITSTREAM_BYTES)))
    throw new BitstreamError(`${name} ${TOO_LARGE}`);
}

/** A bitstream that is fit to load, told by its content. Any other file is a `BitstreamError`. */
export function readBitstream(bytes: Uint8Array, name: string): Bitstream {
  const bitstream = requireBitstream(bytes, name);
  if (bitstream.fault) throw new BitstreamError(`${name} ${bitstream.fault}`);
  return bitstream;
}

/** As `describeBitstream`, but a file of no known format is an error too. */
export function requireBitstream(bytes: Uint8Array, name: string): Bitstream {
  const bitstream = describeBitstream(bytes, name);
  if (bitstream) return bitstream;
  const what = bytes.length === 0 ? "is empty" : "is not a bitstream";
  throw new BitstreamError(`${name} ${what}. Give a .bit, .bin, .rbf, .sof or .svf file, which may be gzipped.`);
}

/** What a file is, loadable or not; null if it is no bitstream. It throws only where the file cannot be followed. */
export function describeBitstream(bytes: Uint8Array, name: string): Bitstream | null {
  const gzipped = isGzipped(bytes);
  const unpacked = gzipped ? unpack(bytes, name) : bufferOf(bytes);
  const virtual = startsWith(unpacked, TWIN_MAGIC);
  const contents = virtual ? readTwinImage(unpacked, name) : firstReading(READERS, unpacked, name);
  if (!contents) return null;
  return { ...contents, name, sha256: createHash("sha256").update(bytes).digest("hex"), gzipped, unpacked, virtual };
}

function firstReading(readers: readonly Reader[], bytes: Buffer, name: string): Contents | null {
  for (const read of readers) {
    const contents = read(bytes, name);
    if (contents) return contents;
  }
  return null;
}

function readTwinImage(bytes: Buffer, name: string): Contents {
  const format = bytes.length < TWIN_HEADER_BYTES ? TWIN_FORMAT : bytes.readUInt32LE(TWIN_MAGIC.length);
  if (format !== TWIN_FORMAT) {
    throw new BitstreamError(
      `${name} is a twin's image of format ${format}, and this release reads ${TWIN_FORMAT}. Update Cornerbench.`,
    );
  }
  const contents = firstReading([readRbf, readBin], bytes.subarray(TWIN_HEADER_BYTES), name);
  if (!contents) throw new BitstreamError(`${name} ${damaged("it is a twin's image with no stream in it")}`);
  return contents;
}

function unpack(bytes: Uint8Array, name: string): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_BITSTREAM_BYTES });
  } catch (error) {
    const fault = error instanceof RangeError ? TOO_LARGE : damaged("its gzip wrapper does not unpack");
    throw new BitstreamError(`${name} ${fault}`, { cause: error });
  }
}
