// Lints the bridge, the links and each design's core inside its generated top, as Verilog-2001 with all of Verilator's warnings.
// With design ids as arguments, only their cores.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ADAPTER_KINDS, linkSourcePaths } from "../bitstreams/link-sources.js";
import { SIMULATION_TARGET } from "../bitstreams/simulation/compile.js";
import { collectSources } from "../bitstreams/sources.js";
import { TOP_MODULE } from "../bitstreams/top.js";
import { listDesigns } from "../main/designs/catalogue.js";
import { coreBuildOf } from "../main/designs/core-build.js";
import { filesUnder, root } from "./build/stamps.js";

// An FPGA's registers may have a power-up value. Newer Verilators warn of one, and older ones refuse the warning's name.
const POWER_UP = ["-Wno-PROCASSINIT"].filter(
  (flag) => spawnSync("verilator", [flag, "--version"]).stderr?.length === 0,
);
const FLAGS = ["--lint-only", "-Wall", ...POWER_UP, "--default-language", "1364-2001"];

function lint(what: string, top: string, paths: string[]): void {
  const includes = [...new Set(paths.map((path) => `-I${dirname(path)}`))];
  const args = [...FLAGS, "--top-module", top, ...includes, ...paths];
  const { status, error } = spawnSync("verilator", args, { cwd: root, stdio: "inherit" });
  if (error) console.error(`Verilator did not start (${error.message}). Install it and put it on PATH.`);
  console.log(`${what}: ${status === 0 ? "clean" : "FAILED"}`);
  if (status !== 0) process.exitCode = 1;
}

const wanted = process.argv.slice(2);
if (wanted.length === 0) {
  lint("bridge", "bridge", filesUnder("bitstreams/bridge"));
  for (const kind of ADAPTER_KINDS) lint(`${kind}_link`, `${kind}_link`, linkSourcePaths(kind));
}

const folder = mkdtempSync(join(tmpdir(), "cornerbench-lint-"));
try {
  for (const design of (await listDesigns()).filter(({ manifest }) => manifest.core)) {
    if (wanted.length > 0 && !wanted.includes(design.manifest.id)) continue;
    const { top, modules } = await collectSources(coreBuildOf(design), SIMULATION_TARGET);
    const topPath = join(folder, `${TOP_MODULE}.v`);
    writeFileSync(topPath, top);
    lint(design.manifest.id, TOP_MODULE, [topPath, ...modules.map(({ path }) => path)]);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
