import { type MouseEvent, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { messageOf } from "../../api/client.js";
import { JobProgress } from "../../controls/JobProgress.js";
import { pathTail } from "../../format.js";
import { type JobHandle, useJob } from "../../state/jobs.js";
import { choiceIn, logOptionsIn, numberOf, textIn } from "./form-values.js";
import { JobDialog } from "./JobDialog.js";
import { type Entry, titleOf } from "./listing.js";

interface Props {
  session: Pick<Entry, "path" | "name" | "designId">;
  file: string;
  /** The session is still being recorded. */
  live?: boolean;
  handle: JobHandle<"import">;
  onClose: () => void;
}

const box = (label: string, name: string, placeholder: string): ReactNode => (
  <label>
    {label}
    <input className="field" name={name} placeholder={placeholder} />
  </label>
);

const menu = (label: string, name: string, options: Record<string, string>): ReactNode => (
  <label>
    {label}
    <select className="field" name={name}>
      {Object.entries(options).map(([value, title]) => (
        <option key={value} value={value}>
          {title}
        </option>
      ))}
    </select>
  </label>
);

/** Shows how the file is read before it goes in. */
export function ImportDialog({ session, file, live, handle, onClose }: Props): ReactNode {
  const preview = useJob("previewImport", (request) => request.file === file);
  const [problem, setProblem] = useState<string | null>(null);
  const begin = useEffectEvent(() => preview.start({ file }));
  useEffect(() => begin(), [file]);

  function readAgain({ currentTarget: { form } }: MouseEvent<HTMLButtonElement>): void {
    try {
      preview.start({ file, ...logOptionsIn(new FormData(form ?? undefined)) });
      setProblem(null);
    } catch (error) {
      setProblem(messageOf(error));
    }
  }
  const start = (form: FormData): void =>
    handle.start({
      ...{
        session: session.path,
        file,
        name: textIn(form, "name"),
        offset: numberOf(textIn(form, "offset"), "Offset"),
      },
      ...{ align: choiceIn(form, "align", ["start"]), origin: choiceIn(form, "origin", ["simulated", "estimated"]) },
      ...logOptionsIn(form),
    });
  const read = preview.job?.result;

  return (
    <JobDialog
      title={`Import ${pathTail(file)} into ${titleOf(session)}`}
      verb="Import"
      hint={live ? "It can be imported once the run has ended." : "It can be withdrawn again under Sessions."}
      disabled={live}
      onSubmit={start}
      {...{ handle, onClose }}
    >
      <div className="preview" role="group" aria-label="How the file is read" tabIndex={0}>
        <JobProgress of={{ ...preview, refusal: problem ?? preview.refusal }}>
          {read?.lines.map((line) => (
            <p key={line}>{line}</p>
          ))}
        </JobProgress>
      </div>
      {!read?.isReport && (
        <>
          <div className="form-columns">
            {menu("Place", "align", { time: "by the log's own times", start: "first row at the start" })}
            {box("Offset", "offset", "0 s")}
            {box("Name", "name", pathTail(file))}
            {menu("Origin", "origin", { measured: "measured", simulated: "simulated", estimated: "estimated" })}
          </div>
          <div className="row">
            <h3 className="grow">What the log does not say</h3>
            <button type="button" className="quiet" disabled={preview.busy} onClick={readAgain}>
              Read it again
            </button>
          </div>
          <div className="form-columns">
            {box("Columns", "column", "2=mW, 4=skip")}
            {box("Volts", "volts", "12, or VCCINT=1.0")}
            {box("Shunt", "shunt", "in Ω: 0.01, or 2=0.01")}
            {box("Rate", "rate", "in Hz, for no times")}
            {box("Longest step", "maxGap", "in s, before a gap")}
            {menu("Decimal mark", "decimal", { auto: "from the log", point: "point", comma: "comma" })}
            {menu("Dates", "dateOrder", { auto: "from the log", dmy: "day first", mdy: "month first" })}
          </div>
        </>
      )}
    </JobDialog>
  );
}
