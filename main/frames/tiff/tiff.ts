// What a page's samples mean: TIFF 6.0, sections 3 to 6 and 16.
import { bytesInMemory, type ByteSource } from "../byte-source.js";
import { checkImageSize, damagedImage, unsupportedImage, type ImageFormat, type Raster } from "../image-format.js";
import { oriented } from "../orientation.js";
import { paletteRaster } from "../palette.js";
import { COMPRESSION, pageOffsets, PHOTOMETRIC, readDirectory, startsAsTiff, type Directory } from "./directory.js";
import { readSamples, type SampleLayout } from "./samples.js";
import { ycbcrRaster } from "./ycbcr.js";

const CHANNELS: Readonly<Record<number, number | undefined>> = {
  [PHOTOMETRIC.whiteIsZero]: 1,
  [PHOTOMETRIC.blackIsZero]: 1,
  [PHOTOMETRIC.rgb]: 3,
  [PHOTOMETRIC.palette]: 1,
  [PHOTOMETRIC.cmyk]: 4,
  [PHOTOMETRIC.yCbCr]: 3,
};
const MAX_SAMPLES_PER_PIXEL = 16;

function layoutOf(directory: Directory, name: string): SampleLayout & { photometric: number } {
  const [[width = 0], [height = 0]] = [directory.values("width"), directory.values("height")];
  checkImageSize(name, width, height);
  const [[stored = 1], [bits = 1, ...otherBits]] = [
    directory.values("samplesPerPixel"),
    directory.values("bitsPerSample"),
  ];
  const [photometric = stored >= 3 ? PHOTOMETRIC.rgb : PHOTOMETRIC.blackIsZero] = directory.values("photometric");
  const kept = CHANNELS[photometric];
  if (!kept) throw unsupportedImage(name, `a TIFF in colour space ${photometric}`);
  if (directory.values("sampleFormat").some((format) => format !== 1 && format !== 4)) {
    throw unsupportedImage(name, "a TIFF of signed or floating-point samples");
  }
  if (bits < 1 || bits > 16) throw unsupportedImage(name, `a ${bits}-bit TIFF`);
  if (otherBits.some((other) => other !== bits)) throw unsupportedImage(name, "a TIFF whose channels differ in depth");
  if (stored < kept) throw damagedImage(name, `it has ${stored} samples a pixel, where its colours need ${kept}`);
  if (stored > MAX_SAMPLES_PER_PIXEL) throw unsupportedImage(name, `a TIFF of ${stored} channels`);
  return { width, height, bits, stored, kept, photometric };
}

function paletteOf(directory: Directory, entries: number, name: string): Uint8Array {
  const map = directory.values("colourMap");
  if (map.length !== 3 * entries) throw damagedImage(name, `its palette has not ${entries} colours`);
  // Some programs write 8-bit values where 16 belong.
  const shift = map.some((value) => value > 255) ? 8 : 0;
  return new Uint8Array(map.length).map((_, i) => map[(i % 3) * entries + Math.floor(i / 3)] >> shift);
}

async function storedRaster(source: ByteSource, directory: Directory): Promise<Raster> {
  const layout = layoutOf(directory, source.name);
  const { width, height, bits, photometric } = layout;
  // The JPEG decoder gives RGB by itself.
  if (photometric === PHOTOMETRIC.yCbCr && directory.values("compression")[0] !== COMPRESSION.jpeg)
    return ycbcrRaster(source, directory, layout);
  const samples = await readSamples(source, directory, layout);
  const whiteLevel = 2 ** bits - 1;
  if (photometric === PHOTOMETRIC.palette)
    return paletteRaster(layout, samples, paletteOf(directory, 2 ** bits, source.name), source.name);
  if (photometric === PHOTOMETRIC.whiteIsZero)
    for (let i = 0; i < samples.length; i++) samples[i] = whiteLevel - samples[i];
  if (photometric === PHOTOMETRIC.cmyk) {
    for (let at = 0; at < samples.length; at += 4) {
      const light = (whiteLevel - samples[at + 3]) / whiteLevel;
      for (let i = at; i < at + 3; i++) samples[i] = Math.round((whiteLevel - samples[i]) * light);
    }
  }
  return { width, height, channels: layout.kept as Raster["channels"], colour: layout.kept > 1, whiteLevel, samples };
}

/** The page whose directory is at `offset`; by default the first. */
export async function decodeTiffPage(source: ByteSource, offset = pageOffsets(source, 1)[0]): Promise<Raster> {
  const directory = readDirectory(source, offset);
  return oriented(await storedRaster(source, directory), directory.values("orientation")[0]);
}

/** Refuses a first page that is too large, from its directory alone. */
export function checkTiffSize(source: ByteSource): void {
  layoutOf(readDirectory(source, pageOffsets(source, 1)[0]), source.name);
}

export const tiff: ImageFormat = {
  title: "TIFF",
  endings: [".tif", ".tiff"],
  recognises: startsAsTiff,
  decode: (bytes, name) => decodeTiffPage(bytesInMemory(bytes, name)),
};
