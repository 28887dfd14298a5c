// Energy above an idle baseline, with its uncertainty. docs/power.md gives the method.
import { addWork, NO_WORK, secondsOf, type EnergyWindow, type Span, type Work } from "./energy-windows.js";
import { meanOf, noiseOf, scaled, student95, sumOf, type Batch, type Estimate } from "./statistics.js";

/** One rail, or a sum of rails, over a span. */
export interface Stretch extends Span {
  /** Over what is no gap; null where all of it is. */
  meanWatts: number | null;
  /** From the least reading to the greatest. */
  rangeWatts: number;
  gapShare: number;
}

export interface RailReadings {
  /** The two idle times, in batches. Either may be empty. */
  before: Stretch[];
  after: Stretch[];
  /** `batches` divide a window's busy time, and are needed for only some windows. */
  windows: { window: EnergyWindow; whole: Stretch; batches: Stretch[] }[];
  rateHz: number;
  /** The share of all time that the instrument's readings average over: 0 for spot readings, 1 if it misses nothing. */
  dutyShare: number;
  /** The instrument's resolution; 0 if its readings do not show it. */
  stepWatts: number;
}

export interface EnergyFigure {
  joulesPerFrame: Estimate;
  joulesPerPixel: Estimate;
  /** Null where there was no keypoint. */
  joulesPerKeypoint: Estimate | null;
}

export interface IdleFigures {
  /** At the time of the frames, on the line from `beforeWatts` to `afterWatts`. */
  watts: Estimate;
  beforeWatts: number | null;
  afterWatts: number | null;
  /** After less before; null without both. */
  driftWatts: number | null;
}

export interface RailEnergy {
  /** What the figures cover: windows that are mostly gap are left out with their frames. */
  work: Work;
  /** Null, like `dynamic`, with no baseline. */
  idle: IdleFigures | null;
  /** Above the baseline. */
  dynamic: EnergyFigure | null;
  /** `dynamic`, and idle power for the core's own clocks. With no baseline, all that was drawn while frames were under way. */
  total: EnergyFigure;
  /** While frames were under way, waiting included. */
  meanWatts: number;
  /** Of the time that the figures cover. A gap is filled with its window's mean, and widens the intervals. */
  gapShare: number;
}

const MAX_GAP_SHARE = 0.5;
/** A relative difference that floating point alone can leave. */
const ARITHMETIC = 1e-10;
/** The variance of a value that may lie anywhere in a range. */
const uniform = (range: number): number => range ** 2 / 12;

const batchesIn = (stretches: readonly Stretch[]): Batch[] =>
  stretches.flatMap(({ meanWatts, gapShare, ...span }) =>
    meanWatts === null || gapShare > MAX_GAP_SHARE
      ? []
      : { mean: meanWatts, seconds: secondsOf(span) * (1 - gapShare) },
  );
const middleOf = ({ fromSeconds, toSeconds }: Span): number => (fromSeconds + toSeconds) / 2;

/** Null if no window has enough readings. */
export function railEnergyOf(readings: RailReadings): RailEnergy | null {
  const windows = readings.windows.filter(({ whole }) => batchesIn([whole]).length > 0);
  if (windows.length === 0) return null;
  const wholes = windows.map(({ whole }) => whole);
  const work = windows.reduce((all, { window }) => addWork(all, window.work), NO_WORK);
  const seconds = sumOf(wholes, secondsOf);
  const busySeconds = sumOf(windows, ({ window }) => secondsOf(window.busy));
  const joules = sumOf(wholes, (whole) => (whole.meanWatts ?? 0) * secondsOf(whole));
  const gapShare = sumOf(wholes, (whole) => whole.gapShare * secondsOf(whole)) / seconds;
  const figureOf = (all: Estimate): EnergyFigure => ({
    joulesPerFrame: scaled(all, 1 / work.frames),
    joulesPerPixel: scaled(all, 1 / work.pixels),
    joulesPerKeypoint: work.records > 0 ? scaled(all, 1 / work.records) : null,
  });

  const baseline = baselineAt(sumOf(wholes, (whole) => middleOf(whole) * secondsOf(whole)) / seconds, readings);
  if (!baseline) {
    const total = figureOf({ value: joules, halfWidth: null });
    return { work, idle: null, dynamic: null, total, meanWatts: joules / seconds, gapShare };
  }
  const { noise, watts, variance, ...levels } = baseline;
  const ownVariance = noise ? varianceOf({ ...readings, windows }, noise.density) : 0;
  const widthOf = (of: number): number | null => noise && student95(noise.degreesOfFreedom) * Math.sqrt(of);
  const less = (idleSeconds: number): Estimate => ({
    value: Math.abs(joules - watts * idleSeconds) < ARITHMETIC * Math.abs(joules) ? 0 : joules - watts * idleSeconds,
    halfWidth: widthOf(ownVariance + variance * idleSeconds ** 2),
  });
  return {
    work,
    idle: { watts: { value: watts, halfWidth: widthOf(variance) }, ...levels },
    dynamic: figureOf(less(seconds)),
    total: figureOf(less(seconds - work.coreSeconds)),
    meanWatts: less(seconds - busySeconds).value / busySeconds,
    gapShare,
  };
}

interface Baseline extends Omit<IdleFigures, "watts"> {
  watts: number;
  variance: number;
  noise: ReturnType<typeof noiseOf>;
}

function baselineAt(atSeconds: number, readings: RailReadings): Baseline | null {
  const [before, after] = [readings.before, readings.after].map((stretches) => {
    const batches = batchesIn(stretches);
    const seconds = sumOf(batches, (batch) => batch.seconds);
    if (seconds === 0) return null;
    const watts = sumOf(batches, (batch) => batch.mean * batch.seconds) / seconds;
    // The level belongs to the time at which there were readings.
    const read = stretches.filter((stretch) => batchesIn([stretch]).length > 0);
    return { batches, seconds, watts, at: meanOf(read, middleOf) };
  });
  const [first, last] = [before ?? after, after ?? before];
  if (!first || !last) return null;
  const found = noiseOf([before?.batches ?? [], after?.batches ?? []]);
  // Readings that never change hide the instrument's step, so nothing bounds their error.
  const isFlat = readings.stepWatts === 0 && Math.sqrt(found?.density ?? 0) <= ARITHMETIC * Math.abs(first.watts);
  const noise = isFlat ? null : found;
  const [firstVariance, lastVariance] = [first, last].map(({ seconds }) => (noise?.density ?? 0) / seconds);
  const share = first === last ? 0 : Math.min(1, Math.max(0, (atSeconds - first.at) / (last.at - first.at)));
  const isLevel = Math.abs(last.watts - first.watts) < ARITHMETIC * Math.abs(first.watts);
  const drift = isLevel ? 0 : last.watts - first.watts;
  // Drift beyond the noise need not have followed a straight line.
  const bend = Math.max(0, uniform(drift) - (firstVariance + lastVariance) / 12);
  const rounding = roundingOf(readings, noise?.density ?? 0);
  return {
    watts: first.watts + share * drift,
    variance: (1 - share) ** 2 * firstVariance + share ** 2 * lastVariance + bend + rounding,
    noise,
    beforeWatts: before?.watts ?? null,
    afterWatts: after?.watts ?? null,
    driftWatts: before && after && drift,
  };
}

/** The variance of an error that all readings of one level share. Noise of half a step or more averages it away. */
function roundingOf({ stepWatts, rateHz }: RailReadings, noiseDensity: number): number {
  return Math.max(0, uniform(stepWatts) - (noiseDensity * rateHz) / 3);
}

/** Of the windows' own energy: the instrument's noise and rounding, what the load did between readings, and gaps. */
function varianceOf(readings: RailReadings, idleDensity: number): number {
  const { windows, dutyShare, rateHz } = readings;
  const busyDensity = noiseOf(windows.map(({ batches }) => batchesIn(batches)))?.density ?? 0;
  const rounding =
    roundingOf(readings, Math.max(idleDensity, busyDensity)) * sumOf(windows, ({ whole }) => secondsOf(whole)) ** 2;
  const unseen = 1 - dutyShare;
  const independent = sumOf(windows, ({ window, whole }) => {
    const between = unseen * Math.max(0, busyDensity - idleDensity) * secondsOf(window.busy);
    const edges = 2 * uniform((whole.rangeWatts * unseen) / rateHz);
    const gaps = uniform(whole.rangeWatts * whole.gapShare * secondsOf(whole));
    return idleDensity * secondsOf(whole) + between + edges + gaps;
  });
  return rounding + independent;
}
