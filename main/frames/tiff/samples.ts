// Strips, tiles and the differencing predictor: TIFF 6.0, sections 3, 14 and 15.
import { InputError } from "../../errors.js";
import type { ByteSource } from "../byte-source.js";
import { damagedImage, MAX_IMAGE_BYTES, unsupportedImage } from "../image-format.js";
import { unpackerOf } from "./compression.js";
import { COMPRESSION, type Directory } from "./directory.js";

export interface SampleLayout {
  width: number;
  height: number;
  bits: number;
  /** In the file, and how many of them are wanted. The rest are alpha and the like. */
  stored: number;
  kept: number;
}

/** How many of the image's pixels, across and down, one of the layout's stands for. */
type Block = readonly [number, number];

/** Tiles may reach this far past the image, besides a share of its own size. */
const PADDING_BYTES = 2 ** 26;
/** A fax's codes grow most: a checked pattern takes seven times its bits, and each row has a mark. */
const MOST_GROWTH = 12;

const REVERSED = new Uint8Array(256).map((_, byte) =>
  parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2),
);

/** A strip is a tile as wide as the image, except that the last one is not padded. */
function piecesOf({ name }: ByteSource, directory: Directory, layout: SampleLayout, block: Block) {
  const { width, height, bits, stored } = layout;
  const tiled = directory.values("tileWidth").length > 0;
  const pieceWidth = tiled ? Math.ceil(directory.values("tileWidth")[0] / block[0]) : width;
  const statedHeight = Math.ceil(directory.values(tiled ? "tileHeight" : "rowsPerStrip")[0] / block[1]);
  const pieceHeight = tiled ? statedHeight : Math.min(height, statedHeight || height);
  if (!(pieceWidth > 0 && pieceHeight > 0)) throw damagedImage(name, "its tiles have no size");
  const planes = directory.values("planarConfiguration")[0] === 2 ? stored : 1;
  const [across, down] = [Math.ceil(width / pieceWidth), Math.ceil(height / pieceHeight)];
  const rowBytes = Math.ceil((pieceWidth * (stored / planes) * bits) / 8);
  const count = across * down * planes;
  const unpackedBytes = rowBytes * (tiled ? pieceHeight * count : height * planes);
  if (unpackedBytes > MAX_IMAGE_BYTES) {
    throw new InputError(
      `${name} unpacks to over ${MAX_IMAGE_BYTES / 2 ** 20} MiB, the limit for an image. Save a smaller one.`,
    );
  }
  if (unpackedBytes > 4 * Math.ceil((width * stored * bits) / 8) * height + PADDING_BYTES) {
    throw damagedImage(name, "its tiles are far larger than its image");
  }
  const offsets = directory.values(tiled ? "tileOffsets" : "stripOffsets");
  if (offsets.length < count) throw damagedImage(name, `it lists ${offsets.length} of its ${count} strips or tiles`);
  const byteCounts = directory.values(tiled ? "tileByteCounts" : "stripByteCounts");
  return { tiled, pieceWidth, pieceHeight, planes, across, down, rowBytes, offsets, byteCounts };
}

function unpackRow(bytes: Uint8Array, at: number, bits: number, littleEndian: boolean, row: Uint16Array): void {
  if (bits === 8) return row.set(bytes.subarray(at, at + row.length));
  for (let i = 0, held = 0, heldBits = 0; i < row.length; i++) {
    for (; heldBits < bits; heldBits += 8) held = (held << 8) | bytes[at++];
    const value = (held >> (heldBits -= bits)) & ((1 << bits) - 1);
    // Only whole 16-bit samples follow the file's byte order.
    row[i] = bits === 16 && littleEndian ? (value << 8) | (value >> 8) : value;
  }
}

/** The wanted samples of every pixel, side by side. */
export async function readSamples(
  source: ByteSource,
  directory: Directory,
  layout: SampleLayout,
  block: Block = [1, 1],
): Promise<Uint8Array | Uint16Array> {
  const [{ name }, { width, height, bits, stored, kept }] = [source, layout];
  const pieces = piecesOf(source, directory, layout, block);
  const { tiled, pieceWidth, pieceHeight, planes, across, down, rowBytes, offsets, byteCounts } = pieces;
  const { unpack, mayPredict } = unpackerOf(directory, bits, stored / planes, name);
  const [[compression = COMPRESSION.none], [predictor = 1]] = [
    directory.values("compression"),
    directory.values("predictor"),
  ];
  const predicted = mayPredict && predictor > 1;
  if (predicted && (predictor > 2 || bits % 8 !== 0))
    throw unsupportedImage(name, `a ${bits}-bit TIFF with predictor ${predictor}`);
  const reversed = directory.values("fillOrder")[0] === 2 && compression !== COMPRESSION.jpeg;

  const samples = new (bits > 8 ? Uint16Array : Uint8Array)(width * height * kept);
  const [step, mask] = [stored / planes, (1 << bits) - 1];
  const [row, wanted] = [new Uint16Array(Math.min(pieceWidth, width) * step), Math.min(step, kept)];
  for (let piece = 0; piece < across * down * Math.min(planes, kept); piece++) {
    const plane = Math.floor(piece / (across * down));
    const [left, top] = [(piece % across) * pieceWidth, (Math.floor(piece / across) % down) * pieceHeight];
    const [columns, rows] = [Math.min(pieceWidth, width - left), Math.min(pieceHeight, height - top)];
    const [needed, room] = [rows * rowBytes, pieceHeight * rowBytes];
    const longest = compression === COMPRESSION.none ? needed : MOST_GROWTH * room + 4096;
    const found: Uint8Array = source.read(offsets[piece], Math.min(byteCounts[piece] ?? needed, longest));
    const packed = reversed ? found.map((byte) => REVERSED[byte]) : found;
    const bytes = await unpack(packed, { width: pieceWidth, rows, rowBytes, room });
    if (!bytes || bytes.length < needed) {
      throw damagedImage(name, `its ${tiled ? "tile" : "strip"} ${piece} does not unpack to ${needed} bytes`);
    }
    for (let y = 0; y < rows; y++) {
      unpackRow(bytes, y * rowBytes, bits, directory.littleEndian, row);
      if (predicted) for (let i = step; i < row.length; i++) row[i] = (row[i] + row[i - step]) & mask;
      for (let x = 0, to = ((top + y) * width + left) * kept + plane; x < columns; x++, to += kept) {
        for (let channel = 0; channel < wanted; channel++) samples[to + channel] = row[x * step + channel];
      }
    }
  }
  return samples;
}
