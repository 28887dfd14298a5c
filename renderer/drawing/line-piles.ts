// A canvas strokes a line pixel by pixel, and thousands of long ones take it several frames' time. Here a line only
// marks where it enters and leaves each row, and one pass then counts the lines over every pixel.
import type { Point } from "../../vision/geometry/types.js";

/** Lines of one pixel's width, in the layer's pixels. They are not smoothed, so they should be faint. */
export interface LinePile {
  lines: readonly { from: Point; to: Point }[];
  /** As #rrggbb. */
  colour: string;
  /** Of one line. */
  opacity: number;
}

/** RGBA pixels, with red in the lowest byte. */
export interface Layer {
  words: Uint32Array;
  width: number;
  height: number;
}

/** More lines than this over one pixel look no different. */
const DEEPEST = 63;
/** A word counts the lower pile in its low half, and the upper in its high half. */
const HALF_BITS = 16;

function markRows({ words, width, height }: Layer, from: Point, to: Point, weight: number): void {
  const [top, bottom] = from.y < to.y ? [from, to] : [to, from];
  const slope = (bottom.x - top.x) / (bottom.y - top.y);
  const lastRow = Math.min(height - 1, Math.floor(bottom.y));
  for (let row = Math.max(0, Math.floor(top.y)); row <= lastRow; row++) {
    const enters = row <= top.y ? top.x : top.x + slope * (row - top.y);
    const leaves = row + 1 >= bottom.y ? bottom.x : top.x + slope * (row + 1 - top.y);
    const first = Math.floor(Math.min(enters, leaves));
    const left = Math.max(0, first);
    const right = Math.max(first + 1, Math.floor(Math.max(enters, leaves)));
    if (left >= width || right <= left) continue;
    words[row * width + left] += weight;
    if (right < width) words[row * width + right] -= weight;
  }
}

/** The colour of each pair of depths. */
function paletteOf(lower: LinePile, upper: LinePile): Uint32Array {
  const [low, high] = [lower, upper].map(({ colour, opacity }) => ({
    rgb: parseInt(colour.slice(1), 16),
    cover: Array.from({ length: DEEPEST + 1 }, (_, depth) => 1 - (1 - opacity) ** depth),
  }));
  const bytes = new Uint8ClampedArray(4 * (DEEPEST + 1) ** 2);
  let at = 0;
  for (const over of high.cover) {
    for (const cover of low.cover) {
      const under = cover * (1 - over);
      for (let shift = 16; shift >= 0; shift -= 8) {
        bytes[at++] = (under * ((low.rgb >> shift) & 255) + over * ((high.rgb >> shift) & 255)) / (under + over || 1);
      }
      bytes[at++] = 255 * (under + over);
    }
  }
  return new Uint32Array(bytes.buffer);
}

/** Paints two piles, one over the other, on a layer that is still clear. */
export function paintPiles(layer: Layer, lower: LinePile, upper: LinePile): void {
  for (const { from, to } of lower.lines) markRows(layer, from, to, 1);
  for (const { from, to } of upper.lines) markRows(layer, from, to, 1 << HALF_BITS);
  const palette = new Int32Array(paletteOf(lower, upper).buffer);
  const { words, width, height } = layer;
  const signed = new Int32Array(words.buffer, words.byteOffset, words.length);
  for (let row = 0; row < height; row++) colourRow(signed, row * width, (row + 1) * width, palette);
}

function colourRow(words: Int32Array, start: number, end: number, palette: Int32Array): void {
  let depths = 0;
  let colour = 0;
  for (let i = start; i < end; i++) {
    if (words[i] !== 0) {
      depths = (depths + words[i]) | 0;
      colour = palette[Math.min(DEEPEST, depths >>> HALF_BITS) * (DEEPEST + 1) + Math.min(DEEPEST, depths & 0xffff)];
    }
    words[i] = colour;
  }
}
