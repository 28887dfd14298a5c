import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { compileWithVerilator } from "../../../bitstreams/verilator/compile.js";
import { openNativeLink } from "../../../drivers/virtual/native-link.js";
import { serveVirtual } from "../../../main/boards/twin-server.js";
import { checkDesign } from "../../../main/designs/check.js";
import { compileProbe, connectProbe, PROBE, randomInput } from "../../drivers/probe.js";
import { cliJson } from "../../support/cli.js";
import { describeWith } from "../../support/describe-with.js";
import { scratchFolder } from "../../support/scratch.js";
import { ownDesign, SLOW_LINK } from "../own-core.js";
import { playOnMachine, playOnProgram, stimulusFor } from "../playback.js";

const nativeProbe = () => compileWithVerilator(PROBE, { cacheFolder: process.env.CORNERBENCH_CACHE! });

/** Yosys has no streaming operator. */
const REVERSER = `module own (input logic clk, pixel_valid, stops, input logic [7:0] pixel, output logic [7:0] result);
  logic [7:0] offset [1];
  initial $readmemh("offset.hex", offset);
  logic [7:0] reversed;
  assign reversed = {<<{pixel}};
  assign result = reversed + offset[0];
  always @(posedge clk) if (stops && pixel_valid) begin $display("the core gives up"); $finish; end
endmodule`;
const MODEL = `export const step = (frame) => ({ ...frame, data: frame.data.map((pixel) =>
  parseInt([...pixel.toString(2).padStart(8, "0")].reverse().join(""), 2) + 0x21) });`;
const reverser = (text = REVERSER, core = {}) =>
  ownDesign(
    { "own.sv": text, "offset.hex": "21\n", "model.ts": MODEL },
    { interface: "pixel-valid", latency: 0, ...core },
    { settings: { stops: { default: false, port: "stops" } } },
  );

describeWith(["verilator", "make", "g++"], "the engine verilator", () => {
  it("sends the same bytes in the same number of clocks as the built-in one", { timeout: 600_000 }, async () => {
    const stimulus = stimulusFor(randomInput(150, 100));
    const ours = playOnMachine(new WebAssembly.Module(readFileSync((await compileProbe()).wasmPath)), stimulus);
    const theirs = playOnProgram((await nativeProbe()).programPath, stimulus);
    expect(ours.output.length).toBeGreaterThan(5 * 150 * 100);
    expect(ours.clocks).toBe(theirs.clocks);
    expect(ours.output.equals(theirs.output)).toBe(true);
  });

  it("is cached, and takes back-pressure", async () => {
    const { programPath, cached } = await nativeProbe();
    expect(cached).toBe(true);
    const input = randomInput(40, 30);
    const expected = await (await connectProbe()).process(input);
    const paused = await (
      await connectProbe(await openNativeLink(programPath, { backPressure: SLOW_LINK }))
    ).process(input);
    expect(paused.streams).toEqual(expected.streams);
    expect(paused.counters.cycles).toBeGreaterThan(expected.counters.cycles);
  });

  it("replaces a damaged program, also for two who ask at once", async () => {
    writeFileSync((await nativeProbe()).programPath, "damaged");
    const [first, second] = await Promise.all([nativeProbe(), nativeProbe()]);
    expect(first).toMatchObject({ cached: false, programHash: second.programHash });
    expect(playOnProgram(first.programPath, stimulusFor(randomInput(8, 8))).output.length).toBeGreaterThan(64);
  });

  it("ends when its host's end of the pipe closes", async () => {
    const child = spawn((await nativeProbe()).programPath);
    await once(child.stdout, "data");
    child.stdin.destroy();
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  it("runs SystemVerilog that the built-in engine refuses, and tells of a $finish", { timeout: 600_000 }, async () => {
    const args = ["run", "--design", reverser(), "--frames", "demo", "--limit", "1", "--crop", "64x48"];
    expect((await cliJson(...args)).json.error).toMatch(/own.sv:5:.*\n.*--engine verilator/);
    const agreed = await cliJson(...args, "--engine", "verilator");
    expect(agreed).toMatchObject({ code: 0, json: { frames: 1, mismatchedFrames: 0 } });
    const stopped = await cliJson(...args, "--engine", "verilator", "--set", "stops=true");
    expect(stopped).toMatchObject({ code: 3, json: { error: expect.stringContaining("the core gives up") } });
  });

  it("is behind a served virtual board whose manifest names it", async () => {
    const design = reverser(REVERSER, { engine: "verilator" });
    const { addresses, close } = await serveVirtual({ board: "virtual", design });
    onTestFinished(close);
    const args = [
      "--design",
      reverser(),
      "--frames",
      "demo",
      "--limit",
      "1",
      "--crop",
      "64x48",
      "--link",
      addresses.tcp!,
    ];
    expect(await cliJson("run", ...args)).toMatchObject({ code: 0, json: { frames: 1, mismatchedFrames: 0 } });
  });

  it("keeps file and line in its messages", async () => {
    const folder = reverser(REVERSER.replace("reversed + offset", "reversde + offset"));
    const { mistake } = (await checkDesign(folder, { engine: "verilator" })).parts[2];
    expect(mistake).toContain(`${join(folder, "own.sv")}:6: Can't find definition of variable: 'reversde'`);
  });
});

it("says how to get Verilator where it is missing", async () => {
  vi.stubEnv("PATH", scratchFolder());
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(nativeProbe()).rejects.toThrow(/apt install verilator.*--engine built-in/);
});
