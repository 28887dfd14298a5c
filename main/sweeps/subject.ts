import { dirname, resolve } from "node:path";
import { givesLabels } from "../bench/evaluate-labels.js";
import { openScenes } from "../bench/scenes.js";
import type { Design } from "../designs/catalogue.js";
import { openSequence } from "../frames/open-sequence.js";
import type { Sequence } from "../frames/types.js";
import { openLabelled, type LabelledFolder } from "../learning/labelled-folder.js";
import { hashFiles } from "../models/hash.js";
import type { SweepRequest } from "./request.js";
import type { Truth } from "./types.js";

/** The frames of a sweep, and what they can score a design by. */
export interface SweepFrames {
  truth: Truth;
  title: string;
  /** What a run on a board takes: the first scene, if there are several. */
  firstSequence: string;
  /** Of the contents, so that it is the same wherever a shared folder is mounted. */
  hash: string;
  notes: string[];
}

export async function openSweepFrames(
  { frames, limit, crop, scale, raw }: SweepRequest,
  design: Design,
): Promise<SweepFrames> {
  const [{ kind }] = design.manifest.outputs;
  if (await givesLabels(design.folder, frames)) {
    const classes = await openLabelled(frames, "test").catch(() => null);
    if (classes) return labelledFrames(classes, design);
  }
  const scenes = await openScenes(frames, { limit, crop, scale }).catch(() => null);
  const sequences = scenes ?? [await openSequence(frames, { limit, crop, scale, raw })];
  const [first] = sequences;
  const hasPoses = first.rig !== undefined && first.frames.filter((frame) => frame.worldFromCamera).length > 2;
  let truth: Truth = "none";
  if (kind === "keypoints") truth = scenes ? "homographies" : hasPoses ? "poses" : "none";
  else if ((kind === "track" || kind === "matches") && scenes) truth = kind;
  const [{ image }] = first.frames;
  return {
    truth,
    title: sequences.map(({ title }) => title).join(", "),
    firstSequence:
      sequences.length > 1 && image.kind === "file"
        ? dirname(image.path)
        : frames === "demo"
          ? frames
          : resolve(frames),
    hash: await hashOf(sequences, { ...design, folder: resolve(frames) }),
    notes: sequences.flatMap(({ notes }) => notes),
  };
}

async function labelledFrames({ folder, classes, files, notes }: LabelledFolder, design: Design): Promise<SweepFrames> {
  const paths = files.map(({ path }) => resolve(path));
  const hash = await hashFiles(null, { ...design, folder: resolve(folder) }, paths);
  return { truth: "labels", title: classes.join(", "), firstSequence: dirname(paths[0]), hash, notes };
}

function hashOf(sequences: Sequence[], base: Design): Promise<string> {
  const sources = sequences.flatMap(({ frames }) => frames.flatMap(({ image, right, depth }) => [image, right, depth]));
  const paths = new Set(sources.flatMap((source) => (source && "path" in source ? source.path : [])));
  const facts = sequences.map(({ rig, frames }) => [
    rig,
    frames.map((frame) => [frame.name, frame.worldFromCamera, frame.imageFromFirst]),
  ]);
  return hashFiles(facts, base, [...paths]);
}
