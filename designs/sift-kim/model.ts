import { binDegrees, decimate, integerDog, isTracing, noTap, pipeline } from "cornerbench/vision";
import type { GreyImage, IntegerExtremum, Keypoint, Tap } from "cornerbench/vision";
import { gaussianBank } from "./bank.js";
import { BINS, describe, orient, patchOf } from "./describer.js";
import { detect } from "./detector.js";
import type { Settings } from "./settings.js";

type Feature = Keypoint & { layer: number };

/** What an octave's scan leaves in external memory and in the keypoint FIFO. */
interface Scanned {
  /** By scale: only L1, unless scales are not regenerated. */
  stored: GreyImage[];
  next: GreyImage;
  points: IntegerExtremum[];
}

/** Kim and Lee, Fig. 7. One bank serves the octaves in turn. */
export function step(frame: GreyImage, settings: Settings, tap: Tap): Feature[] {
  const octaves: Feature[][] = [];
  for (let level = 0, source = frame; level < settings.octaves; level++) {
    const octaveTap = level === 0 ? tap : noTap;
    const scanned = scan(source, level, settings, octaveTap);
    octaves.push(featuresOf(scanned, level, settings, octaveTap));
    source = scanned.next;
  }
  return octaves.flat();
}

function scan(source: GreyImage, level: number, settings: Settings, tap: Tap): Scanned {
  return pipeline(source, tap, (image) => {
    const gaussians = gaussianBank(image, level, settings);
    const differences = integerDog(gaussians);
    tap("gaussians", Object.fromEntries(gaussians.map((plane, i) => [`l${i}`, plane])));
    tap("differences", Object.fromEntries(differences.map((plane, i) => [`d${i}`, plane])));
    const points = detect(differences, settings, tap);
    const writeOut = ({ width, height, data }: GreyImage): GreyImage => ({ width, height, data: data.slice() });
    const stored: GreyImage[] = [];
    for (const scale of settings.regenerate ? [1] : [1, 2, 3]) stored[scale] = writeOut(gaussians[scale]);
    return { stored, next: writeOut(decimate(gaussians[3], { keep: "even" })), points };
  });
}

function featuresOf({ stored, points }: Scanned, level: number, settings: Settings, tap: Tap): Feature[] {
  const traced = { votes: [] as Float64Array[], histograms: [] as object[] };
  const features = points.flatMap((point) => {
    const { x, y, layer, value } = point;
    const { gradients, votes } = orient(patchOf(stored, point, settings), layer, settings);
    const orientations = describe(gradients, votes, layer, settings);
    if (isTracing(tap)) {
      traced.votes.push(votes);
      traced.histograms.push(...orientations.map(({ bin, histogram }) => ({ x, y, bin, histogram })));
    }
    return orientations.map(({ bin, descriptor }) => ({
      x: x << level,
      y: y << level,
      score: value,
      angle: binDegrees(bin, BINS),
      level,
      layer,
      descriptor,
    }));
  });
  tap("orientations", traced.votes);
  tap("histograms", traced.histograms);
  return features;
}
