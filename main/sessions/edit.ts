// Changes to a session that exists. They are appended to its data, and MCAP's index is written anew after them.
import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { fileError, validated } from "../errors.js";
import { cachedSession } from "./cache.js";
import { identityOf } from "./lock.js";
import { McapAppender } from "./mcap-appender.js";
import { McapIndex } from "./mcap-index.js";
import { notesChangeSchema, type StoredChange } from "./notes.js";
import type { NotesChange, SessionAdditions, SessionImport, SessionNotes } from "./power-types.js";
import { SessionRecorder } from "./recorder.js";
import type { SourceRecord } from "./sample-layout.js";
import { readHeader, Session } from "./session.js";
import { TOPIC } from "./topics.js";
import { chooseImport, isWithdrawn, listed, readImports, type Withdrawal } from "./withdrawals.js";
import { SessionWriter, type Holdings } from "./writer.js";

export interface Recovery {
  session: string;
  /** False where it had its index already, and was left alone. */
  recovered: boolean;
  frames: number;
}

/** This process's edits take turns, however long each is. */
let turn: Promise<unknown> = Promise.resolve();

/** Changes the name, notes and markers, also of a session that this process is recording. Gives them as they now are. */
export async function annotateSession(path: string, given: NotesChange): Promise<SessionNotes> {
  const change = validated(notesChangeSchema, given);
  if (Object.values(change).every((value) => value === undefined)) return (await Session.open(path)).notes();
  for (const marker of change.addMarkers ?? []) {
    if (marker.frame === undefined) continue;
    const frameSeconds = await (await cachedSession(path)).frameSeconds(marker.frame);
    marker.seconds ??= frameSeconds;
  }
  return write(path, (writer) => writer.annotate(change));
}

/** Adds imported samples and attachments. If it fails, a finished or interrupted session is as it was. */
export function addToSession(path: string, additions: SessionAdditions): Promise<void> {
  return write(path, (writer) => writer.addAll(additions));
}

/** Takes an import, by its id or its name, out of all figures. Its data stays in the file. Gives it as it now is. */
export const withdrawImport = (path: string, wanted: string): Promise<SessionImport> =>
  setWithdrawn(path, wanted, true);

/** Undoes `withdrawImport`. */
export const restoreImport = (path: string, wanted: string): Promise<SessionImport> =>
  setWithdrawn(path, wanted, false);

function setWithdrawn(path: string, wanted: string, withdrawn: boolean): Promise<SessionImport> {
  return write(path, async (writer) => {
    const index = new McapIndex(writer.path);
    await index.refresh();
    const chosen = chooseImport(await readImports(index), wanted, withdrawn);
    await writer.toggleImport(chosen);
    return { ...listed(chosen), withdrawn };
  });
}

/** Gives an interrupted session the index that other MCAP programs need. It stays an interrupted run. */
export function recoverSession(path: string): Promise<Recovery> {
  return locked(path, async (appender, index) => {
    const recovered = !index.tail.indexed;
    if (recovered) await appender.finish();
    return { session: index.path, recovered, frames: index.places(TOPIC.summary).count };
  });
}

async function write<Result>(path: string, work: (writer: SessionWriter) => Promise<Result>): Promise<Result> {
  const found = await stat(path, { bigint: true }).catch((error: unknown) => Promise.reject(fileError(path, error)));
  const recorder = SessionRecorder.recording(identityOf(found));
  if (recorder && !recorder.closed) return recorder.borrow(work);
  await recorder?.closed;
  return locked(path, async (appender, index) => {
    const result = await work(new SessionWriter(appender, await holdingsOf(index)));
    await appender.finish();
    return result;
  });
}

/** Undoes whatever `work` wrote if it fails. */
function locked<Result>(
  path: string,
  work: (appender: McapAppender, index: McapIndex) => Promise<Result>,
): Promise<Result> {
  const done = turn.then(async () => {
    const { appender, index } = await McapAppender.reopen(resolve(path));
    try {
      await readHeader(index, path);
      return await work(appender, index);
    } catch (error) {
      await appender.undo().catch(() => undefined);
      throw error;
    } finally {
      await appender.close();
    }
  });
  turn = done.catch(() => undefined);
  return done;
}

async function holdingsOf(index: McapIndex): Promise<Holdings> {
  const sources = await index.read<SourceRecord>(TOPIC.sources, 0);
  const withdrawals = await index.read<Withdrawal>(TOPIC.withdrawals, 0);
  // An import that was cut off has left samples with no source, whose slot stays taken.
  const topics = [...index.tail.channels.keys()];
  const slots = [...sources.map(({ slot }) => slot), ...topics.map((topic) => Number(topic.split("/")[2]) || 0)];
  return {
    zeroNs: (await index.message(TOPIC.header, 0)).logTimeNs,
    sourceIds: sources.filter((_, i) => !isWithdrawn(withdrawals, TOPIC.sources, i)).map(({ id }) => id),
    freeSlot: Math.max(...slots) + 1,
    counts: new Map(
      [TOPIC.sources, TOPIC.attachments, TOPIC.withdrawals].map((topic) => [topic, index.places(topic).count]),
    ),
    changes: await index.read<StoredChange>(TOPIC.notes, 0),
  };
}
