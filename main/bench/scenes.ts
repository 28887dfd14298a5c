import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../errors.js";
import { openSequence, type SequenceOptions } from "../frames/open-sequence.js";
import type { Sequence } from "../frames/types.js";

const hasTruth = ({ frames }: Sequence): boolean => frames.slice(1).some((frame) => frame.imageFromFirst);

/** One scene, or a folder of them. */
export async function openScenes(folder: string, options: SequenceOptions = {}): Promise<Sequence[]> {
  const names = await readdir(folder).catch(() => []);
  const scenes: Sequence[] = [];
  for (const name of names.sort()) {
    const inside = await readdir(join(folder, name)).catch(() => []);
    if (inside.some((file) => /^H1to\d+p/i.test(file))) scenes.push(await openSequence(join(folder, name), options));
  }
  if (scenes.length === 0) scenes.push(await openSequence(folder, options));
  if (scenes.some(hasTruth)) return scenes.filter(hasTruth);
  const hint = scenes[0].rig ? "Use odometry to score it against its poses" : "Give img1, img2, ... with H1to2p, ...";
  throw new InputError(`${folder} has no homographies to evaluate against. ${hint}.`);
}
