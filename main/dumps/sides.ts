// One side of a comparison: a dump, or frames that stand for the design's model on them.
import { open } from "node:fs/promises";
import type { Size } from "../../vision/compare/table.js";
import { withExtractor, type ExtractorOptions } from "../bench/extractor.js";
import type { OutputSpec } from "../designs/manifest.js";
import { InputError } from "../errors.js";
import { loadingOf, type LoadOptions } from "../frames/load-image.js";
import { holdsVideo } from "../frames/frame-file.js";
import { openSequence } from "../frames/open-sequence.js";
import { IMAGE_FORMATS } from "../frames/read-image.js";
import { planeSizeOf } from "../records/kinds/plane.js";
import type { RecordTable } from "../records/table.js";
import { startsAsMcap } from "../sessions/mcap-index.js";
import { emptyFrame, listDumps, splitPlanes } from "./read.js";
import type { Dump, DumpFrame } from "./types.js";

/** Whether `path` holds images, and so no results of its own. */
export async function holdsFrames(path: string): Promise<boolean> {
  const { paths, isFolder } = await listDumps(path).catch(() => ({ paths: [], isFolder: true }));
  if (isFolder)
    return openSequence(path).then(
      ({ layout, frames }) => layout !== "raw" && (layout !== "folder" || frames.length >= paths.length),
      () => false,
    );
  const file = await open(paths[0]).catch(() => null);
  if (!file) return false;
  const { buffer } = await file.read(Buffer.alloc(64), 0, 64, 0).finally(() => file.close());
  return startsAsMcap(buffer) || holdsVideo(buffer) || IMAGE_FORMATS.some((format) => format.recognises(buffer));
}

export interface ModelFrame {
  table: RecordTable;
  size: Size;
}

/** Calls `work` with the count of frames and the model's results, which are computed as they are asked for. */
export async function withModelFrames<Result>(
  path: string,
  output: OutputSpec,
  options: ExtractorOptions & LoadOptions & { limit?: number },
  work: (count: number, frames: AsyncIterable<ModelFrame>, notes: string[]) => Promise<Result>,
): Promise<Result> {
  const { crop, scale, limit } = options;
  const sequence = await openSequence(path, { crop, scale, limit });
  return withExtractor({ ...options, workers: sequence.frames.length > 1 ? undefined : 1 }, (extractor) => {
    async function* frames(): AsyncGenerator<ModelFrame> {
      for await (const { image, tables } of extractor.frames(sequence.frames, loadingOf(options))) {
        yield { table: tables[output.name], size: { width: image.width, height: image.height } };
      }
    }
    return work(sequence.frames.length, frames(), sequence.notes);
  });
}

export const isNumbered = ({ frames }: Dump): boolean => frames.every(({ number }) => number !== null);

/** A dump's frames by their place, beside a side that has `count` and no frame numbers. */
export function byPlace(dump: Dump, path: string, output: OutputSpec, count: number): DumpFrame[] {
  if (!isNumbered(dump)) return dump.frames;
  const [lowest, highest] = [dump.frames[0]?.number ?? 0, dump.frames.at(-1)?.number ?? 0];
  const first = dump.frames.length === count ? lowest : lowest > 0 && highest === count ? 1 : 0;
  if (first > 0) dump.notes.push(`The frames of ${path} were taken to count from ${first}.`);
  if (highest - first >= count) {
    const place = dump.frames[dump.frames.length - 1].placeOf(0);
    throw new InputError(
      `${place}: it is of frame ${highest}, and the other side has ${count}. Give both the same frames.`,
    );
  }
  const numbered = new Map(dump.frames.map((frame) => [frame.number, frame]));
  return Array.from({ length: count }, (_, i) => numbered.get(first + i) ?? emptyFrame(path, output));
}

/** One file of several planes, cut into `count` frames, or into as many as it holds exactly. */
export function asPlanes(frames: DumpFrame[], output: OutputSpec, size: Size | undefined, count?: number): DumpFrame[] {
  if (output.kind !== "plane" || !size || frames.length !== 1 || frames[0].number !== null) return frames;
  const { width, height } = planeSizeOf(output, size);
  const planes = count ?? frames[0].table.count / (width * height);
  return Number.isInteger(planes) && planes > 1
    ? splitPlanes(frames[0], Array<number>(planes).fill(width * height))
    : frames;
}
