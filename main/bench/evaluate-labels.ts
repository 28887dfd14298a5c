import { openDesign } from "../designs/catalogue.js";
import { loadingOf } from "../frames/load-image.js";
import { checkScale } from "../frames/open-sequence.js";
import { isClassifying, Judge, type LabelScores } from "../learning/judge.js";
import { openLabelled, partOf } from "../learning/labelled-folder.js";
import { fingerprintOf } from "../learning/provenance.js";
import { recordOf, type WeightsRecord } from "../learning/weights-file.js";
import { overlapWarnings } from "../learning/weights.js";
import type { Source } from "../sessions/types.js";
import { mapAhead } from "../workers/ahead.js";
import { withExtractor, type ExtractorOptions } from "./extractor.js";
import { openScenes } from "./scenes.js";

export interface LabelEvaluation extends LabelScores {
  design: string;
  source: Source;
  /** The one that was scored: test/, where the given one has that. */
  folder: string;
  weights: WeightsRecord | null;
  notes: string[];
  /** Reasons to distrust the figures. Each was also given when it arose. */
  warnings: string[];
}

/** Whether labelled images are what scores it. One with keypoints as well is scored by those where there are scenes. */
export async function givesLabels(design: string, folder: string): Promise<boolean> {
  const { outputs, weights } = (await openDesign(design)).manifest;
  if (!outputs.some(isClassifying)) return false;
  if (!["keypoints", "matches", "track"].includes(outputs[0].kind)) return true;
  return openScenes(weights ? (await partOf(folder, "test")).folder : folder).then(
    () => false,
    () => true,
  );
}

/** Scores a design's labels or boxes on a folder of class folders. */
export async function evaluateLabels(given: string, options: ExtractorOptions): Promise<LabelEvaluation> {
  const { scale = 1 } = options;
  checkScale(scale);
  const { folder, classes, files, notes } = await openLabelled(given, "test");
  const warnings: string[] = [];
  const onWarning = (warning: string): void => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  return withExtractor({ ...options, onWarning }, async (extractor) => {
    const { design, settings, weights, feed, pool } = extractor;
    const { id, stateful } = design.manifest;
    const judge = new Judge(design, settings, classes);
    const results = mapAhead(files, stateful ? 1 : 2 * pool.size, async ({ path, name, label }) => {
      const image = { kind: "file", path, ...(scale < 1 && { scale }) } as const;
      const frame = await pool.idlest.run("loadFrame", { image }, loadingOf(options), feed.needs);
      const shown = judge.fitted(frame, label);
      return { name, label, fingerprint: fingerprintOf(frame), tables: await extractor.still(shown, name) };
    });
    const fingerprints: string[] = [];
    for await (const { name, label, fingerprint, tables } of results) {
      judge.add(name, label, tables);
      const done = fingerprints.push(fingerprint);
      options.onPhase?.("running", `${id}: ${name}`, done / files.length);
    }
    [...judge.warnings, ...overlapWarnings(weights, fingerprints)].forEach(onWarning);
    const source = options.source ?? "model";
    return { design: id, source, ...judge.scores, folder, weights: weights && recordOf(weights), notes, warnings };
  });
}
