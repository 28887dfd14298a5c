import { existsSync } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { z } from "zod";
import { withoutStages } from "../../bitstreams/core-build.js";
import { estimateResources, exceededIn } from "../../bitstreams/estimate/estimate.js";
import { planProject, type Project } from "../../bitstreams/projects/project.js";
import { megahertz, ShellError, type Resources } from "../../bitstreams/shells/board.js";
import { LINK_KINDS, type BoardProfile, type LinkKind } from "../../drivers/boards/profile.js";
import { missingToolAdvice } from "../../drivers/vendor-programmers/find.js";
import type { Settings } from "../../vision/model.js";
import type { Progress } from "../bench/progress.js";
import { isTwin, VIRTUAL_BOARD } from "../boards/choice.js";
import { findProfile } from "../boards/profiles.js";
import { openDesign } from "../designs/catalogue.js";
import { coreBuildOf } from "../designs/core-build.js";
import { resolveSettings } from "../designs/settings.js";
import { InputError, validated } from "../errors.js";
import { sha256Of } from "../sha256.js";
import { writeProject } from "./folder.js";
import { listBuilds, timingWarning, type KeptBuild } from "./store.js";
import { takeIn } from "./take-in.js";
import { logPath, missingProgram, runSteps } from "./tool.js";

const requestSchema = z.object({
  design: z.string().min(1),
  board: z.string().min(1),
  /** The project's folder. Only an estimate does without one. */
  out: z.string().min(1).optional(),
  link: z.enum(LINK_KINDS).optional(),
  baud: z.int().positive().optional(),
  clockMhz: z.number().positive().optional(),
  replayKib: z.int().min(1).max(4096).optional(),
  /** False leaves out the logic that traces stages, for figures of area and power without it. */
  stages: z.boolean().optional(),
  /** Counts resources with Yosys, in place of running the vendor's tool. */
  estimate: z.boolean().optional(),
  /** False leaves the vendor's tool alone even where it is installed. */
  run: z.boolean().optional(),
});

export type BuildRequest = z.infer<typeof requestSchema> & { set?: Settings };

export interface BuildReport extends Record<keyof Resources, number | null> {
  /** `written`: there is a project, but no bitstream yet. */
  status: "written" | "estimated" | "built" | "taken in";
  design: string;
  board: string;
  part: string;
  link: LinkKind;
  baud: number | null;
  clockHz: number;
  replayBytes: number;
  buildHash: string;
  folder: string | null;
  tool: Project["tool"];
  needs: string;
  /** Of the resource figures. */
  origin: "estimated" | "vendor report" | null;
  capacity: Resources | null;
  /** Null where that is not known. */
  fits: boolean | null;
  kept: KeptBuild | null;
  notes: string[];
}

/** Writes a design's project for a board, and estimates it, builds it or takes in what was built elsewhere. */
export async function build(request: BuildRequest, progress: Progress = {}): Promise<BuildReport> {
  const { board, out, estimate } = validated(requestSchema, request);
  if (!out && !estimate) throw new InputError("A build needs a folder for its project. Give --out DIR.");
  if (board === VIRTUAL_BOARD || isTwin(board)) {
    throw new InputError('A virtual board needs no build. Give a physical board, which "cornerbench boards" lists.');
  }
  const profile = await findProfile(board);
  const project = await plan(request, profile);
  const folder = out ? resolve(out) : null;
  const edited = folder ? await writeProject(project, folder) : [];
  const report = describe(project, profile, folder);
  const { notes } = report;
  if (request.clockMhz && Math.round(request.clockMhz * 1e6) !== report.clockHz) {
    notes.push(`The PLL cannot make ${request.clockMhz} MHz, so the core runs at ${megahertz(report.clockHz)}.`);
  }
  if (edited.length > 0) notes.push(`Your edits to ${edited.join(", ")} were left in place.`);
  if (estimate || !folder) return { ...report, ...(await estimated(project, notes, progress)) };

  const result = join(folder, project.bitstream);
  const missing = missingProgram(project);
  const mayRun = request.run !== false && !missing;
  // A result that is not kept yet came from elsewhere, and a run would replace it.
  const runs = mayRun && (!existsSync(result) || (await isKept(result)));
  if (runs) await runAfresh(project, folder, progress);
  else if (!existsSync(result)) {
    notes.push(...howToBuild(project, folder, missing));
    return report;
  }
  const kept = await takeIn(project, profile, folder, edited);
  const warning = timingWarning(kept);
  if (warning) notes.push(warning);
  const { luts, registers, blockRams, dsps } = kept;
  const origin = luts === null ? null : "vendor report";
  return { ...report, status: runs ? "built" : "taken in", luts, registers, blockRams, dsps, origin, fits: true, kept };
}

async function plan(
  { design, set, link, baud, clockMhz, replayKib, stages }: BuildRequest,
  profile: BoardProfile,
): Promise<Project> {
  const opened = await openDesign(design);
  if (replayKib && !Number.isInteger(Math.log2(replayKib))) {
    throw new InputError(`The replay buffer cannot have ${replayKib} KiB. Give a power of two.`);
  }
  const options = {
    link,
    baud,
    clockHz: clockMhz && Math.round(clockMhz * 1e6),
    replayBytes: replayKib && replayKib * 1024,
  };
  try {
    const core = coreBuildOf(opened, resolveSettings(opened.manifest, set));
    return await planProject(stages === false ? withoutStages(core) : core, profile, options);
  } catch (error) {
    throw error instanceof ShellError ? new InputError(error.message, { cause: error }) : error;
  }
}

function describe(
  { build, shell, sources, tool, needs }: Project,
  profile: BoardProfile,
  folder: string | null,
): BuildReport {
  const isUsed = (key: string): boolean => /^(part|clock|reset|leds|held)\b/.test(key) || key.startsWith(shell.link);
  const doubts = Object.entries(profile.unconfirmed)
    .filter(([key]) => isUsed(key) && !/\.(usb|maxBaud|wiring)$/.test(key))
    .map(
      ([key, source]) =>
        `This build uses the entry "${key}" of the board's profile, which no source has confirmed. Check it against ${source}.`,
    );
  return {
    status: "written",
    ...{ design: build.designId, board: profile.id, part: profile.part, link: shell.link, baud: shell.baud },
    ...{
      clockHz: build.clockHz,
      replayBytes: shell.target.replayBytes,
      buildHash: sources.buildHash,
      folder,
      tool,
      needs,
    },
    ...{ luts: null, registers: null, blockRams: null, dsps: null, origin: null, capacity: profile.capacity ?? null },
    ...{ fits: null, kept: null, notes: doubts },
  };
}

async function estimated(
  project: Project,
  notes: string[],
  { signal, onPhase }: Progress,
): Promise<Partial<BuildReport>> {
  onPhase?.("compiling", "Synthesising with Yosys, which takes a minute or more for a large core.", null);
  const used = await estimateResources(project, signal);
  const { capacity, id } = project.shell.board;
  const exceeded = capacity ? exceededIn(used, capacity) : [];
  if (!capacity) notes.push(`The profile of ${id} gives no capacity, so whether the design fits is not known.`);
  if (exceeded.includes("blockRams")) notes.push("A smaller replay buffer (--replay KIB) would free block RAM.");
  return { status: "estimated", ...used, origin: "estimated", fits: capacity ? exceeded.length === 0 : null };
}

async function isKept(path: string): Promise<boolean> {
  const sha256 = sha256Of(await readFile(path));
  return (await listBuilds()).some((kept) => kept.sha256 === sha256);
}

/** Neither an earlier run's files nor half of this one's may pass for its result. */
async function runAfresh(project: Project, folder: string, progress: Progress): Promise<void> {
  const result = join(folder, project.bitstream);
  for (const path of [project.bitstream, ...project.reports]) await rm(join(folder, path), { force: true });
  try {
    await runSteps(project, folder, progress);
  } catch (error) {
    await rm(result, { force: true });
    throw error;
  }
  if (!existsSync(result))
    throw new InputError(`The tool ended without writing ${result}. See ${logPath(project, folder)}`);
}

function howToBuild({ needs, output }: Project, folder: string, missing: string | undefined): string[] {
  return [
    ...(missing ? [missingToolAdvice(missing)] : []),
    `The project needs ${needs}`,
    `To build it on another computer, copy ${folder} there and run "sh build.sh" or build.bat in it. ` +
      `Then copy its folder ${output} back, and repeat this command to take the result in.`,
  ];
}
