import { InputError } from "../errors.js";
import type { McapIndex } from "./mcap-index.js";
import type { Places } from "./places.js";
import type { SampleBlock, SampleStatistics, SampleTrace, StoredSource } from "./power-types.js";
import { BUCKET_SAMPLES, decodeArrays, FAN_OUT, FIELDS, PAGE_ROWS, ROW_HEAD } from "./sample-layout.js";
import type { SourceRecord } from "./sample-layout.js";
import { MAX_SECONDS } from "./sample-writer.js";
import { Tally } from "./tally.js";
import { TOPIC } from "./topics.js";

const CACHE_BYTES = 2 ** 24;
const MAX_COLUMNS = 65536;

/** Answers for any range of one source from the coarsest summaries that will do, and from samples at its edges. */
export class SampleReader {
  readonly #cache = new Map<string, Float64Array[]>();
  #cachedBytes = 0;
  readonly #rowWidth: number;

  constructor(
    private readonly index: McapIndex,
    readonly record: SourceRecord,
  ) {
    this.#rowWidth = ROW_HEAD + FIELDS * record.channels.length;
  }

  async describe(): Promise<StoredSource> {
    const { slot, ...source } = this.record;
    const blocks = this.#places(0);
    const lastRank = blocks.count - 1;
    if (lastRank < 0) return { ...source, samples: 0, startSeconds: null, endSeconds: null };
    const [first, last] = [(await this.#block(0)).seconds, (await this.#block(lastRank)).seconds];
    const samples = blocks.sequenceAt(lastRank) + last.length;
    return { ...source, samples, startSeconds: first[0], endSeconds: last[last.length - 1] };
  }

  async statistics(from?: number, to?: number): Promise<SampleStatistics> {
    const tally = await this.#tally(from, to, 1);
    return { ...this.#heading(tally), channels: tally.statistics() };
  }

  async trace(from: number, to: number, columns: number): Promise<SampleTrace> {
    if (!Number.isInteger(columns) || columns < 1 || columns > MAX_COLUMNS) {
      throw new InputError(`A trace has 1 to ${MAX_COLUMNS} columns, not ${columns}.`);
    }
    const tally = await this.#tally(from, to, columns);
    return { ...this.#heading(tally), channels: tally.trace() };
  }

  /** Both ends are included. */
  async *samples(from = -Infinity, to = Infinity): AsyncGenerator<SampleBlock> {
    if (!(from <= to)) throw badRange(from, to);
    const { count } = this.#places(0);
    let [low, high] = [0, from === -Infinity ? 0 : count];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const { seconds } = await this.#block(middle);
      if (seconds[seconds.length - 1] < from) low = middle + 1;
      else high = middle;
    }
    for (let rank = low; rank < count; rank++) {
      const { seconds, values } = await this.#block(rank);
      const start = seconds.findIndex((time) => time >= from);
      const end = seconds.findLastIndex((time) => time <= to) + 1;
      if (start < end) yield { seconds: seconds.slice(start, end), values: values.map((all) => all.slice(start, end)) };
      if (end < seconds.length) return;
    }
  }

  #heading({ from, to }: Tally): Omit<SampleTrace, "channels"> {
    return { source: this.record.id, origin: this.record.origin, fromSeconds: from, toSeconds: to };
  }

  #tally(givenFrom: number | undefined, givenTo: number | undefined, columns: number): Promise<Tally> {
    return this.index.withFile(async () => {
      // Counted before the samples are, so that in a growing file no summary reaches past them.
      const rowCounts: number[] = [];
      for (let pages; (pages = this.#places(rowCounts.length + 1).count) > 0;) rowCounts.push(pages * PAGE_ROWS);
      const { samples, startSeconds, endSeconds } = await this.describe();
      const from = givenFrom ?? Math.min(startSeconds ?? 0, givenTo ?? Infinity);
      const to = givenTo ?? Math.max(endSeconds ?? 0, from);
      if (!(from <= to && Number.isFinite(to - from))) throw badRange(from, to);

      const tally = new Tally(this.record.channels, from, to, columns);
      tally.addGap(from, startSeconds ?? to);
      tally.addGap(endSeconds ?? to, to);
      // Each level ends earlier than the one below, which takes over from there.
      let done = 0;
      for (let level = rowCounts.length; level > 0; level--) {
        const rowSamples = BUCKET_SAMPLES * FAN_OUT ** (level - 1);
        await this.#addRows(tally, level, done / rowSamples, rowCounts[level - 1]);
        done = rowCounts[level - 1] * rowSamples;
      }
      await this.#addSamples(tally, done, samples);
      return tally;
    });
  }

  async #addRows(tally: Tally, level: number, first: number, end: number): Promise<void> {
    const { from, to, columnSeconds } = tally;
    let page: Float64Array | undefined;
    for (let row = first; row < end; row++) {
      if (!page || row % PAGE_ROWS === 0) [page] = await this.#arrays(level, Math.floor(row / PAGE_ROWS));
      const at = (row % PAGE_ROWS) * this.#rowWidth;
      const [start, stop] = [page[at], page[at + 1]];
      if (start > to) return;
      if (stop < from) continue;
      if (start >= from && stop <= to && stop - start <= columnSeconds) tally.addRow(page, at);
      else if (level > 1) await this.#addRows(tally, level - 1, row * FAN_OUT, (row + 1) * FAN_OUT);
      else await this.#addSamples(tally, row * BUCKET_SAMPLES, (row + 1) * BUCKET_SAMPLES);
    }
  }

  /** The samples numbered from `first` up to `end`, each with the line that leads to it. */
  async #addSamples(tally: Tally, first: number, end: number): Promise<void> {
    if (first >= end) return;
    const blocks = this.#places(0);
    const before = new Float64Array(this.record.channels.length);
    let beforeSeconds = NaN;
    for (let next = Math.max(0, first - 1), rank = blocks.rankOf(next); next < end; rank++) {
      const { seconds, values } = await this.#block(rank);
      for (let i = next - blocks.sequenceAt(rank); i < seconds.length && next < end; i++, next++) {
        const time = seconds[i];
        const joined = time - beforeSeconds <= this.record.maxIntervalSeconds;
        for (let channel = 0; channel < values.length; channel++) {
          const value = values[channel][i];
          if (time > beforeSeconds) tally.addLine(channel, beforeSeconds, time, joined ? before[channel] : NaN, value);
          if (next >= first) tally.addReading(channel, time, value);
          before[channel] = value;
        }
        if (time > tally.to) return;
        beforeSeconds = time;
      }
    }
  }

  #places(level: number): Places {
    return this.index.places(TOPIC.samples(this.record.slot, level));
  }

  async #block(rank: number): Promise<SampleBlock> {
    const [seconds, all] = await this.#arrays(0, this.#places(0).sequenceAt(rank));
    const { length } = seconds;
    return { seconds, values: this.record.channels.map((_, i) => all.subarray(i * length, (i + 1) * length)) };
  }

  async #arrays(level: number, sequence: number): Promise<Float64Array[]> {
    const key = `${level} ${sequence}`;
    const known = this.#cache.get(key);
    if (known) return known;
    const topic = TOPIC.samples(this.record.slot, level);
    const arrays = decodeArrays((await this.index.message(topic, sequence)).data);
    const fits =
      level === 0
        ? arrays?.length === 2 &&
          arrays[0].length > 0 &&
          arrays[1].length === arrays[0].length * this.record.channels.length
        : arrays?.[0]?.length === PAGE_ROWS * this.#rowWidth;
    if (!arrays || !fits)
      throw this.index.damagedMessage(topic, sequence, "its arrays do not fit its source's channels");
    if (level === 0 && !areTimes(arrays[0]))
      throw this.index.damagedMessage(topic, sequence, "seconds are not times in order");
    const bytes = arrays.reduce((sum, array) => sum + array.byteLength, 0);
    if ((this.#cachedBytes += bytes) > CACHE_BYTES) {
      this.#cache.clear();
      this.#cachedBytes = bytes;
    }
    this.#cache.set(key, arrays);
    return arrays;
  }
}

function areTimes(seconds: Float64Array): boolean {
  for (let i = 1; i < seconds.length; i++) if (!(seconds[i] >= seconds[i - 1])) return false;
  return seconds[0] >= -MAX_SECONDS && seconds[seconds.length - 1] <= MAX_SECONDS;
}

function badRange(from: number, to: number): InputError {
  return new InputError(`From ${from} s to ${to} s is not a range of time. Give two times, the earlier first.`);
}
