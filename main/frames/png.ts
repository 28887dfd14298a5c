// The chunk layout is that of the PNG specification (ISO/IEC 15948), sections 5 and 11.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { constants, crc32, deflateSync } from "node:zlib";
import { unpacksToOver } from "../../drivers/bitstream/gzip.js";
import type { ColourImage } from "../../vision/frame.js";
import type { Plane } from "../../vision/image.js";
import {
  checkImageSize,
  damagedImage,
  truncatedImage,
  unsupportedImage,
  type ImageFormat,
  type Raster,
} from "./image-format.js";

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
/** A chunk's length, type and checksum. */
const CHUNK_OVERHEAD = 12;
const HEADER_LENGTH = 13;
const COLOUR_FLAG = 2;
const SUBTRACT_LEFT_FILTER = 1;
/** The largest image takes 65,536 chunks of the usual 8 KiB. */
const MAX_CHUNKS = 2 ** 19;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** Deflate's best: 258 bytes from two bits. */
const BEST_RATIO = 1032;
/** Whatever this much unpacks to, the decoder has been through it in about a second. */
const UNCOUNTED_BYTES = 2 ** 20;

async function loadCodec() {
  const codec = await import("@jsquash/png/codec/pkg/squoosh_png.js");
  // Left to itself, the package would fetch() its WebAssembly, which Node cannot do from a disk.
  const path = createRequire(import.meta.url).resolve("@jsquash/png/codec/pkg/squoosh_png_bg.wasm");
  return { codec, instance: await codec.default(await readFile(path)) };
}

let loading: ReturnType<typeof loadCodec> | undefined;

interface Chunk {
  type: string;
  /** With its length, type and checksum. */
  whole: Buffer;
}

const bodyOf = ({ whole }: Chunk): Buffer => whole.subarray(8, -4);
const lengthOf = (parts: Buffer[]): number => parts.reduce((sum, { length }) => sum + length, 0);
/** Others hold text, colour profiles, transparency and the like, none of which is used. */
const isCritical = ({ type }: Chunk): boolean => /^[A-Z]/.test(type);

/** The decoder gives no reason when it fails, so the usual ones are looked for here. */
function chunksOf(bytes: Buffer, name: string): Chunk[] {
  const chunks: Chunk[] = [];
  for (let start = SIGNATURE.length, type = ""; type !== "IEND";) {
    const end = start + CHUNK_OVERHEAD + (start + 4 <= bytes.length ? bytes.readUInt32BE(start) : 0);
    if (end > bytes.length) throw truncatedImage(name, `it stops after ${bytes.length} bytes, before the PNG's end`);
    if (crc32(bytes.subarray(start + 4, end - 4)) !== bytes.readUInt32BE(end - 4)) {
      throw damagedImage(name, `the chunk at byte ${start} fails its checksum`);
    }
    type = bytes.toString("latin1", start + 4, start + 8);
    if (start === SIGNATURE.length && (type !== "IHDR" || end - start !== CHUNK_OVERHEAD + HEADER_LENGTH)) {
      throw damagedImage(name, "it does not begin with a PNG header");
    }
    if (start === SIGNATURE.length) checkImageSize(name, bytes.readUInt32BE(start + 8), bytes.readUInt32BE(start + 12));
    if (chunks.push({ type, whole: bytes.subarray(start, end) }) > MAX_CHUNKS) {
      throw unsupportedImage(name, `a PNG of over ${MAX_CHUNKS} chunks`);
    }
    start = end;
  }
  return chunks;
}

/** The decoder makes room for the whole image at once, and unpacks all the data that follows it. */
async function checkPackedPixels(packed: Buffer[], rowBytes: number, height: number, name: string): Promise<void> {
  const packedBytes = lengthOf(packed);
  if (BEST_RATIO * packedBytes < rowBytes * height) {
    throw truncatedImage(name, `its ${packedBytes} bytes of pixel data cannot hold ${height} rows`);
  }
  // Well above what filter bytes and interlacing add.
  const most = 2 * (rowBytes + 2) * height + 1024;
  if (packedBytes > Math.min(most, UNCOUNTED_BYTES) && (await unpacksToOver(Buffer.concat(packed), most))) {
    throw damagedImage(name, "its pixel data unpacks to far more than its header describes");
  }
}

async function decode(file: Buffer, name: string): Promise<Raster> {
  const chunks = chunksOf(file, name);
  const header = bodyOf(chunks[0]);
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const layout = { width, height, channels: 4, colour: (header[9] & COLOUR_FLAG) !== 0 } as const;
  const rowBytes = Math.ceil((width * header[8] * (CHANNELS.at(header[9]) ?? 0)) / 8);
  await checkPackedPixels(chunks.filter(({ type }) => type === "IDAT").map(bodyOf), rowBytes, height, name);
  // The decoder gives up at any flaw in the other chunks, which viewers pass over.
  const bytes = chunks.every(isCritical)
    ? file
    : Buffer.concat([SIGNATURE, ...chunks.filter(isCritical).map(({ whole }) => whole)]);

  const { codec, instance } = await (loading ??= loadCodec());
  const stackTop = instance.__wbindgen_add_to_stack_pointer(0);
  try {
    if (header[8] !== 16) return { ...layout, whiteLevel: 255, samples: codec.decode(bytes).data };
    const deep = codec.decode_rgba16(bytes);
    // `data` is a view of the decoder's memory.
    const samples = deep.data.slice();
    deep.free();
    return { ...layout, whiteLevel: 65535, samples };
  } catch {
    // A throw skips the decoder's epilogues, so enough bad files would use up its stack.
    instance.__wbindgen_add_to_stack_pointer(stackTop - instance.__wbindgen_add_to_stack_pointer(0));
    throw damagedImage(name, "its pixel data cannot be decoded as its header describes");
  }
}

export const png: ImageFormat = {
  title: "PNG",
  endings: [".png"],
  recognises: (bytes) => SIGNATURE.equals(bytes.subarray(0, SIGNATURE.length)),
  decode,
};

/** Whether a file that has been decoded is an 8-bit grey PNG with nothing, such as a gamma, that changes its looks. */
export function isPlainGreyPng(file: Uint8Array): boolean {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const header = bytes.subarray(SIGNATURE.length + 8);
  if (!png.recognises(bytes) || header[8] !== 8 || header[9] !== 0) return false;
  for (let start = SIGNATURE.length; ; start += CHUNK_OVERHEAD + bytes.readUInt32BE(start)) {
    const type = bytes.toString("latin1", start + 4, start + 8);
    if (type === "IEND") return start + CHUNK_OVERHEAD === bytes.length;
    if (type !== "IHDR" && type !== "IDAT") return false;
  }
}

function chunk(type: string, body: Uint8Array): Buffer {
  const bytes = Buffer.alloc(CHUNK_OVERHEAD + body.length);
  bytes.writeUInt32BE(body.length);
  bytes.write(type, 4, "latin1");
  bytes.set(body, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** An 8- or 16-bit grey PNG, made for speed: on camera images a search for repeats costs much and saves little. */
export function encodePng(plane: Plane<Uint8Array | Uint16Array>): Uint8Array {
  return encodeSamples(plane, 1);
}

export function encodeColourPng({ red, green, blue }: ColourImage): Uint8Array {
  const data = new Uint8Array(3 * red.data.length);
  [red, green, blue].forEach(({ data: samples }, channel) => {
    for (let i = 0; i < samples.length; i++) data[3 * i + channel] = samples[i];
  });
  return encodeSamples({ ...red, data }, 3);
}

function encodeSamples({ width, height, data: samples }: Plane<Uint8Array | Uint16Array>, channels: 1 | 3): Uint8Array {
  const pixelBytes = channels * samples.BYTES_PER_ELEMENT;
  const data = samples instanceof Uint8Array ? samples : Buffer.from(samples.slice().buffer).swap16();
  const rowBytes = width * pixelBytes;
  const header = Buffer.alloc(HEADER_LENGTH);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header[8] = 8 * samples.BYTES_PER_ELEMENT;
  header[9] = channels === 3 ? COLOUR_FLAG : 0;
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    rows[to++] = SUBTRACT_LEFT_FILTER;
    for (let x = 0; x < rowBytes; x++, from++) {
      rows[to++] = x < pixelBytes ? data[from] : data[from] - data[from - pixelBytes];
    }
  }
  const packed = deflateSync(rows, { strategy: constants.Z_RLE, chunkSize: Math.max(rows.length, 1024) });
  // Copied out of Buffer's shared pool, so that the result can be moved between threads.
  return new Uint8Array(
    Buffer.concat([SIGNATURE, chunk("IHDR", header), chunk("IDAT", packed), chunk("IEND", new Uint8Array())]),
  );
}
