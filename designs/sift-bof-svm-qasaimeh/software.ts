// The same SIFT in floating point, which the paper's accuracy is measured against (section V-A). It keeps the taps.
import {
  binDegrees,
  decimate,
  differenceExtrema,
  filterFloatPlane,
  fullestBin,
  passesEdgeTest,
  spatialHessian,
  toFloatPlane,
  unitVector,
} from "cornerbench/vision";
import type { FloatPlane, Plane, Point } from "cornerbench/vision";
import { BINS, CELL_PIXELS, CLIP, elementOf, ORIENTATION_SIGMA, RADIUS } from "./describer.js";
import { DESCRIBED_SCALE, TAPS } from "./detector.js";
import { ONE, type SiftSettings } from "./settings.js";
import type { Octave } from "./sift.js";

/** At an offset from its keypoint. `turns` runs from 0 to 1. */
export interface Gradient extends Point {
  magnitude: number;
  turns: number;
}

const wrapped = (turns: number): number => (turns + 1) % 1;

export const exactWeight = (u: number, v: number): number => Math.exp(-(u * u + v * v) / 8);

export function softwareOctave(source: Plane<Uint8Array | Float32Array>, settings: SiftSettings): Octave<FloatPlane> {
  const { threshold, border, edgeRatio, fractionBits } = settings;
  const plane = toFloatPlane(source);
  const gaussians = TAPS.map((taps) => filterFloatPlane(plane, taps));
  const rules = { threshold, border, minima: true, ties: false };
  const points = differenceExtrema(gaussians, rules, ({ x, y, layer }, at) => {
    const data = Array.from({ length: 9 }, (_, i) => at(x - 1 + (i % 3), y - 1 + Math.floor(i / 3), layer));
    const isCorner = passesEdgeTest(spatialHessian({ width: 3, height: 3, data }, 1, 1), edgeRatio);
    return isCorner ? { x, y, layer, score: data[4] * 2 ** fractionBits } : null;
  });
  const features = points
    .sort((a, b) => a.y - b.y || a.x - b.x)
    .map((point) => {
      const gradients = exactGradients(gaussians[DESCRIBED_SCALE], point);
      const angle = dominantDegrees(gradients);
      return { ...point, angle, descriptor: describe(gradients, angle) };
    });
  return { features, next: decimate(gaussians[DESCRIBED_SCALE], { keep: "even" }) };
}

export function exactGradients({ width, data }: FloatPlane, centre: Point): Gradient[] {
  const gradients: Gradient[] = [];
  const radius = RADIUS;
  for (let y = -radius; y <= radius; y++) {
    for (let x = -radius; x <= radius; x++) {
      const at = (centre.y + y) * width + centre.x + x;
      const dx = (data[at + 1] - data[at - 1]) / 2;
      const dy = (data[at + width] - data[at - width]) / 2;
      const turns = wrapped(Math.atan2(dy, dx) / (2 * Math.PI));
      gradients.push({ x, y, magnitude: Math.sqrt(dx * dx + dy * dy), turns });
    }
  }
  return gradients;
}

function dominantDegrees(gradients: readonly Gradient[]): number {
  const [votes, spread] = [new Float64Array(BINS), 2 * ORIENTATION_SIGMA ** 2];
  for (const { x, y, magnitude, turns } of gradients) {
    votes[Math.floor(votes.length * turns)] += magnitude * Math.exp(-(x * x + y * y) / spread);
  }
  return binDegrees(fullestBin(votes), BINS);
}

function describe(gradients: readonly Gradient[], degrees: number): Float32Array {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180) / CELL_PIXELS);
  const [votes, indexOf] = [new Float64Array(128), elementOf];
  for (const { x, y, magnitude, turns } of gradients) {
    const u = x * cos + y * sin;
    const v = y * cos - x * sin;
    const direction = 8 * wrapped(degrees / 360 - turns);
    const vote = magnitude * exactWeight(u, v);
    // The window reaches 1.18 cells at most, so all eight neighbours lie in the grid.
    for (let corner = 0; corner < 8; corner++) {
      const column = Math.floor(u + 1.5) + (corner & 1);
      const row = Math.floor(v + 1.5) + ((corner >> 1) & 1);
      const bin = Math.floor(direction) + (corner >> 2);
      const share = (1 - Math.abs(u + 1.5 - column)) * (1 - Math.abs(v + 1.5 - row)) * (1 - Math.abs(direction - bin));
      votes[indexOf(column, row, bin & 7)] += vote * share;
    }
  }
  return new Float32Array(unitVector(votes, CLIP).map((value) => ONE * value));
}
