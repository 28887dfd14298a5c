import { InputError, validated } from "../errors.js";
import type { Encoding, McapAppender } from "./mcap-appender.js";
import { foldNotes, storeChange, type StoredChange } from "./notes.js";
import type { NotesChange, SampleSource, SessionAdditions, SessionAttachment, SessionNotes } from "./power-types.js";
import type { SourceRecord } from "./sample-layout.js";
import { SampleWriter } from "./sample-writer.js";
import { attachmentSchema, sourceSchema } from "./shapes.js";
import { TOPIC } from "./topics.js";
import type { PlacedImport } from "./withdrawals.js";

const DEFAULT_MAX_INTERVALS = 3;

/** What a file already holds of the things that a `SessionWriter` adds. */
export interface Holdings {
  /** The date of the clock's zero, in nanoseconds from 1970. */
  zeroNs: bigint;
  sourceIds: string[];
  freeSlot: number;
  /** Of `/samples/sources`, `/session/attachments` and `/session/withdrawals`. */
  counts: Map<string, number>;
  changes: StoredChange[];
}

/** What can be added to a session both during its run and afterwards. */
export class SessionWriter {
  constructor(
    protected readonly appender: McapAppender,
    private readonly holdings: Holdings,
  ) {}

  get path(): string {
    return this.appender.path;
  }

  async addAttachment(attachment: SessionAttachment): Promise<void> {
    validated(attachmentSchema, attachment);
    await this.addNext(TOPIC.attachments, attachment);
  }

  /** Markers on frames must have their times already. */
  async annotate(change: NotesChange): Promise<SessionNotes> {
    const { changes } = this.holdings;
    const stored = storeChange(changes, change, this.nowSeconds());
    changes.push(stored);
    await this.addJson(TOPIC.notes, changes.length - 1, stored);
    return foldNotes(changes);
  }

  async addAll({ samples = [], attachments = [] }: SessionAdditions): Promise<void> {
    for (const { source, blocks } of samples) {
      const [record, writer] = this.startSource(source);
      try {
        for await (const block of blocks) {
          writer.add(block);
          await this.appender.written();
        }
        if (writer.count === 0) throw new InputError(`${source.id} has no samples to add.`);
      } catch (error) {
        this.holdings.sourceIds.splice(this.holdings.sourceIds.indexOf(source.id), 1);
        throw error;
      }
      writer.flush();
      // Last, as readers know a source only by this: an import that is cut off leaves no half of one.
      await this.addNext(TOPIC.sources, record);
    }
    for (const attachment of attachments) await this.addAttachment(attachment);
  }

  /** Withdraws an import, or puts a withdrawn one back. */
  async toggleImport({ kind, name, topic, sequence, withdrawn }: PlacedImport): Promise<void> {
    const { holdings } = this;
    if (kind === "power-log") {
      holdings.sourceIds = withdrawn ? [...holdings.sourceIds, name] : holdings.sourceIds.filter((id) => id !== name);
    }
    await this.addNext(TOPIC.withdrawals, { topic, sequence, withdrawn: !withdrawn });
  }

  /** Null once the run is over. */
  protected nowSeconds(): number | null {
    return null;
  }

  protected logTimeNs(seconds = this.nowSeconds()): bigint {
    // Later additions are logged at the start, or viewers would show the days until then as part of the run.
    const time = this.holdings.zeroNs + BigInt(Math.round((seconds ?? 0) * 1e9));
    return time > 0n ? time : 0n;
  }

  protected startSource(source: SampleSource): [SourceRecord, SampleWriter] {
    validated(sourceSchema, source);
    if (this.holdings.sourceIds.includes(source.id)) {
      throw new InputError(`${this.path} already has samples called "${source.id}". Give these another name.`);
    }
    this.holdings.sourceIds.push(source.id);
    const { maxIntervalSeconds = DEFAULT_MAX_INTERVALS / source.rateHz } = source;
    const record = { ...source, maxIntervalSeconds, slot: this.holdings.freeSlot++ };
    const writer = new SampleWriter(record, (topic, sequence, seconds, data, encoding) => {
      // A failure stays with the appender, and is raised by whatever waits for it next.
      this.appender.add(topic, sequence, this.logTimeNs(seconds), data, encoding).catch(() => undefined);
    });
    return [record, writer];
  }

  /** For topics whose messages are simply counted. */
  protected addNext(topic: string, message: object): Promise<void> {
    const { counts } = this.holdings;
    const sequence = counts.get(topic) ?? 0;
    const added = this.addJson(topic, sequence, message);
    counts.set(topic, sequence + 1);
    return added;
  }

  protected addJson(topic: string, sequence: number, message: object, encoding?: Encoding): Promise<void> {
    return this.appender.add(topic, sequence, this.logTimeNs(), Buffer.from(JSON.stringify(message)), encoding);
  }
}
