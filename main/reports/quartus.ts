import { figureIn, figureOf, least, wattsOf, type VendorReport } from "./report.js";

/** The `.summary` and `.rpt` files of the fitter, the timing analyser and the power analyser. */
export function parseQuartusReport(text: string): VendorReport | null {
  // A summary has `name : value`, and a full report `; name ; value ;`.
  const entry = (name: string, value: string): RegExp => new RegExp(`^[; ]*${name} *[:;] ${value}`, "m");
  const count = (name: string): number | undefined => figureIn(text, entry(name, "([\\d,]+)"));
  const toolVersion = entry("Quartus (?:II|Prime)(?: \\d+-[Bb]it)? Version", "(?:Version )?(\\S+)").exec(text)?.[1];
  if (!toolVersion && !/^(TimeQuest )?Timing Analyzer Summary/m.test(text)) return null;
  const watts = (name: string): number | undefined => {
    const [, cell, prefix] =
      entry(`${name} (?:Thermal|On-Chip) Power Dissipation`, "([\\d,.]+) (m?)W").exec(text) ?? [];
    return wattsOf(cell, prefix);
  };
  const nineBitElements = count("Embedded Multiplier 9-bit elements");
  return {
    tool: "quartus",
    toolVersion,
    part: entry("Device(?: Name)?", "(\\w+)").exec(text)?.[1],
    luts: count("Total combinational functions"),
    logicElements: count("Total logic elements"),
    alms: count("Logic utilization \\(in ALMs\\)"),
    registers: count("Total registers"),
    blockRams: count("Total RAM Blocks") ?? count("M[49]Ks"),
    memoryBits: count("Total (?:block )?memory bits"),
    dsps: nineBitElements === undefined ? count("Total DSP Blocks") : nineBitElements / 2,
    ...timingIn(text),
    totalWatts: watts("Total"),
    dynamicWatts: watts("Core Dynamic"),
    staticWatts: watts("(?:Core|Device) Static"),
    ioWatts: watts("I/O"),
    confidence: entry("Power Estimation Confidence", "(\\w+)").exec(text)?.[1],
  };
}

/** A summary has an entry for each corner, kind of check and clock. A full report has them among its messages. */
function timingIn(text: string): Partial<VendorReport> {
  const overCorners = worstCaseIn(text);
  if (overCorners.slackNs !== undefined) return overCorners;
  const checks = [
    ...text.matchAll(/^Type *: ([^'\n]*).*\nSlack *: (-?\d+\.\d+)/gm),
    ...text.matchAll(/^ *Info[ (\d)]*: Worst-case ([a-z ]+) slack is +(-?\d+\.\d+)/gm),
  ];
  const worst = (kind: RegExp): number | undefined =>
    least(checks.filter(([, type]) => kind.test(type)).map(([, , slack]) => Number(slack)));
  const slackNs = worst(/setup/i);
  // The classic analyser counts failed paths, also where it gives them no slack.
  const failed = checks.some(([, , slack]) => slack.startsWith("-")) || /^Failed Paths *: [1-9]/m.test(text);
  return { slackNs, holdSlackNs: worst(/hold/i), timingMet: failed || slackNs !== undefined ? !failed : undefined };
}

/** A full report's row over all corners: setup, hold, recovery, removal and pulse width. */
function worstCaseIn(text: string): Partial<VendorReport> {
  const cells =
    /^; Worst-case Slack *;(.*);/m
      .exec(text)?.[1]
      .split(";")
      .map((cell) => cell.trim()) ?? [];
  const [slackNs, holdSlackNs] = cells.map(figureOf);
  return slackNs === undefined ? {} : { slackNs, holdSlackNs, timingMet: !cells.some((cell) => /^-\d/.test(cell)) };
}
