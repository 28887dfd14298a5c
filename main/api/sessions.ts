import { resolve } from "node:path";
import { z } from "zod";
import { runRequestSchema } from "../bench/request.js";
import { planRerun } from "../bench/rerun.js";
import { energyOf } from "../energy/energy.js";
import { InputError } from "../errors.js";
import { figuresOf, reportsAmong, titleOf } from "../reports/figures.js";
import { cachedSession } from "../sessions/cache.js";
import { annotateSession, recoverSession } from "../sessions/edit.js";
import { listingOf, listSessions } from "../sessions/library.js";
import { timingOf } from "../timing/timing.js";
import type { Api, SampleBlock } from "./contract.js";

const file = z.strictObject({ path: z.string().min(1) });
const replay = runRequestSchema
  .pick({ design: true, board: true, link: true, cable: true, bitstream: true, power: true })
  .partial()
  .extend(file.shape);

export const SESSIONS_ARGUMENTS = {
  describeSession: file,
  readEstimates: file,
  readImports: file,
  planReplay: replay,
  startReplay: replay,
};

/** The part of the API that reads samples, and lists and changes sessions. */
export const sessionMethods = {
  async readPower({ path, firstPhase }) {
    const session = await cachedSession(path);
    const [sources, phases, attachments] = await Promise.all([
      session.sources(),
      session.phases(firstPhase),
      session.attachments(),
    ]);
    return { sources, phases, attachments };
  },
  readSampleTrace: async ({ path, source, fromSeconds, toSeconds, columns }) =>
    (await cachedSession(path)).trace(source, fromSeconds, toSeconds, columns),
  readSampleStatistics: async ({ path, source, fromSeconds, toSeconds }) =>
    (await cachedSession(path)).statistics(source, fromSeconds, toSeconds),
  async readSamples({ path, source, fromSeconds, toSeconds, limit }) {
    const blocks: SampleBlock[] = [];
    for await (const { seconds, values } of (await cachedSession(path)).samples(source, fromSeconds, toSeconds)) {
      blocks.push({ seconds: seconds.slice(0, limit), values: values.map((all) => all.slice(0, limit)) });
      if ((limit -= seconds.length) <= 0) break;
    }
    return blocks;
  },
  readTiming: async ({ path }) => timingOf(await cachedSession(path)),
  readEnergy: async ({ path }) => energyOf(await cachedSession(path)),
  annotateSession: ({ path, change }) => annotateSession(path, change),
  recoverSession: ({ path }) => recoverSession(path).then(() => null),
  listSessions: (request) => listSessions(request?.search),
  async describeSession({ path }) {
    const listing = await listingOf(resolve(path));
    if (listing) return listing;
    throw new InputError(`${path} does not exist. Check the path.`);
  },
  readEstimates: async ({ path }) =>
    reportsAmong(await (await cachedSession(path)).attachments()).map((report) => ({
      title: titleOf(report),
      file: report.file,
      figures: figuresOf(report),
    })),
  readImports: async ({ path }) => (await cachedSession(path)).imports(),
  async planReplay({ path, ...options }) {
    const { request, notes } = await planRerun(path, options);
    return { design: request.design, set: request.set, notes };
  },
} satisfies Partial<Api>;
