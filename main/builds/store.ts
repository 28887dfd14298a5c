// The bitstreams that the vendors' tools have built, one folder each in the user's home.
import { copyFile, mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { withoutStages, type CoreBuild } from "../../bitstreams/core-build.js";
import { planProject } from "../../bitstreams/projects/project.js";
import { megahertz, ShellError } from "../../bitstreams/shells/board.js";
import type { BoardProfile, LinkKind } from "../../drivers/boards/profile.js";
import { fileError } from "../errors.js";
import { homeFolder } from "../places.js";
import { sha256Of } from "../sha256.js";
import { recordSchema, sofBeside, type BuildRecord, type KeptBuild } from "./record.js";

export type { KeptBuild };

const RECORD_NAME = "build.json";

const buildsFolder = (): string => join(homeFolder(), "builds");

/** A PLL comes only so near to the clock that was asked for. */
export const isNearClock = (actualHz: number, wantedHz: number): boolean => Math.abs(actualHz / wantedHz - 1) < 0.02;

/** Newest first. A record that is damaged, or of a newer format, is passed over. */
export async function listBuilds(): Promise<KeptBuild[]> {
  const names = await readdir(buildsFolder()).catch(() => []);
  const builds: KeptBuild[] = [];
  for (const folder of names.filter((name) => !name.startsWith(".")).map((name) => join(buildsFolder(), name))) {
    const record = await readFile(join(folder, RECORD_NAME), "utf8")
      .then((text) => recordSchema.parse(JSON.parse(text)))
      .catch(() => null);
    if (record) builds.push({ ...record, path: join(folder, record.file) });
  }
  return builds.sort((a, b) => b.keptAt.localeCompare(a.keptAt));
}

/**
 * The newest build of the present sources, parameters and profile, at whatever clock it was built for.
 * The board will report the result's `buildHash` and `clockHz`, which need not be those of `build`.
 */
export function findBuild(
  build: CoreBuild,
  profile: BoardProfile,
  { link, baud, clockHz }: { link?: LinkKind; baud?: number; clockHz?: number } = {},
): Promise<KeptBuild | null> {
  return newest(async (kept) => {
    if (kept.design !== build.designId || kept.board !== profile.id) return false;
    if (kept.link !== (link ?? kept.link) || kept.baud !== (baud ?? kept.baud)) return false;
    if (clockHz && !isNearClock(kept.clockHz, clockHz)) return false;
    try {
      const options = {
        link: kept.link,
        baud: kept.baud ?? undefined,
        clockHz: kept.clockHz,
        replayBytes: kept.replayBytes,
      };
      const projects = [build, withoutStages(build)].map((core) => planProject(core, profile, options));
      return (await Promise.all(projects)).some(({ projectHash }) => projectHash === kept.projectHash);
    } catch (error) {
      // The profile has changed so that this build could not be made now.
      if (error instanceof ShellError) return false;
      throw error;
    }
  });
}

/** By the SHA-256 of a bitstream's file, or of its .sof. */
export const findBuildOf = (sha256: string): Promise<KeptBuild | null> =>
  newest((kept) => kept.sha256 === sha256 || kept.sofSha256 === sha256);

/** The .sof that a kept build's .rbf was made from, if it is still intact. */
export async function findSofOf(rbfSha256: string): Promise<{ name: string; bytes: Uint8Array } | null> {
  const kept = await findBuildOf(rbfSha256);
  if (!kept?.sofSha256) return null;
  const name = sofBeside(kept.path);
  const bytes = await readFile(name).catch(() => null);
  return bytes && sha256Of(bytes) === kept.sofSha256 ? { name, bytes } : null;
}

/** By the hash that a board reports. Builds for different boards and links can share one, so say which if it is known. */
export function findBuildByHash(
  buildHash: string,
  on: { board?: string; link?: LinkKind } = {},
): Promise<KeptBuild | null> {
  return newest(
    (kept) =>
      kept.buildHash === buildHash && kept.board === (on.board ?? kept.board) && kept.link === (on.link ?? kept.link),
  );
}

/** Null only if the vendor's report says that timing was met. */
export function timingWarning({ design, board, clockHz, timingMet, slackNs, holdSlackNs }: BuildRecord): string | null {
  if (timingMet) return null;
  const build = `The build of ${design} for ${board}`;
  if (timingMet === null) return `${build} came with no timing figures, so it may not work at ${megahertz(clockHz)}.`;
  const missed = `${build} missed timing at ${megahertz(clockHz)}`;
  if (slackNs !== null && slackNs < 0) {
    return `${missed} by ${-slackNs} ns, so its results may be wrong. Build it again with a lower --clock.`;
  }
  const check = holdSlackNs !== null && holdSlackNs < 0 ? ` by ${-holdSlackNs} ns of hold time` : "";
  return `${missed}${check}, so its results may be wrong. See the timing report that is kept with it.`;
}

/** Keeps a bitstream with its record and copies of `others`, such as reports. It appears whole or not at all. */
export async function keepBuild(
  record: BuildRecord,
  bitstream: Uint8Array,
  others: readonly string[],
): Promise<KeptBuild> {
  const folder = join(
    buildsFolder(),
    `${record.board}-${record.projectHash.slice(0, 12)}-${record.sha256.slice(0, 12)}`,
  );
  let draft: string | undefined;
  try {
    await mkdir(buildsFolder(), { recursive: true });
    draft = await mkdtemp(join(buildsFolder(), ".draft-"));
    await writeFile(join(draft, record.file), bitstream);
    for (const path of others) await copyFile(path, join(draft, basename(path)));
    await writeFile(join(draft, RECORD_NAME), `${JSON.stringify(record, null, 2)}\n`);
    await rm(folder, { recursive: true, force: true });
    await rename(draft, folder);
  } catch (error) {
    if (draft) await rm(draft, { recursive: true, force: true });
    throw fileError(folder, error);
  }
  return { ...record, path: join(folder, record.file) };
}

async function newest(matches: (kept: KeptBuild) => boolean | Promise<boolean>): Promise<KeptBuild | null> {
  for (const kept of await listBuilds()) {
    if ((await matches(kept)) && (await readFile(kept.path).then(sha256Of, () => null)) === kept.sha256) return kept;
  }
  return null;
}
