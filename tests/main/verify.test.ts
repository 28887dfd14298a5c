import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { verify } from "../../main/verify/verify.js";
import { blocksImage, pgmBytes } from "../support/images.js";
import { cli, cliJson } from "../support/cli.js";
import { editedDesign, modelFolder } from "../support/designs.js";
import { scratchFolder } from "../support/scratch.js";

const MODEL = "export const step = () => [{ x: 20, y: 30, score: 1 }];";
const withChecks = (checks: string): string => modelFolder(MODEL, "", { "checks.ts": checks });

describe("verify", () => {
  it("judges by the tolerance, keeps claims apart from vectors, and exits 0 either way", async () => {
    const folder = withChecks(`
      export const claims = [
        { claim: "near", where: "Table 1", expected: [1, 2], tolerance: 0.1, compute: () => [1.1, 2] },
        { claim: "far", where: "Table 1", expected: 1, tolerance: 0.1, reason: "A misprint.", compute: () => 1.2 },
        { claim: "short", where: "Table 1", expected: [1, 2], compute: () => [1] },
        { claim: "no number", where: "Table 1", expected: 1, compute: () => NaN },
        { claim: "scene", where: "Fig. 2", expected: 1, compute: async (bench) => (await bench.scenes("graf")).length },
        { claim: "logic", where: "Fig. 2", expected: 1, compute: async (bench) => (await bench.synthesise()).luts },
      ];
      export const vectors = [{ claim: "bound", expected: "over 3", compute: () => ({ ours: 4, holds: true }) }];`);
    const { code, json } = await cliJson("verify", folder);
    expect(code).toBe(0);
    expect(json).toMatchObject([
      { design: "trial", claim: "near", basis: "paper", published: [1, 2], ours: [1.1, 2], status: "reproduced" },
      { status: "differs", reason: "A misprint." },
      { status: "differs" },
      { status: "differs" },
      { status: "needs-data", ours: null, reason: expect.stringContaining("graf") },
      { status: "needs-data", reason: expect.stringContaining("--hardware") },
      { basis: "vector", where: null, ours: 4, status: "reproduced" },
    ]);
    expect((await cli("verify", folder)).stdout).toMatch(
      /the paper's figures[^]*A misprint[^]*our test vectors[^]*2 reproduced, 3 differs/,
    );
  });

  it("finds scenes at or below --data, and names those that are absent", async () => {
    const shift = "1 0 0\n0 1 0\n0 0 1\n";
    const data = scratchFolder({ "sets/Graf/H1to2p": shift });
    for (const name of ["img1.pgm", "img2.pgm"])
      writeFileSync(join(data, "sets/Graf", name), pgmBytes(blocksImage(64, 64, 1)));
    const folder = withChecks(`export const vectors = [{ claim: "still", expected: [1],
      compute: async (bench) => (await bench.pairs(["graf", "ubc"])).map((pair) => pair.repeatability) }];`);
    for (const place of [data, join(data, "sets"), join(data, "sets/Graf")]) {
      expect(await verify(folder, { data: place })).toMatchObject([
        { status: "reproduced", note: expect.stringContaining("lacks ubc") },
      ]);
    }
  });

  it("shows a stateful design a still twice, from its reset", async () => {
    const model = `export const reset = () => ({ seen: 0 });
      export const step = (frame, settings, tap, state) => [{ x: ++state.seen, y: 0, score: 1 }];`;
    const checks = `const image = { width: 8, height: 8, data: new Uint8Array(64) };
      export const vectors = [{ claim: "stills", expected: [2, 2],
        compute: async (bench) => [await bench.keypoints(image), await bench.keypoints(image)].map(([{ x }]) => x) }];`;
    const [{ ours }] = await verify(modelFolder(model, "stateful: true\n", { "checks.ts": checks }));
    expect(ours).toEqual([2, 2]);
  });

  it("recomputes from the model as it is now", async () => {
    const edited = editedDesign("orb-tran", "model.ts", "kShift: 4", "kShift: 5");
    const differing = (await verify(edited)).filter(({ basis, status }) => basis === "vector" && status === "differs");
    expect(differing.map(({ claim }) => claim)).toEqual([expect.stringContaining("white square")]);
  });

  it("names a missing folder, a design with no checks, and the line of a check that throws", async () => {
    await expect(verify("fast-lam", { data: "no-such-folder" })).rejects.toThrow("no-such-folder does not exist");
    await expect(verify("ref-fast")).rejects.toThrow("has no checks.ts");
    const folder = withChecks(
      `export const vectors = [{ claim: "odd", expected: 1,\n compute() { throw new Error("broken"); } }];`,
    );
    await expect(verify(folder)).rejects.toThrow(/checks\.ts:2: "odd" failed: broken\./);
  });
});
