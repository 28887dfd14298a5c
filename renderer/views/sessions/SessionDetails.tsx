import { FileInput, FileOutput, FileText, Plus, RotateCcw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { FileDialog } from "../../controls/FileDialog.js";
import { counted, pathTail } from "../../format.js";
import { isActive } from "../../state/bench.js";
import { useActions, useApp } from "../../state/store.js";
import { Contents } from "./Contents.js";
import { useOpen } from "./entries.js";
import { ExportDialog } from "./ExportDialog.js";
import { ImportDialog } from "./ImportDialog.js";
import { type Entry, titleOf } from "./listing.js";
import { MarkerDialog, MarkerList } from "./Markers.js";
import { Notes } from "./Notes.js";
import { ReplayDialog } from "./ReplayDialog.js";
import { JobLines, useSessionJobs } from "./SessionJobs.js";

const PAGE = { title: "Save the report", name: "web pages", endings: ["html"] };

/** One session's notes and contents, and all that can be done with it. */
export function SessionDetails({ entry }: { entry: Entry }): ReactNode {
  const { changeLibrary } = useActions();
  const open = useOpen();
  const running = useApp((state) => isActive(state.run));
  const importing = useApp((state) => state.library.importing);
  const [asking, ask] = useState<"replay" | "export" | "report" | "import" | "marker" | null>(null);
  const { path, state, markers, frames, instruments } = entry;
  const jobs = useSessionJobs(path);
  const onClose = (): void => ask(null);
  const recording = state === "recording";
  const untilEnd = recording ? "Wait for the end of the run" : undefined;

  return (
    <section className="session-details" aria-label="Selected session">
      <div className="toolbar">
        <h2 className="grow">{titleOf(entry)}</h2>
        <button className="button primary" onClick={() => open(path)}>
          Open
        </button>
        <button
          className="button"
          disabled={running || frames === 0}
          title={running ? "Wait for the end of the run" : "Run its frames and settings again, into a new session"}
          onClick={() => ask("replay")}
        >
          <RotateCcw /> Replay…
        </button>
        <button
          className="button"
          disabled={recording || jobs.import.busy}
          title={untilEnd}
          onClick={() => ask("import")}
        >
          <FileInput /> Import…
        </button>
        <button
          className="button"
          disabled={recording || jobs.exportSession.busy}
          title={untilEnd}
          onClick={() => ask("export")}
        >
          <FileOutput /> Export…
        </button>
        <button
          className="button"
          disabled={recording || jobs.reportSession.busy}
          title={untilEnd}
          onClick={() => ask("report")}
        >
          <FileText /> Report…
        </button>
      </div>
      {state === "interrupted" && (
        <div className="banner warning">
          <p>
            This recording stops after {counted(frames, "frame")}, with no end. It opens here as it is; other MCAP
            programs may need its index.
          </p>
          <button
            className="button"
            disabled={jobs.recoverSession.busy}
            onClick={() => jobs.recoverSession.start({ path })}
          >
            Recover
          </button>
        </div>
      )}
      <div className="session-columns">
        <Notes entry={entry} />
        <div>
          <div className="row">
            <h3 className="grow">Markers</h3>
            <button className="quiet" onClick={() => ask("marker")}>
              <Plus /> Add a marker
            </button>
          </div>
          {markers.length === 0 && (
            <p className="hint">A marker names a moment or a frame, on the power traces and in the report.</p>
          )}
          <MarkerList
            {...{ path, markers }}
            onGoTo={({ frame }) => open(path, frame === null && instruments.length > 0 ? "power" : "compare", frame)}
          />
        </div>
        <Contents entry={entry} jobs={jobs} />
      </div>
      {asking !== "export" && importing === null && <JobLines jobs={jobs} />}

      {asking === "marker" && <MarkerDialog path={path} at={frames > 0 ? "frame 0" : "0"} onClose={onClose} />}
      {asking === "replay" && <ReplayDialog entry={entry} onClose={onClose} />}
      {asking === "export" && <ExportDialog entry={entry} handle={jobs.exportSession} onClose={onClose} />}
      {asking === "report" && (
        <FileDialog
          wanted={PAGE}
          saveAs={pathTail(path).replace(/(\.mcap)?$/i, ".html")}
          onChoose={(out, overwrite) => jobs.reportSession.start({ path, out, overwrite })}
          onClose={onClose}
        />
      )}
      {asking === "import" && (
        <FileDialog
          wanted="log"
          onChoose={(file) => changeLibrary({ importing: file, selected: path })}
          onClose={onClose}
        />
      )}
      {importing !== null && (
        <ImportDialog
          session={entry}
          file={importing}
          handle={jobs.import}
          onClose={() => changeLibrary({ importing: null })}
        />
      )}
    </section>
  );
}
