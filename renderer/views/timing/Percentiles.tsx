import type { ReactNode } from "react";
import type { TimingReport } from "../../../main/api/contract.js";
import { formatQuantity } from "../../../vision/metrics/statistics-text.js";
import type { Distribution } from "../../../vision/metrics/statistics.js";
import { Section } from "../../controls/Section.js";
import { TableHead } from "../../controls/TableHead.js";
import { formatCount } from "../../format.js";

const COLUMNS = ["mean", "min", "p50", "p95", "p99", "max"] as const;

const seconds = (value: number): string => formatQuantity(value, "s");

export function Percentiles({ timing: { core, link } }: { timing: TimingReport }): ReactNode {
  const waiting = core.waitedForLink ? ", with waiting" : "";
  const rows: [string, Distribution | null | undefined, (value: number) => string][] = [
    [`Clocks of a ${core.basis} frame`, core.cycles, formatCount],
    ["Of those, stalling its input", core.stalledCycles, formatCount],
    ["Beside those, waiting for pixels", core.waitedForLink ? core.starvedCycles : null, formatCount],
    ["Waiting for the link to take records", core.waitedForLink ? core.blockedCycles : null, formatCount],
    [`Clocks to the first record${waiting}`, core.firstRecordCycles, formatCount],
    [`Clocks to the last record${waiting}`, core.lastRecordCycles, formatCount],
    ["Upload", link?.uploadSeconds, seconds],
    ["Download, after the upload", link?.downloadSeconds, seconds],
    ["The whole frame", link?.frameSeconds, seconds],
  ];
  return (
    <Section title="Over all frames" className="dock whole" aside={<span className="grow hint">{core.origin}</span>}>
      <div className="figure-table" role="group" aria-label="Percentiles" tabIndex={0}>
        <table className="values">
          <TableHead columns={COLUMNS} />
          <tbody>
            {rows.map(
              ([name, values, format]) =>
                values && (
                  <tr key={name}>
                    <th scope="row">{name}</th>
                    {COLUMNS.map((column) => (
                      <td key={column}>{format(values[column])}</td>
                    ))}
                  </tr>
                ),
            )}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
