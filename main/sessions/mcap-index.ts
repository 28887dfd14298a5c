// Finds a session's messages from its directories, and after the last of those by hopping from record to record.
// The library's readers need either the footer, which a live or cut-off file lacks, or every byte of the file.
import { open, type FileHandle } from "node:fs/promises";
import { crc32 } from "node:zlib";
import { MCAP_MAGIC, Opcode } from "@mcap/core";
import { fileError, InputError } from "../errors.js";
import { parseShallowJson } from "../text/json.js";
import { findLastDirectory, followChain, readDirectory, type Span } from "./directory.js";
import { CHUNK_HEAD, DEBRIS_OPCODE, DECLARATION, DIRECTORY_OPCODE, MESSAGE_HEAD } from "./mcap-layout.js";
import { MESSAGE_INDEX_BYTES, readAt, RECORD_HEAD, startsAsMcap, windowedReader, type Entry } from "./mcap-layout.js";
import { Places } from "./places.js";
import { faultIn, MESSAGE_SHAPES, type MessageCheck } from "./shapes.js";

export { startsAsMcap };

/** Enough for a message index and the heads of the chunk and the message that follow it. */
const PEEK_BYTES = MESSAGE_INDEX_BYTES + RECORD_HEAD + CHUNK_HEAD + RECORD_HEAD + MESSAGE_HEAD;
/** Enough for the name of a schema or a topic. */
const DECLARATION_BYTES = 1024;
const FOOTER_BYTES = RECORD_HEAD + 20 + MCAP_MAGIC.length;
const MAX_RECORD_BYTES = 2 ** 29;
const PARALLEL_READS = 32;
const MAX_FAULT_CHARACTERS = 200;
const KNOWN_OPCODES = [Opcode.HEADER, Opcode.MESSAGE_INDEX, DEBRIS_OPCODE];

/** What a writer needs in order to carry on where a file's data ends. */
export interface Tail {
  /** The end of the last whole record of data. */
  offset: number;
  /** MCAP's summary follows, whole or not. Otherwise whatever follows is half a record. */
  atDataEnd: boolean;
  /** The file ends in MCAP's footer. */
  indexed: boolean;
  /** Another program has laid the file out anew. */
  rewritten: boolean;
  lastDirectory: Span | null;
  /** What no directory lists yet. */
  unlisted: Entry[];
  channels: Map<string, number>;
  schemas: Map<string, number>;
}

export interface StoredMessage {
  logTimeNs: bigint;
  data: Buffer;
}

/** Where each message of a file stands, by topic and sequence number. Holds no file open between calls. */
export class McapIndex {
  /** For messages that have passed their topic's shape. */
  check: MessageCheck | undefined;
  #tail = emptyTail();
  #places = new Map<number, Places>();
  #held: { file: Promise<FileHandle>; users: number } | null = null;

  constructor(readonly path: string) {}

  get tail(): Readonly<Tail> {
    return this.#tail;
  }

  /** Takes in whatever has been appended since the last call. Calls must not overlap. */
  async refresh(): Promise<void> {
    await this.withFile(async (file) => {
      const { size } = await file.stat();
      const footer = await readAt(file, Math.max(0, size - FOOTER_BYTES), FOOTER_BYTES);
      const indexed = footer.length === FOOTER_BYTES && startsAsMcap(footer.subarray(-MCAP_MAGIC.length));
      if (this.#tail.offset === 0 || size < this.#tail.offset) {
        const summaryStart = indexed ? Number(footer.readBigUInt64LE(RECORD_HEAD)) : 0;
        await this.#start(file, Math.min(size, summaryStart || size));
      }
      await this.#scan(file, size);
      this.#tail.indexed = indexed && this.#tail.atDataEnd;
    });
  }

  has(topic: string, sequence: number): boolean {
    return this.places(topic).find(sequence) !== undefined;
  }

  places(topic: string): Places {
    return this.#places.get(this.#tail.channels.get(topic) ?? -1) ?? new Places();
  }

  /** The JSON messages of `topic` numbered from `first` up to the first gap, or `count` of them at most. */
  async read<Message>(topic: string, first: number, count = Infinity): Promise<Message[]> {
    let end = first;
    while (end - first < count && this.has(topic, end)) end++;
    const parsed = async (sequence: number): Promise<Message> => {
      const { data } = await this.message(topic, sequence);
      let message: unknown;
      try {
        message = parseShallowJson(data.toString());
      } catch {
        throw this.damagedMessage(topic, sequence, "it is not JSON, or is nested too deeply");
      }
      const fault = faultIn(message, MESSAGE_SHAPES.get(topic)) ?? this.check?.(topic, sequence, message);
      if (fault) throw this.damagedMessage(topic, sequence, fault);
      return message as Message;
    };
    if (end === first) return [];
    return this.withFile(async () => {
      const messages: Message[] = [];
      for (let next = first; next < end; next += PARALLEL_READS) {
        const batch = Array.from({ length: Math.min(PARALLEL_READS, end - next) }, (_, i) => parsed(next + i));
        messages.push(...(await Promise.all(batch)));
      }
      return messages;
    });
  }

  async message(topic: string, sequence: number): Promise<StoredMessage> {
    const span = this.places(topic).find(sequence);
    if (!span) throw new InputError(`${this.path} lacks message ${sequence} of ${topic}. Use another copy of it.`);
    const channel = this.#tail.channels.get(topic);
    for (const [opcode, body] of await this.withFile((file) => this.#recordsIn(file, span))) {
      if (opcode === Opcode.MESSAGE && body.readUInt16LE(0) === channel && body.readUInt32LE(2) === sequence) {
        return { logTimeNs: body.readBigUInt64LE(6), data: body.subarray(MESSAGE_HEAD) };
      }
    }
    throw this.damaged(span.offset);
  }

  /** Calls that overlap or nest share one open file. */
  async withFile<Result>(work: (file: FileHandle) => Promise<Result>): Promise<Result> {
    const held = (this.#held ??= { file: open(this.path), users: 0 });
    held.users++;
    let file: FileHandle | undefined;
    try {
      return await work((file = await held.file));
    } catch (error) {
      throw error instanceof InputError ? error : fileError(this.path, error);
    } finally {
      if (--held.users === 0) {
        this.#held = null;
        await file?.close();
      }
    }
  }

  damaged(offset: number): InputError {
    return new InputError(`${this.path} is damaged at byte ${offset}. Use another copy of it.`);
  }

  damagedMessage(topic: string, sequence: number, fault: string): InputError {
    const place = `at byte ${this.places(topic).find(sequence)?.offset ?? 0}, in message ${sequence} of ${topic}`;
    // A field's name is the file's own text, and must not steer the terminal.
    const shown = fault.replace(/\p{Cc}+/gu, " ").slice(-MAX_FAULT_CHARACTERS);
    return new InputError(`${this.path} is damaged ${place}: ${shown}. Use another copy of it.`);
  }

  async #start(file: FileHandle, dataBytes: number): Promise<void> {
    if (!startsAsMcap(await readAt(file, 0, MCAP_MAGIC.length))) {
      throw new InputError(`${this.path} is not a session: it does not start as an MCAP file does.`);
    }
    [this.#tail, this.#places] = [{ ...emptyTail(), offset: MCAP_MAGIC.length }, new Map<number, Places>()];
    const last = await findLastDirectory(file, dataBytes);
    const lists: Entry[][] = [];
    // Directories only save time: without them, the scan finds everything.
    if (!last || !(await followChain(file, last, ({ entries }) => lists.push(entries)))) return;
    const entries = lists.reverse().flat();
    const declarations = entries.filter(({ channel }) => channel === DECLARATION);
    const records = await Promise.all(declarations.map((span) => this.#readRecord(file, span)));
    records.forEach((record, i) => this.#declare(record[0], record.subarray(RECORD_HEAD), declarations[i]));
    for (const entry of entries) if (entry.channel !== DECLARATION) this.#place(entry.channel, entry.sequence, entry);
    Object.assign(this.#tail, { lastDirectory: last, offset: last.offset + last.bytes });
  }

  async #scan(file: FileHandle, size: number): Promise<void> {
    const tail = this.#tail;
    tail.atDataEnd = false;
    const peek = windowedReader(file, size);
    let head = await peek(tail.offset, PEEK_BYTES);
    while (head.length >= RECORD_HEAD) {
      const opcode: Opcode | 0 = head[0];
      const span = { offset: tail.offset, bytes: RECORD_HEAD + Number(head.readBigUInt64LE(1)) };
      let end = span.offset + span.bytes;
      tail.atDataEnd = opcode === Opcode.DATA_END && span.bytes === RECORD_HEAD + 4;
      // After a power cut, a file can end in zeros.
      if (!opcode || tail.atDataEnd || end > size) return;
      let next = await peek(end, PEEK_BYTES);
      if (opcode === Opcode.CHUNK) {
        // A chunk counts once its message index is there, as both are written at once.
        if (next.length < MESSAGE_INDEX_BYTES || next[0] === 0) return;
        if (await this.#indexChunk(file, span, head, next)) {
          [end, next] = [end + MESSAGE_INDEX_BYTES, next.subarray(MESSAGE_INDEX_BYTES)];
        }
      } else if (opcode === Opcode.SCHEMA || opcode === Opcode.CHANNEL) {
        this.#declare(
          opcode,
          (await peek(span.offset, Math.min(span.bytes, DECLARATION_BYTES))).subarray(RECORD_HEAD),
          span,
        );
        tail.unlisted.push({ ...span, channel: DECLARATION, sequence: 0, logTimeNs: 0n });
      } else if (head[0] === DIRECTORY_OPCODE) {
        const directory = await readDirectory(file, span);
        if (directory && directory.previous?.offset === tail.lastDirectory?.offset) {
          [tail.lastDirectory, tail.unlisted] = [span, []];
        }
      } else if (!KNOWN_OPCODES.includes(opcode)) tail.rewritten = true;
      [tail.offset, head] = [end, next];
    }
  }

  /** True for a chunk as we write it: one message, and its index in `next`. */
  async #indexChunk(file: FileHandle, span: Span, head: Buffer, next: Buffer): Promise<boolean> {
    const records = RECORD_HEAD + CHUNK_HEAD;
    if (span.bytes < records) throw this.damaged(span.offset);
    if (head.readUInt32LE(RECORD_HEAD + 28) !== 0) {
      throw new InputError(`${this.path} is compressed, which Cornerbench's sessions are not. Open the original.`);
    }
    const is = (record: Buffer, opcode: number, bytes: number): boolean =>
      record[0] === opcode && RECORD_HEAD + Number(record.readBigUInt64LE(1)) === bytes;
    const ours =
      span.bytes >= records + RECORD_HEAD + MESSAGE_HEAD &&
      is(head.subarray(records), Opcode.MESSAGE, span.bytes - records) &&
      is(next, Opcode.MESSAGE_INDEX, MESSAGE_INDEX_BYTES);
    if (ours) {
      const body = head.subarray(records + RECORD_HEAD);
      const [channel, sequence] = [body.readUInt16LE(0), body.readUInt32LE(2)];
      this.#place(channel, sequence, span);
      this.#tail.unlisted.push({ ...span, channel, sequence, logTimeNs: body.readBigUInt64LE(6) });
      return true;
    }
    this.#tail.rewritten = true;
    for (const [opcode, body] of await this.#recordsIn(file, span)) {
      if (opcode === Opcode.MESSAGE) this.#place(body.readUInt16LE(0), body.readUInt32LE(2), span);
      else this.#declare(opcode, body, span);
    }
    return false;
  }

  #place(channel: number, sequence: number, span: Span): void {
    const places = this.#places.get(channel);
    if (!places) throw this.damaged(span.offset);
    places.add(sequence, span);
  }

  #declare(opcode: Opcode, body: Buffer, span: Span): void {
    if (opcode !== Opcode.CHANNEL && opcode !== Opcode.SCHEMA) return;
    if (body.length < 8) throw this.damaged(span.offset);
    const id = body.readUInt16LE(0);
    const textAt = (at: number): string => body.toString("utf8", at + 4, at + 4 + body.readUInt32LE(at));
    if (opcode === Opcode.SCHEMA) this.#tail.schemas.set(textAt(2), id);
    else {
      this.#tail.channels.set(textAt(4), id);
      if (!this.#places.has(id)) this.#places.set(id, new Places());
    }
  }

  async #recordsIn(file: FileHandle, span: Span): Promise<[Opcode, Buffer][]> {
    const chunk = await this.#readRecord(file, span);
    const first = RECORD_HEAD + CHUNK_HEAD;
    if (chunk.length < first || chunk.readUInt32LE(RECORD_HEAD + 24) !== crc32(chunk.subarray(first))) {
      throw this.damaged(span.offset);
    }
    const records: [Opcode, Buffer][] = [];
    for (let at = first; at + RECORD_HEAD <= chunk.length;) {
      const opcode: Opcode = chunk[at];
      const [body, bytes] = [at + RECORD_HEAD, Number(chunk.readBigUInt64LE(at + 1))];
      at = body + bytes;
      if (at > chunk.length || (opcode === Opcode.MESSAGE && bytes < MESSAGE_HEAD)) throw this.damaged(span.offset);
      records.push([opcode, chunk.subarray(body, at)]);
    }
    return records;
  }

  async #readRecord(file: FileHandle, { offset, bytes }: Span): Promise<Buffer> {
    const record = bytes <= MAX_RECORD_BYTES ? await readAt(file, offset, bytes) : null;
    if (record?.length !== bytes) throw this.damaged(offset);
    return record;
  }
}

export function emptyTail(): Tail {
  return {
    offset: 0,
    atDataEnd: false,
    indexed: false,
    rewritten: false,
    lastDirectory: null,
    unlisted: [],
    channels: new Map(),
    schemas: new Map(),
  };
}
