// The right bits in another order.
import { withinTolerance, type FieldRules } from "../rules.js";
import type { Column } from "../table.js";
import { countAgreeing, factsOf, sliceOf } from "./facts.js";
import { ByDepth, INSIDE, type Facts, type Rereading, type Subject, type Theory } from "./theory.js";

const SAMPLE = 64;
const WORDS = { "byte-order": "byte order", "bit-order": "bit order", "field-order": "order of fields" };

export function orderTheories(subject: Subject, first: Facts): Theory[] {
  const paired = subject.shape !== "records" || subject.rules.ordered;
  return (subject.rereadings?.() ?? []).flatMap((rereading) => {
    const field = subject.rules.fields.find(({ name }) => name === rereading.field);
    const positional = subject.shape === "keypoints" && (field?.name === "x" || field?.name === "y");
    if (field && paired && !positional) return ofField(subject, field, rereading);
    return mendsSample(subject, first, rereading) ? ofRecords(subject, rereading) : [];
  });
}

function wordsOf({ names }: Subject, { cause, field, advice }: Rereading): [string, string] {
  return [
    `${field ?? "A record"} has the same bits in ${names.actual} and ${names.expected}, in another ${WORDS[cause]}`,
    advice,
  ];
}

/** Spares a whole comparison for each of the dozens of orders. */
function mendsSample(subject: Subject, first: Facts, { apply }: Rereading): boolean {
  const { expected, actual } = first;
  const from = Math.max(0, (actual.count - SAMPLE) >> 1);
  const sample = apply(sliceOf(actual, from, SAMPLE));
  const agreeing =
    subject.shape === "plane"
      ? factsOf(subject, { expected: sliceOf(expected, from, SAMPLE), actual: sample }).agreeing
      : countAgreeing(first, sample, subject.rules);
  return 2 * agreeing > sample.count;
}

const bitsOf = ({ bits = 0, count = 1 }: FieldRules): number => bits * count;

/** Real values are far from random, so only half of their bits count as evidence. */
const worth = (bits: number): number => Math.min(24, bits / 2);

function ofRecords(subject: Subject, rereading: Rereading): Theory {
  const against = new ByDepth();
  let gained = 0;
  return {
    cause: rereading.cause,
    field: null,
    against,
    hold(facts) {
      const left = factsOf(subject, { ...facts, actual: { ...facts.actual, ...rereading.apply(facts.actual) } });
      against.addAll(left.faults);
      gained += left.agreeing - facts.agreeing;
    },
    evidence: () => gained * worth(subject.rules.fields.reduce((sum, field) => sum + bitsOf(field), 0)) - 6,
    describe: () => wordsOf(subject, rereading),
  };
}

function ofField(subject: Subject, field: FieldRules, rereading: Rereading): Theory {
  const [against, explained] = [new ByDepth(), new ByDepth()];
  const valueAt = ({ length, values }: Column, i: number): Parameters<typeof withinTolerance>[2] =>
    length === null ? values[i] : values.subarray(i * length, (i + 1) * length);
  return {
    cause: rereading.cause,
    field: field.name,
    against,
    explained,
    hold(facts) {
      const [wanted, got] = [facts.expected.columns[field.name], facts.actual.columns[field.name]];
      // Read a piece at a time, since nearly every order is refuted by its first records.
      const pieces: Record<number, Column> = {};
      facts.forEachPair((e, a, depth) => {
        const [index, from] = [Math.floor(a / SAMPLE), a - (a % SAMPLE)];
        const piece = (pieces[index] ??= rereading.apply(sliceOf(facts.actual, from, SAMPLE)).columns[field.name]);
        const expected = valueAt(wanted, e);
        if (!withinTolerance(field, subject.rules, expected, valueAt(piece, a - from))) against.add(depth);
        else if (!withinTolerance(field, subject.rules, expected, valueAt(got, a))) explained.add(depth);
        return against.counts[INSIDE] === 0;
      });
    },
    evidence: (border) => explained.beyond(border) * worth(bitsOf(field)) - 6,
    describe: () => wordsOf(subject, rereading),
  };
}
