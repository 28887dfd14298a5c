import { availableParallelism } from "node:os";
import { describePoint } from "../../vision/exploration/metrics.js";
import type { Progress } from "../bench/progress.js";
import { coreBuildOf } from "../designs/core-build.js";
import { InputError } from "../errors.js";
import { sweepPage } from "../page/sweep.js";
import { WorkerPool } from "../workers/pool.js";
import { measureBoard, measureLogic, runRequestOf } from "./measure-hardware.js";
import { planSweep, type SweepPlan } from "./plan.js";
import { usesBoard, type SweepRequest } from "./request.js";
import { keyOf, readMeasurement, writeMeasurement, writeSweep } from "./store.js";
import { summarise, type MeasuredPoint } from "./summary.js";
import type { Measurement, Sweep, SweepReport } from "./types.js";

export interface SweepHooks extends Progress {
  /** The points so far, now and then. */
  onInterim?: (sweep: Sweep) => void;
}

const INTERIM_MS = 1000;

/** Works through a grid of settings. What is finished stays in `out`, and is not done again by any later call. */
export async function sweep(
  request: SweepRequest,
  { signal: given, onPhase, onInterim }: SweepHooks = {},
): Promise<SweepReport> {
  onPhase?.("preparing", "Reading the design and the frames", null);
  const plan = await planSweep(request);
  const { folder, points } = plan;
  const failed = new AbortController();
  const signal = AbortSignal.any([failed.signal, ...(given ? [given] : [])]);
  const pool = new WorkerPool(request.workers ?? availableParallelism(), { signal });
  const measured: (MeasuredPoint | undefined)[] = [];
  const finished = (): MeasuredPoint[] => measured.flatMap((point) => point ?? []);
  const parts = new Parts(plan, pool, signal);
  let [next, done, reused, lastInterimMs] = [0, 0, 0, 0];

  async function work(): Promise<void> {
    while (next < points.length) {
      signal.throwIfAborted();
      const [index, point] = [next, points[next++]];
      const label = describePoint(point.varied);
      onPhase?.("running", `Point ${index + 1} of ${points.length}: ${label}`, done / points.length);
      const found = await parts.of(point).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(`At ${label}: ${error.message} The finished points are kept.`, { cause: error });
      });
      measured[index] = { point, parts: found.map(({ measurement }) => measurement) };
      done++;
      if (found.every(({ wasKept }) => wasKept)) reused++;
      if (!onInterim || performance.now() - lastInterimMs < INTERIM_MS) continue;
      lastInterimMs = performance.now();
      onInterim(summarise(plan, finished()));
    }
  }
  try {
    // A board takes one point at a time, and its timing and power must not feel the others.
    await Promise.all(Array.from({ length: usesBoard(request) ? 1 : pool.size }, work));
  } finally {
    failed.abort();
    await pool.close();
  }
  const result = summarise(plan, finished());
  if (result.complete) await writeSweep(folder, result, sweepPage(result).text);
  return { ...result, folder, computed: done - reused, reused };
}

interface Part {
  measurement: Measurement;
  wasKept: boolean;
}

/** Points share the parts that their settings do not change: a clock leaves the accuracy alone, and a register the logic. */
class Parts {
  readonly #underWay = new Map<string, Promise<Part>>();

  constructor(
    private readonly plan: SweepPlan,
    private readonly pool: WorkerPool,
    private readonly signal: AbortSignal,
  ) {}

  async of(point: SweepPlan["points"][number]): Promise<Part[]> {
    const { plan, pool, signal } = this;
    const { request, design, frames, family, folder } = plan;
    const { designHash, resolved, set } = point;
    const { crop, scale, raw, whiteLevel } = request;
    // Points that were measured without these keep their keys.
    const picture = [...((scale ?? raw) ? [scale, raw] : []), ...(whiteLevel ? [{ whiteLevel }] : [])];
    const subject = [designHash, resolved, frames.hash, crop, ...picture];
    const parts = [
      await this.#part(keyOf("model", subject, request.tolerancePx, request.ratio), () =>
        pool.idlest.run("measureModel", request, frames, set),
      ),
    ];
    if (request.estimate) {
      const key = keyOf("logic", designHash, coreBuildOf(design, resolved).parameters, family);
      parts.push(await this.#part(key, () => measureLogic(design, point, family, signal)));
    }
    if (usesBoard(request)) {
      const run = runRequestOf(request, frames.firstSequence, point);
      const how = Object.entries({ ...run, design: undefined, frames: undefined, set: undefined }).filter(
        ([, value]) => value !== undefined,
      );
      parts.push(await this.#part(keyOf("board", subject, how.sort()), () => measureBoard(run, folder, { signal })));
    }
    return parts;
  }

  #part(key: string, measure: () => Promise<Measurement>): Promise<Part> {
    const { folder } = this.plan;
    const find = async (): Promise<Part> => {
      const kept = await readMeasurement(folder, key);
      return { measurement: kept ?? (await writeMeasurement(folder, key, await measure())), wasKept: kept !== null };
    };
    const part = this.#underWay.get(key) ?? find();
    this.#underWay.set(key, part);
    return part;
  }
}
