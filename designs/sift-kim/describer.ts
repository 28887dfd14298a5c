// The orientation assignment and descriptor generation blocks (sections II-4, II-5, V-3 and V-4).
import {
  binDegrees,
  cellVotes,
  cellWindow,
  directionHistogram,
  dominantBins,
  gaussianWeight,
  gradientPatch,
  squareAround,
  tabulateCordic,
  unitVector,
  vectoringCordic,
  votingWindow,
} from "cornerbench/vision";
import type {
  CellWindow,
  CordicTable,
  GradientPatch,
  GreyImage,
  IntegerExtremum,
  VotingWindow,
} from "cornerbench/vision";
import { blur, regeneratingTaps, scaleSigma } from "./bank.js";
import type { Settings } from "./settings.js";

const TURN = 4096;
export const BINS = 36;
export const LAYERS = [1, 2, 3];

export interface Orientation {
  bin: number;
  histogram: Float64Array;
  descriptor: Uint8Array;
}

/** Half the sides of a scale's windows. */
export function radiiOf(sigma: number, layer: number): Record<"gradient" | "orientation" | "descriptor", number> {
  const [gradient, orientation, descriptor] = [Math.SQRT2 * 7.5, 4.5, 7.5].map((factor) =>
    Math.round(factor * scaleSigma(sigma, layer)),
  );
  return { gradient, orientation, descriptor };
}

/** The hardware's ROMs. */
interface Tables {
  key: string;
  cordic: CordicTable;
  orientations: VotingWindow[];
  /** By layer and then by dominant bin. */
  cells: CellWindow[][];
}

let tables: Tables | undefined;

function tablesFor({ sigma, cordicIterations: iterations }: Settings): Tables {
  const key = `${sigma} ${iterations}`;
  if (tables?.key === key) return tables;
  const cordic = vectoringCordic({ iterations, turn: TURN, guardBits: 12, angleGuardBits: 8, fold: "rotate" });
  const orientations = LAYERS.map((layer) => {
    const [{ gradient, orientation }, weight] = [radiiOf(sigma, layer), gaussianWeight(1.5 * scaleSigma(sigma, layer))];
    return votingWindow(gradient, (x, y) => (Math.max(Math.abs(x), Math.abs(y)) <= orientation ? weight(x, y) : 0));
  });
  const cells = LAYERS.map((layer) => {
    const { gradient, descriptor } = radiiOf(sigma, layer);
    const side = 2 * descriptor + 1;
    return Array.from({ length: BINS }, (_, bin) => {
      const [cos, sin] = [Math.cos, Math.sin].map((of) => of((binDegrees(bin, BINS) * Math.PI) / 180) / (side / 5));
      return cellWindow(gradient, { cos, sin, fractionBits: 8, weight: gaussianWeight(side / 2) });
    });
  });
  return (tables = { key, cordic: tabulateCordic(cordic), orientations, cells });
}

/** The patch that is loaded for a keypoint, at the keypoint's own scale. `stored` is by scale. */
export function patchOf(stored: GreyImage[], point: IntegerExtremum, settings: Settings): GreyImage {
  const radius = radiiOf(settings.sigma, 3).gradient;
  if (!settings.regenerate || point.layer === 1) return squareAround(stored[point.layer], point, radius);
  return blur(squareAround(stored[1], point, radius), regeneratingTaps(point.layer, settings), "vertical", settings);
}

export function orient(
  patch: GreyImage,
  layer: number,
  settings: Settings,
): { gradients: GradientPatch; votes: Float64Array } {
  const { cordic, orientations } = tablesFor(settings);
  const window = orientations[layer - 1];
  const gradients = gradientPatch(patch, window.patchRadius, cordic, TURN);
  return { gradients, votes: directionHistogram(gradients, window, BINS) };
}

/** One for each dominant orientation. */
export function describe(
  gradients: GradientPatch,
  votes: Float64Array,
  layer: number,
  settings: Settings,
): Orientation[] {
  const windows = tablesFor(settings).cells[layer - 1];
  return dominantBins(votes, settings.peakPercent).map((bin) => {
    const histogram = cellVotes(
      gradients,
      windows[bin],
      Math.round((TURN * binDegrees(bin, BINS)) / 360),
      settings.printedRotation,
    );
    const [unit, descriptor] = [unitVector(histogram, 0.2), new Uint8Array(histogram.length)];
    for (let i = 0; i < unit.length; i++) descriptor[i] = Math.min(255, Math.floor(512 * unit[i]));
    return { bin, histogram, descriptor };
  });
}
