// The SIFT module (Fig. 4).
import { binDegrees, decimate, isTracing, noTap, pipeline, wholeGreys } from "cornerbench/vision";
import type { GreyImage, Plane, Tap } from "cornerbench/vision";
import { BINS, describe, dominantBin, gradientsAround } from "./describer.js";
import { DESCRIBED_SCALE, detect, gaussianBank } from "./detector.js";
import type { SiftSettings } from "./settings.js";
import { softwareOctave } from "./software.js";

/** In the samples of its octave. */
export interface OctaveFeature {
  x: number;
  y: number;
  score: number;
  angle: number;
  layer: number;
  descriptor: Float32Array;
}

export type Feature = OctaveFeature & { level: number };

export interface Octave<Source> {
  features: OctaveFeature[];
  next: Source;
}

export const hasInterior = ({ width, height }: Plane<unknown>, { border }: SiftSettings): boolean =>
  Math.min(width, height) > 2 * border;

export function extract(frame: GreyImage, settings: SiftSettings, tap: Tap = noTap): Feature[] {
  return settings.arithmetic === "fixed"
    ? overOctaves(frame, settings, (source, level) => octave(source, settings, level === 0 ? tap : noTap))
    : overOctaves<Plane<Uint8Array | Float32Array>>(frame, settings, (source) => softwareOctave(source, settings));
}

function overOctaves<Source extends Plane<unknown>>(
  source: Source,
  settings: SiftSettings,
  octaveOf: (source: Source, level: number) => Octave<Source>,
): Feature[] {
  const found: Feature[] = [];
  for (let level = 0; level < settings.octaves && hasInterior(source, settings); level++) {
    const { features, next } = octaveOf(source, level);
    for (const each of features) found.push({ ...each, x: each.x << level, y: each.y << level, level });
    source = next;
  }
  return found;
}

function octave(source: GreyImage, settings: SiftSettings, tap: Tap): Octave<GreyImage> {
  const { fractionBits } = settings;
  return pipeline(source, tap, (image) => {
    const gaussians = gaussianBank(image, fractionBits);
    tap("gaussians", Object.fromEntries(gaussians.map((plane, i) => [`l${i}`, plane])));
    const points = detect(gaussians, settings, tap);
    const middles: object[] = [];
    const bins: number[] = [];
    const features = points.map(({ x, y, layer, value }) => {
      const gradients = gradientsAround(gaussians[DESCRIBED_SCALE], { x, y }, fractionBits);
      const bin = dominantBin(gradients);
      if (isTracing(tap)) {
        const middle = gradients.angles.length >> 1;
        middles.push({ magnitude: gradients.magnitudes[middle], angle: gradients.angles[middle] });
        bins.push(bin);
      }
      return { x, y, score: value, angle: binDegrees(bin, BINS), layer, descriptor: describe(gradients, bin) };
    });
    tap("gradients", middles);
    tap("orientations", bins);
    return { features, next: wholeGreys(decimate(gaussians[DESCRIBED_SCALE], { keep: "even" }), fractionBits) };
  });
}
