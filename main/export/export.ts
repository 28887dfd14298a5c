import { basename, resolve } from "node:path";
import { z } from "zod";
import { changesOf, describeChange, type RegisterChange } from "../../vision/compare/register-changes.js";
import type { Progress } from "../bench/progress.js";
import { validated } from "../errors.js";
import { version } from "../places.js";
import { Session } from "../sessions/session.js";
import type { SessionHeader } from "../sessions/types.js";
import { ExportFolder, MANIFEST, type ExportedFile } from "./folder.js";
import { exportEnergy, exportEvents, exportSamples, exportTiming } from "./measurements.js";
import { EXPORT_PARTS, type ExportPart } from "./parts.js";
import { exportFrames, exportImages, exportMatches, exportRecords, exportTrajectories } from "./results.js";
import { select, type ExportRange, type Selection } from "./selection.js";

const EXPORT_FORMAT = 1;

export interface ExportOptions extends ExportRange, Progress {
  out: string;
  /** By default, all. */
  only?: ExportPart[];
  overwrite?: boolean;
}

/** `export.json`. It is written last, so a folder without one is not whole. */
export interface ExportManifest {
  format: number;
  /** The release that exported it. */
  version: string;
  session: { file: string; name: string; notes: string; complete: boolean; header: SessionHeader };
  /** Null for no bound, or no frame. */
  range: { fromSeconds: number | null; toSeconds: number | null; firstFrame: number | null; lastFrame: number | null };
  /** Of the whole session. Its header has the settings that it began with. */
  changes: RegisterChange[];
  files: ExportedFile[];
  /** What the figures cannot be taken for. */
  warnings: string[];
}

const WRITERS: Record<ExportPart, (selection: Selection, folder: ExportFolder) => Promise<string[]> | Promise<void>> = {
  frames: exportFrames,
  records: exportRecords,
  matches: exportMatches,
  timing: exportTiming,
  samples: exportSamples,
  events: exportEvents,
  energy: exportEnergy,
  trajectories: exportTrajectories,
  images: exportImages,
};

const frame = z.int().nonnegative();
const optionsSchema = z.looseObject({
  out: z.string().min(1),
  from: z.number().optional(),
  to: z.number().optional(),
  frames: z.object({ first: frame, last: frame.optional() }).optional(),
  only: z.array(z.enum(EXPORT_PARTS)).min(1).optional(),
});

/** Writes a session, or a part of it, as plain files. Records, samples and images are read one piece at a time. */
export async function exportSession(path: string, options: ExportOptions): Promise<ExportManifest & { out: string }> {
  validated(optionsSchema, options);
  const { out, only = EXPORT_PARTS, overwrite = false, signal, onPhase } = options;
  const selection = await select(await Session.openChecked(path), options);
  const { overview, frames, fromSeconds = null, toSeconds = null } = selection;
  const { header, name, notes, end } = overview;
  const folder = await ExportFolder.open(resolve(out), overwrite, signal);
  const complete = end?.outcome === "finished";
  const changes = changesOf(overview);
  const warnings = [
    ...(complete ? [] : ["The run did not reach its end."]),
    ...changes.map(describeChange),
    ...(header.warnings ?? []),
    ...(end?.warnings ?? []),
  ];
  const parts = EXPORT_PARTS.filter((part) => only.includes(part));
  for (const [i, part] of parts.entries()) {
    onPhase?.("running", `Exporting ${part}`, i / parts.length);
    warnings.push(...((await WRITERS[part](selection, folder)) ?? []));
  }
  const manifest: ExportManifest = {
    format: EXPORT_FORMAT,
    version,
    session: { file: basename(path), name, notes, complete, header },
    range: { fromSeconds, toSeconds, firstFrame: frames[0]?.index ?? null, lastFrame: frames.at(-1)?.index ?? null },
    changes,
    files: folder.files,
    warnings,
  };
  await folder.write(MANIFEST, [`${JSON.stringify(manifest, null, 2)}\n`]);
  return { out: folder.path, ...manifest };
}
