import { listBoardChoices } from "../bench/boards.js";
import { DEMO } from "../bench/demo.js";
import { estimateRun } from "../bench/estimate.js";
import type { LiveRegisters } from "../bench/registers.js";
import type { RunRequest } from "../bench/request.js";
import type { RunReport } from "../bench/report.js";
import { planRerun, rerun } from "../bench/rerun.js";
import { run, type RunHooks } from "../bench/run.js";
import { verdictOf } from "../bench/verdict.js";
import { listDesigns, openDesign } from "../designs/catalogue.js";
import { describeDesign } from "../designs/describe.js";
import { resolveSettings } from "../designs/settings.js";
import { describeCode, findUntrusted, trust } from "../designs/trust.js";
import { InputError, isAbort, messageOf } from "../errors.js";
import { cachedSession, markGrowing } from "../sessions/cache.js";
import { boardsMethods } from "./boards.js";
import type { Api, ApiEvent, RunStatus } from "./contract.js";
import { createDrops } from "./drops/methods.js";
import { designsMethods } from "./designs.js";
import { filesMethods } from "./folders.js";
import { claimOf, WIRES } from "./jobs/claim.js";
import { createJobs } from "./jobs/jobs.js";
import { readPreferences, writePreferences } from "./preferences.js";
import { sessionMethods } from "./sessions.js";

const SHOWN_WARNINGS = 8;

async function runIfTrusted(work: typeof run, request: RunRequest, hooks: RunHooks): Promise<RunReport> {
  const untrusted = await findUntrusted(await openDesign(request.design), request.set ?? {});
  if (!untrusted) return work(request, hooks);
  throw new InputError(`The code in ${untrusted.folder} has not been allowed to run. Press Run to be asked.`);
}

/** The API, with at most one run at a time. `stopRun` resolves once the run's session is closed. */
export function createService(emit: (event: ApiEvent) => void): Api {
  let status: RunStatus | null = null;
  let active: { stop: AbortController; ended: Promise<void> } | null = null;
  let live: { registers: LiveRegisters; announce: () => void } | null = null;
  const jobs = createJobs(emit, () => (active && status ? status.request : null));

  async function watch(first: RunStatus, signal: AbortSignal, work: typeof run): Promise<void> {
    let current = first;
    const update = (change: Partial<RunStatus>): void =>
      emit({ type: "run", status: (status = current = { ...current, ...change }) });
    let session = "";
    const last = await runIfTrusted(work, first.request, {
      signal,
      onPhase: (phase, message, progress) => update({ phase, message, progress }),
      onEstimate: (estimate) => update({ estimate }),
      onWarning: (warning) => update({ warnings: [...current.warnings, warning].slice(-SHOWN_WARNINGS) }),
      onSession: (path) => {
        markGrowing((session = path), true);
        update({ session });
      },
      onRegisters: (registers) => {
        live = { registers, announce: () => update({ registers: { names: registers.names, ...registers.wanted } }) };
        live.announce();
      },
      onFrame: (summary) => {
        emit({ type: "frame", session, summary });
        if (summary.changes) live?.announce();
      },
      onTracks: (tracks) => emit({ type: "tracks", session, tracks }),
      onEnd: (end) => emit({ type: "end", session, end }),
    }).then(
      (report): Partial<RunStatus> => ({ phase: report.outcome, message: verdictOf(report) }),
      (error: unknown): Partial<RunStatus> =>
        isAbort(error) ? { phase: "stopped", message: "Stopped." } : { phase: "failed", message: messageOf(error) },
    );
    markGrowing(session, false);
    active = live = null;
    update({ ...last, registers: undefined, progress: null });
  }

  function startRun(request: RunRequest, work = run): RunStatus {
    if (active) throw new InputError("A run is under way. Stop it before starting another.");
    jobs.admitRun(request);
    // From the clock, so that it keeps rising when the bench's process is restarted.
    const serial = Math.max(Date.now(), (status?.serial ?? 0) + 1);
    const first: RunStatus = {
      serial,
      request,
      phase: "preparing",
      message: "Starting",
      progress: null,
      session: null,
      estimate: null,
      warnings: [],
    };
    const stop = new AbortController();
    status = first;
    // At once, or a reloaded window would find the run before this one, and quitting would ask nothing.
    emit({ type: "run", status });
    active = { stop, ended: watch(first, stop.signal, work) };
    return first;
  }

  async function changeRegisters(request: Parameters<LiveRegisters["change"]>[0]): Promise<number> {
    if (!live) throw new InputError("No run is sending frames. Set the register under Next run.");
    const taken = live.registers.change(request);
    live.announce();
    const frame = await taken;
    if (frame === null) throw new InputError("Too late: the run's last frame had been sent. Set it under Next run.");
    return frame;
  }

  function runHoldsWires(): boolean {
    const request = active && status?.request;
    return request ? claimOf(request) === WIRES : false;
  }

  return {
    catalogue: async () => ({
      designs: (await listDesigns()).map(({ manifest }) => describeDesign(manifest)),
      boards: await listBoardChoices(),
      demo: DEMO,
    }),
    openDesign: async (request) => {
      const design = await openDesign(request.design);
      const unasked = await findUntrusted(design, request.set);
      const untrusted = unasked && (await describeCode(unasked));
      return { summary: describeDesign(design.manifest), untrusted };
    },
    trustDesign: async ({ design }) => trust(await openDesign(design)).then(() => null),
    resolveSettings: async ({ design, overrides }) => resolveSettings((await openDesign(design)).manifest, overrides),
    estimateRun,
    startRun: (request) => Promise.resolve(request).then(startRun),
    startReplay: async ({ path, ...options }) =>
      startRun((await planRerun(path, options)).request, (_, hooks) => rerun(path, options, hooks)),
    stopRun: async () => {
      active?.stop.abort();
      await active?.ended;
      return null;
    },
    runStatus: () => Promise.resolve(status),
    changeRegisters,
    ...jobs.methods,
    ...boardsMethods(() => jobs.holdWires() || runHoldsWires()),
    openSession: async ({ path }) => (await cachedSession(path)).overview(),
    readFrame: async ({ path, index }) => (await cachedSession(path)).frame(index),
    readFrameTables: async ({ path, index }) => (await cachedSession(path)).frameTables(index),
    ...sessionMethods,
    ...designsMethods,
    ...filesMethods,
    ...createDrops(),
    readPreferences,
    writePreferences: (preferences) => writePreferences(preferences).then(() => null),
  };
}
