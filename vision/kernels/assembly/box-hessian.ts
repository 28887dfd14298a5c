import { sumLanes } from "./lib/lanes";

/** Four entries of the integral image, `step` apart. `kind` is the step where that is 1 or 2, and otherwise 0. */
// @inline
function corner(at: usize, step: i32, kind: i32): v128 {
  if (kind == 1) return v128.load(at);
  if (kind == 2) return v128.shuffle<u32>(v128.load(at), v128.load(at, 12), 0, 2, 5, 7);
  const two = v128.load32_lane(at + 4 * step, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 12 * step, v128.load32_lane(at + 8 * step, two, 2), 3);
}

/** The sums between two parallel edges of a box, `across` bytes apart, up to the edge at `at`. */
// @inline
function edge(at: usize, across: usize, step: i32, kind: i32): v128 {
  return i32x4.sub(corner(at + across, step, kind), corner(at, step, kind));
}

/** Three lobes in line, each `along` bytes long, weighted 1, -2, 1. */
// @inline
function lobes(at: usize, along: usize, across: usize, step: i32, kind: i32): v128 {
  const whole = i32x4.sub(edge(at + along * 3, across, step, kind), edge(at, across, step, kind));
  const middle = i32x4.sub(edge(at + along * 2, across, step, kind), edge(at + along, across, step, kind));
  return f32x4.convert_i32x4_s(i32x4.sub(whole, i32x4.add(middle, i32x4.add(middle, middle))));
}

/** The left square less the right one, up to the horizontal edge at `at`. */
// @inline
function squaresEdge(at: usize, side: usize, apart: usize, step: i32, kind: i32): v128 {
  return i32x4.sub(edge(at, side, step, kind), edge(at + apart, side, step, kind));
}

// @inline
function fillRow(sums: usize, rowBytes: usize, size: i32, step: i32, kind: i32, count: i32, out: usize): void {
  const lobe = size / 3;
  // The edges of the size-9 filter, scaled to the nearest pixel.
  const ninth = (size + 4) / 9;
  const inset = (2 * size + 4) / 9;
  const breadth = size - 2 * inset;
  const apart = size - 2 * ninth - lobe;
  const straight = f32x4.splat(1 / <f32>(lobe * breadth));
  const diagonal = f32x4.splat(0.9 / <f32>(lobe * lobe));
  for (let x = 0; x < count; x += 4, sums += 16 * step, out += 16) {
    const xx = f32x4.mul(lobes(sums + rowBytes * inset, 4 * lobe, rowBytes * breadth, step, kind), straight);
    const yy = f32x4.mul(lobes(sums + 4 * inset, rowBytes * lobe, 4 * breadth, step, kind), straight);
    const top = sums + rowBytes * ninth + 4 * ninth;
    const bottom = top + rowBytes * apart;
    const upper = i32x4.sub(
      squaresEdge(top + rowBytes * lobe, 4 * lobe, 4 * apart, step, kind),
      squaresEdge(top, 4 * lobe, 4 * apart, step, kind),
    );
    const lower = i32x4.sub(
      squaresEdge(bottom + rowBytes * lobe, 4 * lobe, 4 * apart, step, kind),
      squaresEdge(bottom, 4 * lobe, 4 * apart, step, kind),
    );
    const xy = f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(upper, lower)), diagonal);
    v128.store(out, f32x4.sub(f32x4.mul(xx, yy), f32x4.mul(xy, xy)));
  }
}

/**
 * Determinants for a filter of `size`, a multiple of 3, every `step` pixels of a `width` by `height` image; 0 where
 * it does not fit. Up to 12 * `step` bytes past the integral image are read.
 */
export function boxHessian(sums: usize, width: i32, height: i32, size: i32, step: i32, out: usize): void {
  const rowBytes = <usize>(width + 1) * 4;
  const outRowBytes = <usize>(width / step) * 4;
  memory.fill(out, 0, outRowBytes * (height / step));
  if (size > width || size > height) return;
  const margin = size / 2 / step;
  const count = (width - size) / step + 1;
  out += outRowBytes * margin + 4 * margin;
  for (let y = 0; y + size <= height; y += step, sums += rowBytes * step, out += outRowBytes) {
    if (step == 1) fillRow(sums, rowBytes, size, 1, 1, count, out);
    else if (step == 2) fillRow(sums, rowBytes, size, 2, 2, count, out);
    else fillRow(sums, rowBytes, size, step, 0, count, out);
    v128.store(out + 4 * count, f32x4.splat(0));
  }
}

/** Adds 1 to each lane of `count` in which `sum` has any of the bits `beyond`. */
// @inline
function countWraps(count: v128, sum: v128, beyond: v128): v128 {
  return i32x4.sub(count, i32x4.ne(v128.and(sum, beyond), i32x4.splat(0)));
}

// @inline
function square(at: usize, across: usize, down: usize, step: i32, kind: i32): v128 {
  return i32x4.sub(edge(at + down, across, step, kind), edge(at, across, step, kind));
}

/** One row of Dxx or Dyy from lobes that are cut to `mask` one by one. Returns how many lost bits. */
// @inline
function cutLobesRow(
  at: usize,
  along: usize,
  across: usize,
  step: i32,
  kind: i32,
  count: i32,
  mask: v128,
  out: usize,
): i32 {
  let wraps = i32x4.splat(0);
  for (let x = 0; x < count; x += 4, at += 16 * step, out += 16) {
    const beyond = v128.andnot(i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count - x)), mask);
    const second = edge(at + along, across, step, kind);
    const third = edge(at + along * 2, across, step, kind);
    const before = i32x4.sub(second, edge(at, across, step, kind));
    const middle = i32x4.sub(third, second);
    const after = i32x4.sub(edge(at + along * 3, across, step, kind), third);
    wraps = countWraps(countWraps(countWraps(wraps, before, beyond), middle, beyond), after, beyond);
    const outer = i32x4.add(v128.and(before, mask), v128.and(after, mask));
    v128.store(out, i32x4.sub(outer, i32x4.shl(v128.and(middle, mask), 1)));
  }
  return sumLanes(wraps);
}

/** The same for Dxy's four squares of side `lobe`, which stand a pixel apart. */
// @inline
function cutSquaresRow(
  at: usize,
  rowBytes: usize,
  lobe: i32,
  step: i32,
  kind: i32,
  count: i32,
  mask: v128,
  out: usize,
): i32 {
  const across = <usize>lobe * 4;
  const down = rowBytes * lobe;
  let wraps = i32x4.splat(0);
  for (let x = 0; x < count; x += 4, at += 16 * step, out += 16) {
    const beyond = v128.andnot(i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count - x)), mask);
    const below = at + down + rowBytes;
    const a = square(at, across, down, step, kind);
    const b = square(at + across + 4, across, down, step, kind);
    const c = square(below, across, down, step, kind);
    const d = square(below + across + 4, across, down, step, kind);
    wraps = countWraps(countWraps(countWraps(countWraps(wraps, a, beyond), b, beyond), c, beyond), d, beyond);
    const rising = i32x4.add(v128.and(b, mask), v128.and(c, mask));
    v128.store(out, i32x4.sub(rising, i32x4.add(v128.and(a, mask), v128.and(d, mask))));
  }
  return sumLanes(wraps);
}

/** Scales `count` values in place, and clears what the last vector wrote beyond them. */
function scaleRow(row: usize, count: i32, gain: i32, shift: i32): void {
  for (let at = row; at < row + 4 * count; at += 16) {
    v128.store(at, i32x4.shr_s(i32x4.mul(v128.load(at), i32x4.splat(gain)), shift));
  }
  v128.store(row + 4 * count, i32x4.splat(0));
}

/** Whole-number derivatives from lobes cut to `wordMask`. Returns how many lobes lost bits. It reads as `boxHessian` does. */
export function boxDerivatives(
  sums: usize,
  width: i32,
  height: i32,
  size: i32,
  step: i32,
  wordMask: i32,
  gain: i32,
  shift: i32,
  xx: usize,
  yy: usize,
  xy: usize,
): i32 {
  const rowBytes = <usize>(width + 1) * 4;
  const outRowBytes = <usize>(width / step) * 4;
  memory.fill(xx, 0, outRowBytes * (height / step));
  memory.fill(yy, 0, outRowBytes * (height / step));
  memory.fill(xy, 0, outRowBytes * (height / step));
  const half = size / 2;
  const lobe = size / 3;
  const first = (half + step - 1) / step;
  // With a long step, the filter can still fit about a sample beyond the planes' last.
  const count = min((width - 1 - half) / step + 1, width / step) - first;
  if (first * step + half >= width || count <= 0) return 0;
  const mask = i32x4.splat(wordMask);
  const breadth = 2 * lobe - 1;
  let wraps = 0;
  for (let y = first; y * step + half < height && y < height / step; y++) {
    const centre = sums + rowBytes * (y * step) + 4 * first * step;
    const wide = centre - rowBytes * (lobe - 1) - 4 * half;
    const tall = centre - rowBytes * half - 4 * (lobe - 1);
    const squares = centre - rowBytes * lobe - 4 * lobe;
    const out = outRowBytes * y + 4 * first;
    if (step == 2) {
      wraps += cutLobesRow(wide, 4 * lobe, rowBytes * breadth, 2, 2, count, mask, xx + out);
      wraps += cutLobesRow(tall, rowBytes * lobe, 4 * breadth, 2, 2, count, mask, yy + out);
      wraps += cutSquaresRow(squares, rowBytes, lobe, 2, 2, count, mask, xy + out);
    } else {
      wraps += cutLobesRow(wide, 4 * lobe, rowBytes * breadth, step, 0, count, mask, xx + out);
      wraps += cutLobesRow(tall, rowBytes * lobe, 4 * breadth, step, 0, count, mask, yy + out);
      wraps += cutSquaresRow(squares, rowBytes, lobe, step, 0, count, mask, xy + out);
    }
    scaleRow(xx + out, count, gain, shift);
    scaleRow(yy + out, count, gain, shift);
    scaleRow(xy + out, count, gain, shift);
  }
  return wraps;
}
