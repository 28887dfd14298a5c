// A theory is a cause with its parameters. It is proposed from the first mismatch, and then held against every frame.
import type { ResultRecord } from "../../model.js";
import type { Cause, SideNames } from "../explanation.js";
import type { OutputKind, Shape } from "../kinds.js";
import type { ListComparison } from "../lists.js";
import type { Rules } from "../rules.js";
import type { RecordTable, Size } from "../table.js";

/** A cause is offered only if chance would fit as well less than once in 2^17 times. */
export const NEEDED_BITS = 17;

/** Counts are kept by distance from the edge, so that a border can be set apart later. This is all beyond a border. */
export const INSIDE = 48;

export class ByDepth {
  readonly counts = new Float64Array(INSIDE + 1);

  add(depth: number, amount = 1): void {
    this.counts[depth] += amount;
  }

  addAll({ counts }: ByDepth): void {
    counts.forEach((amount, depth) => this.add(depth, amount));
  }

  /** The sum beyond a border of this width. */
  beyond(border = 0): number {
    return this.counts.subarray(border).reduce((sum, amount) => sum + amount, 0);
  }

  /** The narrowest border that holds it all; above `INSIDE` where none does. */
  get width(): number {
    return this.counts.findLastIndex((amount) => amount > 0) + 1;
  }
}

/** The actual side's bits, read in another order than the manifest declares. */
export interface Rereading {
  cause: "byte-order" | "bit-order" | "field-order";
  /** Null for the whole record. */
  field: string | null;
  /** The manifest's keys that declare it, as advice. */
  advice: string;
  apply: (actual: RecordTable) => RecordTable;
}

/** The output that is to be explained. */
export interface Subject {
  name: string;
  kind: OutputKind;
  shape: Shape;
  rules: Rules;
  names: SideNames;
  /** What the manifest already takes off x and y. */
  origin?: { x: number; y: number };
  /** Asked for only after a mismatch. */
  rereadings?: () => Rereading[];
}

export interface FrameCase {
  expected: RecordTable;
  actual: RecordTable;
  /** Of the input frame, where it is known. */
  size?: Size;
}

/** A compared frame. */
export interface Facts extends FrameCase {
  faults: ByDepth;
  /** Whether a fault lies outside the image. Just outside counts as depth 0, but no declared border lets it pass. */
  outside: boolean;
  /** Records that agree. */
  agreeing: number;
  /** Visits each record that has a counterpart in its own place, until `visit` returns false. */
  forEachPair(visit: (expected: number, actual: number, depth: number) => boolean): void;
  /** Not for a plane. */
  list?: { expected: ResultRecord[]; actual: ResultRecord[]; comparison: ListComparison };
}

export interface Theory {
  cause: Cause;
  /** Null where it concerns whole records. It then has to account for every difference that is not `against` it. */
  field: string | null;
  /** What contradicts it. Anything `INSIDE` refutes it. */
  against: ByDepth;
  /** For a theory of one field: the differences that it accounts for. */
  explained?: ByDepth;
  hold(facts: Facts): void;
  /** -log2 of the chance of so good a fit without this cause, beyond a border of this width. */
  evidence(border: number): number;
  /** Whether it is the likelier story even where all differences also lie in a border. */
  outranksBorder?(): boolean;
  /** What was seen, and what to do about it. */
  describe(): [finding: string, advice: string];
}

export const signed = (value: number): string => (value > 0 ? `+${value}` : String(value));

export const counted = (count: number, unit: string): string =>
  `${count.toLocaleString("en-US")} ${unit}${count === 1 ? "" : "s"}`;
