import { sumLanes } from "./lib/lanes";

// @inline
function rescale(pixels: v128, mean: v128, gain: v128): v128 {
  return i16x8.add(i16x8.q15mulr_sat_s(i16x8.sub(i16x8.shl(pixels, 6), mean), gain), i16x8.splat(128));
}

/**
 * Copies the square of `side` (16 at most) pixels at each offset into `out`, one after another, with its mean moved to
 * 128 and its standard deviation to `contrast` (under 128). Patches that deviate by less than 2 levels stay fainter.
 */
export function normalise(
  image: usize,
  width: i32,
  offsets: usize,
  count: i32,
  side: i32,
  contrast: f32,
  out: usize,
): void {
  const inside = i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(i8(side)));
  const area = f32(side * side);
  for (let i = 0; i < count; i++) {
    const corner = image + load<u32>(offsets + 4 * i);
    let sums = i16x8.splat(0);
    let squares = i32x4.splat(0);
    for (let y = 0; y < side; y++) {
      const row = v128.and(v128.load(corner + y * width), inside);
      const low = i16x8.extend_low_i8x16_u(row);
      const high = i16x8.extend_high_i8x16_u(row);
      sums = i16x8.add(sums, i16x8.add(low, high));
      squares = i32x4.add(squares, i32x4.add(i32x4.dot_i16x8_s(low, low), i32x4.dot_i16x8_s(high, high)));
    }
    const level = f32(sumLanes(i32x4.extadd_pairwise_i16x8_u(sums))) / area;
    const deviation = sqrt<f32>(max<f32>(4, f32(sumLanes(squares)) / area - level * level));
    const mean = i16x8.splat(i16(i32(nearest<f32>(64 * level))));
    const gain = i16x8.splat(i16(i32(nearest<f32>((512 * contrast) / deviation))));
    for (let y = 0; y < side; y++, out += side) {
      const row = v128.load(corner + y * width);
      const low = rescale(i16x8.extend_low_i8x16_u(row), mean, gain);
      v128.store(out, i8x16.narrow_i16x8_u(low, rescale(i16x8.extend_high_i8x16_u(row), mean, gain)));
    }
  }
}
