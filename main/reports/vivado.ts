import { figureOf, wattsOf, type VendorReport } from "./report.js";

/** `report_utilization`, `report_timing_summary` and `report_power`. */
export function parseVivadoReport(text: string): VendorReport | null {
  const toolVersion = /^\| Tool Version *: Vivado v\.?(\S+)/m.exec(text)?.[1];
  if (!toolVersion) return null;
  const used = usedBySite(text);
  const watts = (name: string): number | undefined => {
    const [, prefix, cell] = new RegExp(`^\\| ${name} \\((m?)W\\) *\\| +([\\d.]+)(?![\\d.,])`, "m").exec(text) ?? [];
    return wattsOf(cell, prefix);
  };
  const top = topInstanceIn(text);
  const [tiles, halves] = [top.get("RAMB36"), top.get("RAMB18")];
  return {
    tool: "vivado",
    toolVersion,
    part: /^\| Device *: (\S+)/m.exec(text)?.[1],
    luts: used.get("Slice LUTs") ?? used.get("CLB LUTs") ?? top.get("Total LUTs"),
    registers: used.get("Slice Registers") ?? used.get("CLB Registers") ?? used.get("Registers") ?? top.get("FFs"),
    slices: used.get("Slice"),
    blockRams: used.get("Block RAM Tile") ?? (tiles === undefined ? undefined : tiles + (halves ?? 0) / 2),
    dsps: used.get("DSPs") ?? used.get("DSP Slices") ?? top.get("DSP Blocks") ?? top.get("DSP48 Blocks"),
    ...timingIn(text),
    totalWatts: watts("Total On-Chip Power"),
    dynamicWatts: watts("Dynamic"),
    staticWatts: watts("Device Static"),
    confidence: /^\| Confidence Level *\| (\w+)/m.exec(text)?.[1],
  };
}

const cellsOf = (line: string): string[] => line.split("|").map((cell) => cell.trim());

/** Versions differ in their columns, so each table's heading is read. */
function usedBySite(text: string): Map<string, number | undefined> {
  const used = new Map<string, number | undefined>();
  let column = -1;
  for (const [line] of text.matchAll(/^\|.*\|/gm)) {
    const cells = cellsOf(line);
    // Before placement, a star after the name points to a footnote.
    const site = cells[1].replace(/\*$/, "");
    if (cells.includes("Used")) column = cells.indexOf("Used");
    else if (!used.has(site)) used.set(site, figureOf(cells[column]));
  }
  return used;
}

/** The first row of `report_utilization -hierarchical`, which holds all the others. A share may follow each count. */
function topInstanceIn(text: string): Map<string, number | undefined> {
  const [, headings = "", row = ""] = /^(\| +Instance +\|.*)\n\+.*\n(\|.*)/m.exec(text) ?? [];
  const cells = cellsOf(row);
  return new Map(cellsOf(headings).map((heading, i) => [heading, figureOf(cells[i]?.split("(")[0].trim())]));
}

function timingIn(text: string): Partial<VendorReport> {
  const table = /^\| Design Timing Summary\n(?:.*\n){1,5}? *(WNS\(ns\).*)\n.*\n(.*)/m.exec(text);
  if (!table) return {};
  const [headings, cells] = [table[1].trim().split(/ {2,}/), table[2].trim().split(/ +/)];
  const under = (heading: string): number | undefined => figureOf(cells[headings.indexOf(heading)]);
  const [slackNs, holdSlackNs, pulseSlackNs] = ["WNS(ns)", "WHS(ns)", "WPWS(ns)"].map(under);
  // A slack of -0.000 is a failure that the figure hides.
  const failed = /^Timing constraints are not met/m.test(text);
  if (slackNs === undefined) return failed ? { holdSlackNs, timingMet: false } : {};
  return {
    slackNs,
    holdSlackNs,
    totalNegativeSlackNs: under("TNS(ns)"),
    failingEndpoints: under("TNS Failing Endpoints"),
    timingMet: !failed && Math.min(slackNs, holdSlackNs ?? 0, pulseSlackNs ?? 0) >= 0,
  };
}
