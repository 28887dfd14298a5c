import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../../main/bench/evaluate.js";
import { fitModel } from "../../../main/exploration/explore.js";
import { train } from "../../../main/learning/train.js";
import { packageRoot } from "../../../main/places.js";
import { sweep } from "../../../main/sweeps/sweep.js";
import { crop } from "../../../vision/image.js";
import { homographyFolder, stereoFolder } from "../../renderer/sequences.js";
import { cli, cliJson, startCli } from "../../support/cli.js";
import { describeWith } from "../../support/describe-with.js";
import { modelFolder } from "../../support/designs.js";
import { blocksImage, noiseImage, pgmBytes } from "../../support/images.js";
import { greysDesign, greysFolder } from "../../support/learners.js";
import { scratchFolder } from "../../support/scratch.js";

const newFolder = (): string => join(scratchFolder(), "out");
const oneImage = (seed = 1): string => {
  const path = join(scratchFolder(), "frame.pgm");
  writeFileSync(path, pgmBytes(blocksImage(40, 30, seed)));
  return path;
};

/** Gives `count` points, logs each call, and never returns for the count that the file `hang` holds. */
function countingDesign() {
  const logs = scratchFolder({ calls: "", hang: "" });
  const design = modelFolder(
    `import { appendFileSync, readFileSync } from "node:fs";
     export function step(frame, { count }) {
       appendFileSync(${JSON.stringify(join(logs, "calls"))}, count + " ");
       if (readFileSync(${JSON.stringify(join(logs, "hang"))}, "utf8") === String(count)) for (;;);
       return Array.from({ length: count }, (_, x) => ({ x, y: 0, score: 1 }));
     }`,
    "settings:\n  count: { default: 1, min: 0, max: 9 }\n  bits: { default: 8 }\ncost: { cycles: pixels + 10 * records, memoryBits: width * bits }\n",
  );
  const calls = (): number[] => readFileSync(join(logs, "calls"), "utf8").split(" ").filter(Boolean).map(Number);
  return { design, calls, hangAt: (count: number | "") => writeFileSync(join(logs, "hang"), String(count)) };
}

describe("a sweep", () => {
  it("gives each point's costs in grid order, and runs the model once for all clocks", async () => {
    const { design, calls } = countingDesign();
    const report = await sweep({
      design,
      frames: oneImage(),
      vary: ["count=3..1:2", "clockMhz=1.23,2.46"],
      set: { bits: 4 },
      out: newFolder(),
    });
    expect(report.points.map(({ settings }) => settings)).toEqual(
      [3, 1].flatMap((count) => [1.23, 2.46].map((clockMhz) => ({ count, clockMhz }))),
    );
    expect(report.points[0].metrics).toEqual({
      records: 3,
      cycles: 1230,
      memoryBits: 160,
      clockHz: 1.23e6,
      framesPerSecond: 1000,
    });
    expect(report.points.map(({ pareto }) => pareto)).toEqual([false, false, true, true]);
    expect(report.origins).toMatchObject({ records: "computed", cycles: "estimated" });
    expect(calls().sort()).toEqual([1, 3]);
  });

  it("scores as evaluate does, answers the query for the cheapest, and writes a table and a page", async () => {
    const [frames, out] = [homographyFolder(3), newFolder()];
    const args = [
      "--design",
      "fast-lam",
      "--frames",
      frames,
      "--vary",
      "threshold=10,60",
      "--tolerance",
      "1.5",
      "--out",
      out,
    ];
    const { code, json } = await cliJson("sweep", ...args, "--cheapest", "records", "--within", "100%");
    const alone = await evaluate(frames, {
      design: "fast-lam",
      set: { threshold: 60 },
      tolerancePx: 1.5,
      reference: false,
    });
    expect(code).toBe(0);
    expect(json.points[1]).toMatchObject({
      settings: { threshold: 60 },
      metrics: { repeatability: alone.repeatability, correct: alone.correct },
    });
    expect(json.cheapest).toMatchObject({ point: 1, withinPercent: 100 });
    expect(readFileSync(join(out, "points.csv"), "utf8")).toMatch(
      /^threshold,repeatability \(computed\).*pareto\n10,0\.\d+.*\n60,/,
    );
    const page = join(out, "again.html");
    expect((await cli("report", out, "--out", page)).code).toBe(0);
    expect(readFileSync(page, "utf8")).toMatch(/<a href="#point-1"[^]*id="point-1".*threshold=60/);
  });

  it("scores a whole path, and gives no error for one in pieces", async () => {
    const request = { design: "ref-orb", frames: stereoFolder(8, 2), vary: ["features=500"], workers: 1 };
    const metrics = async () => (await sweep({ ...request, out: newFolder() })).points[0].metrics;
    expect(await metrics()).toMatchObject({ rmseMetres: expect.closeTo(0, 1), lostFrames: 1 });
    // From the third frame on, the camera sees another wall. The third such frame starts another piece.
    for (const [frame, camera] of [2, 3, 4, 5, 6, 7].flatMap((i) => [0, 1].map((side) => [i, side]))) {
      const view = crop(noiseImage(300, 160, 8), { x: 4 * frame + 10 * camera, y: 0, width: 240, height: 160 });
      writeFileSync(join(request.frames, `sequences/00/image_${camera}/00000${frame}.pgm`), pgmBytes(view));
    }
    expect(await metrics()).toMatchObject({ rmseMetres: null, lostFrames: 2 });
  });

  it("measures again under another tolerance or ratio", async () => {
    const request = { design: countingDesign().design, frames: homographyFolder(2), vary: ["count=1"], workers: 1 };
    const out = newFolder();
    const computed = async (rules) => (await sweep({ ...request, out, ...rules })).computed;
    const rules = [{}, { tolerancePx: 5 }, { ratio: 0.5 }, { tolerancePx: 5 }];
    const counts: number[] = [];
    for (const each of rules) counts.push(await computed(each));
    expect(counts).toEqual([1, 1, 1, 0]);
  });

  it("leaves a field that repeats an axis out of the figures, and keeps it for a sweep of another axis", async () => {
    const design = scratchFolder({
      "model.ts": "export const step = (frame, { lanes, depth }) => [{ lanes, work: lanes * depth }];",
      "design.yaml": `format: 1\nid: echo\ntitle: Echo\nmodel: model.ts\nsettings: { lanes: { default: 2 }, depth: { default: 3 } }
outputs: [{ name: plan, kind: records, fields: [{ name: lanes }, { name: work }] }]`,
    });
    const request = { design, frames: oneImage(), out: newFolder(), workers: 1 };
    expect((await sweep({ ...request, vary: ["lanes=2"] })).points[0].metrics).toEqual({ records: 1, work: 6 });
    const other = await sweep({ ...request, vary: ["depth=3"] });
    expect(other).toMatchObject({ reused: 1, points: [{ metrics: { lanes: 2, work: 6 } }] });
  });

  it("scores a classifier on labelled folders, with each point's weights", async () => {
    const [design, frames] = [greysDesign(), greysFolder({ cat: [10, 30], dog: [200] })];
    const [right, swapped] = [join(design, "weights.json"), join(scratchFolder(), "swapped.json")];
    await train({ design, folder: frames, out: right });
    await train({ design, folder: greysFolder({ cat: [200], dog: [20] }), out: swapped });
    const { points } = await sweep({ design, frames, vary: [`weights=${right},${swapped}`], out: newFolder() });
    expect(points.map(({ metrics }) => metrics.accuracy)).toEqual([1, 0]);
  });

  it("resumes after a kill without repeating a finished point", async () => {
    const { design, calls, hangAt } = countingDesign();
    const args = [
      "sweep",
      "--design",
      design,
      "--frames",
      oneImage(),
      "--vary",
      "count=1..4",
      "--workers",
      "1",
      "--out",
      newFolder(),
    ];
    hangAt(3);
    const { child, finished } = startCli(args);
    await expect.poll(calls, { timeout: 300_000 }).toContain(3);
    child.kill("SIGKILL");
    await finished;
    hangAt("");
    const { json } = await cliJson(...args);
    expect(json).toMatchObject({ computed: 2, reused: 2, complete: true });
    expect(calls()).toEqual([1, 2, 3, 3, 4]);
  });

  it("measures again after an edit of the design or the frames, or damage to a point", async () => {
    const { design } = countingDesign();
    const request = { design, frames: oneImage(), vary: ["count=1"], out: newFolder() };
    const computed = async (): Promise<number> => (await sweep(request)).computed;
    expect([await computed(), await computed()]).toEqual([1, 0]);
    for (const name of readdirSync(join(request.out, "points")))
      writeFileSync(join(request.out, "points", name), '{"metr');
    expect(await computed()).toBe(1);
    writeFileSync(request.frames, pgmBytes(blocksImage(40, 30, 2)));
    expect(await computed()).toBe(1);
    writeFileSync(join(design, "model.ts"), "export const step = () => [];");
    expect((await sweep(request)).points[0].metrics.records).toBe(0);
  });

  it.each([
    [{ vary: ["treshold=1,2"] }, /no setting "treshold" to vary.*threshold/],
    [{ vary: ["threshold=1,256"] }, /At threshold=256: threshold must be a whole number/],
    [{ vary: ["threshold=1,,2"] }, /needs a name and values/],
    [{ vary: ["threshold=1,1.0"] }, /threshold=1 twice/],
    [{ vary: ["threshold=0..99999999999"] }, /limit is 2,000/],
    [{ vary: ["threshold=0..255", "clockMhz=1..100"] }, /25,600 points/],
    [{ vary: ["threshold=1"], set: { threshold: 2 } }, /both --set and --vary/],
    [{ vary: ["clockMhz=fast"] }, /clockMhz must be a number/],
    [{ vary: ["threshold=1"], objective: ["luts"] }, /no figure "luts"/],
    [{ vary: ["threshold=1"], cheapest: "cycles" }, /has no truth/],
    [{ vary: ["threshold=1"], shard: { index: 3, count: 2 } }, /no shard 3 of 2/],
    [{ vary: ["threshold=1"], design: "ref-fast", estimate: true }, /has no core/],
  ])("refuses %j before it writes anything", async (request, message) => {
    const out = newFolder();
    await expect(sweep({ design: "fast-lam", frames: oneImage(), out, ...request })).rejects.toThrow(message);
    expect(existsSync(out)).toBe(false);
  });

  it("replaces no file of something else", async () => {
    const out = scratchFolder({ "report.html": "mine" });
    const request = { design: "ref-fast", frames: oneImage(), vary: ["threshold=9"], out };
    await expect(sweep(request)).rejects.toThrow("report.html of something else");
    rmSync(join(out, "report.html"));
    await sweep(request);
    await expect(sweep({ ...request, design: "fast-lam" })).rejects.toThrow("holds a sweep of ref-fast");
  });

  it("takes clocks and energy from the board, which the queue model can be fitted to", async () => {
    const out = newFolder();
    const request = {
      design: "fast-lam",
      frames: oneImage(),
      vary: ["threshold=5,60"],
      power: ["virtual"],
      baseline: 0.2,
      loop: 200,
      out,
    };
    const { points, origins } = await sweep(request);
    expect(origins).toMatchObject({
      boardCycles: "simulated",
      joulesPerFrame: "simulated",
      framesPerSecond: "simulated",
    });
    for (const { metrics, session } of points) {
      expect(metrics).toMatchObject({ mismatchedFrames: 0, boardRecords: metrics.records, boardClockHz: 125e6 });
      expect(metrics.boardCycles! / (40 * 30)).toBeCloseTo(1, 0);
      expect(metrics.joulesPerFrame).toBeGreaterThan(0);
      expect(existsSync(join(out, session!))).toBe(true);
    }
    const { model, readings } = await fitModel([out, join(out, points[0].session!)], {
      set: { firstCycles: 0, queueing: 0, keypointCycles: 1 },
    });
    expect(model.pixelCycles / points[0].metrics.boardCycles!).toBeCloseTo(1, 1);
    expect(readings.map(({ errorPercent }) => Object.keys(errorPercent).length)).toEqual([3, 3, 1, 2]);
  });
});

describeWith(["parallel"], "shards under GNU parallel", () => {
  it("merge into what one whole run gives", async () => {
    const argsFor = (out: string) => [
      "sweep",
      "--design",
      "fast-lam",
      "--frames",
      frames,
      "--vary",
      "threshold=10..40:15",
      "--out",
      out,
    ];
    const [frames, shared] = [homographyFolder(2), newFolder()];
    const program = [process.execPath, join(packageRoot, "bin/cornerbench.js")];
    const env = { ...process.env, PARALLEL_HOME: scratchFolder() };
    execFileSync("parallel", ["-q", ...program, ...argsFor(shared), "--shard", "{}/4", ":::", "1", "2", "4"], {
      env,
      stdio: "pipe",
    });
    expect(existsSync(join(shared, "sweep.json"))).toBe(false);
    const [merged, whole] = await Promise.all(
      [shared, newFolder()].map(async (out) => (await cliJson(...argsFor(out))).json),
    );
    expect([merged.reused, merged.computed, whole.computed]).toEqual([2, 1, 3]);
    expect(merged.points).toEqual(whole.points);
  });
});
