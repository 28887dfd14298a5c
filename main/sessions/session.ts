import { resolve } from "node:path";
import { partTables, type OutputTables } from "../../vision/compare/table.js";
import { InputError } from "../errors.js";
import { decodeImage } from "../frames/read-image.js";
import { McapIndex } from "./mcap-index.js";
import { foldNotes, type StoredChange } from "./notes.js";
import type { PowerReader, SampleBlock, SampleStatistics, SampleTrace, SessionAttachment } from "./power-types.js";
import type { SessionImport, SessionNotes, SessionPhase, StoredSource } from "./power-types.js";
import type { SourceRecord } from "./sample-layout.js";
import { SampleReader } from "./sample-reader.js";
import { faultIn, headerShape } from "./shapes.js";
import { restoreTables, SOURCES, TOPIC, type Picture, type StoredTables } from "./topics.js";
import {
  SESSION_FORMAT,
  type FrameDetail,
  type FrameSummary,
  type FrameTables,
  type FrameTracks,
  type SessionEnd,
  type SessionHeader,
  type SessionOverview,
  type Source,
  type Track,
} from "./types.js";
import { isWithdrawn, listed, readImports, type Withdrawal } from "./withdrawals.js";

/** A recording, whether live, finished or cut off. There is nothing to close. */
export class Session implements PowerReader {
  #refreshing: Promise<unknown> = Promise.resolve();
  /** By the number of their source's message. */
  readonly #samples: SampleReader[] = [];

  private constructor(
    private readonly index: McapIndex,
    readonly header: SessionHeader,
  ) {}

  static async open(path: string): Promise<Session> {
    const index = new McapIndex(resolve(path));
    await index.refresh();
    return new Session(index, await readHeader(index, path));
  }

  /** For working out figures: each message that is read must have all its fields, and fit the header. */
  static async openChecked(path: string): Promise<Session> {
    const [session, { fullCheckOf }] = await Promise.all([Session.open(path), import("./full-check.js")]);
    session.index.check = fullCheckOf(session.header);
    await readHeader(session.index, path);
    return session;
  }

  get path(): string {
    return this.index.path;
  }

  /** Whether the file had MCAP's own index when it was last looked at. */
  get indexed(): boolean {
    return this.index.tail.indexed;
  }

  /** Everything but the pictures, records and samples, as far as it has been written by now. */
  async overview(): Promise<SessionOverview> {
    await this.#refresh();
    const [frames, tracks, [end], changes] = await Promise.all([
      this.index.read<FrameSummary>(TOPIC.summary, 0),
      this.index.read<FrameTracks>(TOPIC.trackSummary, 0),
      this.index.read<SessionEnd>(TOPIC.end, 0, 1),
      this.index.read<StoredChange>(TOPIC.notes, 0),
    ]);
    return { path: this.path, header: this.header, frames, tracks, end: end ?? null, ...foldNotes(changes) };
  }

  async frame(index: number): Promise<FrameDetail> {
    const { tables, ...rest } = await this.frameTables(index);
    return { ...rest, ...partTables(tables) };
  }

  async frameTables(index: number): Promise<FrameTables> {
    if (!this.index.has(TOPIC.trackSummary, index)) await this.#refresh();
    const [summary] = await this.index.read<FrameSummary>(TOPIC.summary, index, 1);
    if (!summary) throw new InputError(`${this.path} has no frame ${index}.`);
    const image = await decodeImage(await this.picture(index, "image"), `frame ${index} of ${this.path}`);
    const detail: FrameTables = { summary, image, tables: {}, tracks: {} };
    if (this.header.design.input?.kind === "stereo" && this.hasPicture(index, "right")) {
      detail.right = await decodeImage(await this.picture(index, "right"), `frame ${index} of ${this.path}`);
    }
    for (const source of SOURCES) {
      const tables = await this.tables(index, source);
      if (tables) detail.tables[source] = tables;
      const [track] = await this.index.read<Track>(TOPIC.track(source), index, 1);
      if (track) detail.tracks[source] = track;
    }
    return detail;
  }

  /** One source's results as they are stored; null where the frame has none from it. */
  async tables(index: number, source: Source): Promise<OutputTables | null> {
    const [tables] = await this.index.read<StoredTables>(TOPIC.results(source), index, 1);
    try {
      return tables ? restoreTables(tables) : null;
    } catch {
      throw this.index.damagedMessage(
        TOPIC.results(source),
        index,
        "a column does not unpack to as many records as its table counts",
      );
    }
  }

  async track(index: number, source: Source): Promise<Track | null> {
    return (await this.index.read<Track>(TOPIC.track(source), index, 1))[0] ?? null;
  }

  /** The date of the clock's zero, in nanoseconds from 1970. */
  async zeroNs(): Promise<bigint> {
    return (await this.index.message(TOPIC.header, 0)).logTimeNs;
  }

  hasPicture(index: number, picture: Picture): boolean {
    return this.index.has(TOPIC.picture(picture), index);
  }

  /** One of a frame's pictures, as the bytes of a PNG file. */
  async picture(index: number, picture: Picture): Promise<Uint8Array> {
    const [message] = await this.index.read<{ data: string }>(TOPIC.picture(picture), index, 1);
    if (!message) throw new InputError(`${this.path} has no ${picture} picture for frame ${index}.`);
    return Buffer.from(message.data, "base64");
  }

  /** When a frame was recorded as done, on the session's clock. */
  async frameSeconds(index: number): Promise<number> {
    if (!this.index.has(TOPIC.summary, index)) await this.#refresh();
    if (!this.index.has(TOPIC.summary, index)) {
      const { count } = this.index.places(TOPIC.summary);
      throw new InputError(`${this.path} has no frame ${index}. It has ${count}, counted from 0.`);
    }
    const [zero, done] = await Promise.all([
      this.index.message(TOPIC.header, 0),
      this.index.message(TOPIC.summary, index),
    ]);
    return Number(done.logTimeNs - zero.logTimeNs) / 1e9;
  }

  async notes(): Promise<SessionNotes> {
    return foldNotes(await this.#readAll<StoredChange>(TOPIC.notes));
  }

  /** In the order that they were recorded. A live view passes how many it has already. */
  phases(first = 0): Promise<SessionPhase[]> {
    return this.#readAll(TOPIC.phases, first);
  }

  /** Like `sources`, it leaves out imports that were withdrawn. */
  async attachments(): Promise<SessionAttachment[]> {
    return this.#notWithdrawn(TOPIC.attachments, await this.#readAll<SessionAttachment>(TOPIC.attachments));
  }

  /** The logs and then the reports, withdrawn or not. */
  async imports(): Promise<SessionImport[]> {
    await this.#refresh();
    return (await readImports(this.index)).map(listed);
  }

  async sources(): Promise<StoredSource[]> {
    return Promise.all([...(await this.#sampleReaders()).values()].map((reader) => reader.describe()));
  }

  /** For drawing. What it reads depends on `columns`, and not on the length of the range. */
  async trace(source: string, fromSeconds: number, toSeconds: number, columns: number): Promise<SampleTrace> {
    return (await this.#sampleReader(source)).trace(fromSeconds, toSeconds, columns);
  }

  /** Exact for any range; by default from the first sample to the last. */
  async statistics(source: string, fromSeconds?: number, toSeconds?: number): Promise<SampleStatistics> {
    return (await this.#sampleReader(source)).statistics(fromSeconds, toSeconds);
  }

  /** The samples themselves, a block at a time. Both ends of the range are included. */
  async *samples(source: string, fromSeconds?: number, toSeconds?: number): AsyncGenerator<SampleBlock> {
    yield* (await this.#sampleReader(source)).samples(fromSeconds, toSeconds);
  }

  async #sampleReaders(): Promise<Map<string, SampleReader>> {
    const first = this.#samples.length;
    for (const [i, record] of (await this.#readAll<SourceRecord>(TOPIC.sources, first)).entries()) {
      this.#samples[first + i] ??= new SampleReader(this.index, record);
    }
    const readers = new Map<string, SampleReader>();
    for (const reader of await this.#notWithdrawn(TOPIC.sources, this.#samples)) {
      if (!readers.has(reader.record.id)) readers.set(reader.record.id, reader);
    }
    return readers;
  }

  async #notWithdrawn<Item>(topic: string, all: Item[]): Promise<Item[]> {
    const withdrawals = await this.index.read<Withdrawal>(TOPIC.withdrawals, 0);
    return all.filter((_, sequence) => !isWithdrawn(withdrawals, topic, sequence));
  }

  async #sampleReader(source: string): Promise<SampleReader> {
    const readers = await this.#sampleReaders();
    const reader = readers.get(source);
    if (reader) return reader;
    const choice = readers.size > 0 ? `Choose from ${[...readers.keys()].join(", ")}.` : "It has no samples at all.";
    throw new InputError(`${this.path} has no samples called "${source}". ${choice}`);
  }

  async #readAll<Message>(topic: string, first = 0): Promise<Message[]> {
    await this.#refresh();
    return this.index.read<Message>(topic, first);
  }

  #refresh(): Promise<void> {
    const refreshed = this.#refreshing.then(() => this.index.refresh());
    this.#refreshing = refreshed.catch(() => undefined);
    return refreshed;
  }
}

/** Refuses a file that is no session, or one of a later format. `path` is as the user gave it. */
export async function readHeader(index: McapIndex, path: string): Promise<SessionHeader> {
  const [header] = await index.read<Partial<SessionHeader> | null>(TOPIC.header, 0, 1);
  if (typeof header?.format !== "number") {
    throw new InputError(`${path} has no session header: another program wrote it, or it was cut off at its start.`);
  }
  if (header.format > SESSION_FORMAT) {
    throw new InputError(
      `${path} has session format ${header.format}, and this release reads up to ${SESSION_FORMAT}. Update Cornerbench.`,
    );
  }
  const fault = faultIn(header, headerShape);
  if (fault) throw index.damagedMessage(TOPIC.header, 0, fault);
  return header as SessionHeader;
}
