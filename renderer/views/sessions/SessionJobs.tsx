// The jobs that write a session out, or add to it.
import type { ReactNode } from "react";
import type { JobName, JobResult, JobStatus } from "../../../main/api/jobs/contract.js";
import { JobProgress } from "../../controls/JobProgress.js";
import { inAppWords } from "../../flag-words.js";
import { counted, formatUnit } from "../../format.js";
import { type JobHandle, useJob } from "../../state/jobs.js";

const KINDS = [
  "exportSession",
  "reportSession",
  "import",
  "withdrawImport",
  "recoverSession",
] as const satisfies JobName[];

export type SessionJobs = { [Name in (typeof KINDS)[number]]: JobHandle<Name> };

export function useSessionJobs(path: string): SessionJobs {
  const concerns = (request: { path: string }): boolean => request.path === path;
  return {
    exportSession: useJob("exportSession", concerns),
    reportSession: useJob("reportSession", concerns),
    import: useJob("import", ({ session }) => session === path),
    withdrawImport: useJob("withdrawImport", concerns),
    recoverSession: useJob("recoverSession", concerns),
  };
}

export function describeImport(imported: JobResult<"import">): string {
  const outcome =
    imported.kind === "vendor-report"
      ? `Imported ${imported.file}. Its figures are estimated.`
      : `Imported ${counted(imported.samples, "reading")} as “${imported.source}”, ${imported.origin}, ` +
        `from ${imported.fromSeconds.toFixed(3)} to ${imported.toSeconds.toFixed(3)} s.`;
  return [outcome, ...imported.notes.map(inAppWords)].join(" ");
}

function outcomesOf(jobs: SessionJobs): Record<keyof SessionJobs, string | null | undefined> {
  const [exported, report] = [jobs.exportSession.job?.result, jobs.reportSession.job?.result];
  const [imported, recovery] = [jobs.import.job?.result, jobs.recoverSession.job?.result];
  const changed = jobs.withdrawImport.job?.result;
  return {
    exportSession: exported && `Exported ${counted(exported.files.length, "item")} to ${exported.out}.`,
    reportSession: report && `Wrote ${report.out} (${formatUnit(report.bytes, "B")}).`,
    import: imported && describeImport(imported),
    withdrawImport:
      changed &&
      (changed.withdrawn ? `Withdrew ${changed.name}. Its data stays in the file.` : `Restored ${changed.name}.`),
    recoverSession:
      recovery && `Recovered, with ${counted(recovery.frames, "frame")}. Other MCAP programs can open it now.`,
  };
}

/** Those under way or refused, and the latest. */
export function JobLines({ jobs }: { jobs: SessionJobs }): ReactNode {
  const idOf = ({ job }: { job: JobStatus | null }): number => job?.id ?? 0;
  const latest = Math.max(1, ...Object.values(jobs).map(idOf));
  const shown = KINDS.filter((kind) => jobs[kind].busy || jobs[kind].refusal || idOf(jobs[kind]) === latest);
  return shown.map((kind) => (
    <div key={kind} className="session-job">
      <JobProgress of={jobs[kind]}>{outcomesOf(jobs)[kind]}</JobProgress>
    </div>
  ));
}
