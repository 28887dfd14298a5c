import { mkdtemp, open, rm, type FileHandle } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Board, BoardInput } from "../board.js";

interface Entry {
  /** Entries with the same key undo each other, unless a frame stands between them. */
  key: string | null;
  redo(board: Board): Promise<unknown>;
}

interface Spill {
  folder: string;
  file: FileHandle;
}

/** What a core has been told since its last reset, so that another can be brought to the same state. */
export class Journal {
  #entries: Entry[] = [];
  #spill: Promise<Spill> | undefined;
  #spilledBytes = 0;
  #removed: Promise<unknown> = Promise.resolve();

  /** `memoryFrames` is how many earlier frames the core's state depends on: 0, a count, or Infinity. */
  constructor(private readonly memoryFrames: number) {}

  get frames(): number {
    return this.#entries.filter((entry) => entry.key === null).length;
  }

  clear(): void {
    this.#entries = [];
    // Later frames get a new file, since a write to this one may still be under way.
    const spill = this.#spill;
    [this.#spill, this.#spilledBytes] = [undefined, 0];
    if (!spill) return;
    this.#removed = this.#removed.finally(() => spill.then(removeSpill, () => undefined));
    // `close` tells of a failure.
    this.#removed.catch(() => undefined);
  }

  addWrite(key: string, redo: Entry["redo"]): void {
    const earlier = this.#entries.findLastIndex((entry) => entry.key === key || entry.key === null);
    if (this.#entries[earlier]?.key === key) this.#entries.splice(earlier, 1);
    this.#entries.push({ key, redo });
  }

  addFrame(input: BoardInput, redo: (board: Board, input: BoardInput) => Promise<unknown>): void {
    if (this.memoryFrames === 0) return;
    const { data, ...shape } = input;
    const recall = this.memoryFrames === Infinity ? this.#putOnDisk(data) : keepInMemory(data);
    this.#entries.push({ key: null, redo: async (board) => redo(board, { ...shape, data: await recall() }) });
    if (this.memoryFrames === Infinity || this.frames <= this.memoryFrames) return;
    const oldest = this.#entries.findIndex((entry) => entry.key === null);
    this.#entries.splice(oldest, 1);
  }

  async replayOn(board: Board): Promise<void> {
    await board.resetCore();
    for (const entry of this.#entries) await entry.redo(board);
  }

  async close(): Promise<void> {
    this.clear();
    await this.#removed;
  }

  /** A long run's frames would not fit in memory. A failure to write matters only if they are ever needed. */
  #putOnDisk(data: Uint8Array): () => Promise<Uint8Array> {
    const [position, length] = [this.#spilledBytes, data.length];
    this.#spilledBytes += length;
    const written = (this.#spill ??= openSpill()).then(async ({ file }) => {
      const { bytesWritten } = await file.write(data, 0, length, position);
      if (bytesWritten < length)
        throw new Error("The temporary folder is full, so earlier frames cannot be sent again.");
      return file;
    });
    written.catch(() => undefined);
    return readBack(written, position, length);
  }
}

async function openSpill(): Promise<Spill> {
  const folder = await mkdtemp(join(tmpdir(), "cornerbench-journal-"));
  return { folder, file: await open(join(folder, "frames"), "w+") };
}

async function removeSpill({ folder, file }: Spill): Promise<void> {
  await file.close();
  await rm(folder, { recursive: true, force: true });
}

// These two stand apart so that their closures hold nothing else of a frame.
function readBack(file: Promise<FileHandle>, position: number, length: number): () => Promise<Uint8Array> {
  return async () => (await (await file).read(new Uint8Array(length), 0, length, position)).buffer;
}

function keepInMemory(data: Uint8Array): () => Promise<Uint8Array> {
  return () => Promise.resolve(data);
}
