// TIFF 6.0, sections 20 and 21. ffmpeg writes these when it takes TIFFs from a video.
import type { ByteSource } from "../byte-source.js";
import { damagedImage, unsupportedImage, type Raster } from "../image-format.js";
import type { Directory } from "./directory.js";
import { readSamples, type SampleLayout } from "./samples.js";

const FULL_RANGE = [0, 255, 128, 255, 128, 255];
const BT601 = [0.299, 0.587, 0.114];

/** Each pixel is given the chroma of its block. */
export async function ycbcrRaster(source: ByteSource, directory: Directory, layout: SampleLayout): Promise<Raster> {
  const { width, height, bits } = layout;
  const [across = 2, down = 2] = directory.values("chromaSubsampling");
  if (![across, down].every((side) => [1, 2, 4].includes(side))) {
    throw damagedImage(source.name, `its chroma is in blocks of ${across}x${down}`);
  }
  const lumas = across * down;
  const isPlain = directory.values("planarConfiguration")[0] !== 2 && directory.values("predictor")[0] !== 2;
  if (bits !== 8 || layout.stored !== 3 || (lumas > 1 && !isPlain)) {
    throw unsupportedImage(source.name, "a TIFF in a rare form of YCbCr");
  }
  const fractions = (tag: "referenceBlackWhite" | "lumaWeights", usual: number[]): number[] => {
    const given = directory.fractions(tag);
    return given.length === usual.length && given.every(Number.isFinite) ? given : usual;
  };
  const [black, white, noBlue, fullBlue, noRed, fullRed] = fractions("referenceBlackWhite", FULL_RANGE);
  const [redWeight, greenWeight, blueWeight] = fractions("lumaWeights", BT601);

  // A block is stored as one pixel of many samples: its lumas, and then Cb and Cr.
  const [columns, stored] = [Math.ceil(width / across), lumas + 2];
  const inBlocks = { width: columns, height: Math.ceil(height / down), bits, stored, kept: stored };
  const blocks = await readSamples(source, directory, inBlocks, [across, down]);
  const samples = new Uint8ClampedArray(3 * width * height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = (Math.floor(y / down) * columns + Math.floor(x / across)) * stored;
      const luma = (255 * (blocks[at + (y % down) * across + (x % across)] - black)) / (white - black);
      const blue = luma + (254 * (1 - blueWeight) * (blocks[at + lumas] - noBlue)) / (fullBlue - noBlue);
      const red = luma + (254 * (1 - redWeight) * (blocks[at + lumas + 1] - noRed)) / (fullRed - noRed);
      samples[to++] = red;
      samples[to++] = (luma - redWeight * red - blueWeight * blue) / greenWeight;
      samples[to++] = blue;
    }
  }
  return { width, height, channels: 3, colour: true, whiteLevel: 255, samples };
}
