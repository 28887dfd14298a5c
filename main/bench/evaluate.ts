import { openDesign } from "../designs/catalogue.js";
import { InputError } from "../errors.js";
import { loadingOf } from "../frames/load-image.js";
import type { SequenceOptions } from "../frames/open-sequence.js";
import type { Sequence } from "../frames/types.js";
import { isClassifying } from "../learning/judge.js";
import { partOf } from "../learning/labelled-folder.js";
import { fingerprintOf } from "../learning/provenance.js";
import { overlapWarnings } from "../learning/weights.js";
import { keypointsOf, requireKeypoints } from "../records/keypoints.js";
import { metricOf } from "../records/settled.js";
import type { Source } from "../sessions/types.js";
import { mapAhead } from "../workers/ahead.js";
import { withExtractor, type ExtractorOptions } from "./extractor.js";
import { scorePair, totalOf, type PairScore, type ScoringRules, type TotalScore } from "./pair-score.js";
import { openScenes } from "./scenes.js";

export interface EvaluateOptions extends ExtractorOptions, SequenceOptions, Partial<ScoringRules> {
  /** False leaves out the design's textbook reference. */
  reference?: boolean;
}

export interface DesignScores extends TotalScore {
  design: string;
  source: Source;
  pairs: (PairScore & { scene: string; image: string })[];
}

export interface Evaluation extends DesignScores, ScoringRules {
  kind: "keypoints";
  reference: DesignScores | null;
  notes: string[];
}

export function scoringRulesOf({ ratio = 0.8, tolerancePx = 3, seed = 0 }: Partial<ScoringRules>): ScoringRules {
  if (!(ratio > 0 && ratio <= 1)) throw new InputError(`The ratio must be above 0 and at most 1, not ${ratio}.`);
  if (!(tolerancePx > 0 && tolerancePx < Infinity)) throw new InputError(`The tolerance must be above 0 pixels.`);
  return { ratio, tolerancePx, seed };
}

/** Scores a design, beside its reference, on each scene's first image against the others. */
export async function evaluate(folder: string, options: EvaluateOptions): Promise<Evaluation> {
  const rules = scoringRulesOf(options);
  const { manifest } = await openDesign(options.design);
  const [{ kind }] = manifest.outputs;
  if (kind === "track") throw new InputError(`${manifest.id} gives a track and no keypoints. Use evaluateTrack.`);
  if (kind === "matches") throw new InputError(`${manifest.id} gives matches and no keypoints. Use evaluateMatches.`);
  if (kind === "plane") {
    throw new InputError(
      `${manifest.id} gives images, which homographies cannot score. Use run to compare its hardware with its model, and verify for its checks.`,
    );
  }
  if (isClassifying(manifest.outputs[0])) {
    throw new InputError(
      `${manifest.id} gives ${kind} and no keypoints. Score it on labelled images, with evaluateLabels.`,
    );
  }
  requireKeypoints(manifest, "evaluate");
  const part = manifest.weights ? await partOf(folder, "test") : { folder, notes: [] };
  const scenes = await openScenes(part.folder, options);
  const scores = await scoreDesign(scenes, rules, options);
  const withReference = manifest.reference && options.reference !== false && options.source !== "reference";
  const reference = withReference
    ? await scoreDesign(scenes, rules, { ...options, source: "reference", set: {} })
    : null;
  return { kind: "keypoints", ...scores, ...rules, reference, notes: [part, ...scenes].flatMap(({ notes }) => notes) };
}

function scoreDesign(scenes: Sequence[], rules: ScoringRules, options: ExtractorOptions): Promise<DesignScores> {
  return withExtractor(options, async (extractor) => {
    const { id, stateful } = extractor.design.manifest;
    const metric = metricOf(extractor.design.manifest, extractor.settings);
    const entries = scenes.flatMap(({ title, frames }) =>
      frames
        .filter((frame, i) => i === 0 || frame.imageFromFirst)
        .map((entry, i) => ({ title, entry, isFirst: i === 0 })),
    );
    const views = mapAhead(entries, stateful ? 1 : 2 * extractor.pool.size, async (item) => {
      const { name } = item.entry;
      const image = await extractor.feed.load(item.entry, loadingOf(options));
      return { ...item, view: { image, keypoints: keypointsOf(await extractor.still(image, name)) } };
    });

    const pairs: DesignScores["pairs"] = [];
    const fingerprints: string[] = [];
    let first;
    for await (const { title, entry, isFirst, view } of views) {
      if (extractor.weights) fingerprints.push(fingerprintOf(view.image));
      if (isFirst) first = view;
      if (isFirst || !first || !entry.imageFromFirst) continue;
      const score = scorePair(first, view, entry.imageFromFirst, metric, rules);
      const done = pairs.push({ scene: title, image: entry.name, ...score });
      options.onPhase?.("running", `${id}: ${title} ${entry.name}`, done / (entries.length - scenes.length));
    }
    for (const warning of overlapWarnings(extractor.weights, fingerprints)) options.onWarning?.(warning);
    return { design: id, source: options.source ?? "model", ...totalOf(pairs), pairs };
  });
}
