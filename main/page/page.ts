import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { z } from "zod";
import { energyOf } from "../energy/energy.js";
import { InputError, validated } from "../errors.js";
import { checkWritable, writeOutput } from "../output-file.js";
import { Session } from "../sessions/session.js";
import { timingOf } from "../timing/timing.js";
import { documentOf } from "./document.js";
import { frameSection } from "./frame.js";
import type { Markup } from "./html.js";
import { mismatchSection } from "./mismatch.js";
import { powerSection } from "./power.js";
import { estimatesSection, provenanceSection } from "./provenance.js";
import { pathSection, resultsSection } from "./results.js";
import type { Subject } from "./subject.js";
import {
  markersSection,
  summarySection,
  titleOf,
  verdictOn,
  warningsOf,
  warningsSection,
  type Verdict,
} from "./summary.js";
import { timingSection } from "./timing.js";

export interface ReportOptions {
  out: string;
  /** The frame that is shown with its results. By default the middle one. */
  frame?: number;
  overwrite?: boolean;
}

export interface WrittenReport {
  out: string;
  bytes: number;
  verdict: Verdict;
  warnings: string[];
}

const optionsSchema = z.looseObject({ out: z.string().min(1), frame: z.int().nonnegative().optional() });

/** Writes a session as one HTML page, which runs no script and fetches nothing. */
export async function reportSession(path: string, options: ReportOptions): Promise<WrittenReport> {
  validated(optionsSchema, options);
  const { out, overwrite } = options;
  const session = await Session.openChecked(path);
  const [own, target] = await Promise.all([path, out].map((file) => stat(file, { bigint: true }).catch(() => null)));
  if (target && own?.ino === target.ino && own.dev === target.dev)
    throw new InputError(`${out} is the session itself. Choose another name.`);
  await checkWritable(out, overwrite);

  const overview = await session.overview();
  const { length } = overview.frames;
  const { frame = Math.floor(length / 2) } = options;
  if (options.frame !== undefined && frame >= length)
    throw new InputError(`${path} has ${length} frames, counted from 0, and no frame ${frame}. Check --frame.`);
  const timing = await timingOf({ overview: () => Promise.resolve(overview) });
  const subject: Subject = {
    session,
    overview,
    timing,
    energy: await energyOf(session),
    instruments: await session.sources(),
  };
  const { text } = await pageOf(subject, frame);
  await writeOutput(out, text, overwrite);
  return {
    out: resolve(out),
    bytes: Buffer.byteLength(text),
    verdict: verdictOn(overview),
    warnings: warningsOf(subject),
  };
}

async function pageOf(subject: Subject, frame: number): Promise<Markup> {
  const sections = [
    summarySection(subject),
    warningsSection(subject),
    await mismatchSection(subject),
    resultsSection(subject),
    await frameSection(subject, frame),
    pathSection(subject),
    timingSection(subject),
    await powerSection(subject),
    markersSection(subject),
    await estimatesSection(subject),
    await provenanceSection(subject),
  ];
  return documentOf(titleOf(subject.overview), sections);
}
