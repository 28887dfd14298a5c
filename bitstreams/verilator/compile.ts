import { createHash } from "node:crypto";
import { copyFile, mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { HdlError, type CoreBuild } from "../core-build.js";
import { withOrigins } from "../mistakes.js";
import { packagePath } from "../package-files.js";
import { runProgram } from "../programs.js";
import { layOut } from "../projects/layout.js";
import { SIMULATION_TARGET, type CompileOptions } from "../simulation/compile.js";
import { readHarness } from "../simulation/recipe.js";
import { collectSources, type BuildSources } from "../sources.js";
import { TOP_MODULE } from "../top.js";

export interface NativeSimulation {
  /** To be run in its own folder, which holds the files that the core reads. */
  programPath: string;
  buildHash: string;
  /** SHA-256 of the program. */
  programHash: string;
  cached: boolean;
}

const MISSING =
  'The engine verilator needs Verilator 5, make and a C++ compiler on PATH ("apt install verilator g++ make"). Install them, or use --engine built-in.';
const PROGRAM = "cornerbench-board";
const SEAL = "cornerbench-board.sha256";
const MOST_ERRORS = 5;

const VERILATOR_FLAGS = [
  ...["--cc", "--exe", "--prefix", "Vboard", "--top-module", TOP_MODULE, "-O3", "--inline-mult", "0"],
  // Two states and no delays, as in the built-in engine.
  ...["--x-assign", "0", "--x-initial", "0", "--no-timing", "-DSYNTHESIS"],
  ...["-Wno-fatal", "-Wno-style", "+1364-2005ext+v", "--output-split", "0"],
];
const NATIVE = process.arch === "x64" ? " -march=native" : "";
const MAKE_FLAGS = [`OPT_FAST=-O3 -w -fno-stack-protector -fcf-protection=none${NATIVE}`, "OPT_GLOBAL=-O2 -w"];

const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/** Builds a core and its bridge into a program with Verilator, unless the cache has the same build. */
export async function compileWithVerilator(
  build: CoreBuild,
  { cacheFolder, buffers = SIMULATION_TARGET, signal, onProgress, onWarning }: Omit<CompileOptions, "link">,
): Promise<NativeSimulation> {
  const sources = await collectSources(build, { ...buffers, simulated: true });
  const { stdout: version } = await runProgram("verilator", ["--version"], { ifMissing: MISSING });
  if (!(Number(/\d+/.exec(version)?.[0]) >= 5)) throw new HdlError(MISSING);
  const harness = {
    "cornerbench-main.cc": await readFile(packagePath("bitstreams", "verilator", "main.cc"), "utf8"),
    "harness.h": await readHarness("harness.h"),
  };
  // The top module holds the build hash, and so stands for every source.
  const tools = [version, VERILATOR_FLAGS, MAKE_FLAGS, process.platform, cpus()[0]?.model];
  const keyed = (...parts: unknown[]): string => sha256(JSON.stringify([tools, parts])).slice(0, 32);
  const home = join(cacheFolder, "simulations", `verilator-${keyed(sources.top, harness)}`);
  const result = { programPath: join(home, PROGRAM), buildHash: sources.buildHash };
  const { files } = layOut(sources);
  const data = [...files].slice(sources.modules.length);
  const found = await sealedHash(home, data);
  if (found && !onWarning) return { ...result, programHash: found, cached: true };

  // Not in the cache folder: Verilator's makefiles refuse a path with a space.
  const work = await mkdtemp(join(tmpdir(), "cornerbench-verilator-"));
  try {
    await writeAll(work, [...files, ...Object.entries(harness), [`${TOP_MODULE}.v`, sources.top]]);
    onProgress?.("Reading the HDL with Verilator", 0);
    for (const warning of await verilate(work, sources, [...files.keys()], signal)) onWarning?.(warning);
    if (found) return { ...result, programHash: found, cached: true };
    onProgress?.("Compiling the simulation", 0.2);
    await make(join(work, "obj_dir"), join(cacheFolder, "simulations", `verilator-runtime-${keyed()}`), signal);
    const program = await readFile(join(work, "obj_dir", "Vboard"));
    const isWhole = async (): Promise<boolean> => (await sealedHash(home, data)) !== null;
    await publish(home, [...data, [PROGRAM, program], [SEAL, sha256(program)]], isWhole);
    onProgress?.("Compiled", 1);
    return { ...result, programHash: (await sealedHash(home, data)) ?? sha256(program), cached: false };
  } finally {
    await rm(work, { recursive: true, force: true });
  }
}

type Files = (readonly [string, string | Uint8Array])[];

/** `names` are those in `work` of the modules, and then of the named files. Returns the warnings about the design's files. */
async function verilate(work: string, sources: BuildSources, names: string[], signal?: AbortSignal): Promise<string[]> {
  const hdl = [...names.slice(0, sources.modules.length), `${TOP_MODULE}.v`, "cornerbench-main.cc"];
  const { succeeded, stderr } = await runProgram("verilator", [...VERILATOR_FLAGS, ...hdl], {
    cwd: work,
    signal,
    ifMissing: MISSING,
  });
  const paths = new Map([...sources.modules, ...sources.named].map(({ path }, i) => [names[i], path]));
  const isAtCore = /^%Warning-WIDTH\w*: \S*cornerbench_(top|core)\.v:.* port connection/;
  const placed = (isMeant: (line: string) => boolean): string[] =>
    stderr
      .split("\n")
      .filter(isMeant)
      .map((line) =>
        line.replace(/^%\w+(?:-\w+)?: (?:\.\/)?(\S+?):(\d+):(?:\d+:)?/, (_, name: string, number: string) =>
          withOrigins(`${paths.get(name) ?? name}:${number}:`, sources),
        ),
      );
  const mistakes = placed((line) => /^%Error(?!: Exiting due to)/.test(line) || isAtCore.test(line));
  if (succeeded && mistakes.length === 0)
    return placed((line) => /^%Warning\S* (?!\S*(cornerbench_|_from_vhdl))/.test(line));
  throw new HdlError(mistakes.slice(0, MOST_ERRORS).join("\n") || stderr.slice(0, 2000));
}

/** Verilator's own library takes longer to compile than most cores, so its objects are kept in `runtime`. */
async function make(folder: string, runtime: string, signal?: AbortSignal): Promise<void> {
  const kept = await readdir(runtime).catch(() => []);
  for (const name of kept) await copyFile(join(runtime, name), join(folder, name));
  const args = ["-f", "Vboard.mk", `-j${availableParallelism()}`, ...MAKE_FLAGS];
  const { succeeded, stderr } = await runProgram("make", args, { cwd: folder, signal, ifMissing: MISSING });
  if (!succeeded) {
    // The kept objects may be damaged, or another compiler's.
    await rm(runtime, { recursive: true, force: true });
    for (const name of kept) await rm(join(folder, name), { force: true });
    if (kept.length > 0) return make(folder, runtime, signal);
    throw new HdlError(`Verilator's C++ did not compile. Check that g++ works.\n${stderr.slice(0, 2000)}`);
  }
  if (kept.length > 0) return;
  const objects = (await readdir(folder)).filter((name) => /^verilated\w*\.o$/.test(name));
  await publish(runtime, await Promise.all(objects.map(async (name) => [name, await readFile(join(folder, name))])));
}

/** Null where the program or a file that it reads is missing or damaged. */
async function sealedHash(home: string, data: Files): Promise<string | null> {
  const hashOf = (name: string): Promise<string | null> => readFile(join(home, name)).then(sha256, () => null);
  for (const [name, content] of data) if ((await hashOf(name)) !== sha256(content)) return null;
  const seal = await readFile(join(home, SEAL), "utf8").catch(() => "");
  return (await hashOf(PROGRAM)) === seal ? seal : null;
}

async function writeAll(folder: string, files: Files): Promise<void> {
  for (const [name, content] of files) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content, { mode: name === PROGRAM ? 0o777 : 0o666 });
  }
}

/** Another process sees the whole folder or none. One that won a race may be using its own, which stays if it is whole. */
async function publish(folder: string, files: Files, isWhole = () => Promise.resolve(true)): Promise<void> {
  await mkdir(dirname(folder), { recursive: true });
  const draft = await mkdtemp(`${folder}.part-`);
  await writeAll(draft, files);
  const place = (): Promise<boolean> =>
    rename(draft, folder).then(
      () => true,
      () => false,
    );
  if (!(await place()) && !(await isWhole())) {
    await rm(folder, { recursive: true, force: true });
    await place();
  }
  await rm(draft, { recursive: true, force: true });
}
