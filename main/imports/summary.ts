import { railsToSum } from "../../vision/metrics/energy-rails.js";
import { formatQuantity } from "../../vision/metrics/statistics-text.js";
import { InputError } from "../errors.js";
import type { SampleBlock } from "../sessions/power-types.js";
import type { PowerLog } from "./types.js";

/** As in a session, the signal is the straight line between neighbouring readings, and a gap adds to no figure. */
export interface RailSummary {
  rail: string;
  /** Weighted by time. Both are null where all is gap. */
  meanWatts: number | null;
  joules: number | null;
  gapShare: number;
}

/** Its own figures are of the sum of the rails that may be added, which `rail` names. */
export interface LogSummary extends RailSummary {
  /** Rows, with or without a reading. */
  samples: number;
  /** Rows in which a rail of the sum has none. */
  missingSamples: number;
  seconds: number;
  rateHz: number;
  rails: RailSummary[];
}

/** Adds up a log as its blocks go by. */
export class LogTally {
  readonly #sums: {
    rail: string;
    channels: number[];
    joules: number;
    seconds: number;
    missing: number;
    watts: number;
  }[];
  #samples = 0;
  #lastSeconds = NaN;

  constructor(private readonly log: PowerLog) {
    const rails = log.channels.flatMap(({ rail, quantity }, channel) =>
      quantity === "power" ? { source: "", rail, channel } : [],
    );
    this.#sums = [railsToSum(rails), ...rails.map((rail) => [rail])].map((parts) => ({
      rail: parts.map(({ rail }) => rail).join(" + "),
      channels: parts.map(({ channel }) => channel),
      ...{ joules: 0, seconds: 0, missing: 0, watts: NaN },
    }));
  }

  add({ seconds, values }: SampleBlock): void {
    for (const sum of this.#sums) {
      seconds.forEach((time, i) => {
        const step = time - (i > 0 ? seconds[i - 1] : this.#lastSeconds);
        const watts = sum.channels.reduce((all, channel) => all + values[channel][i], 0);
        if (Number.isNaN(watts)) sum.missing++;
        else if (step <= this.log.maxIntervalSeconds && !Number.isNaN(sum.watts)) {
          sum.joules += (step * (watts + sum.watts)) / 2;
          sum.seconds += step;
        }
        sum.watts = watts;
      });
    }
    this.#samples += seconds.length;
    this.#lastSeconds = seconds[seconds.length - 1];
  }

  /** Refuses a log that is all gap, and adds to its notes. */
  finish(path: string): LogSummary {
    const { firstSeconds, rateHz, notes, maxIntervalSeconds } = this.log;
    const seconds = this.#lastSeconds - firstSeconds;
    const [sum, ...rails] = this.#sums.map(({ rail, joules, seconds: covered }): RailSummary => ({
      rail,
      meanWatts: covered > 0 ? joules / covered : null,
      joules: covered > 0 ? joules : null,
      gapShare: Math.max(0, Number((1 - covered / seconds).toFixed(9))),
    }));
    if (rails.every(({ joules }) => joules === null)) {
      throw new InputError(`${path} has no two readings of power in a row, so all of it is a gap. Check its columns.`);
    }
    if (sum.gapShare > 0) {
      const apart = formatQuantity(maxIntervalSeconds, "s");
      notes.push(
        `${Number((100 * sum.gapShare).toPrecision(3))}% of the time is gaps, which add nothing to the energy: missing readings, or rows over ${apart} apart (--max-gap).`,
      );
    }
    for (const { rail } of rails.filter(({ meanWatts }) => (meanWatts ?? 0) < 0)) {
      const whose = rails.length > 1 ? ` of ${rail}` : "";
      notes.push(`The mean power${whose} is negative. Check which way round the meter or shunt was.`);
    }
    return { ...sum, samples: this.#samples, missingSamples: this.#sums[0].missing, seconds, rateHz, rails };
  }
}

export async function summarise(log: PowerLog, path: string): Promise<LogSummary> {
  const tally = new LogTally(log);
  for await (const block of log.blocks()) tally.add(block);
  return tally.finish(path);
}

export function describeLog(summary: LogSummary): string[] {
  const { samples, seconds, rateHz, rails } = summary;
  const line = ({ rail, meanWatts, joules }: RailSummary): string =>
    meanWatts === null || joules === null
      ? `${rail}: no readings.`
      : `${rail}: mean ${formatQuantity(meanWatts, "W")}, ${formatQuantity(joules, "J")}.`;
  return [
    `A power log: ${samples.toLocaleString("en-US")} samples over ${Number(seconds.toPrecision(6))} s, at ${formatQuantity(rateHz, "Hz")}.`,
    ...rails.map(line),
    ...(rails.some(({ rail }) => rail === summary.rail) ? [] : [line(summary)]),
  ];
}
