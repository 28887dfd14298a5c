// A point's accuracy and its cost formulas. It runs in a worker, so that points use every processor.
import type { Metrics } from "../../vision/exploration/pareto.js";
import { COST_FORMULAS, costOf } from "../../vision/metrics/cost.js";
import { meanOf } from "../../vision/metrics/statistics.js";
import type { Settings } from "../../vision/model.js";
import { withExtractor, type ExtractorOptions } from "../bench/extractor.js";
import { loadingOf } from "../frames/load-image.js";
import { openSequence } from "../frames/open-sequence.js";
import { countRecords, recordsOf } from "../records/table.js";
import type { SweepRequest } from "./request.js";
import type { SweepFrames } from "./subject.js";
import { SCORING } from "./truths.js";
import type { Measurement } from "./types.js";

/**
 * Scoring shows a model stills, pairs or crops, so the counts need a pass of their own over frames as a run gives them.
 * Where truth is scored, that pass is this short.
 */
const COUNTED_FRAMES = 6;

export async function measureModel(request: SweepRequest, frames: SweepFrames, set: Settings): Promise<Measurement> {
  const { design, limit, crop, scale, raw, whiteLevel, tolerancePx, ratio } = request;
  const warnings = new Set<string>();
  const onWarning = (warning: string): void => void warnings.add(warning);
  const picture = { limit, crop, scale, raw, whiteLevel };
  const options = { design, set, ...picture, tolerancePx, ratio, workers: 1, reference: false, onWarning };
  const accuracy = await SCORING[frames.truth].score(request.frames, options);
  const counted = frames.truth === "none" ? limit : Math.min(limit ?? Infinity, COUNTED_FRAMES);
  const { own, formulas } = await countsOf(frames.firstSequence, { ...options, limit: counted });
  const metrics = { ...accuracy, ...own, ...formulas };
  const origins = Object.keys(metrics).map((name) => [name, name in formulas ? "estimated" : "computed"] as const);
  return { metrics, origins: Object.fromEntries(origins), warnings: [...warnings] };
}

/** Means over the frames. `own` also has the fields of a design that gives one plain record a frame. */
function countsOf(
  path: string,
  options: ExtractorOptions & { limit?: number },
): Promise<Record<"own" | "formulas", Metrics>> {
  return withExtractor(options, async (extractor) => {
    const { manifest } = extractor.design;
    const { settings } = extractor;
    const rows: Record<"own" | "formulas", Metrics>[] = [];
    const { frames } = await openSequence(path, options);
    for await (const { image, tables } of extractor.frames(frames, loadingOf(options))) {
      const [records, [first]] = [countRecords(tables), Object.values(tables)];
      const { width, height, records: given } = image;
      const cost = costOf(manifest.cost, settings, { width, height, records, inputRecords: given?.length });
      const fields =
        manifest.outputs[0].kind === "records" && first.count === 1 ? Object.entries(recordsOf(first)[0]) : [];
      const figures = fields.flatMap(([name, value]) => (typeof value === "number" ? [[name, value] as const] : []));
      const formulas = COST_FORMULAS.flatMap((name) => (cost[name] === null ? [] : [[name, cost[name]] as const]));
      rows.push({ own: { records, ...Object.fromEntries(figures) }, formulas: Object.fromEntries(formulas) });
    }
    const means = (part: "own" | "formulas"): Metrics => {
      const shared = Object.keys(rows[0][part]).filter((name) => rows.every((row) => name in row[part]));
      return Object.fromEntries(shared.map((name) => [name, meanOf(rows, (row) => row[part][name] ?? NaN)]));
    };
    return { own: means("own"), formulas: means("formulas") };
  });
}
