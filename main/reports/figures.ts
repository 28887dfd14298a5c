import { formatQuantity } from "../../vision/metrics/statistics-text.js";
import type { SessionAttachment } from "../sessions/power-types.js";
import type { VendorReport } from "./report.js";

export const VENDOR_ATTACHMENT = "vendor-report";

/** The data of such an attachment. */
export interface AttachedReport extends VendorReport {
  file: string;
  sha256: string;
}

const TOOLS = { vivado: "Vivado", quartus: "Quartus", ise: "ISE" };

const FIGURES: [key: keyof VendorReport, title: string, unit?: string][] = [
  ["logicElements", "Logic elements"],
  ["alms", "ALMs"],
  ["luts", "LUTs"],
  ["registers", "Registers"],
  ["slices", "Slices"],
  ["blockRams", "Block RAMs"],
  ["memoryBits", "Memory bits"],
  ["dsps", "DSP blocks"],
  ["timingMet", "Timing met"],
  ["slackNs", "Worst setup slack", "ns"],
  ["holdSlackNs", "Worst hold slack", "ns"],
  ["totalNegativeSlackNs", "Total negative slack", "ns"],
  ["failingEndpoints", "Failing endpoints"],
  ["timingErrors", "Timing errors"],
  ["minimumPeriodNs", "Minimum period", "ns"],
  ["maxClockHz", "Highest clock", "Hz"],
  ["totalWatts", "Total power", "W"],
  ["dynamicWatts", "Dynamic power", "W"],
  ["staticWatts", "Static power", "W"],
  ["ioWatts", "I/O power", "W"],
  ["confidence", "The tool's confidence"],
];

export interface VendorFigure {
  key: string;
  title: string;
  value: number | string | boolean;
  /** For people, with the unit. */
  text: string;
}

export function figuresOf(report: VendorReport): VendorFigure[] {
  return FIGURES.flatMap(([key, title, unit]) => {
    const value = report[key];
    if (value === undefined) return [];
    const isAltera = key === "luts" && report.tool === "quartus";
    return { key, title: isAltera ? "Combinational functions" : title, value, text: textOf(value, unit) };
  });
}

function textOf(value: VendorFigure["value"], unit: string | undefined): string {
  if (typeof value !== "number") return value === true ? "yes" : value || "no";
  return unit === "ns" ? `${value.toFixed(3)} ns` : unit ? formatQuantity(value, unit) : value.toLocaleString("en-US");
}

/** Such as "Vivado 2019.1 report for xc7z010clg400-1". */
export function titleOf({ tool, toolVersion, part }: VendorReport): string {
  return [TOOLS[tool], toolVersion, "report", part && `for ${part}`].filter(Boolean).join(" ");
}

export function describeReport(report: VendorReport): string[] {
  const figures = figuresOf(report);
  const width = Math.max(0, ...figures.map(({ title }) => title.length));
  return [
    `${titleOf(report)}. Its figures are estimated.`,
    ...figures.map(({ title, text }) => `${title.padEnd(width)}  ${text}`),
  ];
}

export function reportsAmong(attachments: SessionAttachment[]): AttachedReport[] {
  return attachments.filter(({ kind }) => kind === VENDOR_ATTACHMENT).map(({ data }) => data as AttachedReport);
}
