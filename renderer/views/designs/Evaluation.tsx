import type { ReactNode } from "react";
import type { JobRequest } from "../../../main/api/jobs/contract.js";
import { formatCrop } from "../../../vision/wording.js";
import { JobProgress } from "../../controls/JobProgress.js";
import { Remarks } from "../../controls/remarks.js";
import { useJob } from "../../state/jobs.js";
import { useActions, useApp } from "../../state/store.js";
import { shownOf } from "./evaluations/shown.js";
import { FolderButton } from "./FolderButton.js";
import type { TabProps } from "./tabs.js";

type Picture = Pick<JobRequest<"evaluate">, "scale" | "crop" | "whiteLevel">;

/** Empty where the images are taken as they are. */
const describePicture = ({ scale, crop, whiteLevel }: Picture): string =>
  [
    scale && `scale ${Number(scale.toPrecision(3))}`,
    crop && `crop ${formatCrop(crop)}`,
    whiteLevel && `white level ${whiteLevel}`,
  ]
    .filter(Boolean)
    .join(", ");

export function Evaluation({ name, set }: TabProps): ReactNode {
  const { prefer } = useActions();
  const folder = useApp((state) => state.preferences.truthFolder);
  const { scale, crop, whiteLevel } = useApp((state) => state.preferences.setup) ?? {};
  const picture = { scale, crop, whiteLevel };
  const evaluation = useJob("evaluate", (request) => request.design === name);
  const result = evaluation.job?.result;
  const shown = result && shownOf(result);
  const [next, used] = [picture, evaluation.job?.request ?? {}].map(describePicture);
  return (
    <>
      <div className="design-controls">
        <button
          className="button primary"
          disabled={!folder || evaluation.busy}
          onClick={() => folder && evaluation.start({ design: name, folder, set, ...picture })}
        >
          Evaluate
        </button>
        <FolderButton title="Frames with truth" folder={folder} onChoose={(truthFolder) => prefer({ truthFolder })} />
      </div>
      {!evaluation.job && (
        <p className="hint">
          Scores the model, beside its reference if it has one. Choose a scene with true homographies, laid out as the
          Oxford ones are, or a folder of such scenes. A classifier takes a folder of class folders.
        </p>
      )}
      <p className="hint">The images take the Scale, Crop and White level of the next run: {next || "none is set"}.</p>
      <JobProgress of={evaluation}>
        {shown?.summary}
        {used && <p>Scored with {used}.</p>}
      </JobProgress>
      <Remarks of={result?.notes} />
      {shown?.sheets}
    </>
  );
}
