import { figureIn, least, shifted, wattsOf, type VendorReport } from "./report.js";

/** XST's `.syr`, map's `.mrp`, the verbose `.twr` of trce, and XPower's `.pwr`. */
export function parseIseReport(text: string): VendorReport | null {
  const [, toolVersion, program] = /^Release (\d\S*) (?:- )?(Map|Trace|xst)\b/m.exec(text) ?? [];
  if (!toolVersion) return powerIn(text);
  const statistics = (program === "xst" ? /^ *Minimum period: .*/m : /^Design statistics:\n.*/m).exec(text)?.[0] ?? "";
  return {
    tool: "ise",
    toolVersion,
    part: /^(?:Target Device|Selected Device|Device,package,speed) *: +(\w+)/m.exec(text)?.[1],
    ...resourcesIn(text),
    ...timingIn(text),
    minimumPeriodNs: figureIn(statistics, /Minimum period: +([\d.]+)ns/),
    maxClockHz: shifted(figureIn(statistics, /Maximum frequency: +([\d.]+)MHz/i), 6),
  };
}

/** Each family has its own names. Most have no line for a resource that is unused. */
function resourcesIn(text: string): Partial<VendorReport> {
  const count = (name: string, total = ""): number | undefined =>
    figureIn(text, new RegExp(`^ *${total}Number (?:of )?(?:${name}): +([\\d,]+) +out of`, "m"));
  // The total has those that only pass a signal on, as later families' Slice LUTs do.
  const luts = count("Slice LUTs") ?? count("4 input LUTs", "Total ") ?? count("4 input LUTs");
  if (luts === undefined) return {};
  const blocks = count("RAMB36E1/FIFO36E1s|(?:FIFO16/)?RAMB16\\w*|Block RAMs|BRAMs") ?? 0;
  const halves = count("RAMB18E1/FIFO18E1s|RAMB8BWERs") ?? 0;
  return {
    luts,
    registers: count("Slice Registers", "(?:Total )?") ?? count("Slice Flip Flops"),
    slices: count("occupied Slices|Slices"),
    blockRams: count("Block ?RAM/FIFO") ?? blocks + halves / 2,
    dsps: count("DSP48\\w*|MULT18X18\\w*") ?? 0,
  };
}

function powerIn(text: string): VendorReport | null {
  if (!/^\| +Xilinx XPower Analyzer/m.test(text)) return null;
  const entry = (name: string): string | undefined => new RegExp(`^\\| ${name} +\\| (\\S+)`, "m").exec(text)?.[1];
  const supply = /^\| Supply Power \((m?)W\) *\| ([\d.]+) *\| ([\d.]+) *\| ([\d.]+)/m.exec(text);
  const [totalWatts, dynamicWatts, staticWatts] = [2, 3, 4].map((i) => wattsOf(supply?.[i], supply?.[1]));
  const confidence = entry("Overall confidence level");
  return {
    tool: "ise",
    toolVersion: entry("Release"),
    part: entry("Part"),
    totalWatts,
    dynamicWatts,
    staticWatts,
    confidence,
  };
}

function timingIn(text: string): Partial<VendorReport> {
  const worst = (kind: string): number | undefined =>
    least(
      [...text.matchAll(new RegExp(`^Slack${kind}: +(-?\\d+\\.\\d+)ns(?! \\(period - )`, "gm"))].map(([, slack]) =>
        Number(slack),
      ),
    );
  const errors = figureIn(text, /^Timing errors: (\d+)/m);
  // Before release 11, a setup path's slack was not named as one. A limit on a clock's period is no path.
  const slackNs = worst(" \\((?:setup|slowest) paths?\\)") ?? worst("");
  if (errors === undefined || (slackNs === undefined && errors === 0)) return {};
  return { slackNs, holdSlackNs: worst(" \\(hold paths?\\)"), timingErrors: errors, timingMet: errors === 0 };
}
