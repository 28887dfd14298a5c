// The four questions that `cornerbench explore` answers. Every figure of a model is estimated.
import { z } from "zod";
import { fitQueueModel, MEASURES, modelledOf, type Measure } from "../../vision/exploration/fit.js";
import { HARTIG_POLICY, replayPolicy, type Policy, type Replay } from "../../vision/exploration/policy.js";
import { clocksForRate, clocksOfPeriods, periodsForRate, predictFrame } from "../../vision/exploration/queue.js";
import type { Clocks, Pacing, Prediction, QueueModel } from "../../vision/exploration/queue.js";
import { meanOf } from "../../vision/metrics/statistics.js";
import { InputError, validated } from "../errors.js";
import { checkWritable } from "../output-file.js";
import { openQueueModel, writeQueueModel, type ModelChoice } from "./model-file.js";
import { readCounts, readReadings, type NamedReading } from "./readings.js";

interface Explored {
  origin: "estimated";
  model: QueueModel;
  notes: string[];
}

const positive = z.number().positive();
const sane = z.looseObject({
  ...Object.fromEntries(
    ["pixelHz", "keypointHz", "targetRate", "utilisation", "mostKeypoints", "spacingMetres"].map((name) => [
      name,
      positive.optional(),
    ]),
  ),
  keypoints: z.number().nonnegative().optional(),
  marginKeypoints: z.number().nonnegative().optional(),
});

async function withModel<Answer>(request: ModelChoice, ask: (model: QueueModel) => Answer): Promise<Answer & Explored> {
  validated(sane, request);
  const { model, notes } = await openQueueModel(request);
  try {
    return { ...ask(model), origin: "estimated", model, notes };
  } catch (error) {
    throw error instanceof RangeError ? new InputError(`${error.message}. Ask for less.`, { cause: error }) : error;
  }
}

/** Rate, utilisation, power and energy at two clocks. */
export function predictOperation(
  request: ModelChoice & Clocks & Pacing & { keypoints: number },
): Promise<Prediction & Explored> {
  return withModel(request, (model) => predictFrame(model, request.keypoints, request, request));
}

export interface ChosenClocks extends Clocks {
  /** Rounded down to whole nanoseconds, with what those give. */
  whole: { keypointNs: number; pixelNs: number } & Prediction;
}

/** The two clocks for a rate. */
export function chooseClocks(
  request: ModelChoice & Pacing & { keypoints: number; targetRate: number; utilisation?: number },
): Promise<ChosenClocks & Explored> {
  const { keypoints, targetRate, utilisation = HARTIG_POLICY.utilisation } = request;
  return withModel(request, (model) => {
    if (keypoints === 0)
      throw new InputError("With no keypoints the two stages cannot be balanced. Give the most that a frame may have.");
    const periods = periodsForRate(model, keypoints, targetRate, utilisation);
    const prediction = predictFrame(model, keypoints, clocksOfPeriods(periods.keypointNs, periods.pixelNs), request);
    return { ...clocksForRate(model, keypoints, targetRate, utilisation), whole: { ...periods, ...prediction } };
  });
}

/** Replays each policy that the counts allow. The worst case is the sequence's own largest count, unless it is given. */
export async function replayPolicies(
  path: string,
  request: ModelChoice & Partial<Omit<Policy, "kind">> = {},
): Promise<{ policies: Replay[] } & Explored> {
  const counted = await readCounts(path);
  const { targetRate, utilisation, marginKeypoints, spacingMetres, sleep } = request;
  const mostKeypoints = request.mostKeypoints ?? counted.reduce((most, { keypoints }) => Math.max(most, keypoints), 1);
  const given = Object.entries({ targetRate, utilisation, marginKeypoints, spacingMetres, sleep }).filter(
    ([, value]) => value !== undefined,
  );
  const policy = { ...HARTIG_POLICY, mostKeypoints, marginKeypoints: mostKeypoints / 8, ...Object.fromEntries(given) };
  const kinds = [
    "worst-case",
    "predicted",
    ...(counted.some(({ speed }) => speed !== undefined) ? (["speed"] as const) : []),
  ] as const;
  return withModel(request, (model) => ({
    policies: kinds.map((kind) => replayPolicy(model, { ...policy, kind }, counted)),
  }));
}

export interface FitReport extends Explored {
  fitted: string[];
  /** An error is (1 - reading / model) in per cent, so it is positive where the model is too high (Eq. 5.9). */
  readings: (NamedReading & {
    modelled: Partial<Record<Measure, number>>;
    errorPercent: Partial<Record<Measure, number>>;
  })[];
  /** Of the errors' sizes. */
  errors: Partial<Record<Measure, { meanPercent: number; worstPercent: number }>>;
}

/** Fits the model to sweeps, sessions and tables. What `set` gives is held, and `model` is where the rest start. */
export async function fitModel(
  paths: readonly string[],
  request: ModelChoice & { out?: string; overwrite?: boolean } = {},
): Promise<FitReport> {
  const { out, overwrite, set = {} } = request;
  if (paths.length === 0) throw new InputError("A fit needs a sweep, a session or a table of readings.");
  if (out !== undefined) await checkWritable(out, overwrite);
  const start = await openQueueModel(request);
  const given = (await Promise.all(paths.map(readReadings))).flat();
  const { model, fitted, notes } = fitQueueModel(given, start.model, Object.keys(set));
  const readings = given.map((reading) => {
    const [all, measures] = [modelledOf(model, reading), MEASURES.filter((measure) => reading[measure] !== undefined)];
    const each = (of: (measure: Measure) => number) =>
      Object.fromEntries(measures.map((measure) => [measure, of(measure)]));
    return {
      ...reading,
      modelled: each((measure) => all[measure]),
      errorPercent: each((measure) => 100 * (1 - (reading[measure] ?? NaN) / all[measure])),
    };
  });
  const errors = MEASURES.flatMap((measure) => {
    const sizes = readings.flatMap(({ errorPercent }) =>
      measure in errorPercent ? Math.abs(errorPercent[measure]) : [],
    );
    return sizes.length > 0
      ? [
          [
            measure,
            { meanPercent: meanOf(sizes, Number), worstPercent: sizes.reduce((a, b) => Math.max(a, b)) },
          ] as const,
        ]
      : [];
  });
  const changed = (Object.keys(model) as (keyof QueueModel)[]).filter((name) => model[name] !== start.model[name]);
  if (out !== undefined)
    await writeQueueModel(out, model, [...start.own, ...fitted, ...changed], [...paths], overwrite);
  return {
    origin: "estimated",
    model,
    fitted,
    readings,
    errors: Object.fromEntries(errors),
    notes: [...notes, "The fit holds only within the clocks and counts of its readings."],
  };
}
