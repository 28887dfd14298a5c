import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { makeTwinImage } from "../../../drivers/twin/image.js";
import { findProfile } from "../../../main/boards/profiles.js";
import { build, type BuildRequest } from "../../../main/builds/build.js";
import { findBuild, findBuildByHash, findBuildOf, listBuilds, timingWarning } from "../../../main/builds/store.js";
import { openDesign } from "../../../main/designs/catalogue.js";
import { coreBuildOf } from "../../../main/designs/core-build.js";
import { packageRoot } from "../../../main/places.js";
import { cliJson } from "../../support/cli.js";
import { scratchFolder } from "../../support/scratch.js";
import { emptyBitstream, installStandIns, vivadoTiming } from "./stand-ins.js";

// A tool that is really installed must not be found.
vi.mock("../../../drivers/vendor-programmers/find.js", async (original) => {
  const real = await original<typeof import("../../../drivers/vendor-programmers/find.js")>();
  const findVendorTool = (name: string) =>
    real.findVendorTool(name, { roots: [], env: { PATH: process.env.PATH!.split(":")[0] } });
  return { ...real, findVendorTool };
});

let out: string;
beforeEach(() => {
  vi.stubEnv("CORNERBENCH_HOME", scratchFolder());
  vi.stubEnv("PATH", scratchFolder());
  out = join(scratchFolder(), "a project; $(true)");
});
afterEach(() => void vi.unstubAllEnvs());

const buildFor = (board: string, more: Partial<BuildRequest> = {}) =>
  build({ design: "fast-lam", board, out, ...more });
const outputFolder = () => /output-\w+/.exec(readFileSync(join(out, "build.sh"), "utf8"))![0];
const vivado = async (slack = "1.250", script = "") =>
  installStandIns({ "cornerbench.bit": await emptyBitstream("zedboard"), "timing.rpt": vivadoTiming(slack) }, script);

describe("with no vendor's tool", () => {
  it.each([
    ["de2i-150", /Quartus Prime Lite.*no licence/],
    ["zedboard", /Vivado.*free Standard/],
    ["vc707", /Vivado.*paid licence/],
    ["ml505", /ISE Design Suite 14\.7.*free WebPACK/],
    ["xupv5", /ISE Design Suite 14\.7.*paid licence/],
  ])("says what %s needs, and writes nothing that looks like a bitstream", async (board, needs) => {
    const report = await buildFor(board);
    expect(report).toMatchObject({ status: "written", kept: null, luts: null, origin: null });
    expect(report.notes.join("\n")).toMatch(needs);
    expect(readdirSync(out, { recursive: true }).filter((name) => /\.(bit|bin|rbf|sof)$/.test(String(name)))).toEqual(
      [],
    );
  });

  it.each([
    ["ml501", {}, /lacks pins.*: clock\.pin, uart\.rx, uart\.tx\. .*boards ml501 --copy/],
    ["vc707", { link: "fifo" }, /fifo\.clock, fifo\.data, fifo\.rxfN/],
    ["de2-115", { baud: 921600 }, /300 to 250000 baud/],
    ["zedboard", { baud: 3e6, clockMhz: 10 }, /core clock of 24 MHz or more/],
    ["zedboard", { link: "jtag", baud: 9600 }, /no baud rate/],
    ["zedboard", { replayKib: 100 }, /power of two/],
    ["zedboard", { design: "ref-orb" }, /no core/],
    ["virtual:zedboard", {}, /needs no build/],
  ] as const)("refuses %s with %j before it writes anything", async (board, more, message) => {
    await expect(buildFor(board, more)).rejects.toThrow(message);
    expect(existsSync(out)).toBe(false);
  });

  it("says which entries of the profile are unconfirmed, and where to check each", async () => {
    expect((await buildFor("de2i-150")).notes[0]).toBe(
      `This build uses the entry "held" of the board's profile, which no source has confirmed. ` +
        "Check it against Terasic's DE2i-150 manual, for the level of FAN_CTRL that runs the fan.",
    );
  });

  it("leaves other files alone, and refuses to replace one that it did not write", async () => {
    out = scratchFolder({ "notes.txt": "mine", "build.tcl": "mine" });
    await expect(buildFor("zedboard")).rejects.toThrow(/build\.tcl is in the way/);
    expect(readdirSync(out).sort()).toEqual(["build.tcl", "notes.txt"]);
    await buildFor("ml605");
    await buildFor("de2-115");
    expect(existsSync(join(out, "cornerbench.ucf"))).toBe(false);
    expect(["notes.txt", "build.tcl"].map((name) => readFileSync(join(out, name), "utf8"))).toEqual(["mine", "mine"]);
  });

  it("keeps an edited constraint, and refuses an edited copy of the design", async () => {
    await buildFor("zedboard");
    appendFileSync(join(out, "cornerbench.xdc"), "# mine\n");
    expect((await buildFor("zedboard")).notes).toContain("Your edits to cornerbench.xdc were left in place.");
    await expect(buildFor("zedboard", { clockMhz: 60 })).rejects.toThrow(/cornerbench\.xdc was edited/);
    expect(readFileSync(join(out, "cornerbench.xdc"), "utf8")).toContain("# mine");
    appendFileSync(join(out, "hdl/core.v"), "// mine\n");
    await expect(buildFor("zedboard")).rejects.toThrow(/build hash would be false/);
  });

  it("does not take Quartus's own notes for edits", async () => {
    await buildFor("de2-115");
    appendFileSync(
      join(out, "cornerbench.qsf"),
      '\r\nset_global_assignment -name LAST_QUARTUS_VERSION "20.1.1 Lite Edition"',
    );
    expect(await buildFor("de2-115", { clockMhz: 60 })).toMatchObject({ clockHz: 60e6 });
  });

  it(
    "estimates from the command line, and exits with 1 when the design does not fit",
    { timeout: 600_000 },
    async () => {
      const args = ["--design", "fast-lam", "--board", "de2-115", "--estimate", "--replay", "512", "--no-stages"];
      const { code, json } = await cliJson("build", ...args);
      expect(json).toMatchObject({ origin: "estimated", fits: false, dsps: 0, kept: null });
      expect(json.blockRams).toBeGreaterThan(512);
      expect(code).toBe(1);
    },
  );
});

describe.skipIf(process.platform === "win32")("with stand-ins for the vendors' tools", () => {
  it("runs Vivado, and keeps the result with its hashes and slack", async () => {
    const { calls } = await vivado();
    const { kept, status } = await buildFor("zedboard", { clockMhz: 62.5 });
    expect(status).toBe("built");
    expect(calls()).toEqual([["vivado", "-mode", "batch", "-nojournal", "-nolog", "-source", "build.tcl"]]);
    expect(kept).toMatchObject({
      design: "fast-lam",
      link: "jtag",
      baud: null,
      clockHz: 62.5e6,
      slackNs: 1.25,
      toolVersion: "2023.1",
    });
    expect(kept!.sha256).toBe(createHash("sha256").update(readFileSync(kept!.path)).digest("hex"));
    const reported = /BUILD_HASH\(256'h(\w+)/.exec(readFileSync(join(out, "shell/cornerbench_top.v"), "utf8"))![1];
    expect(await findBuildByHash(Buffer.from(reported, "hex").reverse().toString("hex"))).toEqual(kept);
    expect(await findBuildOf(kept!.sha256)).toEqual(kept);
    expect(timingWarning(kept!)).toBeNull();
    expect(readFileSync(join(out, outputFolder(), "build.log"), "utf8")).toContain("vivado is at work");
  });

  it("has Quartus write an uncompressed .rbf, and warns of missed timing", async () => {
    const summary = "Timing Analyzer Summary\n\nType  : Slow 1200mV 85C Model Setup 'pll'\nSlack : -0.937\n";
    const { calls } = installStandIns({
      "cornerbench.rbf": await emptyBitstream("de2-115"),
      "cornerbench.sta.summary": summary,
    });
    const { code, json, stderr } = await cliJson("build", "--design", "fast-lam", "--board", "de2-115", "--out", out);
    const stem = `${outputFolder()}/cornerbench`;
    expect(calls()).toEqual([
      ["quartus_sh", "--flow", "compile", "cornerbench"],
      ["quartus_cpf", "--option=bitstream_compression=off", "-c", `${stem}.sof`, `${stem}.rbf`],
    ]);
    expect(json.kept).toMatchObject({ timingMet: false, slackNs: -0.937, link: "uart", baud: 115200 });
    expect(stderr).toContain("missed timing at 50 MHz by 0.937 ns");
    expect(code).toBe(1);
  });

  it("runs ISE's six programs with TCK as the start-up clock, and does not call unknown timing met", async () => {
    const { calls } = installStandIns({ "cornerbench.bit": await emptyBitstream("xupv5") });
    const { kept } = await buildFor("xupv5");
    expect(calls().map(([name]) => name)).toEqual(["xst", "ngdbuild", "map", "par", "trce", "bitgen"]);
    expect(calls()[5].join(" ")).toContain("-g StartupClk:JtagClk");
    expect(timingWarning(kept!)).toMatch(/no timing figures/);
  });

  it("takes in what build.sh built elsewhere, but not for other settings", async () => {
    await buildFor("zedboard");
    const elsewhere = scratchFolder();
    cpSync(out, elsewhere, { recursive: true });
    const { calls } = await vivado();
    execFileSync("sh", [join(elsewhere, "build.sh")]);
    cpSync(join(elsewhere, outputFolder()), join(out, outputFolder()), { recursive: true });
    expect(await buildFor("zedboard", { clockMhz: 60, run: false })).toMatchObject({ status: "written", kept: null });
    expect(await buildFor("zedboard")).toMatchObject({ status: "taken in", kept: { slackNs: 1.25 } });
    expect(calls()).toHaveLength(1);
    expect(await buildFor("zedboard")).toMatchObject({ status: "built" });
  });

  it("keeps no result that is damaged, for another part, or a twin's", async () => {
    const twin = makeTwinImage(await findProfile("zedboard"), new Uint8Array(8));
    for (const bytes of [
      Buffer.from("junk"),
      (await emptyBitstream("zedboard")).subarray(0, 100),
      await emptyBitstream("vc707"),
      twin,
    ]) {
      out = scratchFolder();
      installStandIns({ "cornerbench.bit": bytes });
      await expect(buildFor("zedboard")).rejects.toThrow(/Nothing was kept/);
    }
    expect(await listBuilds()).toEqual([]);
  });

  it("quotes a tool's error, and leaves no result behind", async () => {
    await vivado("1.0", 'console.error("ERROR: [Common 17-345] A valid license was not found"); process.exit(1);');
    await expect(buildFor("zedboard")).rejects.toThrow(
      /exit code 1\.\n.*valid license.*\n.*needs Vivado.*\n.*build\.log/,
    );
    expect(await buildFor("zedboard", { run: false })).toMatchObject({ status: "written" });
  });

  it("stops the tool and the programs that it started when cancelled", async () => {
    const beat = 'setInterval(() => require("fs").appendFileSync("beats", "."), 10)';
    await vivado("1.0", `require("child_process").spawn(process.execPath, ["-e", ${JSON.stringify(beat)}]);`);
    const stop = new AbortController();
    const building = build({ design: "fast-lam", board: "zedboard", out }, { signal: stop.signal });
    await vi.waitUntil(() => existsSync(join(out, "beats")), { timeout: 60_000 });
    stop.abort();
    await expect(building).rejects.toMatchObject({ name: "AbortError" });
    const beats = () =>
      new Promise((resolve) => setTimeout(() => resolve(readFileSync(join(out, "beats")).length), 300));
    expect(await beats()).toBe(await beats());
    expect(await listBuilds()).toEqual([]);
  });

  it("finds a build only for the present sources, profile, link and file", async () => {
    const design = scratchFolder();
    cpSync(join(packageRoot, "designs/fast-lam"), design, { recursive: true });
    await vivado();
    const { kept } = await buildFor("zedboard", { design, baud: 460800, clockMhz: 77.7, replayKib: 32 });
    const [core, profile] = [coreBuildOf(await openDesign(design)), await findProfile("zedboard")];
    expect(await findBuild(core, profile)).toEqual(kept);
    expect(await findBuild(core, profile, { link: "uart", baud: 460800 })).toEqual(kept);
    expect(await findBuild(core, profile, { link: "jtag" })).toBeNull();
    expect(await findBuild(core, profile, { baud: 115200 })).toBeNull();
    expect(await findBuild(core, await findProfile("zc702"))).toBeNull();
    expect(await findBuild(core, { ...profile, leds: [] })).toBeNull();
    expect(await findBuild(core, { ...profile, uart: undefined })).toBeNull();
    expect(
      await findBuild({ ...core, parameters: [...core.parameters, { name: "MAX_WIDTH", value: 1024 }] }, profile),
    ).toBeNull();

    const source = readFileSync(core.sources[0]);
    appendFileSync(core.sources[0], "// changed\n");
    expect(await findBuild(core, profile)).toBeNull();
    writeFileSync(core.sources[0], source);
    expect(await findBuild(core, profile)).toEqual(kept);
    appendFileSync(kept!.path, "damage");
    expect(await findBuild(core, profile)).toBeNull();
  });
});
