import { borderShare, depthFinder, factsOf, sizeOf } from "./causes/facts.js";
import { orderTheories } from "./causes/orders.js";
import { positionTheories } from "./causes/positions.js";
import { selectionTheories } from "./causes/selection.js";
import { shiftTheories } from "./causes/shifts.js";
import { ByDepth, counted, INSIDE, NEEDED_BITS } from "./causes/theory.js";
import type { Facts, FrameCase, Subject, Theory } from "./causes/theory.js";
import { valueTheories } from "./causes/values.js";
import type { Cause, Explanation } from "./explanation.js";
import { BORDERED_KINDS, SHAPES } from "./kinds.js";
import type { Size } from "./table.js";

/** Frames that agreed before the first mismatch can refute a cause too. The last few are kept for that. */
const KEPT_AGREEING_FRAMES = 4;

/** Looks for simple causes of one output's differences, frame by frame and in bounded memory. */
export class Explainer {
  readonly #faults = new ByDepth();
  /** Where keypoints lie at all, which says how likely a fault is to fall in the border by chance. */
  readonly #points = new ByDepth();
  /** The pixels near a plane's edge at which the actual side is not 0. */
  readonly #lit = new ByDepth();
  readonly #earlier: FrameCase[] = [];
  #theories: Theory[] | null = null;
  #size: Size | undefined;
  #outside = false;
  private readonly subject: Subject;

  constructor(subject: Omit<Subject, "shape">) {
    this.subject = { ...subject, shape: SHAPES[subject.kind] };
  }

  /** `mismatched` may be false only for a frame that is known to agree, which then costs next to nothing. */
  add(frame: FrameCase, mismatched = true): void {
    const facts = mismatched || this.#theories?.length ? factsOf(this.subject, frame) : null;
    if (facts && facts.faults.width > 0) {
      this.#count(facts);
      if (!this.#theories) {
        this.#theories = this.#propose(facts);
        for (const earlier of this.#earlier.splice(0)) this.#hold(factsOf(this.subject, earlier));
      }
    } else if (!this.#theories && frame.expected.count > 0) {
      if (this.#earlier.push(frame) > KEPT_AGREEING_FRAMES) this.#earlier.shift();
    }
    if (facts) this.#hold(facts);
  }

  explanations(): Explanation[] {
    const total = this.#faults.beyond();
    const standing = (this.#theories ?? []).filter((theory) => theory.evidence(theory.against.width) >= NEEDED_BITS);
    if (this.#isBorder(this.#faults) && !standing.some((theory) => theory.outranksBorder?.())) {
      return [this.#border(this.#faults.width, this.#outside)];
    }
    const [whole] = standing
      .filter(({ field, against }) => field === null && (this.#isBorder(against) || 3 * against.beyond() <= total))
      .sort((a, b) => a.against.beyond() - b.against.beyond());
    const byField = standing
      .filter(({ field }) => field !== null)
      .sort((a, b) => a.against.width - b.against.width)
      .filter((theory, i, all) => all.findIndex(({ field }) => field === theory.field) === i);
    // A cause in one field is the simpler story, where it is the whole story.
    const chosen = whole && !byField.some(({ explained }) => explained?.beyond() === total) ? [whole] : byField;

    const left = new ByDepth();
    this.#faults.counts.forEach((faults, depth) => {
      const explained = chosen.reduce((sum, theory) => sum + (theory.explained?.counts[depth] ?? faults), 0);
      left.add(depth, Math.max(faults - explained, ...chosen.map(({ against }) => against.counts[depth])));
    });
    const border = chosen.length > 0 && this.#isBorder(left) ? left.width : 0;
    // Any small change of a setting also biases a score, so a bias says nothing of rounding if it leaves faults over.
    const offered = chosen.filter(({ cause }) => cause !== "truncation" || left.beyond(border) === 0);
    const found = offered.map((theory) => {
      const records = border > 0 ? this.#faults.beyond(border) : total - theory.against.beyond();
      const { cause, field, against, explained } = theory;
      const [finding, advice] = theory.describe();
      const misfits = counted(against.beyond(border), this.subject.shape === "plane" ? "pixel" : "record");
      const caveat = `It does not fit ${misfits} within ${counted(against.width, "pixel")} of the edge. `;
      const words = field !== null && against.width > border ? caveat + advice : advice;
      return this.#explanation(cause, field, explained?.beyond(border) ?? records, [finding, words]);
    });
    // An offset is what put points outside the image, and they are back inside once it is mended.
    const outside = this.#outside && chosen[0] !== whole;
    return border > 0 ? [...found, this.#border(border, outside)] : found;
  }

  #propose(first: Facts): Theory[] {
    const { subject } = this;
    const { shape, rules } = subject;
    const inSequence =
      shape === "plane" || (shape === "records" && rules.ordered && !rules.fields.some((f) => f.count));
    return [
      ...(shape === "keypoints" ? positionTheories(subject, first) : []),
      ...(inSequence ? shiftTheories(subject, first) : []),
      ...orderTheories(subject, first),
      ...(shape === "plane" ? [] : selectionTheories(subject, first)),
      ...valueTheories(subject, first),
    ];
  }

  #hold(facts: Facts): void {
    for (const theory of this.#theories ?? []) theory.hold(facts);
    this.#theories &&= this.#theories.filter(({ against }) => against.width <= INSIDE);
  }

  #count(facts: Facts): void {
    const { shape } = this.subject;
    const size = sizeOf(this.subject, facts);
    this.#faults.addAll(facts.faults);
    this.#outside ||= facts.outside;
    // The smallest frame has the largest share of border.
    if (size && !(this.#size && borderShare(1, this.#size) > borderShare(1, size))) this.#size = size;
    const depthAt = depthFinder(shape, size);
    if (shape === "keypoints") {
      for (const { x, y } of facts.list?.expected ?? []) this.#points.add(depthAt(x as number, y as number));
    } else if (shape === "plane") {
      const columns = Object.values(facts.actual.columns);
      facts.forEachPair((_, pixel, depth) => {
        if (depth < INSIDE && columns.some(({ values }) => values[pixel] !== 0)) this.#lit.add(depth);
        return true;
      });
    }
  }

  #isBorder(faults: ByDepth): boolean {
    const { width } = faults;
    if (!this.#size || width === 0 || width > INSIDE) return false;
    // A plane's border begins at its edge: a patch of faults near the edge is something else.
    if (this.subject.shape === "plane" && faults.counts[this.subject.rules.border ?? 0] === 0) return false;
    const ofPoints = 1 - this.#points.beyond(width) / this.#points.beyond() || 0;
    return -faults.beyond() * Math.log2(Math.max(borderShare(width, this.#size), ofPoints)) >= NEEDED_BITS + 4;
  }

  #border(width: number, outside: boolean): Explanation {
    const { kind, shape, names } = this.subject;
    const explained = this.#faults.beyond() - this.#faults.beyond(width);
    const dark = shape === "plane" && this.#lit.beyond() === this.#lit.beyond(width);
    const which = explained === this.#faults.beyond() ? "The" : "The other";
    const declare = BORDERED_KINDS.includes(kind) && !outside;
    return this.#explanation("border", null, explained, [
      `${which} differences lie in a border of ${counted(width, "pixel")}${outside ? ", or outside the image" : ""}${dark ? `, where ${names.actual} has only zeros` : ""}`,
      `Treat the edge alike on both sides${declare ? `, or declare \`border: ${width}\` on the output to ignore it` : ""}.`,
    ]);
  }

  #explanation(
    cause: Cause,
    field: string | null,
    explained: number,
    [finding, advice]: [string, string],
  ): Explanation {
    const differences = this.#faults.beyond();
    const part = explained === differences ? "all" : `${explained.toLocaleString("en-US")} of`;
    const what = field !== null && this.subject.rules.fields.length > 1 ? `${field} in ` : "";
    const text = `${finding}. This explains ${what}${part} ${counted(differences, "difference")}. ${advice}`;
    return { output: this.subject.name, cause, field, text, explained, differences };
  }
}
