// Markers and the frame header are those of ITU-T T.81, annex B.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { MozJPEGModule } from "@jsquash/jpeg/codec/dec/mozjpeg_dec.js";
import { messageOf } from "../errors.js";
import { decodeCmykJpeg } from "./cmyk-jpeg.js";
import {
  checkImageSize,
  damagedImage,
  truncatedImage,
  unsupportedImage,
  type ImageFormat,
  type Raster,
} from "./image-format.js";

const START_OF_SCAN = 0xda;
const EXIF_SEGMENT = 0xe1;
const EXIF_LABEL = "Exif\0\0";
const END_OF_IMAGE = Buffer.from([0xff, 0xd9]);
/** Markers in the range of the frame headers that are something else. */
const NOT_FRAME_HEADERS = [0xc4, 0xc8, 0xcc];
/** What the decoder says of oddities that leave the pixels alone. After any other remark it has made pixels up. */
const HARMLESS_REMARK = /unknown JFIF revision|Invalid SOS parameters|extraneous bytes before marker 0x(?!d[0-79])/;

interface Decoder {
  codec: MozJPEGModule;
  /** What it would have printed. */
  remarks: string[];
}

async function loadDecoder(): Promise<Decoder> {
  // The package's own type for this names a namespace that it never imports.
  const glue: { default: (options: object) => Promise<MozJPEGModule> } =
    await import("@jsquash/jpeg/codec/dec/mozjpeg_dec.js");
  const path = createRequire(import.meta.url).resolve("@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm");
  const remarks: string[] = [];
  const note = (line: string): number => remarks.push(line);
  const options = { noInitialRun: true, wasmBinary: await readFile(path), print: note, printErr: note };
  return { codec: await glue.default(options), remarks };
}

let loading: Promise<Decoder> | undefined;

/** Walks the segments before the first scan. */
function checkHeaders(bytes: Buffer, name: string): { components: number; pixels: number; exif?: Buffer } {
  let [components, pixels] = [0, 0];
  let exif: Buffer | undefined;
  for (let at = bytes.indexOf(0xff, 2); at >= 0 && at + 10 <= bytes.length; at = bytes.indexOf(0xff, at)) {
    const marker = bytes[at + 1];
    if (marker === START_OF_SCAN) {
      if (components === 0) throw damagedImage(name, "it has no JPEG frame header");
      if (bytes.includes(END_OF_IMAGE, at)) return { components, pixels, exif };
      break;
    }
    if (marker >> 4 === 0xc && !NOT_FRAME_HEADERS.includes(marker)) {
      const [width, height] = [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)];
      checkImageSize(name, width, height);
      [components, pixels] = [bytes[at + 9], width * height];
      if (bytes[at + 4] !== 8) throw unsupportedImage(name, `a ${bytes[at + 4]}-bit JPEG`);
      if (marker > 0xc2) throw unsupportedImage(name, "a lossless, hierarchical or arithmetic-coded JPEG");
    }
    if (marker === EXIF_SEGMENT && bytes.toString("latin1", at + 4, at + 10) === EXIF_LABEL)
      exif ??= bytes.subarray(at + 10);
    at += marker === 0xff || marker === 0 ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  throw truncatedImage(name, `it stops after ${bytes.length} bytes, before the JPEG's end`);
}

/** Cameras pad a frame with zeros before its end marker. Other bytes left over there mean that decoding lost step. */
function isHarmless(remark: string, bytes: Buffer): boolean {
  const leftOver = /(\d+) extraneous bytes before marker 0xd9/.exec(remark);
  if (!leftOver) return HARMLESS_REMARK.test(remark);
  const end = bytes.lastIndexOf(END_OF_IMAGE);
  return bytes.subarray(end - Number(leftOver[1]), end).every((byte) => byte === 0);
}

async function decode(bytes: Buffer, name: string): Promise<Raster> {
  const { components, exif } = checkHeaders(bytes, name);
  if (components === 4) return decodeCmykJpeg(bytes, name, exif);
  const colour = components > 1;
  const loaded = (loading ??= loadDecoder());
  const { codec, remarks } = await loaded;
  if (loading !== loaded) return decode(bytes, name);
  remarks.length = 0;
  let image: ImageData | null = null;
  try {
    image = codec.decode(bytes as Uint8Array<ArrayBuffer>, true);
  } catch (error) {
    // The decoder leaves by exit(), with its memory in no known state, so the next file gets a new one.
    loading = undefined;
    remarks.push(messageOf(error));
  }
  const fault = remarks.find((remark) => !isHarmless(remark, bytes));
  if (fault || !image) throw damagedImage(name, `the JPEG decoder reports "${fault ?? "no image"}"`);
  return { width: image.width, height: image.height, channels: 4, colour, whiteLevel: 255, samples: image.data };
}

/** For a JPEG inside another file. Null, with nothing decoded, if it is larger than that file says. */
export async function decodeJpegUpTo(bytes: Buffer, name: string, mostPixels: number): Promise<Raster | null> {
  return checkHeaders(bytes, name).pixels > mostPixels ? null : decode(bytes, name);
}

export const jpeg: ImageFormat = {
  title: "JPEG",
  endings: [".jpg", ".jpeg"],
  recognises: (bytes) => bytes[0] === 0xff && bytes[1] === 0xd8 && bytes[2] === 0xff,
  decode,
};
