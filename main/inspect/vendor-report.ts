import { describeReport, figuresOf } from "../reports/figures.js";
import { parseReport, readReport } from "../reports/read.js";
import type { VendorReport } from "../reports/report.js";
import { openingText } from "../text/lines.js";
import type { FileKind, Findings } from "./kind.js";

export interface VendorFindings extends Findings, VendorReport {
  kind: "vendor-report";
  origin: "estimated";
}

export const vendorReport: FileKind<VendorFindings> = {
  title: "a vendor report",
  async inspect({ path, opening }) {
    if (!parseReport(openingText(opening))) return null;
    const report = await readReport(path);
    const notes = figuresOf(report).length > 0 ? [] : ["It holds no figures of utilisation, timing or power."];
    return { kind: "vendor-report", origin: "estimated", ...report, summary: describeReport(report), notes };
  },
};
