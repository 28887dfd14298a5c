// Fitting the queue model to readings. docs/exploration.md gives the method.
import { Matrix, QrDecomposition } from "ml-matrix";
import { sumOf } from "../metrics/statistics.js";
import { frameSeconds, idleWatts, utilisationOf, workWatts, type Clocks, type QueueModel } from "./queue.js";

export const MEASURES = ["seconds", "workWatts", "idleWatts"] as const;
export type Measure = (typeof MEASURES)[number];
type Coefficient = keyof QueueModel;

export interface Reading extends Clocks, Partial<Record<Measure, number>> {
  keypoints: number;
}

export interface QueueFit {
  model: QueueModel;
  /** The coefficients that the readings gave. */
  fitted: Coefficient[];
  notes: string[];
}

export function modelledOf(model: QueueModel, reading: Reading): Record<Measure, number> {
  const { keypoints } = reading;
  return {
    seconds: frameSeconds(model, keypoints, reading),
    workWatts: workWatts(model, keypoints, reading),
    idleWatts: idleWatts(model, reading),
  };
}

/** Coefficients in `held` keep their values in `start`, as do those of time that the readings cannot tell. */
export function fitQueueModel(readings: readonly Reading[], start: QueueModel, held: readonly string[] = []): QueueFit {
  const fit: QueueFit = { model: { ...start }, fitted: [], notes: [] };
  const having = (measure: Measure): Reading[] => readings.filter((reading) => reading[measure] !== undefined);
  fitTime(fit, having("seconds"), held);
  const [keypointMhz, pixelMhz] = [
    ({ keypointHz }: Reading) => keypointHz / 1e6,
    ({ pixelHz }: Reading) => pixelHz / 1e6,
  ];
  fitPower(fit, having("idleWatts"), "idleWatts", held, {
    idleBaseMw: () => 1,
    idleKeypointMwPerMhz: keypointMhz,
    idlePixelMwPerMhz: pixelMhz,
  });
  fitPower(
    fit,
    having("workWatts").filter(({ keypoints }) => keypoints > 0),
    "workWatts",
    held,
    {
      workBaseMw: () => 1,
      workKeypointMwPerMhz: keypointMhz,
      workPixelMwPerMhz: pixelMhz,
      workLogMw: (reading) => Math.log(utilisationOf(fit.model, reading.keypoints, reading)),
    },
  );
  return fit;
}

/** The time is piecewise in its coefficients, so they are searched for, from several starts. */
function fitTime(fit: QueueFit, readings: Reading[], held: readonly string[]): void {
  if (readings.length === 0) return;
  const misfit = (model: QueueModel): number =>
    sumOf(
      readings,
      (reading) => Math.log(frameSeconds(model, reading.keypoints, reading) / (reading.seconds ?? NaN)) ** 2,
    );
  const free = (["pixelCycles", "keypointCycles", "queueing"] as const).filter((name) => !held.includes(name));
  const least = (of: (reading: Required<Reading>) => number): number =>
    (readings as Required<Reading>[]).reduce((low, reading) => Math.min(low, of(reading)), Infinity);
  // No stage can have taken longer than its frame.
  const most = {
    pixelCycles: least(({ seconds, pixelHz }) => seconds * pixelHz),
    keypointCycles: Math.min(
      1e12,
      least(({ seconds, keypointHz, keypoints }) => (seconds * keypointHz) / keypoints),
    ),
    queueing: 1,
  };
  const search = (names: readonly (keyof typeof most)[]): QueueModel => {
    const starts = [1, 0.9, 0.5].map((share) => ({
      ...fit.model,
      ...Object.fromEntries(names.map((name) => [name, share * most[name]])),
    }));
    return starts.map((model) => descend(model, names, misfit)).reduce((a, b) => (misfit(b) < misfit(a) ? b : a));
  };
  const best = search(free);
  const noise = misfit(best) / Math.max(1, readings.length - free.length);
  // A coefficient counts as found if halving it makes the fit clearly worse, whatever the others then do.
  const found = free.filter((name) => {
    const others = free.filter((other) => other !== name);
    return misfit(descend({ ...best, [name]: best[name] / 2 }, others, misfit)) > misfit(best) + 9 * noise + 1e-9;
  });
  // With one reading, or none that the keypoint stage holds up, the frame's time is the pixel stage's.
  if (found.length === 0 && free.includes("pixelCycles")) found.push("pixelCycles");
  fit.model = found.length === free.length ? best : search(found);
  fit.fitted.push(...found);
  for (const name of free.filter((each) => !found.includes(each))) {
    fit.notes.push(
      `The readings do not tell ${name}, which stays ${fit.model[name]}. Vary the keypoints or the clocks until each stage is the slower one in some.`,
    );
  }
}

/** A compass search, by factors that shrink. */
function descend(start: QueueModel, names: readonly Coefficient[], misfit: (model: QueueModel) => number): QueueModel {
  let [model, cost] = [start, misfit(start)];
  for (let step = 0.25, tries = 0; step > 1e-6 && tries < 2000; tries++) {
    const before = cost;
    for (const [name, sign] of names.flatMap((each) => [[each, 1] as const, [each, -1] as const])) {
      const trial = { ...model, [name]: model[name] * Math.exp(sign * step) };
      const trialCost = misfit(trial);
      if (trialCost < cost * (1 - 1e-9)) [model, cost] = [trial, trialCost];
    }
    if (cost === before) step /= 2;
  }
  return model;
}

type Terms = Partial<Record<Coefficient, (reading: Reading) => number>>;

/** Linear least squares. A term that the ones before it already explain is set to 0. */
function fitPower(fit: QueueFit, readings: Reading[], measure: Measure, held: readonly string[], terms: Terms): void {
  if (readings.length === 0) return;
  const milliwatts = readings.map((reading) => 1e3 * (reading[measure] ?? NaN));
  const kept: { name: Coefficient; column: number[] }[] = [];
  const solve = (target: number[]): number[] =>
    new QrDecomposition(new Matrix(kept.map(({ column }) => column)).transpose())
      .solve(Matrix.columnVector(target))
      .to1DArray();
  const isNew = (column: number[]): boolean => {
    const weights = kept.length > 0 ? solve(column) : [];
    const rest = column.map((value, i) => value - kept.reduce((sum, term, k) => sum + weights[k] * term.column[i], 0));
    // Less than 1% of a term's own size would magnify the readings' noise beyond use.
    return sumOf(rest, (value) => value ** 2) > 1e-4 * sumOf(column, (value) => value ** 2);
  };
  for (const [name, term] of Object.entries(terms) as [Coefficient, (reading: Reading) => number][]) {
    const column = readings.map(term);
    if (held.includes(name)) column.forEach((value, i) => (milliwatts[i] -= fit.model[name] * value));
    else if (isNew(column)) kept.push({ name, column });
    else {
      fit.model[name] = 0;
      fit.notes.push(
        `${name} is set to 0: in these readings its term does not vary apart from the others, which take its share.`,
      );
    }
  }
  if (kept.length > 0) solve(milliwatts).forEach((value, k) => (fit.model[kept[k].name] = value));
  fit.fitted.push(...kept.map(({ name }) => name));
  if (readings.length <= kept.length)
    fit.notes.push(`There are no more readings of ${measure} than coefficients, so its errors of 0 mean nothing.`);
}
