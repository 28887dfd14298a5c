// The vendors' programs are stand-ins that record how they were called.
import { appendFileSync, chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { Attachments } from "../../../drivers/attachments.js";
import { BitstreamError } from "../../../drivers/bitstream/bitstream.js";
import { BoardError } from "../../../drivers/board.js";
import { openTwin } from "../../../drivers/twin/twin.js";
import { runTool } from "../../../drivers/vendor-programmers/run.js";
import { loadBoard } from "../../../main/boards/loading.js";
import { findProfile } from "../../../main/boards/profiles.js";
import { build } from "../../../main/builds/build.js";
import { findBuildOf } from "../../../main/builds/store.js";
import { sha256Of } from "../../../main/sha256.js";
import { bitFile, rbfFile, sofFile, twinImage, xilinxBin } from "../../drivers/bitstream/made-files.js";
import { scratchFolder } from "../../support/scratch.js";

const installed = vi.hoisted(() => ({ folder: "" }));

// A real Quartus or ISE on this computer must not be found.
vi.mock(import("../../../drivers/vendor-programmers/find.js"), async (original) => {
  const real = await original();
  return {
    ...real,
    findVendorTool: (name) => real.findVendorTool(name, { env: { PATH: installed.folder }, roots: [] }),
  };
});

function install(tools: Record<string, string>, files: Record<string, Buffer> = {}) {
  const opening = `#!${process.execPath}
    const fs = require("fs"), args = process.argv.slice(2);
    const files = Object.fromEntries(fs.readdirSync(".").map((name) => [name, fs.readFileSync(name, "latin1")]));
    fs.appendFileSync(__dirname + "/calls", JSON.stringify({ args, files, folder: process.cwd() }) + "\\n");\n`;
  const scripts = Object.fromEntries(Object.entries(tools).map(([name, body]) => [name, opening + body]));
  const folder = (installed.folder = scratchFolder({ ...scripts, ...files, "package.json": "{}" }));
  for (const name of Object.keys(tools)) chmodSync(join(folder, name), 0o755);
  const log = join(folder, "calls");
  return () => (existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : []).map((line) => JSON.parse(line));
}

async function load(board: string, ids: number[][], bytes: Buffer) {
  const devices = ids.map(([vendorId, productId]) => ({ vendorId, productId }));
  const attachments = { usbDevices: async () => devices } as unknown as Attachments;
  return loadBoard({ profile: await findProfile(board), attachments, file: { name: "-my; $design", bytes } });
}

async function loadTwin(bytes: Buffer) {
  const profile = await findProfile("de2-115");
  const twin = await openTwin(profile);
  onTestFinished(() => twin.close());
  return {
    twin,
    result: await loadBoard({ profile, attachments: twin.attachments, file: { name: "top.sof", bytes } }),
  };
}

/** Takes in a DE2-115 build whose output folder holds both of Quartus's files. */
async function keepQuartusBuild(sofBytes: Buffer) {
  vi.stubEnv("CORNERBENCH_HOME", scratchFolder());
  onTestFinished(() => void vi.unstubAllEnvs());
  const request = { design: "fast-lam", board: "de2-115", out: scratchFolder(), run: false };
  await build(request);
  const output = join(request.out, /output-\w+/.exec(readFileSync(join(request.out, "build.sh"), "utf8"))![0]);
  const rbf = rbfFile(0x020f70dd, 3_571_462);
  mkdirSync(output, { recursive: true });
  writeFileSync(join(output, "cornerbench.rbf"), rbf);
  writeFileSync(join(output, "cornerbench.sof"), sofBytes);
  return { rbf, kept: (await build(request)).kept! };
}

const [BLASTER_2, PLATFORM_CABLE] = [[[0x09fb, 0x6810]], [[0x03fd, 0x000d]]];
const sof = sofFile("EP4CE115F29C7");
const bit = bitFile("6vlx240tff1156", xilinxBin(0x04250093));
const pgm = (programming: string, cables = "1) USB-BlasterII [1-5]") =>
  `if (args[0] === "-l") console.log(${JSON.stringify(cables)}); else { ${programming} }`;
const PGM_SUCCESS = `console.log("Info (209017): Device 1 contains JTAG ID code 0x020F70DD");
  console.log("Info (209007): Configuration succeeded -- 1 device(s) configured");`;

describe.skipIf(process.platform === "win32")("vendors' programs", () => {
  it("converts a .sof with quartus_cpf, and loads the result itself", async () => {
    const rbf = rbfFile(0x020f70dd, 3_571_462);
    const calls = install({ quartus_cpf: `fs.copyFileSync(__dirname + "/made", args[3])` }, { made: rbf });
    const { twin, result } = await loadTwin(gzipSync(sof));
    expect(result).toMatchObject({ done: true, programmer: "cornerbench" });
    expect(rbf.equals(twin.lastLoad!.bytes)).toBe(true);
    const [{ args, files, folder }] = calls();
    expect(args).toEqual(["--option=bitstream_compression=off", "-c", "design.sof", "design.rbf"]);
    expect(files).toEqual({ "design.sof": sof.toString("latin1") });
    expect(existsSync(folder)).toBe(false);
  });

  it("passes on a failed conversion, and checks what a successful one wrote", async () => {
    install({ quartus_cpf: `console.log("Info: hello\\nError (210027): licence"); process.exit(3)` });
    await expect(loadTwin(sof)).rejects.toThrow(/could not convert top.sof. It said:\n {2}Error \(210027\): licence$/);
    const made = rbfFile(0x020f70dd, 9000, { compressed: true });
    install({ quartus_cpf: `fs.copyFileSync(__dirname + "/made", args[3])` }, { made });
    await expect(loadTwin(sof)).rejects.toThrow(/made from top.sof is compressed/);
  });

  it("never sends quartus_pgm to look for a twin", async () => {
    const calls = install({ quartus_pgm: pgm(PGM_SUCCESS) });
    await expect(loadTwin(sof)).rejects.toThrow(/quartus_cpf was not found/);
    expect(calls()).toEqual([]);
  });

  it("hands a Blaster II to quartus_pgm", async () => {
    const calls = install({ quartus_pgm: pgm(PGM_SUCCESS) });
    const result = await load("de2-115", BLASTER_2, sof);
    expect(result).toMatchObject({ programmer: "quartus_pgm", idcode: "0x020F70DD", done: true, virtual: false });
    const programming = ["-c", "USB-BlasterII [1-5]", "-m", "jtag", "-o", "p;design.sof@1"];
    expect(calls().map(({ args }) => args)).toEqual([["-l"], programming]);
  });

  it("gives quartus_pgm the .sof of a kept build, where only Quartus reaches the cable", async () => {
    const { rbf, kept } = await keepQuartusBuild(sof);
    // With no cable in sight, Quartus's own driver may hold it.
    for (const cables of [BLASTER_2, []]) {
      const calls = install({ quartus_pgm: pgm(PGM_SUCCESS) });
      expect(await load("de2-115", cables, rbf)).toMatchObject({ programmer: "quartus_pgm", sha256: sha256Of(rbf) });
      expect(calls()[1].files).toEqual({ "design.sof": sof.toString("latin1") });
    }
    expect(await findBuildOf(sha256Of(sof))).toEqual(kept);

    const calls = install({ quartus_pgm: pgm(PGM_SUCCESS) });
    expect((await loadTwin(rbf)).result.programmer).toBe("cornerbench");
    appendFileSync(join(dirname(kept.path), "cornerbench.sof"), "damage");
    await expect(load("de2-115", BLASTER_2, rbf)).rejects.toThrow(/Give the \.sof/);
    expect(calls()).toEqual([]);
  });

  it("keeps a build without a .sof that is damaged or for another part", async () => {
    for (const other of [sof.subarray(0, -9), sofFile("EP4CE22F17C6")]) {
      const { rbf, kept } = await keepQuartusBuild(other);
      expect(kept.sha256).toBe(sha256Of(rbf));
      expect(existsSync(join(dirname(kept.path), "cornerbench.sof"))).toBe(false);
    }
  });

  it("hands a Platform Cable to iMPACT, with the FPGA's place in the chain", async () => {
    const calls = install({ impact: `console.log("'2': Programmed successfully.")` });
    expect(await load("ml605", PLATFORM_CABLE, bit)).toMatchObject({ programmer: "impact", idcode: null, done: true });
    const script = "setMode -bscan\nsetCable -p auto\nidentify\nassignFile -p 2 -file design.bit\nprogram -p 2\nquit\n";
    expect(calls()).toMatchObject([
      { args: ["-batch", "program.cmd"], files: { "program.cmd": script, "design.bit": bit.toString("latin1") } },
    ]);
  });

  it.each([
    [{ quartus_pgm: pgm(`console.log("Error (209014): CONF_DONE pin failed"); process.exit(3)`) }, /CONF_DONE pin/],
    [{ quartus_pgm: pgm("") }, /did not load.*printed nothing/],
    [{ quartus_pgm: pgm(PGM_SUCCESS, "No JTAG hardware available") }, /finds no cable/],
    [{ quartus_pgm: pgm(PGM_SUCCESS, "1) A [1]\n2) B [2]") }, /Unplug all but one/],
    [{ quartus_cpf: "" }, /quartus_pgm was not found.*QUARTUS_ROOTDIR/],
    [{ impact: `console.log("DONE did not go high.")` }, /iMPACT did not load.*DONE did not go high/s],
    [{}, /impact was not found.*ISE/],
  ])("reports fault %# as the board's", async (tools, message) => {
    install(tools as Record<string, string>);
    const altera = Object.keys(tools).some((name) => name.startsWith("quartus"));
    const loading = altera ? load("de2-115", BLASTER_2, sof) : load("ml605", PLATFORM_CABLE, bit);
    await expect(loading).rejects.toThrow(message);
    await expect(loading).rejects.toBeInstanceOf(BoardError);
  });

  it.each([
    ["de2-115", BLASTER_2, () => sof, /quartus_cpf was not found.*quartus_cpf --option=bitstream_compression=off -c/],
    ["de2-115", BLASTER_2, () => rbfFile(0x020f70dd, 3_571_462), /Give the \.sof/],
    ["ml605", PLATFORM_CABLE, () => xilinxBin(0x04250093), /Give the \.bit/],
    ["ml605", PLATFORM_CABLE, () => twinImage(xilinxBin(0x04250093)), /for a virtual board/],
    ["ml605", PLATFORM_CABLE, () => bit.subarray(0, -9), /cut short/],
  ])("refuses file %# and starts no tool", async (board, ids, make, message) => {
    const calls = install({ impact: "" });
    const loading = load(board, ids, make());
    await expect(loading).rejects.toThrow(message);
    await expect(loading).rejects.toBeInstanceOf(BitstreamError);
    expect(calls()).toEqual([]);
  });

  it("stops a tool that outlasts its time, or when asked", async () => {
    install({ impact: "setInterval(() => {}, 1000)" });
    const run = (options: object) => runTool(join(installed.folder, "impact"), [], scratchFolder(), options);
    await expect(run({ timeoutMs: 200 })).rejects.toThrow(/impact did not finish in 0.2 s/);
    await expect(run({ signal: AbortSignal.timeout(200) })).rejects.toThrow(/aborted/);
  });
});
