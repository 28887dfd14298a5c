import { Calculator, Hammer } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { BoardProfile } from "../../../main/api/boards-contract.js";
import type { JobResult } from "../../../main/api/jobs/contract.js";
import { BrowseButton } from "../../controls/BrowseButton.js";
import { Segments } from "../../controls/buttons.js";
import { Field } from "../../controls/Field.js";
import { JobProgress } from "../../controls/JobProgress.js";
import { Remarks } from "../../controls/remarks.js";
import { formatAmount, formatCount, formatShare, formatUnit, pathTail } from "../../format.js";
import { committing, parseNumber } from "../../frame/setup-text.js";
import { useDesign } from "../../state/design.js";
import { useJob } from "../../state/jobs.js";
import type { CardProps } from "./BoardsView.js";
import { Card } from "./Card.js";

const RESOURCES = [
  ["luts", "LUTs"],
  ["registers", "Registers"],
  ["blockRams", "Block RAMs"],
  ["dsps", "DSPs"],
] as const;

const OUTCOMES = {
  written: "The project is written, with no bitstream yet.",
  estimated: "By Yosys, with the bridge, buffers and link.",
  built: "Built and kept.",
  "taken in": "The finished build was taken in and kept.",
};

/** For a twin too this is the physical board's build, which a twin has no use for. */
export function BuildCard({ setup, facts: { profile } }: CardProps): ReactNode {
  const { design } = useDesign();
  const [link, setLink] = useState(profile.defaultLink);
  const [clockMhz, setClockMhz] = useState<number>();
  const build = useJob("build", (request) => request.board === profile.id && request.design === setup.design);
  const report = build.job?.result;
  const request = {
    design: setup.design,
    board: profile.id,
    set: setup.set ?? {},
    link,
    ...(clockMhz && { clockMhz }),
  };
  const disabled = build.busy || !design?.hasCore;
  const links = (["uart", "jtag", "fifo"] as const).filter((kind) => kind === "jtag" || profile[kind]);

  return (
    <Card
      title="Build"
      verdict={
        report?.kept?.timingMet === false
          ? { tone: "fault", text: "missed timing" }
          : typeof report?.fits === "boolean" &&
            (report.fits ? { tone: "good", text: "fits" } : { tone: "fault", text: "does not fit" })
      }
      actions={
        <>
          <button
            className="button"
            disabled={disabled}
            title="Counts resources with Yosys"
            onClick={() => build.start({ ...request, estimate: true })}
          >
            <Calculator /> Estimate
          </button>
          <BrowseButton
            disabled={disabled}
            title="Writes the vendor's project, and runs the tool if it is installed"
            dialog={{ wanted: "folder", title: "Choose a folder for the project" }}
            onChoose={(out) => build.start({ ...request, out })}
          >
            <Hammer /> Build…
          </BrowseButton>
        </>
      }
    >
      <div className="build-options">
        <span className="grow">
          {pathTail(setup.design)}{" "}
          <span className="hint">{design?.hasCore === false ? "is model only" : `for the ${profile.title}`}</span>
        </span>
        <Segments
          label="The build's link"
          value={link}
          options={links.map((value) => ({ value, title: value.toUpperCase() }))}
          onChange={setLink}
        />
        <Field
          label="Core clock in MHz"
          value={String(clockMhz ?? "")}
          placeholder={String(profile.coreClockHz / 1e6)}
          onCommit={committing((text) => parseNumber(text, { type: "number", min: 1, max: 1000 }), setClockMhz)}
        />
        <span className="hint">MHz</span>
      </div>
      <Resources used={report ?? null} capacity={profile.capacity} />
      <Remarks of={report?.notes ?? []} />
      <JobProgress of={build}>
        {report && (
          <span className="hint" title={report.folder ?? undefined}>
            {report.origin && <span className="tag">{report.origin}</span>} {report.link.toUpperCase()},{" "}
            {formatUnit(report.clockHz, "Hz")}. {OUTCOMES[report.status]}
          </span>
        )}
      </JobProgress>
    </Card>
  );
}

function Resources({
  used,
  capacity,
}: {
  used: JobResult<"build"> | null;
  capacity: BoardProfile["capacity"];
}): ReactNode {
  return (
    <table className="resources" aria-label="Resources used, of what the part holds">
      <tbody>
        {RESOURCES.map(([key, title]) => {
          const [count, most] = [used?.[key] ?? null, capacity?.[key]];
          const share = count && most ? count / most : 0;
          return (
            <tr key={key} className={share > 1 ? "fault" : ""}>
              <th scope="row">{title}</th>
              <td className="gauge">
                <div>{share > 0 && <div style={{ width: `${100 * Math.min(1, share)}%` }} />}</div>
              </td>
              <td>{count === null ? "–" : formatAmount(count)}</td>
              <td className="hint">{most !== undefined && `of ${formatCount(most)}`}</td>
              <td>{count !== null && most ? formatShare(count, most) : ""}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
