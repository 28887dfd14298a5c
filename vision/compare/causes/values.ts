// One field whose values are wrong in one simple way. All arithmetic here is in steps of the field's lowest bit.
import type { Cause } from "../explanation.js";
import { isNear, limitOf, stepOf, type FieldRules } from "../rules.js";
import { ByDepth, INSIDE, type Facts, type Subject, type Theory } from "./theory.js";

const SLACK = 1e-6;

/** Sums that a rule keeps for itself, by their index. */
type Sums = (slot: number) => number;

interface ValueRule {
  cause: Cause;
  words: [string, string];
  /** Whether it accounts for a pair that differs. */
  fits(expected: number, actual: number): boolean;
  /** Whether it allows both sides to agree on this value. By default it does. */
  allows?(actual: number): boolean;
  observe?(expected: number, actual: number, differs: boolean, add: (slot: number, amount: number) => void): void;
  evidence(explained: number, pairs: number, sums: Sums): number;
}

/** In order of preference, for each field. */
export function valueTheories(subject: Subject, first: Facts): Theory[] {
  return subject.rules.fields.flatMap((field) => {
    if (field.count !== undefined) return [];
    // A float has no steps, and neither wraps nor saturates.
    if (field.float) return constantOffset(subject, field, first).map((rule) => theoryOf(field, rule));
    // A dump with no design states no widths, so the usual ones are tried.
    const formats = field.bits
      ? [field]
      : [8, 16, 32].flatMap((bits) => [false, true].map((signed) => ({ ...field, bits, signed })));
    const rules = [
      ...formats.flatMap((format) => exactOverflows(subject, format)),
      ...constantOffset(subject, field, first),
      ...roundings(subject, field),
      ...formats.flatMap((format) => saturations(subject, format)),
    ];
    return rules.map((rule) => theoryOf(field, rule));
  });
}

function theoryOf(field: FieldRules, rule: ValueRule): Theory {
  const [against, explained, pairs] = [new ByDepth(), new ByDepth(), new ByDepth()];
  const sums: ByDepth[] = [];
  const [step, limit] = [stepOf(field), limitOf(field)];
  const inSteps = (value: number): number => {
    const steps = value / step;
    // Only the division's own error is taken off: 1e-8 is not 0.
    return Math.abs(steps - Math.round(steps)) < Math.min(SLACK, 1e-9 * Math.abs(steps)) ? Math.round(steps) : steps;
  };
  let at = 0;
  const add = (slot: number, amount: number): void => (sums[slot] ??= new ByDepth()).add(at, amount);
  return {
    cause: rule.cause,
    field: field.name,
    against,
    explained,
    hold(facts) {
      const [wanted, got] = [facts.expected.columns[field.name].values, facts.actual.columns[field.name].values];
      facts.forEachPair((e, a, depth) => {
        const differs = !isNear(wanted[e], got[a], limit);
        const [expected, actual] = [inSteps(wanted[e]), inSteps(got[a])];
        pairs.add((at = depth));
        rule.observe?.(expected, actual, differs, add);
        if (differs && rule.fits(expected, actual)) explained.add(depth);
        else if (differs || rule.allows?.(actual) === false) against.add(depth);
        return against.counts[INSIDE] === 0;
      });
    },
    evidence: (border) =>
      rule.evidence(explained.beyond(border), pairs.beyond(border), (slot) => sums[slot]?.beyond(border) ?? 0),
    describe: () => rule.words,
  };
}

function rangeOf({
  bits = 0,
  signed,
}: FieldRules): Record<"min" | "max" | "span", number> & { holds: (value: number) => boolean } {
  const span = 2 ** bits;
  const [min, max] = signed ? [-span / 2, span / 2 - 1] : [0, span - 1];
  return { min, max, span, holds: (value) => value >= min && value <= max };
}

/** The expected value lies outside the field, so what became of it can be worked out exactly. */
function exactOverflows({ names: { expected, actual } }: Subject, field: FieldRules): ValueRule[] {
  const { min, max, span, holds } = rangeOf(field);
  const other = rangeOf({ ...field, signed: !field.signed });
  const wraps = (e: number, a: number): boolean => a === ((((e - min) % span) + span) % span) + min;
  const evidence = (explained: number): number => explained * Math.min(6, field.bits ?? 0);
  const { name, bits } = field;
  return [
    {
      cause: "signedness",
      words: [
        `${name} has the same ${bits} bits on both sides, read as ${field.signed ? "signed" : "unsigned"} in ${actual} and as ${field.signed ? "unsigned" : "signed"} in ${expected}`,
        `Declare \`signed: ${!field.signed}\` on the field.`,
      ],
      fits: (e, a) => other.holds(e) && wraps(e, a),
      allows: holds,
      // A value that the other reading cannot hold rules it out, even where both sides agree on it.
      observe: (e, _a, _differs, add) => void (other.holds(e) || add(0, 1)),
      evidence: (explained, _pairs, sums) => (sums(0) > 0 ? 0 : evidence(explained)),
    },
    {
      cause: "wrap",
      words: [
        `${name} wraps in ${actual} where the value of ${expected} does not fit in ${bits} bits`,
        "Widen the field, or wrap or saturate on both sides.",
      ],
      fits: wraps,
      allows: holds,
      evidence,
    },
    {
      cause: "wrap",
      words: [
        `${name} saturates in ${actual} where the value of ${expected} does not fit in ${bits} bits`,
        "Widen the field, or saturate on both sides.",
      ],
      fits: (e, a) => a === Math.max(min, Math.min(max, e)),
      allows: holds,
      evidence,
    },
  ];
}

function constantOffset({ names }: Subject, field: FieldRules, first: Facts): ValueRule[] {
  const [wanted, got] = [first.expected.columns[field.name].values, first.actual.columns[field.name].values];
  let deepest = { depth: -1, base: 0, offset: 0 };
  first.forEachPair((e, a, depth) => {
    if (depth > deepest.depth) deepest = { depth, base: wanted[e], offset: got[a] - wanted[e] };
    return depth < INSIDE;
  });
  if (deepest.offset === 0) return [];
  const [base, offset] = [deepest.base / stepOf(field), deepest.offset / stepOf(field)];
  // Against a tiny offset, a fixed slack would let every tiny difference pass for it.
  const slack = Math.min(SLACK, Math.abs(offset) / 1000);
  const amount = `${Number(Math.abs(deepest.offset).toPrecision(10))} ${offset > 0 ? "more" : "less"}`;
  return [
    {
      cause: "value-offset",
      words: [
        `${field.name} is always ${amount} in ${names.actual} than in ${names.expected}`,
        "Look for a constant, or a carry, that only one side adds.",
      ],
      allows: () => false,
      fits: (e, a) => Math.abs(a - e - offset) < slack,
      // One value that is always wrong in the same way shows no offset.
      observe: (e, _a, _differs, add) => void (Math.abs(e - base) > slack && add(0, 1)),
      evidence: (_explained, _pairs, sums) => 2 * sums(0),
    },
  ];
}

function roundings({ names: { expected, actual } }: Subject, field: FieldRules): ValueRule[] {
  const step = Number(stepOf(field).toPrecision(10));
  const bias = (direction: string, truncating: string, rounding: string, sign: (e: number) => number): ValueRule => ({
    cause: "truncation",
    words: [
      `The field ${field.name} has a bias: in ${actual} it is the same as in ${expected} or up to ${step} ${direction}, as when ${truncating} truncates and ${rounding} rounds`,
      "Add half of the lowest kept bit before the shift on both sides, or on neither.",
    ],
    fits: (e, a) => Number.isInteger(a) && Math.abs(a - e) <= 1 && (a - e) * sign(e || a) > 0,
    observe: (e, a, _differs, add) => void (Math.abs(a - e) === 1 && add(0, 1)),
    // Rounding moves about half of all values. A few are something else, and so are all of them.
    evidence: (explained, pairs, sums) => (explained >= 0.05 * pairs && sums(0) <= 0.9 * pairs ? explained : 0),
  });
  return [
    {
      cause: "precision",
      words: [
        `${field.name} in ${actual} is that of ${expected} rounded to the nearest ${step}`,
        `Round it in ${expected} too, or declare \`tolerance: ${step / 2}\` on the field.`,
      ],
      fits: (e, a) => Number.isInteger(a) && Math.abs(a - e) <= 0.5,
      evidence: (explained) => explained,
    },
    bias("lower", actual, expected, () => -1),
    bias("higher", expected, actual, () => 1),
    bias("nearer to zero", actual, expected, (e) => -Math.sign(e)),
    bias("further from zero", expected, actual, Math.sign),
  ];
}

const BINS = 8;
/** Chi-squared with 7 degrees of freedom passes this once in a million times. */
const UNLIKE = 41;
const SLOT = { limited: 0, far: 1, varied: 2, onsets: 3, jumps: 4, wrapped: 5, others: 5 + BINS };

/** One side saturates and the other wraps. The true value is lost on both, so only the pattern can show it. */
function saturations({ names }: Subject, field: FieldRules): ValueRule[] {
  const { min, max, span, holds } = rangeOf(field);
  const atLimit = (value: number): boolean => value === min || value === max;
  return (["expected", "actual"] as const).map((side) => {
    let [lastAgreed, lastWrapped] = [NaN, NaN];
    return {
      cause: "wrap",
      words: [
        `${field.name} differs only where ${names[side]} is at the end of its ${field.bits}-bit range, as when it saturates and ${names[side === "actual" ? "expected" : "actual"]} wraps`,
        "Saturate on both sides, or on neither.",
      ],
      fits: (e, a) => atLimit(side === "expected" ? e : a) && holds(e) && holds(a),
      allows: holds,
      observe(e, a, differs, add) {
        const [held, free] = side === "expected" ? [e, a] : [a, e];
        const bin = Math.max(0, Math.min(BINS - 1, Math.floor(((free - min) / span) * BINS)));
        if (atLimit(held)) add(SLOT.limited, 1);
        if (differs || !atLimit(held)) add((differs ? SLOT.wrapped : SLOT.others) + bin, 1);
        if (differs) {
          if (Math.abs(held - free) > span / 2) add(SLOT.far, 1);
          if (free !== lastWrapped) add(SLOT.varied, 1);
          if (!Number.isNaN(lastAgreed)) add(SLOT.onsets, 1);
          add(SLOT.jumps, Math.abs(free - lastAgreed) || 0);
          lastWrapped = free;
        }
        lastAgreed = differs ? NaN : free;
      },
      evidence(explained, pairs, sums) {
        // A small overflow wraps to the far end, and to many values.
        if (sums(SLOT.far) < explained / 2 || sums(SLOT.varied) < explained / 4) return 0;
        // Hardware that drops values to 0 is at its limit too, but the model's values there are like all its others.
        const dropped = sums(SLOT.jumps) < (sums(SLOT.onsets) * span) / 8 || !(chiSquared(sums) > UNLIKE);
        return side === "actual" && dropped ? 0 : -explained * Math.log2(sums(SLOT.limited) / pairs);
      },
    };
  });
}

/** How unlike the histograms of the wrapped values and of the others are. */
function chiSquared(sums: Sums): number {
  const bins = Array.from({ length: BINS }, (_, bin) => [sums(SLOT.wrapped + bin), sums(SLOT.others + bin)]);
  const [n, m] = [0, 1].map((side) => bins.reduce((sum, bin) => sum + bin[side], 0));
  // Bins of too few values would make chance look like a pattern.
  if (Math.min(n, m) < 5 * BINS) return 0;
  return bins.reduce((sum, [a, b]) => (a + b > 0 ? sum + (a * m - b * n) ** 2 / (n * m * (a + b)) : sum), 0);
}
