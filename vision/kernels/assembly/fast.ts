// FAST-9 scores. Each band of rows is first sifted into two lists of 16-pixel blocks: those that may hold a bright
// corner and those that may hold a dark one. Taking one polarity at a time also keeps the ring in registers.
import { arcBound, arcLevel, centres, contrast } from "./lib/fast-ring";
import { appendIfAny, atLeast, splatOnce } from "./lib/lanes";

const BAND_ROWS = 16;

/** The size of one list. The score functions need room for two at `lists`. Each begins with its own end address. */
export function listBytes(width: i32): i32 {
  return 4 * BAND_ROWS * ((width >> 4) + 2);
}

/** Lists the blocks where an arc may have a contrast above `threshold`. */
function sift(image: usize, width: i32, top: i32, bottom: i32, margin: i32, threshold: i32, lists: usize): void {
  const darkList = lists + listBytes(width);
  let brightEnd = lists + 4;
  let darkEnd = darkList + 4;
  const step = splatOnce(0x01010101 * threshold, lists);
  for (let y = top; y < bottom; y++) {
    const first = image + (y - 3) * width + margin - 3;
    for (let at = first, last = first + width - 2 * margin; at < last; at += 16) {
      const upper = at + width;
      const middle = upper + 2 * width;
      const lower = middle + 2 * width;
      const n = v128.load(at, 3);
      const nw = v128.load(upper, 1);
      const ne = v128.load(upper, 5);
      const w = v128.load(middle);
      const centre = v128.load(middle, 3);
      const e = v128.load(middle, 6);
      const sw = v128.load(lower, 1);
      const se = v128.load(lower, 5);
      const s = v128.load(lower + width, 3);
      const bright = contrast(arcBound(n, ne, e, se, s, sw, w, nw, true), i8x16.add_sat_u(centre, step), true);
      const dark = contrast(arcBound(n, ne, e, se, s, sw, w, nw, false), i8x16.sub_sat_u(centre, step), false);
      brightEnd = appendIfAny(brightEnd, at, bright);
      darkEnd = appendIfAny(darkEnd, at, dark);
    }
  }
  store<u32>(lists, brightEnd);
  store<u32>(darkList, darkEnd);
}

/** A band is cleared as its turn comes: cleared all at once, a large plane would have left the cache by then. */
function clearRows(scores: usize, width: i32, top: i32, bottom: i32): void {
  memory.fill(scores + top * width, 0, (bottom - top) * width);
}

/** A row's last block runs into the margins. The bottom margin is cleared here too. */
function clearOverrun(scores: usize, width: i32, height: i32, margin: i32): void {
  const count = min(16, 2 * margin);
  for (let y = margin; y < height - margin; y++) {
    const start = scores + (y + 1) * width - margin;
    for (let i = 0; i < count; i++) store<u8>(start + i, 0);
  }
  memory.fill(scores + (height - margin) * width - margin, 0, margin * (width + 1));
}

// @inline
function scoreArcs(list: usize, width: usize, toScores: usize, threshold: i32, less: i32, bright: bool): void {
  const end = usize(load<u32>(list));
  const least = splatOnce(0x01010101 * (threshold + 1), list);
  const offset = splatOnce(0x01010101 * less, list);
  for (let entry = list + 4; entry < end; entry += 4) {
    const at = usize(load<u32>(entry));
    const level = arcLevel(at, width, bright);
    const found = contrast(level, centres(at, width), bright);
    const scores = v128.and(i8x16.sub(found, offset), atLeast(found, least));
    v128.store(at + toScores, v128.or(scores, v128.load(at + toScores)));
  }
}

/** Writes the contrast of the best arc minus `less` where it exceeds `threshold`, and 0 elsewhere. */
export function arcScores(
  image: usize,
  width: i32,
  height: i32,
  margin: i32,
  threshold: i32,
  less: i32,
  scores: usize,
  lists: usize,
): void {
  const isBlank = min(width, height) <= 2 * margin || threshold > 254;
  clearRows(scores, width, 0, isBlank ? height : margin);
  if (isBlank) return;
  const toScores = scores - image + 3 * width + 3;
  for (let top = margin; top < height - margin; top += BAND_ROWS) {
    const bottom = min(top + BAND_ROWS, height - margin);
    clearRows(scores, width, top, bottom);
    sift(image, width, top, bottom, margin, threshold, lists);
    scoreArcs(lists, width, toScores, threshold, less, true);
    scoreArcs(lists + listBytes(width), width, toScores, threshold, less, false);
  }
  clearOverrun(scores, width, height, margin);
}

/** Marks in the scores the arcs with a contrast of `least` or more, and keeps in the list only their blocks. */
// @inline
function markArcs(list: usize, width: usize, toScores: usize, least: i32, bright: bool): usize {
  const step = i8x16.splat(i8(least));
  let kept = list + 4;
  for (let entry = list + 4, end = usize(load<u32>(list)); entry < end; entry += 4) {
    const at = usize(load<u32>(entry));
    const level = arcLevel(at, width, bright);
    const centre = centres(at, width);
    let corners = atLeast(contrast(level, centre, bright), step);
    // With a `least` of 0, a level under the centre would pass as well.
    if (bright) corners = v128.and(corners, atLeast(level, centre));
    v128.store(at + toScores, v128.or(corners, v128.load(at + toScores)));
    kept = appendIfAny(kept, at, corners);
  }
  return kept;
}

/** Replaces each mark by the larger of the bright and dark sums, without its 4 low bits. */
function sumRings(list: usize, end: usize, width: usize, toScores: usize, threshold: i32, ring: usize): void {
  const step = i8x16.splat(i8(threshold));
  for (let entry = list; entry < end; entry += 4) {
    const at = usize(load<u32>(entry));
    const centre = centres(at, width);
    const high = i8x16.add_sat_u(centre, step);
    const low = i8x16.sub_sat_u(centre, step);
    // Byte pairs are summed as words, and their odd bytes apart; the even bytes' sum is the difference.
    let brightWords = i16x8.splat(0);
    let brightOdd = brightWords;
    let darkWords = brightWords;
    let darkOdd = brightWords;
    for (let i: usize = 0; i < 64; i += 4) {
      const pixels = v128.load(at + load<u32>(ring + i));
      const over = i8x16.sub_sat_u(pixels, high);
      const under = i8x16.sub_sat_u(low, pixels);
      brightWords = i16x8.add(brightWords, over);
      brightOdd = i16x8.add(brightOdd, i16x8.shr_u(over, 8));
      darkWords = i16x8.add(darkWords, under);
      darkOdd = i16x8.add(darkOdd, i16x8.shr_u(under, 8));
    }
    const brightEven = i16x8.sub(brightWords, i16x8.shl(brightOdd, 8));
    const darkEven = i16x8.sub(darkWords, i16x8.shl(darkOdd, 8));
    const even = i16x8.shr_u(i16x8.max_s(brightEven, darkEven), 4);
    const odd = i16x8.shr_u(i16x8.max_s(brightOdd, darkOdd), 4);
    const scores = v128.or(even, i16x8.shl(odd, 8));
    // A block can be listed twice, so a mark may have become a score already.
    const noCorner = i8x16.eq(v128.load(at + toScores), i8x16.splat(0));
    v128.store(at + toScores, v128.andnot(scores, noCorner));
  }
}

/** `ring` holds the 16 offsets of the ring from its window's top-left pixel. */
export function sumScores(
  image: usize,
  width: i32,
  height: i32,
  threshold: i32,
  inclusive: bool,
  ring: usize,
  scores: usize,
  lists: usize,
): void {
  const leastBright = inclusive ? threshold : threshold + 1;
  const isBlank = min(width, height) <= 6 || leastBright > 255;
  clearRows(scores, width, 0, isBlank ? height : 3);
  if (isBlank) return;
  const toScores = scores - image + 3 * width + 3;
  const darkList = lists + listBytes(width);
  for (let top = 3; top < height - 3; top += BAND_ROWS) {
    const bottom = min(top + BAND_ROWS, height - 3);
    clearRows(scores, width, top, bottom);
    sift(image, width, top, bottom, 3, max(leastBright - 1, 0), lists);
    if (leastBright == 0) listAll(image + (top - 3) * width, image + (bottom - 3) * width - 6, lists);
    sumRings(lists + 4, markArcs(lists, width, toScores, leastBright, true), width, toScores, threshold, ring);
    if (threshold == 255) continue;
    sumRings(darkList + 4, markArcs(darkList, width, toScores, threshold + 1, false), width, toScores, threshold, ring);
  }
  clearOverrun(scores, width, height, 3);
}

/** An arc of no contrast at all passes no sieve. */
function listAll(first: usize, last: usize, list: usize): void {
  let end = list + 4;
  for (let at = first; at < last; at += 16, end += 4) store<u32>(end, at);
  store<u32>(list, end);
}
