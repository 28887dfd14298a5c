import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import type { Project } from "../../bitstreams/projects/project.js";
import { BitstreamError, type Bitstream } from "../../drivers/bitstream/bitstream.js";
import { checkUnpackedSize, readBitstream } from "../../drivers/bitstream/read.js";
import type { BoardProfile } from "../../drivers/boards/profile.js";
import { checkFit } from "../../drivers/configuration/fit.js";
import { readBitstreamFile } from "../boards/loading-file.js";
import { InputError } from "../errors.js";
import { parseReport } from "../reports/read.js";
import type { VendorReport } from "../reports/report.js";
import { readText } from "../text/decode.js";
import { BUILD_FORMAT, sofBeside, type KeptBuild } from "./record.js";
import { keepBuild } from "./store.js";

/** Checks the bitstream that a tool left in the project's folder, and keeps it with what its reports say. */
export async function takeIn(
  project: Project,
  profile: BoardProfile,
  folder: string,
  editedFiles: string[],
): Promise<KeptBuild> {
  const path = join(folder, project.bitstream);
  const bytes = await readBitstreamFile(path);
  const { sha256 } = await checkResult(bytes, path, profile);
  const sof = project.tool === "quartus" ? await soundSof(sofBeside(path), profile) : null;

  const reports = project.reports.map((report) => join(folder, report)).filter((report) => existsSync(report));
  let figures: Partial<VendorReport> = {};
  for (const report of reports) figures = { ...figures, ...parseReport(await readText(report)) };

  const { build, shell } = project;
  return keepBuild(
    {
      format: BUILD_FORMAT,
      design: build.designId,
      board: profile.id,
      part: profile.part,
      buildHash: project.sources.buildHash,
      projectHash: project.projectHash,
      parameters: [...build.parameters],
      link: shell.link,
      baud: shell.baud,
      clockHz: build.clockHz,
      replayBytes: shell.target.replayBytes,
      file: basename(path),
      sha256,
      ...(sof && { sofSha256: sof.sha256 }),
      keptAt: new Date().toISOString(),
      tool: project.tool,
      toolVersion: figures.toolVersion ?? null,
      slackNs: figures.slackNs ?? null,
      holdSlackNs: figures.holdSlackNs ?? null,
      timingMet: figures.timingMet ?? null,
      luts: figures.luts ?? null,
      logicElements: figures.logicElements ?? null,
      registers: figures.registers ?? null,
      blockRams: figures.blockRams ?? null,
      dsps: figures.dsps ?? null,
      editedFiles,
    },
    bytes,
    sof ? [...reports, sof.name] : reports,
  );
}

/** Most cables need only the .rbf, so a build is kept without a .sof that is missing or unfit. */
async function soundSof(path: string, profile: BoardProfile): Promise<Bitstream | null> {
  try {
    const sof = await checkResult(await readBitstreamFile(path), path, profile);
    return sof.format === "sof" ? sof : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

async function checkResult(bytes: Uint8Array, path: string, profile: BoardProfile): Promise<Bitstream> {
  const refuse = (fault: string): InputError =>
    new InputError(`${fault} Nothing was kept; delete the file to build afresh.`);
  try {
    await checkUnpackedSize(bytes, path);
    const bitstream = readBitstream(bytes, path);
    if (bitstream.virtual) throw refuse(`${path} is a twin's image, which no vendor's tool wrote.`);
    checkFit(bitstream, profile);
    return bitstream;
  } catch (error) {
    throw error instanceof BitstreamError ? refuse(error.message) : error;
  }
}
