// TIFF Technical Note 2: each strip or tile is a JPEG, and their tables may stand once, in a tag.
import { decodeJpegUpTo } from "../jpeg.js";
import type { Unpack } from "./compression.js";

const MARKER_BYTES = 2;
const START_OF_IMAGE = Buffer.of(0xff, 0xd8);

/** The TIFF says whether the channels are YCbCr, and a decoder learns it from Adobe's segment. */
const adobeSegment = (isYCbCr: boolean): Buffer =>
  Buffer.from(`\xff\xee\0\x0eAdobe\0\x64\0\0\0\0${isYCbCr ? "\x01" : "\0"}`, "latin1");

/** Gives grey or RGB. */
export const jpegUnpacker =
  (tables: Uint8Array, isYCbCr: boolean, name: string): Unpack =>
  async (packed, { width, rows, rowBytes, room }) => {
    const parts = [adobeSegment(isYCbCr), tables.subarray(MARKER_BYTES, -MARKER_BYTES), packed.subarray(MARKER_BYTES)];
    const image = await decodeJpegUpTo(Buffer.concat([START_OF_IMAGE, ...parts]), name, width * (room / rowBytes));
    const channels = rowBytes / width;
    if (image?.width !== width || image.height < rows || image.colour !== channels > 1) return null;
    const out = new Uint8Array(rows * rowBytes);
    for (let from = 0, to = 0; to < out.length; from += image.channels) {
      for (let channel = 0; channel < channels; channel++) out[to++] = image.samples[from + channel];
    }
    return out;
  };
