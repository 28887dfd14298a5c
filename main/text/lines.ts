// For text that is too long to hold: the encodings and line ends of decode.ts, a piece at a time.
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { constants, createGunzip, gunzipSync } from "node:zlib";
import { isGzipped } from "../../drivers/bitstream/gzip.js";
import { fileError, InputError } from "../errors.js";
import { decodeText, plainText, utf16Order } from "./decode.js";

const PIECE_BYTES = 2 ** 18;
const MAX_LINE_CHARACTERS = 2 ** 20;
/** Enough of a gzipped file to show its start, and too little to fill the memory. */
const PACKED_OPENING_BYTES = 2 ** 13;

/** The start of a plain or gzipped file as text; empty if it cannot be unpacked. */
export function openingText(opening: Buffer): string {
  if (!isGzipped(opening)) return decodeText(opening);
  try {
    return decodeText(gunzipSync(opening.subarray(0, PACKED_OPENING_BYTES), { finishFlush: constants.Z_SYNC_FLUSH }));
  } catch {
    return "";
  }
}

/** Every line of a plain or gzipped file, in batches. */
export async function* readLines(path: string): AsyncGenerator<string[]> {
  let decode: PieceDecoder | undefined;
  let rest = "";
  for await (const bytes of piecesOf(path)) {
    decode ??= decoderFor(bytes);
    const text = rest + decode(bytes);
    // A CR at the end may be half of a line end.
    let end = text.length;
    while (text[end - 1] === "\r" && text.length - end < 2) end--;
    const lines = plainText(text.slice(0, end)).split("\n");
    rest = lines.pop() + text.slice(end);
    if (text.includes("\0") || rest.length > MAX_LINE_CHARACTERS) {
      throw new InputError(`${path} is not plain text, or is damaged. Check the path, or save it again as CSV.`);
    }
    yield lines;
  }
  rest += decode?.() ?? "";
  if (rest) yield [plainText(rest).replaceAll("\n", "")];
}

/** With no bytes, it gives what it has held back. */
type PieceDecoder = (bytes?: Buffer) => string;

function decoderFor(opening: Buffer): PieceDecoder {
  const wide = utf16Order(opening);
  if (wide) {
    const decoder = new TextDecoder(wide);
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  }
  // Each run of whole characters is judged alone, as the first byte that is not UTF-8 may come late.
  let held = Buffer.alloc(0);
  return (bytes) => {
    if (!bytes) return decodeText(held);
    const all = Buffer.concat([held, bytes]);
    let end = all.length;
    while (end > 0 && all.length - end < 1024 && (all[end - 1] >= 0x80 || all[end - 1] === 0x0d)) end--;
    held = all.subarray(end);
    return decodeText(all.subarray(0, end));
  };
}

async function* piecesOf(path: string): AsyncGenerator<Buffer> {
  try {
    let gzipped = false;
    for await (const start of createReadStream(path, { end: 1 })) gzipped = isGzipped(start as Buffer);
    const file = createReadStream(path, { highWaterMark: PIECE_BYTES });
    // A failure of either stream is raised by the loop over the last.
    yield* (
      gzipped ? pipeline(file, createGunzip({ chunkSize: PIECE_BYTES }), () => undefined) : file
    ) as AsyncIterable<Buffer>;
  } catch (error) {
    throw fileError(path, error);
  }
}
