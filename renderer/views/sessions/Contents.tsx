import { type ReactNode, useCallback } from "react";
import { CopyButton } from "../../controls/CopyButton.js";
import { Problem } from "../../controls/remarks.js";
import { Figures } from "../../controls/Section.js";
import { pathTail } from "../../format.js";
import { useAnswer } from "../../state/answer.js";
import { useApp } from "../../state/store.js";
import { ImportList } from "./ImportList.js";
import type { Entry } from "./listing.js";
import type { SessionJobs } from "./SessionJobs.js";

/** What a session holds beside its frames. */
export function Contents({ entry, jobs }: { entry: Entry; jobs: SessionJobs }): ReactNode {
  const { path, boardId, instruments, bytes } = entry;
  const api = useApp((state) => state.api);
  // An import or a withdrawal makes the file larger.
  const { value, error } = useAnswer(
    useCallback(async () => {
      const [reports, imports] = await Promise.all([api.readEstimates({ path }), api.readImports({ path })]);
      return { path, bytes, reports, imports };
    }, [api, path, bytes]),
  );
  return (
    <div className="contents">
      <div className="row">
        <h3 className="grow">Holds</h3>
        <CopyButton label="Copy the path" text={path} />
      </div>
      <Figures
        rows={[
          ["File", pathTail(path)],
          ["Board", boardId ?? "none: model only"],
          ["Readings", instruments.join(", ") || "none"],
        ]}
      />
      <Problem text={error} />
      {value?.path === path && (
        <ImportList
          path={path}
          imports={value.imports}
          disabled={entry.state === "recording" || jobs.import.busy || jobs.withdrawImport.busy}
          handle={jobs.withdrawImport}
        />
      )}
      {value?.reports.map(({ title, file, figures }, i) => (
        <details key={i}>
          <summary title={file}>
            {title} <span className="tag">estimated</span>
          </summary>
          <Figures rows={figures.map((figure) => [figure.title, figure.text])} />
        </details>
      ))}
    </div>
  );
}
