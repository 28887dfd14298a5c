import { homographyOf } from "../../vision/figures.js";
import type { InputFrame } from "../../vision/frame.js";
import { fitHomography } from "../../vision/geometry/homography.js";
import { fitSimilarity } from "../../vision/geometry/similarity.js";
import { openDesign, openReferenceOf, type Design } from "../designs/catalogue.js";
import { resolveSettings } from "../designs/settings.js";
import { InputError } from "../errors.js";
import { loadingOf } from "../frames/load-image.js";
import type { Sequence } from "../frames/types.js";
import { openExtractorOf, type ChosenExtractor } from "../inputs/extractor-choice.js";
import { hasKeypoints, keypointsOf } from "../records/keypoints.js";
import { metricOf } from "../records/settled.js";
import { outputsOf } from "../records/table.js";
import type { Source } from "../sessions/types.js";
import { scoringRulesOf, type EvaluateOptions } from "./evaluate.js";
import { withExtractor, type Extractor } from "./extractor.js";
import { matchTotalsOf, scoreMatches, type Matched, type MatchPairScore, type MatchTotals } from "./match-score.js";
import { GOOD_FIT_PX, ratioMatches, type ScoringRules, type View } from "./pair-score.js";
import { openScenes } from "./scenes.js";

export interface MatcherScores extends MatchTotals {
  /** Of the textbook matcher: the design whose keypoints it matches. */
  design: string;
  source: Source;
  pairs: (MatchPairScore & { scene: string; image: string })[];
}

export interface MatchEvaluation extends MatcherScores, ScoringRules {
  kind: "matches";
  goodFitPx: number;
  /** The ratio test, and then RANSAC in floating point for the design's sort of transform. */
  reference: MatcherScores | null;
  notes: string[];
}

interface Still {
  image: InputFrame;
  name: string;
}

/** Takes a scene's first image, and gives what matches it with each of the others. */
type Matcher = (extractor: Extractor, first: Still) => (second: Still) => Promise<Matched>;

/** Scores a design's own matches, inliers and transform from each scene's first image to each of the others. */
export async function evaluateMatches(folder: string, options: EvaluateOptions): Promise<MatchEvaluation> {
  const rules = scoringRulesOf(options);
  const design = await openDesign(options.design);
  const { id, outputs, stateful } = design.manifest;
  if (outputs[0].kind !== "matches") throw new InputError(`The first output of ${id} is no matches. Use evaluate.`);
  if (!stateful) {
    throw new InputError(`${id} is not stateful, so it cannot match one image with another. Use run or extract.`);
  }
  if (options.source === "reference") {
    throw new InputError(`The textbook matcher is scored beside ${id}, and not alone. Use --source model.`);
  }
  const scenes = await openScenes(folder, options);
  const scores = await scoreMatcher(scenes, ownMatcher, rules, options);

  const peer = options.reference === false ? null : await keypointsBehind(design, options);
  const isSimilarity = outputs.some(({ kind, fields }) => kind === "transform" && !fields.some((f) => f.name === "h"));
  const reference = peer && {
    ...(await scoreMatcher(scenes, textbookMatcher(isSimilarity ? fitSimilarity : fitHomography, rules), rules, {
      ...options,
      design: peer.design.folder,
      set: peer.settings,
      source: "model",
    })),
    source: "reference" as const,
  };
  const notes = scenes.flatMap((scene) => scene.notes);
  return { kind: "matches", ...scores, ...rules, goodFitPx: GOOD_FIT_PX, reference, notes };
}

/** The design's extractor; or its reference, if it takes pixels. */
async function keypointsBehind(design: Design, { set }: EvaluateOptions): Promise<ChosenExtractor | null> {
  const extractor = await openExtractorOf(design, resolveSettings(design.manifest, set));
  const reference = extractor ? null : await openReferenceOf(design);
  return reference && hasKeypoints(reference.manifest) ? { design: reference, settings: {} } : extractor;
}

const ownMatcher: Matcher = (extractor, first) => async (second) => {
  const { outputs, memoryFrames } = extractor.design.manifest;
  await extractor.reset();
  // One that looks further back than a frame has seen the first image from a camera at rest.
  if (memoryFrames !== 1) await extractor.step(first.image, first.name);
  await extractor.step(first.image, first.name);
  const results = outputsOf(await extractor.step(second.image, second.name));
  const matches = results[outputs[0].name] as readonly Record<string, number>[];
  const transform = outputs.flatMap(({ kind, name }) => (kind === "transform" ? (results[name] ?? []) : [])).at(0);
  const marksInliers = outputs[0].fields.some(({ name }) => name === "inlier");
  const [before, after] = [first.image.records, second.image.records];
  return {
    features: before && after ? [before.length, after.length] : null,
    matches: matches.map(({ x, y, previousX, previousY }) => ({ from: { x: previousX, y: previousY }, to: { x, y } })),
    inliers: marksInliers ? matches.flatMap(({ inlier }, i) => (inlier ? i : [])) : null,
    transform: transform ? homographyOf(transform) : null,
  };
};

const textbookMatcher =
  (fit: typeof fitHomography, { ratio, seed }: ScoringRules): Matcher =>
  (extractor, first) => {
    const metric = metricOf(extractor.design.manifest, extractor.settings);
    const viewOf = async ({ image, name }: Still): Promise<View> => ({
      image,
      keypoints: keypointsOf(await extractor.still(image, name)),
    });
    let firstView: View | undefined;
    return async (second) => {
      const [a, b] = [(firstView ??= await viewOf(first)), await viewOf(second)];
      const found = ratioMatches(a, b, metric, ratio);
      const [from, to] = [found.map(({ query }) => a.keypoints[query]), found.map(({ train }) => b.keypoints[train])];
      const fitted = fit(from, to, { seed });
      return {
        features: [a.keypoints.length, b.keypoints.length],
        matches: from.map((point, i) => ({ from: point, to: to[i] })),
        inliers: fitted?.inliers ?? [],
        transform: fitted?.model ?? null,
      };
    };
  };

function scoreMatcher(
  scenes: Sequence[],
  matcher: Matcher,
  { tolerancePx }: ScoringRules,
  options: EvaluateOptions,
): Promise<MatcherScores> {
  return withExtractor(options, async (extractor) => {
    const { id } = extractor.design.manifest;
    const loading = loadingOf(options);
    const total = scenes.flatMap(({ frames }) => frames.slice(1)).filter((entry) => entry.imageFromFirst).length;
    const pairs: MatcherScores["pairs"] = [];
    for (const { title, frames } of scenes) {
      const first = await extractor.feed.load(frames[0], loading);
      const matchWith = matcher(extractor, { image: first, name: frames[0].name });
      for (const entry of frames.slice(1)) {
        const { name, imageFromFirst } = entry;
        if (!imageFromFirst) continue;
        const matched = await matchWith({ image: await extractor.feed.load(entry, loading), name });
        pairs.push({ scene: title, image: name, ...scoreMatches(matched, imageFromFirst, first, tolerancePx) });
        options.onPhase?.("running", `${id}: ${title} ${name}`, pairs.length / total);
      }
    }
    return { design: id, source: options.source ?? "model", ...matchTotalsOf(pairs), pairs };
  });
}
