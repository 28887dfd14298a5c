import {
  blocksImage,
  FAST_RING,
  fastSumScores,
  FULL_HD,
  meanOf,
  noiseImage,
  paintImage,
  percentSaved,
} from "cornerbench/vision";
import type { Check, Checks, GreyImage } from "cornerbench/vision";
import { hasArc } from "./score-path.js";

const SCORE_PATH = ["fast_lam_score.v", "fast_lam_score_stage.v", "fast_lam_score_unit.v"];

/** The proposed score path: seven stages, each adding one column's share; the dark sum is negative until the end. */
function unrolledScore({ width, data }: GreyImage, at: number, threshold: number): number {
  let [bright, dark, brightMask, darkMask] = [0, 0, 0, 0];
  for (let column = -3; column <= 3; column++) {
    FAST_RING.forEach(([x, y], bit) => {
      if (x !== column) return;
      const over = data[at + y * width + x] - (data[at] + threshold);
      const under = data[at + y * width + x] - (data[at] - threshold);
      if (over >= 0) [bright, brightMask] = [bright + over, brightMask | (1 << bit)];
      if (under < 0) [dark, darkMask] = [dark + under, darkMask | (1 << bit)];
    });
  }
  return hasArc(brightMask) || hasArc(darkMask) ? Math.max(bright, -dark) >> 4 : 0;
}

function pixelsThatUnrollingChanges(image: GreyImage): number {
  const { width, height, data } = fastSumScores(image, { threshold: 20, inclusive: true });
  let changed = 0;
  for (let y = 3; y < height - 3; y++) {
    for (let at = y * width + 3; at < (y + 1) * width - 3; at++)
      changed += Number(data[at] !== unrolledScore(image, at, 20));
  }
  return changed;
}

function scoreOfArc(value: number): number {
  const isOnArc = (x: number, y: number): boolean => FAST_RING.slice(0, 9).some(([u, v]) => u === x - 3 && v === y - 3);
  const image = paintImage(7, 7, (x, y) => (isOnArc(x, y) ? value : 100));
  return fastSumScores(image, { threshold: 20, inclusive: false }).data[3 * 7 + 3];
}

/** The model's detector on a 7x7 tile for each mask, whose ones are ring pixels at 200 around 100. */
function masksThatAreCorners(): number {
  const [tiles, side] = [256, 7 * 256];
  const image = { width: side, height: side, data: new Uint8Array(side * side).fill(100) };
  const centres = Array.from({ length: tiles * tiles }, (_, mask) => {
    const centre = (7 * Math.floor(mask / tiles) + 3) * side + 7 * (mask % tiles) + 3;
    FAST_RING.forEach(([x, y], bit) => (image.data[centre + y * side + x] += 100 * ((mask >> bit) & 1)));
    return centre;
  });
  const { data } = fastSumScores(image, { threshold: 20, inclusive: false });
  return centres.filter((centre) => data[centre] > 0).length;
}

export const claims: Checks["claims"] = [
  {
    claim: "Savings in logic elements, period and their product, in %, from the table's own entries",
    where: "Table 3",
    expected: [23.6, 20, 38.9],
    tolerance: 0.05,
    compute: () => [percentSaved(1530, 1169), percentSaved(10, 8), percentSaved(1530 * 10, 1169 * 8)],
  },
  {
    claim: "Frames a second at 1920x1080 and 125 MHz",
    where: "Section 5.2",
    expected: "over 60",
    compute(bench) {
      const [ours, baseline] = [125e6, 100e6].map((clockHz) => clockHz / bench.cost(FULL_HD).cycles);
      return { ours, holds: ours > 60, note: `With no blanking. The baseline's 100 MHz gives ${baseline.toFixed(1)}.` };
    },
  },
  {
    claim: "The proposed score path has less logic, and more registers, than the baseline (ratios)",
    where: "Table 3",
    expected: [796 / 1294, 987 / 618],
    reason:
      "Our core does not fold its score units onto a doubled clock, which is where most of the paper's logic is saved.",
    async compute(bench) {
      const family = "cyclone4";
      const proposed = await bench.synthesise({ family, module: { top: "fast_lam_score", sources: SCORE_PATH } });
      const module = { top: "fast_lam_baseline", sources: ["fast_lam_baseline.v"] };
      const baseline = await bench.synthesise({ family, module });
      const ours = [proposed.luts / baseline.luts, proposed.registers / baseline.registers];
      return { ours, holds: ours[0] < 1 && ours[1] > 1, note: "Estimated by Yosys for a Cyclone IV." };
    },
  },
  {
    claim: "The largest difference in repeatability between baseline and proposed, at 1.5 pixels",
    where: "Table 1",
    expected: "under 0.10",
    async compute(bench) {
      const pairsOf = (inclusive: boolean) =>
        bench.pairs(["boat", "trees", "ubc", "wall"], { set: { inclusive }, tolerancePx: 1.5 });
      const [baseline, proposed] = [await pairsOf(false), await pairsOf(true)];
      const gaps = baseline.map((pair, i) => Math.abs(pair.repeatability - proposed[i].repeatability));
      const note = `The mean is ${meanOf(gaps).toFixed(4)} against the paper's 0.0588; ours differ only by the sign bit.`;
      return { ours: Math.max(...gaps), holds: Math.max(...gaps) < 0.1, note };
    },
  },
];

export const vectors: Check[] = [
  {
    claim: "Pixels of two generated images whose score unrolling changes",
    expected: 0,
    compute: () =>
      pixelsThatUnrollingChanges(noiseImage(96, 96, 1)) + pixelsThatUnrollingChanges(blocksImage(160, 120, 1)),
  },
  {
    claim: "Pixels of a real image whose score unrolling changes",
    expected: 0,
    compute: async (bench) => pixelsThatUnrollingChanges((await bench.scenes("boat"))[0].images[0]),
  },
  {
    claim: "Masks, of 65,536, in which the detector finds nine adjacent ones",
    expected: 1025,
    compute: masksThatAreCorners,
  },
  {
    claim: "The score of nine ring pixels at 150, and at 120, around 100 with a threshold of 20",
    expected: [16, 0],
    compute: () => [scoreOfArc(150), scoreOfArc(120)],
  },
];
