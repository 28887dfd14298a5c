import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { z } from "zod";
import type { Progress } from "../bench/progress.js";
import { InputError, validated } from "../errors.js";
import { figuresOf, reportsAmong, titleOf, VENDOR_ATTACHMENT, type AttachedReport } from "../reports/figures.js";
import { parseReport, readReport } from "../reports/read.js";
import { addToSession } from "../sessions/edit.js";
import { Session } from "../sessions/session.js";
import type { Origin, SampleBlock, SampleSource } from "../sessions/types.js";
import { sha256Of } from "../sha256.js";
import { openingLines, openPowerLog } from "./power-log.js";
import { DAY_SECONDS } from "./stamps.js";
import { LogTally, type LogSummary } from "./summary.js";
import type { LogOptions, PowerLog } from "./types.js";

export interface ImportOptions extends LogOptions, Progress {
  /** Seconds that are added to the log's times. */
  offset?: number;
  /** `start` puts the first row at the session's zero, whatever its own time. */
  align?: "time" | "start";
  /** What the session calls the log. By default, the file's name. */
  name?: string;
  /** By default a log is taken as measured. */
  origin?: Exclude<Origin, "published">;
}

export interface ImportedLog extends LogSummary {
  kind: "power-log";
  source: string;
  origin: Origin;
  /** On the session's clock. */
  fromSeconds: number;
  toSeconds: number;
}

export type Imported = { session: string; notes: string[] } & (
  ImportedLog | ({ kind: "vendor-report"; origin: "estimated" } & AttachedReport)
);

const optionsSchema = z.looseObject({
  offset: z.number().optional(),
  align: z.enum(["time", "start"]).optional(),
  name: z.string().min(1).optional(),
  origin: z.enum(["measured", "simulated", "estimated"]).optional(),
});

/** Adds a power log or a vendor's report to a session. If it fails, the session is as it was. */
export async function importFile(sessionPath: string, path: string, options: ImportOptions = {}): Promise<Imported> {
  validated(optionsSchema, options);
  const session = await Session.open(sessionPath);
  const isReport = parseReport((await openingLines(path)).join("\n")) !== null;
  return isReport ? attachReport(session, path) : addLog(session, path, options);
}

async function attachReport(session: Session, path: string): Promise<Imported> {
  const report = await readReport(path);
  if (figuresOf(report).length === 0) {
    throw new InputError(`${path} holds no figures. Give the tool's report of utilisation, timing or power.`);
  }
  const data = {
    ...report,
    file: basename(path),
    sha256: sha256Of(await readFile(path)),
  };
  const isThere = reportsAmong(await session.attachments()).some(({ sha256 }) => sha256 === data.sha256);
  const attachment = { kind: VENDOR_ATTACHMENT, title: titleOf(report), origin: "estimated", data } as const;
  if (!isThere) await addToSession(session.path, { attachments: [attachment] });
  const notes = isThere ? ["The session has this report already, and was left alone."] : [];
  return { kind: "vendor-report", origin: "estimated", ...data, session: session.path, notes };
}

async function addLog(session: Session, path: string, options: ImportOptions): Promise<Imported> {
  const { offset = 0, align, name: id = basename(path), origin: claimed = "measured", signal, onPhase } = options;
  if ((await session.sources()).some((source) => source.id === id)) {
    throw new InputError(
      `${session.path} already has samples called "${id}". Pass --name to add these beside them, or first take an import out with "imports --withdraw".`,
    );
  }
  const log = await openPowerLog(path, options);
  const { notes, channels, rateHz, maxIntervalSeconds } = log;
  const { board } = session.header;
  const origin = claimed === "measured" ? (log.origin ?? board?.origin ?? claimed) : claimed;
  if (origin !== claimed && log.origin)
    notes.push(`The log's own rows say that it is ${origin}, so it is labelled so.`);
  else if (origin !== claimed)
    notes.push(`The session's board is ${origin}, so no meter measured it: the log is labelled ${origin} too.`);
  if (!board) notes.push("The session has no board, so the log gives no energy for a frame.");

  const shift = offset + (align === "start" ? -log.firstSeconds : zeroOf(log, Number(await session.zeroNs()) / 1e9));
  const { frames, end } = await session.overview();
  const lastFrameSeconds =
    frames.length > 0 ? (frames.at(-1)?.events?.done ?? (await session.frameSeconds(frames.length - 1))) : 0;
  const runSeconds = Math.max(end?.wallSeconds ?? 0, lastFrameSeconds);
  const fromSeconds = log.firstSeconds + shift;
  const outside = (where: string): InputError =>
    new InputError(
      `${path} ${where} s on the session's clock, and the run lasts from 0 to ${runSeconds.toFixed(3)} s. Line it up with --offset, or with --align start.`,
    );
  if (fromSeconds > runSeconds) throw outside(`starts at ${fromSeconds.toFixed(3)}`);

  const tally = new LogTally(log);
  let summary: LogSummary | undefined;
  async function* blocks(): AsyncGenerator<SampleBlock> {
    for await (const block of log.blocks()) {
      signal?.throwIfAborted();
      tally.add(block);
      onPhase?.("running", `Reading ${id} at ${block.seconds[0].toFixed(0)} s`, null);
      yield { ...block, seconds: block.seconds.map((time) => time + shift) };
    }
    summary = tally.finish(path);
    if (fromSeconds + summary.seconds < 0) throw outside(`ends at ${(fromSeconds + summary.seconds).toFixed(3)}`);
  }
  const source: SampleSource = {
    ...{ id, title: "Imported log", address: basename(path), origin, kind: "imported" },
    ...{ rateHz, integrationSeconds: null, maxIntervalSeconds, channels },
  };
  await addToSession(session.path, { samples: [{ source, blocks: blocks() }] });
  summary ??= tally.finish(path);
  return {
    kind: "power-log",
    source: id,
    origin,
    ...summary,
    fromSeconds,
    toSeconds: fromSeconds + summary.seconds,
    session: session.path,
    notes,
  };
}

/** Where the log's own zero lies on the session's clock. */
function zeroOf({ zero, notes }: PowerLog, sessionEpochSeconds: number): number {
  if (zero.kind === "own") return 0;
  const zone = zero.kind === "date" && !zero.local ? "" : ", in this computer's time zone";
  notes.push(
    `The log is placed by its own clock${zone}. If that was not the recording computer's, correct it with --offset.`,
  );
  if (zero.kind === "date") return zero.epochSeconds - sessionEpochSeconds;
  const sameDay = new Date(sessionEpochSeconds * 1000).setHours(0, 0, zero.seconds, 0) / 1000 - sessionEpochSeconds;
  return sameDay - DAY_SECONDS * Math.round(sameDay / DAY_SECONDS);
}
