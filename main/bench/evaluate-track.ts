import { applyHomography } from "../../vision/geometry/homography.js";
import type { Point } from "../../vision/geometry/types.js";
import type { InputFrame } from "../../vision/frame.js";
import { distributionOf } from "../../vision/metrics/statistics.js";
import { InputError } from "../errors.js";
import { loadingOf } from "../frames/load-image.js";
import type { Source } from "../sessions/types.js";
import { withExtractor, type Extractor, type ExtractorOptions } from "./extractor.js";
import { openScenes } from "./scenes.js";

export interface TrackOptions extends ExtractorOptions {
  tolerancePx?: number;
}

export interface TrackedPair {
  scene: string;
  image: string;
  /** The centre of the first image's box, carried into this one by the true homography. */
  truth: Point;
  /** The centre of the tracker's box; null if it gave none. */
  found: Point | null;
  errorPx: number | null;
  movedPx: number;
}

export interface TrackEvaluation {
  design: string;
  source: Source;
  kind: "track";
  tolerancePx: number;
  pairs: TrackedPair[];
  /** Pairs within the tolerance. */
  followed: number;
  medianErrorPx: number | null;
  notes: string[];
}

/** A tracker may only learn from its first frame, and may pass over every second one. */
const MOST_SHOWINGS = 3;

/** Scores a tracker on the step from each scene's first image to each of the others. */
export async function evaluateTrack(folder: string, options: TrackOptions): Promise<TrackEvaluation> {
  const { tolerancePx = 3, source = "model" } = options;
  if (!(tolerancePx > 0 && tolerancePx < Infinity)) throw new InputError(`The tolerance must be above 0 pixels.`);
  const scenes = await openScenes(folder, options);
  return withExtractor(options, async (extractor) => {
    const { id, outputs } = extractor.design.manifest;
    if (outputs[0].kind !== "track") throw new InputError(`The first output of ${id} is no track. Use evaluate.`);
    const total = scenes.flatMap(({ frames }) => frames.slice(1)).filter((entry) => entry.imageFromFirst).length;
    const pairs: TrackedPair[] = [];
    for (const { title, frames } of scenes) {
      const [{ name: firstName }, first] = [frames[0], await extractor.feed.load(frames[0], loadingOf(options))];
      for (const entry of frames.slice(1)) {
        if (!entry.imageFromFirst) continue;
        await extractor.reset();
        const start = await centreIn(extractor, first, firstName);
        if (!start) {
          throw new InputError(
            `${id} finds no target in ${title} ${firstName}, which is ${first.width}x${first.height}. Check that the design takes frames of that size.`,
          );
        }
        const found = await centreIn(extractor, await extractor.feed.load(entry, loadingOf(options)), entry.name);
        const truth = applyHomography(entry.imageFromFirst, start);
        const fromTruth = ({ x, y }: Point): number => Math.hypot(x - truth.x, y - truth.y);
        const [errorPx, movedPx] = [found && fromTruth(found), fromTruth(start)];
        pairs.push({ scene: title, image: entry.name, truth, found, errorPx, movedPx });
        options.onPhase?.("running", `${id}: ${title} ${entry.name}`, pairs.length / total);
      }
    }
    const errors = pairs.flatMap(({ errorPx }) => errorPx ?? []);
    const followed = errors.filter((errorPx) => errorPx <= tolerancePx).length;
    const [medianErrorPx, notes] = [distributionOf(errors)?.p50 ?? null, scenes.flatMap((scene) => scene.notes)];
    return { design: id, source, kind: "track", tolerancePx, pairs, followed, medianErrorPx, notes };
  });
}

/** Shows the image until the tracker gives a box. */
async function centreIn(extractor: Extractor, image: InputFrame, name: string): Promise<Point | null> {
  for (let shown = 0; shown < MOST_SHOWINGS; shown++) {
    const [{ count, columns }] = Object.values(await extractor.step(image, name));
    const middle = (start: string, side: string): number =>
      columns[start].values[0] + (columns[side].values[0] - 1) / 2;
    if (count > 0) return { x: middle("x", "width"), y: middle("y", "height") };
  }
  return null;
}
