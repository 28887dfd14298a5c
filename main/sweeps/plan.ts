import { resolve } from "node:path";
import type { Objective } from "../../vision/exploration/pareto.js";
import { planRun } from "../bench/plan.js";
import { findProfile } from "../boards/profiles.js";
import { profileNameOf, VIRTUAL_BOARD } from "../boards/choice.js";
import type { Family } from "../../bitstreams/shells/board.js";
import { openDesign, type Design } from "../designs/catalogue.js";
import { designFilesOf } from "../designs/files.js";
import { hasHardware } from "../designs/manifest.js";
import { InputError, validated } from "../errors.js";
import { extractorSettingOf } from "../inputs/extractor-choice.js";
import { hashFiles } from "../models/hash.js";
import { gridOf, type GridPoint } from "./grid.js";
import { runRequestOf } from "./measure-hardware.js";
import { metricsToCome, parseObjective } from "./objectives.js";
import { sweepRequestSchema, usesBoard, type SweepRequest } from "./request.js";
import { claimFolder } from "./store.js";
import { openSweepFrames, type SweepFrames } from "./subject.js";
import { accuracyBy } from "./truths.js";

export interface SweepPlan {
  request: SweepRequest;
  folder: string;
  design: Design;
  frames: SweepFrames;
  gridPoints: number;
  /** This shard's, each with the hash of the design's files as its settings choose them. */
  points: (GridPoint & { designHash: string })[];
  family: Family;
  /** Those that were asked for. */
  objectives: Objective[] | null;
  accuracy: Objective | null;
  cheapestBy: Objective | null;
}

/** Finds every mistake that can be found before any point is worked on or anything is written. */
export async function planSweep(given: SweepRequest): Promise<SweepPlan> {
  const request = validated(sweepRequestSchema, given);
  const { shard = { index: 1, count: 1 }, board = VIRTUAL_BOARD } = request;
  if (shard.index > shard.count)
    throw new InputError(`There is no shard ${shard.index} of ${shard.count}. Shards count from 1.`);
  const design = await openDesign(request.design);
  const { manifest } = design;
  const grid = gridOf(manifest, request);
  if (request.estimate && !manifest.core)
    throw new InputError(`${manifest.id} has no core, so --estimate has nothing to synthesise.`);
  if (usesBoard(request) && !hasHardware(manifest))
    throw new InputError(`${manifest.id} is model only, so it cannot run on a board.`);
  const frames = await openSweepFrames(request, design);
  if (usesBoard(request)) await planRun(runRequestOf(request, frames.firstSequence, grid[0]));
  if (frames.truth === "labels" && (request.limit ?? request.crop ?? request.scale)) {
    throw new InputError(
      "Labelled images are scored whole, and all of them. Leave out --limit and --crop, and any --scale.",
    );
  }
  const family = board === VIRTUAL_BOARD ? "series7" : (await findProfile(profileNameOf(board))).family;

  const known = metricsToCome(request, manifest, frames.truth, grid[0].clockMhz !== undefined);
  const objectives = request.objective?.length ? request.objective.map((text) => parseObjective(text, known)) : null;
  const accuracy = objectives?.[0] ?? accuracyBy(frames.truth);
  const cheapestBy = request.cheapest === undefined ? null : parseObjective(request.cheapest, known);
  if ((cheapestBy || request.within !== undefined) && !accuracy) {
    throw new InputError(
      `${frames.title} has no truth, so there is no best accuracy to come near. Name one with --objective.`,
    );
  }

  const namesFiles = (name: string): boolean =>
    manifest.settings[name].type === "text" || name === extractorSettingOf(manifest);
  const hashes = new Map<string, string>();
  const points = [];
  for (const point of grid.filter((_, i) => i % shard.count === shard.index - 1)) {
    const texts = JSON.stringify(Object.entries(point.resolved).filter(([name]) => namesFiles(name)));
    const designHash =
      hashes.get(texts) ?? (await hashFiles(null, design, await designFilesOf(request.design, point.set)));
    hashes.set(texts, designHash);
    points.push({ ...point, designHash });
  }
  const folder = resolve(request.out);
  await claimFolder(folder, manifest.id, frames.title);
  return { request, folder, design, frames, gridPoints: grid.length, points, family, objectives, accuracy, cheapestBy };
}
