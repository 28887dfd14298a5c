import type { Settings } from "../../../vision/model.js";
import { openDesign } from "../../designs/catalogue.js";
import { describeCode, findUntrusted } from "../../designs/trust.js";
import { InputError, validated } from "../../errors.js";
import { claimOf, WIRES, type Equipment } from "./claim.js";
import type { JobEvent, JobsApi, JobStatus } from "./contract.js";
import { RunningJob } from "./running-job.js";
import { kindNamed } from "./table.js";

const KEPT_OF_A_KIND = 12;

export interface Jobs {
  methods: JobsApi;
  /** Whether a job has a cable or a port of this computer. */
  holdWires(): boolean;
  /** Refuses a run whose board a job is using, and otherwise has the jobs give way to it. */
  admitRun(choice: Equipment): void;
}

/** `activeRun` gives the board of the run under way, if there is one. */
export function createJobs(emit: (event: JobEvent) => void, activeRun: () => Equipment | null): Jobs {
  let jobs: RunningJob[] = [];
  let lastId = 0;

  function checkNoJobHolds(claim: string | null): void {
    const holder = claim && jobs.find((job) => !job.isOver && job.status.claim === claim);
    if (holder) throw new InputError(`The ${holder.status.title} is using the board. Wait for it, or cancel it.`);
  }

  const startJob: JobsApi["startJob"] = async ({ kind: name, request: given }) => {
    const kind = kindNamed(name);
    const request = validated(kind.request, given);
    for (const id of kind.designs?.(request) ?? []) {
      if (id === undefined) continue;
      const design = await openDesign(id);
      const { set = {} } = request as { set?: Settings };
      const others = design.manifest.input.extractor ? kind.settings?.(request, design.manifest) : undefined;
      const untrusted = await findUntrusted(design, ...(others?.length ? others : [set]));
      if (untrusted) return { untrusted: await describeCode(untrusted) };
    }

    // Nothing below waits, so no run or job can take the board between the check and the start.
    const claim = kind.board ? claimOf(kind.board(request)) : null;
    const run = activeRun();
    if (claim && run && claimOf(run) === claim) {
      throw new InputError(`A run is using the board. Stop it, or wait for its end, before the ${kind.title}.`);
    }
    checkNoJobHolds(claim);
    const first: JobStatus = {
      // From the clock, so that it keeps rising when the bench's process is restarted.
      id: (lastId = Math.max(Date.now(), lastId + 1)),
      kind: name,
      title: kind.title,
      request,
      command: kind.command(request),
      onWindows: process.platform === "win32",
      claim,
      state: "running",
      phase: "preparing",
      message: "Starting",
      progress: null,
      warnings: [],
      interim: null,
      result: null,
    };
    const job = new RunningJob(first, (status) => emit({ type: "job", job: status }));
    if (run) job.giveWay();
    const stale = jobs.filter((old) => old.isOver && old.status.kind === name).slice(0, -KEPT_OF_A_KIND);
    jobs = [...jobs.filter((old) => !stale.includes(old)), job];
    emit({ type: "job", job: first });
    return { job: first };
  };

  return {
    methods: {
      startJob,
      async cancelJob({ id }) {
        await jobs.find(({ status }) => status.id === id)?.cancel();
        return null;
      },
      listJobs: () => Promise.resolve(jobs.map(({ status }) => status)),
    },
    holdWires: () => jobs.some((job) => !job.isOver && job.status.claim === WIRES),
    admitRun(choice) {
      checkNoJobHolds(claimOf(choice));
      for (const job of jobs) job.giveWay();
    },
  };
}
