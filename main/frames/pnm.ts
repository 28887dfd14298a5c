// PBM, PGM and PPM, plain (P1 to P3) and binary (P4 to P6), after Netpbm's pbm(5), pgm(5) and ppm(5).
import { InputError } from "../errors.js";
import { checkImageSize, damagedImage, truncatedImage, type ImageFormat, type Raster } from "./image-format.js";

const ZERO = 0x30;
const HASH = 0x23;
const [LF, CR] = [0x0a, 0x0d];

const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

/** Reads decimal numbers between white space and comments. */
class NumberReader {
  offset = 2;

  constructor(
    readonly bytes: Buffer,
    readonly name: string,
  ) {}

  skipComment(): void {
    const { bytes } = this;
    if (bytes[this.offset] !== HASH) return;
    while (this.offset < bytes.length && bytes[this.offset] !== LF && bytes[this.offset] !== CR) this.offset++;
  }

  next(what: string, maxDigits = Infinity): number {
    const { bytes, name } = this;
    for (this.skipComment(); isSpace(bytes[this.offset]); this.skipComment()) this.offset++;
    if (this.offset >= bytes.length) throw truncatedImage(name, `it ends where ${what} should be`);
    if (!isDigit(bytes[this.offset])) throw damagedImage(name, `${what} at byte ${this.offset} is not a whole number`);
    let value = 0;
    for (let digits = 0; digits < maxDigits && isDigit(bytes[this.offset]); digits++) {
      value = value * 10 + bytes[this.offset++] - ZERO;
    }
    return value;
  }
}

function checkSample(name: string, value: number, maxValue: number): number {
  if (value > maxValue) throw damagedImage(name, `it holds the sample ${value}, above its maximum value ${maxValue}`);
  return value;
}

function plainSamples(reader: NumberReader, count: number, maxValue: number, bitmap: boolean): Uint16Array {
  if (count > reader.bytes.length) throw truncatedImage(reader.name, `it is too small to hold ${count} samples`);
  const samples = new Uint16Array(count);
  for (let i = 0; i < count; i++) {
    // A bitmap's digits need no space between them, and its 1 is black.
    const value = checkSample(reader.name, reader.next("a sample", bitmap ? 1 : Infinity), maxValue);
    samples[i] = bitmap ? 1 - value : value;
  }
  return samples;
}

/** The `length` bytes after the one white-space byte that ends the header. */
function binaryBody(reader: NumberReader, length: number): Buffer {
  const { bytes, name } = reader;
  reader.skipComment();
  const rest = bytes.subarray(reader.offset + 1);
  if (rest.length < length) throw truncatedImage(name, `it holds ${rest.length} of its ${length} bytes of pixels`);
  if (!isSpace(bytes[reader.offset])) throw damagedImage(name, "its header does not end in white space");
  // Windows programs end the header's lines with CR LF. Where only the last does, the length tells that from a pixel of 10.
  const endsInCrLf =
    bytes[reader.offset] === CR &&
    rest[0] === LF &&
    rest.length > length &&
    (rest.length === length + 1 || bytes.subarray(0, reader.offset).includes("\r\n"));
  if (!endsInCrLf) return rest.subarray(0, length);
  const body = rest.subarray(1, length + 1);
  // Every pixel after the first 10 would be out of place.
  if (rest.length > length + 1 && body.includes(LF) && body.every((byte, i) => byte !== LF || body[i - 1] === CR)) {
    throw new InputError(
      `${name} was written in text mode, which put a 13 before each byte of 10. Write it in binary mode ("wb").`,
    );
  }
  return body;
}

function packedSamples(reader: NumberReader, width: number, height: number): Uint8Array {
  const rowBytes = Math.ceil(width / 8);
  const body = binaryBody(reader, rowBytes * height);
  const samples = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) samples[y * width + x] = ~(body[y * rowBytes + (x >> 3)] >> (7 - (x & 7))) & 1;
  }
  return samples;
}

function binarySamples(reader: NumberReader, count: number, maxValue: number): Uint8Array | Uint16Array {
  const deep = maxValue > 255;
  const body = binaryBody(reader, deep ? 2 * count : count);
  if (maxValue === 255) return body;
  const samples = new Uint16Array(count);
  for (let i = 0; i < count; i++) {
    samples[i] = checkSample(reader.name, deep ? (body[2 * i] << 8) | body[2 * i + 1] : body[i], maxValue);
  }
  return samples;
}

function decode(bytes: Buffer, name: string): Raster {
  const kind = bytes[1] - ZERO;
  const bitmap = kind % 3 === 1;
  const colour = kind % 3 === 0;
  const reader = new NumberReader(bytes, name);
  const width = reader.next("the width");
  const height = reader.next("the height");
  checkImageSize(name, width, height);
  const whiteLevel = bitmap ? 1 : reader.next("the maximum value");
  if (whiteLevel < 1 || whiteLevel > 65535) {
    throw damagedImage(name, `its maximum value is ${whiteLevel}, where PNM allows 1 to 65535`);
  }
  const channels = colour ? 3 : 1;
  const count = width * height * channels;
  const layout = { width, height, channels, colour, whiteLevel } as const;
  if (kind <= 3) return { ...layout, samples: plainSamples(reader, count, whiteLevel, bitmap) };
  if (bitmap) return { ...layout, samples: packedSamples(reader, width, height) };
  return { ...layout, samples: binarySamples(reader, count, whiteLevel) };
}

export const pnm: ImageFormat = {
  title: "PNM",
  endings: [".pbm", ".pgm", ".ppm", ".pnm"],
  recognises: (bytes) => /^P[1-6][\s#]/.test(bytes.toString("latin1", 0, 3)),
  decode,
};
