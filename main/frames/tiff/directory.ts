// The header and the image file directories of TIFF 6.0, section 2, and their 64-bit forms in BigTIFF.
import type { ByteSource } from "../byte-source.js";
import { damagedImage, MAX_FRAMES, tooManyFrames } from "../image-format.js";

const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  group3Options: 292,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  sampleFormat: 339,
  jpegTables: 347,
  lumaWeights: 529,
  chromaSubsampling: 530,
  referenceBlackWhite: 532,
} as const;

export const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5, yCbCr: 6 };
export const COMPRESSION = {
  none: 1,
  faxRuns: 2,
  group3: 3,
  group4: 4,
  lzw: 5,
  jpeg: 7,
  deflate: 8,
  packBits: 32773,
  oldDeflate: 32946,
};

/** By field type. Some programs give sizes as signed numbers. A fraction is two whole numbers. */
const TYPE_BYTES: Readonly<Record<number, number | undefined>> = { 1: 1, 3: 2, 4: 4, 5: 4, 7: 1, 8: 2, 9: 4, 16: 8 };
const FRACTION = 5;
const MAX_ENTRIES = 4096;
const MAX_VALUES = 2 ** 20;
const THUMBNAIL_OR_MASK = 0b101;

export interface Directory {
  littleEndian: boolean;
  /** Empty where the tag is missing. */
  values(tag: keyof typeof TAGS): number[];
  /** The same, for a tag that holds fractions. */
  fractions(tag: keyof typeof TAGS): number[];
  /** The next directory's offset, or 0. */
  next(): number;
}

export const startsAsTiff = (bytes: Buffer): boolean => /^(49492[ab]00|4d4d002[ab])$/.test(bytes.toString("hex", 0, 4));

function dialectOf(source: ByteSource) {
  const header = source.read(0, 4);
  const littleEndian = header[0] === 0x49;
  const isBig = header[littleEndian ? 2 : 3] === 0x2b;
  const numberIn = (bytes: Buffer, at: number, size: number): number => {
    if (size === 8) return Number(littleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return littleEndian ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
  };
  const numberAt = (at: number, size: number): number => numberIn(source.read(at, size), 0, size);
  return { littleEndian, offsetBytes: isBig ? 8 : 4, countBytes: isBig ? 8 : 2, numberIn, numberAt };
}

export function readDirectory(source: ByteSource, offset: number): Directory {
  const { littleEndian, offsetBytes, countBytes, numberIn, numberAt } = dialectOf(source);
  const count = numberAt(offset, countBytes);
  if (count > MAX_ENTRIES) throw damagedImage(source.name, `its directory claims ${count} tags`);
  const entryBytes = 4 + 2 * offsetBytes;
  const entries = source.read(offset + countBytes, count * entryBytes);
  const numbersOf = (tag: keyof typeof TAGS, areFractions: boolean): number[] => {
    let at = 0;
    while (at < entries.length && numberIn(entries, at, 2) !== TAGS[tag]) at += entryBytes;
    if (at === entries.length) return [];
    const type = numberIn(entries, at + 2, 2);
    const [size, length] = [TYPE_BYTES[type], numberIn(entries, at + 4, offsetBytes) * (type === FRACTION ? 2 : 1)];
    if (!size || length > MAX_VALUES || (type === FRACTION && !areFractions)) {
      throw damagedImage(source.name, `its tag ${TAGS[tag]} is malformed`);
    }
    const field = entries.subarray(at + 4 + offsetBytes);
    const bytes = size * length <= offsetBytes ? field : source.read(numberIn(field, 0, offsetBytes), size * length);
    const numbers = Array.from({ length }, (_, i) => numberIn(bytes, i * size, size));
    return type === FRACTION ? numbers.flatMap((above, i) => (i % 2 === 0 ? above / numbers[i + 1] : [])) : numbers;
  };
  return {
    littleEndian,
    next: () => numberAt(offset + countBytes + entries.length, offsetBytes),
    values: (tag) => numbersOf(tag, false),
    fractions: (tag) => numbersOf(tag, true),
  };
}

/** Where the directories of the first `limit` pages are. Thumbnails and masks are no pages. */
export function pageOffsets(source: ByteSource, limit = Infinity): number[] {
  const { offsetBytes, numberAt } = dialectOf(source);
  const [seen, pages] = [new Set<number>(), [] as number[]];
  for (let offset = numberAt(offsetBytes, offsetBytes); offset !== 0 && !seen.has(offset);) {
    if (seen.add(offset).size > MAX_FRAMES) throw tooManyFrames(source.name);
    const directory = readDirectory(source, offset);
    const [type = 0] = directory.values("subfileType");
    if ((type & THUMBNAIL_OR_MASK) === 0 && pages.push(offset) >= limit) break;
    offset = directory.next();
  }
  if (seen.size === 0) throw damagedImage(source.name, "it has no page");
  return pages.length > 0 ? pages : [...seen].slice(0, 1);
}
