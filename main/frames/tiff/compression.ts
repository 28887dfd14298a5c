// PackBits and LZW of TIFF 6.0, sections 9 and 13, Adobe's deflate, and which compression a page has.
import { inflateSync } from "node:zlib";
import { unsupportedImage } from "../image-format.js";
import { faxUnpacker } from "./ccitt.js";
import { COMPRESSION, PHOTOMETRIC, type Directory } from "./directory.js";
import { jpegUnpacker } from "./jpeg-pieces.js";

/** A strip or a tile. */
interface Piece {
  width: number;
  /** Those that lie within the image. */
  rows: number;
  rowBytes: number;
  /** Its bytes with any rows of padding. */
  room: number;
}

/** Gives at most `room` bytes: fewer if the data ends early, and null if it makes no sense. */
export type Unpack = (packed: Uint8Array, piece: Piece) => Uint8Array | null | Promise<Uint8Array | null>;

const [CLEAR, END, FIRST_FREE, MAX_CODES] = [256, 257, 258, 4096];

const packBits: Unpack = (packed, { room }) => {
  const out = new Uint8Array(room);
  let to = 0;
  for (let at = 0; at + 1 < packed.length && to < room;) {
    const code = packed[at++];
    if (code < 128) {
      const literal = packed.subarray(at, at + Math.min(code + 1, room - to));
      out.set(literal, to);
      [at, to] = [at + code + 1, to + literal.length];
    } else if (code > 128) {
      out.fill(packed[at++], to, (to += 257 - code));
    }
  }
  return out.subarray(0, to);
};

// Each code's string has been written before, so the table holds only its place and length in the output.
const [starts, lengths] = [new Uint32Array(MAX_CODES), new Uint32Array(MAX_CODES)];

const lzw: Unpack = (packed, { room }) => {
  const out = new Uint8Array(room);
  let [at, to, held, heldBits, free, lastLength] = [0, 0, 0, 0, FIRST_FREE, 0];
  while (to < room) {
    // Codes grow one entry before they have to.
    const codeBits = Math.min(12, 32 - Math.clz32(free + 1));
    for (; heldBits < codeBits && at < packed.length; heldBits += 8) held = (held << 8) | packed[at++];
    if (heldBits < codeBits) break;
    const code = (held >> (heldBits -= codeBits)) & ((1 << codeBits) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      [free, lastLength] = [FIRST_FREE, 0];
      continue;
    }
    if (lastLength > 0 && free < MAX_CODES) {
      starts[free] = to - lastLength;
      lengths[free++] = lastLength + 1;
    }
    if (code >= free) return null;
    lastLength = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) out[to++] = code;
    else for (let from = starts[code], end = Math.min(room, to + lastLength); to < end;) out[to++] = out[from++];
  }
  return out.subarray(0, to);
};

const deflate: Unpack = (packed, { room }) => {
  try {
    return inflateSync(packed, { maxOutputLength: room });
  } catch {
    return null;
  }
};

/** The names of other compressions, for a refusal. */
const OTHER_COMPRESSIONS: Readonly<Record<number, string | undefined>> = {
  6: "old-style JPEG",
  34712: "JPEG 2000",
  34925: "LZMA",
  50000: "Zstandard",
  50001: "WebP",
};

/** `channels` are those side by side in a piece. As in libtiff, the predictor belongs to LZW and deflate alone. */
export function unpackerOf(
  directory: Directory,
  bits: number,
  channels: number,
  name: string,
): { unpack: Unpack; mayPredict?: boolean } {
  const [compression = COMPRESSION.none] = directory.values("compression");
  const refuse = (kind: string): never => {
    throw unsupportedImage(name, `a TIFF with ${kind} compression of ${channels} x ${bits} bits a pixel`);
  };
  const fax = (...coding: Parameters<typeof faxUnpacker>) =>
    bits * channels === 1 ? { unpack: faxUnpacker(...coding) } : refuse("CCITT");
  switch (compression) {
    case COMPRESSION.none:
      return { unpack: (packed) => packed };
    case COMPRESSION.packBits:
      return { unpack: packBits };
    case COMPRESSION.lzw:
      return { unpack: lzw, mayPredict: true };
    case COMPRESSION.deflate:
    case COMPRESSION.oldDeflate:
      return { unpack: deflate, mayPredict: true };
    case COMPRESSION.faxRuns:
      return fax("runs");
    case COMPRESSION.group3:
      return fax(directory.values("group3Options")[0] & 1 ? "group 3 in two dimensions" : "group 3");
    case COMPRESSION.group4:
      return fax("group 4");
    case COMPRESSION.jpeg: {
      const isYCbCr = directory.values("photometric")[0] === PHOTOMETRIC.yCbCr;
      if (bits !== 8 || (channels !== 3 && (channels !== 1 || isYCbCr))) refuse("JPEG");
      return { unpack: jpegUnpacker(Uint8Array.from(directory.values("jpegTables")), isYCbCr, name) };
    }
  }
  throw unsupportedImage(name, `a TIFF with ${OTHER_COMPRESSIONS[compression] ?? `type ${compression}`} compression`);
}
