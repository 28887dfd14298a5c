import { z } from "zod";
import { runRequestSchema, settingsSchema } from "../bench/request.js";
import { InputError, messageOf, validated } from "../errors.js";
import { notesChangeSchema } from "../sessions/notes.js";
import { BOARDS_ARGUMENTS } from "./boards.js";
import type { Api, BenchMessage, Call } from "./contract.js";
import { DROPS_ARGUMENTS } from "./drops/methods.js";
import { DESIGNS_ARGUMENTS } from "./designs.js";
import { FILES_ARGUMENTS } from "./folders.js";
import { jobNameSchema } from "./jobs/table.js";
import { SESSIONS_ARGUMENTS } from "./sessions.js";

const nothing = z.unknown().transform(() => undefined);
const path = z.string().min(1);
const frame = z.strictObject({ path, index: z.int().nonnegative() });
const sampleRange = z.strictObject({ path, source: z.string(), fromSeconds: z.number(), toSeconds: z.number() });

/** The only calls that the app can make, and what each may carry. */
const ARGUMENTS: { [Method in keyof Api]: z.ZodType<Parameters<Api[Method]>[0]> } = {
  catalogue: nothing,
  openDesign: z.strictObject({ design: path, set: settingsSchema.optional() }),
  trustDesign: z.strictObject({ design: path }),
  resolveSettings: z.strictObject({ design: path, overrides: settingsSchema }),
  estimateRun: runRequestSchema,
  startRun: runRequestSchema,
  stopRun: nothing,
  runStatus: nothing,
  ...BOARDS_ARGUMENTS,
  startJob: z.strictObject({ kind: jobNameSchema, request: z.unknown() }),
  cancelJob: z.strictObject({ id: z.int() }),
  listJobs: nothing,
  openSession: z.strictObject({ path }),
  readFrame: frame,
  readFrameTables: frame,
  readPower: z.strictObject({ path, firstPhase: z.int().nonnegative().optional() }),
  readSampleTrace: sampleRange.extend({ columns: z.int().positive() }),
  readSampleStatistics: sampleRange,
  readSamples: sampleRange.extend({ limit: z.int().positive().max(1_000_000) }),
  readTiming: z.strictObject({ path }),
  readEnergy: z.strictObject({ path }),
  annotateSession: z.strictObject({ path, change: notesChangeSchema }),
  recoverSession: z.strictObject({ path }),
  listSessions: z
    .strictObject({ search: z.string().optional() })
    .nullish()
    .transform((given) => given ?? undefined),
  ...DESIGNS_ARGUMENTS,
  ...FILES_ARGUMENTS,
  ...DROPS_ARGUMENTS,
  ...SESSIONS_ARGUMENTS,
  readPreferences: nothing,
  writePreferences: z.record(z.string(), z.unknown()),
};

/** Validates a call and answers it. Never rejects. */
export async function dispatch(api: Api, { id, method, argument }: Call): Promise<BenchMessage> {
  try {
    if (!Object.hasOwn(ARGUMENTS, method)) throw new InputError(`The bench has no method "${method}".`);
    const checked = validated<unknown>(ARGUMENTS[method], argument);
    return { id, result: await (api[method] as (argument: unknown) => Promise<unknown>)(checked) };
  } catch (error) {
    return { id, error: messageOf(error) };
  }
}
