import { z } from "zod";
import { formatCrop } from "../../vision/wording.js";
import { runRequestSchema } from "../bench/request.js";
import { boardChoiceSchema, boardFlagsOf } from "../boards/choice.js";
import { meteringFlagsOf, meteringSchema } from "../energy/request.js";
import { flagsOf } from "../flags.js";

const count = z.int().positive();
const text = z.string().min(1);

export const sweepRequestSchema = runRequestSchema
  .pick({
    ...{ design: true, frames: true, set: true, limit: true, loop: true },
    ...{ crop: true, scale: true, raw: true, whiteLevel: true },
  } as const)
  .extend({
    /** One for each axis: `name=a,b,c`, `name=from..to` or `name=from..to:step`. The last changes fastest. */
    vary: z.array(text).min(1).max(16),
    out: text,
    /** Does every `count`th point from the `index`th, which counts from 1. */
    shard: z.strictObject({ index: count, count }).optional(),
    tolerancePx: z.number().positive().optional(),
    ratio: z.number().positive().max(1).optional(),
    /** Synthesises each point's core with Yosys. */
    estimate: z.boolean().optional(),
    /** Runs each point on the board. `power` implies it. */
    hardware: z.boolean().optional(),
    ...boardChoiceSchema.shape,
    ...meteringSchema.shape,
    /** `metric`, `metric:min` or `metric:max`. By default the accuracy, and the costs that differ between points. */
    objective: z.array(text).max(8).optional(),
    /** Asks for the point that is best by this metric, among those `within` so many per cent of the best accuracy. */
    cheapest: text.optional(),
    within: z.number().min(0).optional(),
    maxPoints: count.optional(),
    workers: count.max(256).optional(),
  });

export type SweepRequest = z.infer<typeof sweepRequestSchema>;

export const usesBoard = ({ hardware, power, loop }: SweepRequest): boolean =>
  Boolean(hardware || power?.length || loop);

export function sweepCommandOf(request: SweepRequest): string[] {
  const { design, frames, vary, set, limit, crop, loop, out, shard, tolerancePx, ratio, estimate, hardware } = request;
  const { objective, cheapest, within, maxPoints, workers } = request;
  return [
    "sweep",
    ...flagsOf({ design, frames, vary, set, limit, crop: crop && formatCrop(crop), tolerance: tolerancePx, ratio }),
    ...flagsOf({ scale: request.scale, raw: request.raw, "white-level": request.whiteLevel }),
    ...flagsOf({ estimate, hardware, loop }),
    ...boardFlagsOf(request),
    ...meteringFlagsOf(request),
    ...flagsOf({ objective, cheapest, within, "max-points": maxPoints, workers }),
    ...flagsOf({ shard: shard && `${shard.index}/${shard.count}`, out }),
  ];
}
