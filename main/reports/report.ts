export type VendorTool = "vivado" | "quartus" | "ise";

/** What one of a vendor's reports says. A figure that it does not give is left out. */
export interface VendorReport {
  tool: VendorTool;
  toolVersion?: string;
  part?: string;
  /** On Altera, the combinational functions. */
  luts?: number;
  logicElements?: number;
  /** Adaptive logic modules, which Altera's later families have in place of logic elements. */
  alms?: number;
  registers?: number;
  slices?: number;
  /** The family's own blocks. A Xilinx block of half the size counts as 0.5. */
  blockRams?: number;
  memoryBits?: number;
  /** DSP blocks, or 18x18 multipliers where a family has only those. Two of Altera's 9-bit elements are one. */
  dsps?: number;
  /** The worst setup slack. */
  slackNs?: number;
  holdSlackNs?: number;
  /** Whether every timing check passed. Left out for a design with no constraints. */
  timingMet?: boolean;
  /** The sum over the endpoints that fail setup, and their number. */
  totalNegativeSlackNs?: number;
  failingEndpoints?: number;
  /** ISE's count of failing checks, and its figures for the design's slowest clock. */
  timingErrors?: number;
  minimumPeriodNs?: number;
  maxClockHz?: number;
  /** The tool's estimate for the chip. On Altera, the total also holds `ioWatts`. */
  totalWatts?: number;
  dynamicWatts?: number;
  staticWatts?: number;
  ioWatts?: number;
  /** The tool's own word on its power estimate, such as "Low". */
  confidence?: string;
}

/** The first group of `pattern` as a number, which may have thousands commas. */
export function figureIn(text: string, pattern: RegExp): number | undefined {
  return figureOf(pattern.exec(text)?.[1]);
}

export function figureOf(cell: string | undefined): number | undefined {
  const isFigure = cell !== undefined && /^-?(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/.test(cell);
  return isFigure ? Number(cell.replaceAll(",", "")) : undefined;
}

/** Without the digits that binary fractions would add. */
export function shifted(figure: number | undefined, powerOfTen: number): number | undefined {
  return figure === undefined ? undefined : Number((figure * 10 ** powerOfTen).toPrecision(12));
}

/** `prefix` is what stands before the W of its unit: "m" or nothing. */
export const wattsOf = (cell: string | undefined, prefix: string | undefined): number | undefined =>
  shifted(figureOf(cell), prefix ? -3 : 0);

export function least(figures: readonly number[]): number | undefined {
  return figures.length > 0 ? figures.reduce((a, b) => Math.min(a, b)) : undefined;
}
