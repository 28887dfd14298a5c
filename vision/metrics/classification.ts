/** Shares that do not exist are null. */
export interface ClassScore {
  name: string;
  images: number;
  correct: number;
  /** Images that were given no label. */
  unlabelled: number;
  recall: number | null;
  precision: number | null;
}

export interface Classification {
  /** Correct images over all images, from 0 to 1. */
  accuracy: number;
  images: number;
  correct: number;
  classes: string[];
  /** A row for each true class, and a column for each class given. */
  confusion: number[][];
  perClass: ClassScore[];
}

/** Indices into the classes. `given` is null where the design gave no label, which counts as wrong. */
export interface Judged {
  truth: number;
  given: number | null;
}

export function classificationOf(classes: readonly string[], judged: readonly Judged[]): Classification {
  const confusion = classes.map(() => classes.map(() => 0));
  const unlabelled = classes.map(() => 0);
  for (const { truth, given } of judged) {
    if (given === null) unlabelled[truth]++;
    else confusion[truth][given]++;
  }
  const perClass = classes.map((name, c) => {
    const images = confusion[c].reduce((sum, count) => sum + count, unlabelled[c]);
    const claimed = confusion.reduce((sum, row) => sum + row[c], 0);
    const correct = confusion[c][c];
    const [recall, precision] = [images ? correct / images : null, claimed ? correct / claimed : null];
    return { name, images, correct, unlabelled: unlabelled[c], recall, precision };
  });
  const correct = perClass.reduce((sum, each) => sum + each.correct, 0);
  const images = judged.length;
  return { accuracy: images ? correct / images : 0, images, correct, classes: [...classes], confusion, perClass };
}

/** What a detector does if it accepts every score of `threshold` or more. */
export interface CurvePoint {
  threshold: number;
  missRate: number;
  falsePositivesPerWindow: number;
}

/**
 * Dalal and Triggs's detection error trade-off, from strict to lax: the least miss rate at each rate of false positives
 * at which it falls. A score of -Infinity or NaN is never accepted. Empty without scores of both kinds.
 */
export function missRateCurve(positives: readonly number[], negatives: readonly number[]): CurvePoint[] {
  if (negatives.length === 0) return [];
  const [targets, others] = [positives, negatives].map((scores) =>
    Float64Array.from(scores, (score) => (Number.isNaN(score) ? -Infinity : score))
      .sort()
      .reverse(),
  );
  const curve: CurvePoint[] = [];
  let accepted = 0;
  targets.forEach((threshold, i) => {
    if (threshold === -Infinity) return;
    while (accepted < others.length && others[accepted] >= threshold) accepted++;
    const falsePositivesPerWindow = accepted / others.length;
    if (curve.at(-1)?.falsePositivesPerWindow === falsePositivesPerWindow) curve.pop();
    curve.push({ threshold, missRate: (targets.length - 1 - i) / targets.length, falsePositivesPerWindow });
  });
  return curve;
}

export const missRateAt = (curve: readonly CurvePoint[], falsePositivesPerWindow: number): number =>
  curve.findLast((point) => point.falsePositivesPerWindow <= falsePositivesPerWindow)?.missRate ?? 1;
