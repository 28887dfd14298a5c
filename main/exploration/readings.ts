// Counts, clocks, times and power, from a sweep, a session or a table.
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import type { Reading } from "../../vision/exploration/fit.js";
import { describePoint } from "../../vision/exploration/metrics.js";
import type { CountedFrame } from "../../vision/exploration/policy.js";
import { norm, subtract } from "../../vision/geometry/pose.js";
import { meanOf } from "../../vision/metrics/statistics.js";
import { coreCycles } from "../../vision/metrics/timing.js";
import { energyOf } from "../energy/energy.js";
import { fileError, InputError } from "../errors.js";
import { isMcapFile } from "../frames/open-sequence.js";
import type { FigureOrigin } from "../sessions/figures.js";
import { Session } from "../sessions/session.js";
import { readSweep } from "../sweeps/store.js";
import { numberAt } from "../text/numbers.js";
import { lineError, readTable } from "../text/table.js";

export interface NamedReading extends Reading {
  name: string;
  origin: FigureOrigin;
}

/** A table's columns, by their names without case or punctuation, and the factor to our units. */
const COLUMNS: Record<
  string,
  [field: keyof Reading | "clockHz" | "speed", factor: number | "inverse ns" | "inverse"] | undefined
> = {
  ...{
    keypoints: ["keypoints", 1],
    candidates: ["keypoints", 1],
    speedmps: ["speed", 1],
    speedkmh: ["speed", 1 / 3.6],
  },
  ...{ clockmhz: ["clockHz", 1e6], pixelmhz: ["pixelHz", 1e6], keypointmhz: ["keypointHz", 1e6] },
  ...{ pixelns: ["pixelHz", "inverse ns"], keypointns: ["keypointHz", "inverse ns"] },
  ...{ seconds: ["seconds", 1], ms: ["seconds", 1e-3], fps: ["seconds", "inverse"] },
  ...{
    workwatts: ["workWatts", 1],
    workmw: ["workWatts", 1e-3],
    idlewatts: ["idleWatts", 1],
    idlemw: ["idleWatts", 1e-3],
  },
};

type Row = Partial<Record<keyof Reading | "clockHz" | "speed", number>> & { line: number; keypoints: number };

async function readRows(path: string): Promise<Row[]> {
  const table = await readTable(path);
  const columns = (table.header ?? (table.width === 1 ? ["keypoints"] : [])).map(
    (name) => COLUMNS[name.toLowerCase().replace(/[^a-z]/g, "")],
  );
  if (!columns.some((column) => column?.[0] === "keypoints")) {
    throw new InputError(
      `${path} needs a header row with a column named keypoints. docs/exploration.md lists the others.`,
    );
  }
  return table.rows.map((row) => {
    const values = columns.flatMap((column, i) => {
      if (!Array.isArray(column) || (!row.cells[i] && column[0] !== "keypoints")) return [];
      const [[field, factor], value] = [column, numberAt(table, row, i)];
      if (value < 0 || (value === 0 && field !== "keypoints" && field !== "speed"))
        throw lineError(path, row.line, `${table.header?.[i] ?? field} cannot be ${value}.`);
      return [[field, typeof factor === "number" ? value * factor : (factor === "inverse" ? 1 : 1e9) / value] as const];
    });
    return { line: row.line, keypoints: 0, ...Object.fromEntries(values) };
  });
}

async function kindOf(path: string): Promise<"sweep" | "session" | "table"> {
  const found = await stat(path).catch((error: unknown) => Promise.reject(fileError(path, error)));
  return found.isDirectory() || path.endsWith(".json") ? "sweep" : (await isMcapFile(path)) ? "session" : "table";
}

export async function readReadings(path: string): Promise<NamedReading[]> {
  const readings = await { sweep: fromSweep, session: fromSession, table: fromTable }[await kindOf(path)](path);
  if (readings.length > 0) return readings;
  throw new InputError(
    `${path} has no clocks that a board counted. Record it with a core, or sweep with --hardware or --power.`,
  );
}

async function fromTable(path: string): Promise<NamedReading[]> {
  return (await readRows(path)).map(({ line, clockHz, speed, pixelHz = clockHz, keypointHz = clockHz, ...rest }) => {
    if (!pixelHz || !keypointHz)
      throw lineError(path, line, "a reading needs clock_mhz, or pixel_mhz and keypoint_mhz.");
    if (!rest.seconds && !rest.workWatts && !rest.idleWatts)
      throw lineError(path, line, "a reading needs seconds, work_watts or idle_watts.");
    return { ...rest, pixelHz, keypointHz, name: `${basename(path)}:${line}`, origin: "unverified" };
  });
}

/** With no baseline a frame's energy holds its waits for the link, and so tells nothing of the power at work. */
function powerOf(joulesPerFrame: number | null, seconds: number, idleWatts: number | null): Partial<Reading> | null {
  return idleWatts ? { ...(joulesPerFrame && { workWatts: joulesPerFrame / seconds }), idleWatts } : null;
}

async function fromSweep(path: string): Promise<NamedReading[]> {
  const { points, origins } = await readSweep(path);
  return points.flatMap(
    ({ settings, metrics: { boardCycles, boardRecords, boardClockHz, joulesPerFrame, idleWatts } }) => {
      if (!boardCycles || !boardClockHz) return [];
      const seconds = boardCycles / boardClockHz;
      const power = powerOf(joulesPerFrame, seconds, idleWatts);
      const origin = (power && origins.joulesPerFrame) ?? origins.boardCycles;
      return {
        name: describePoint(settings),
        origin,
        keypoints: boardRecords ?? 0,
        pixelHz: boardClockHz,
        keypointHz: boardClockHz,
        seconds,
        ...power,
      };
    },
  );
}

/** One for each frame's time, and one for the run's power. */
async function fromSession(path: string): Promise<NamedReading[]> {
  const session = await Session.open(path);
  const { header, frames } = await session.overview();
  if (!header.board?.identity) return [];
  const { clockHz } = header.board.identity;
  const common = { origin: header.board.origin, pixelHz: clockHz, keypointHz: clockHz };
  const times = frames.flatMap(({ index, counters, loop }) => {
    if (!counters) return [];
    const cycles = loop ? coreCycles(loop.counters) / loop.passes : coreCycles(counters);
    return {
      ...common,
      name: `${basename(path)} frame ${index}`,
      keypoints: counters.records,
      seconds: cycles / clockHz,
    };
  });
  const energy = await energyOf(session);
  if (!energy?.sum) return times;
  const { work } = energy.sum;
  const power = powerOf(energy.joulesPerFrame, work.coreSeconds / work.frames, energy.idleWatts);
  // `work` counts records only where all of them are keypoints.
  const keypoints = work.records / work.frames || meanOf(times, (time) => time.keypoints);
  return power ? [...times, { ...common, origin: energy.origin, name: basename(path), keypoints, ...power }] : times;
}

/** Each frame's keypoints, and the camera's speed on the way to it where that is known. */
export async function readCounts(path: string): Promise<CountedFrame[]> {
  const kind = await kindOf(path);
  if (kind === "sweep")
    throw new InputError(`${path} is no session and no table. A policy needs the count of each frame.`);
  if (kind === "table") return (await readRows(path)).map(({ keypoints, speed }) => ({ keypoints, speed }));
  const { frames } = await (await Session.open(path)).overview();
  if (frames.length === 0) throw new InputError(`${path} holds no frames.`);
  return frames.map(({ records, inputRecords, timeNs, truth: { worldFromCamera: pose } }, i) => {
    const before = i > 0 ? frames[i - 1] : undefined;
    const seconds = timeNs && before?.timeNs ? Number(BigInt(timeNs) - BigInt(before.timeNs)) / 1e9 : 0;
    const from = before?.truth.worldFromCamera;
    const speed =
      pose && from && seconds > 0 ? norm(subtract(pose.translation, from.translation)) / seconds : undefined;
    return { keypoints: inputRecords ?? records.hardware ?? records.model ?? 0, speed };
  });
}
