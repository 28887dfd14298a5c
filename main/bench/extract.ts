import type { InputFrame } from "../../vision/frame.js";
import type { Keypoint, Metric } from "../../vision/keypoint.js";
import { InputError } from "../errors.js";
import { loadingOf, type LoadOptions } from "../frames/load-image.js";
import { openSequence } from "../frames/open-sequence.js";
import type { FrameEntry } from "../frames/types.js";
import { withClasses } from "../learning/weights.js";
import { hasKeypoints, keypointsOf } from "../records/keypoints.js";
import { listingOf, type OutputListing } from "../records/listing.js";
import { isAbsent, settledOutputs } from "../records/settled.js";
import type { Source } from "../sessions/types.js";
import { withExtractor, type ExtractorOptions } from "./extractor.js";

export interface ExtractOptions extends ExtractorOptions, LoadOptions {
  /** Computes the results afresh this many times, each after a reset. */
  repeat?: number;
  /** As for `openSequence`. */
  raw?: string;
  /** Which frame of several, counted from 0. */
  frame?: number;
}

export interface Extraction {
  design: string;
  source: Source;
  width: number;
  height: number;
  metric: Metric | null;
  /** The first output, if it holds keypoints, and otherwise none. */
  keypoints: Keypoint[];
  /** Every other output, by name. Left out where there is none. */
  outputs?: Record<string, OutputListing>;
  /** Wall time of each repeat on this computer, without decoding. For a virtual board, that is the simulation's. */
  milliseconds: number[];
}

/** One image's results. `image` is a path, "demo" for the demo's first frame, or pixels. */
export function extract(image: string | InputFrame, options: ExtractOptions): Promise<Extraction> {
  return withExtractor({ ...options, workers: 1 }, async (extractor) => {
    const name = typeof image === "string" ? image : "The image";
    let pixels = image;
    if (typeof pixels === "string") {
      const { scale, raw, frame } = options;
      const limit = frame === undefined ? undefined : frame + 1;
      const { frames, layout } = await openSequence(pixels, { scale, raw, limit });
      if (frames.length > 1 && layout !== "demo" && frame === undefined) {
        throw new InputError(
          `${name} holds ${frames.length} frames, and extract takes one image. Use run for many, or choose one with --frame.`,
        );
      }
      const entry = frames[frame ?? 0] as FrameEntry | undefined;
      if (!entry) throw new InputError(`There is no frame ${frame}. Give one from 0 to ${frames.length - 1}.`);
      pixels = await extractor.feed.load(entry, loadingOf(options));
    }
    pixels = await extractor.feed.from(pixels, name);
    const { manifest } = extractor.design;
    const [{ id }, outputs] = [manifest, withClasses(settledOutputs(manifest, extractor.settings), extractor.weights)];
    const milliseconds: number[] = [];
    for (;;) {
      const start = performance.now();
      const tables = await extractor.step(pixels, name);
      if (milliseconds.push(performance.now() - start) < (options.repeat ?? 1)) {
        await extractor.reset();
        continue;
      }
      const { width, height } = pixels;
      const [source, metric] = [options.source ?? "model", outputs[0].metric ?? null];
      const keyed = hasKeypoints(extractor.design.manifest);
      const others = outputs
        .slice(keyed ? 1 : 0)
        .filter((out) => !isAbsent(out) || tables[out.name].count > 0)
        .map((out) => [out.name, listingOf(out, tables[out.name])] as const);
      const rest = others.length > 0 && { outputs: Object.fromEntries(others) };
      const keypoints = keyed ? keypointsOf(tables) : [];
      return { design: id, source, width, height, metric, keypoints, ...rest, milliseconds };
    }
  });
}
