// Small files, written from the formats' specifications.
import { crc32 } from "node:zlib";

export interface Page {
  width: number;
  height: number;
  bits: number;
  channels: number;
  samples: number[];
  /** Further tags, or other values, by number. */
  tags?: Record<number, number>;
}

function packedRows({ width, bits, channels, samples }: Page): Buffer {
  if (bits === 16) return Buffer.from(Uint16Array.from(samples).buffer);
  const rows: number[] = [];
  for (let start = 0; start < samples.length; start += width * channels) {
    const text = samples.slice(start, start + width * channels).map((value) => value.toString(2).padStart(bits, "0"));
    for (const byte of text.join("").match(/.{1,8}/g) ?? []) rows.push(parseInt(byte.padEnd(8, "0"), 2));
  }
  return Buffer.from(rows);
}

/** Little-endian, not compressed, one strip a page. */
export function tiffFile(...pages: Page[]): Buffer {
  const parts: Buffer[] = [Buffer.from("II*\0\x08\0\0\0", "latin1")];
  let offset = 8;
  for (const page of pages) {
    const { width, height, bits, channels } = page;
    const body = packedRows(page);
    const tags = {
      256: width,
      257: height,
      258: bits,
      259: 1,
      262: channels > 1 ? 2 : 1,
      273: 0,
      277: channels,
      279: body.length,
      284: 1,
      ...page.tags,
    };
    const directory = Buffer.alloc(6 + 12 * Object.keys(tags).length);
    directory.writeUInt16LE(Object.keys(tags).length);
    tags[273] = offset + directory.length;
    Object.entries(tags).forEach(([tag, value], i) => {
      directory.writeUInt16LE(Number(tag), 2 + 12 * i);
      directory.writeUInt16LE(4, 4 + 12 * i);
      directory.writeUInt32LE(1, 6 + 12 * i);
      directory.writeUInt32LE(value, 10 + 12 * i);
    });
    offset += directory.length + body.length;
    if (page !== pages.at(-1)) directory.writeUInt32LE(offset, directory.length - 4);
    parts.push(directory, body);
  }
  return Buffer.concat(parts);
}

/** With the greys 0, 100 and 200 as its palette. */
export function bmpFile(width: number, height: number, bits: number, compression: number, body: number[]): Buffer {
  const header = Buffer.alloc(66);
  header.write("BM");
  const fields = {
    10: 66,
    14: 40,
    18: width,
    22: height,
    26: 1 + (bits << 16),
    30: compression,
    46: 3,
    58: 0x646464,
    62: 0xc8c8c8,
  };
  for (const [at, value] of Object.entries(fields)) header.writeInt32LE(value, Number(at));
  return Buffer.concat([header, Buffer.from(body)]);
}

/** 8-bit grey. `others` are chunks that come before the pixels, each as its type and its content. */
export function pngFile(width: number, height: number, packedRows: Buffer, ...others: string[]): Buffer {
  const word = (value: number) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const latin1 = (text: string) => Buffer.from(text, "latin1");
  const chunks = [
    Buffer.concat([latin1("IHDR"), word(width), word(height), Buffer.of(8, 0, 0, 0, 0)]),
    ...others.map(latin1),
    Buffer.concat([latin1("IDAT"), packedRows]),
    latin1("IEND"),
  ];
  const framed = chunks.flatMap((chunk) => [word(chunk.length - 4), chunk, word(crc32(chunk))]);
  return Buffer.concat([latin1("\x89PNG\r\n\x1a\n"), ...framed]);
}

export function y4mFile(header: string, frames: number[][], frameHeader = "FRAME\n"): Buffer {
  return Buffer.concat([
    Buffer.from(`YUV4MPEG2 ${header}\n`),
    ...frames.flatMap((frame) => [Buffer.from(frameHeader), Buffer.from(frame)]),
  ]);
}
