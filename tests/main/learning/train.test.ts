import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { evaluate, evaluateLabels, extract, openDesign, rerun, run, Session, train } from "../../../main/index.js";
import { loadModel } from "../../../main/designs/model.js";
import { encodePng } from "../../../main/frames/png.js";
import { runChecks } from "../../../main/verify/checks.js";
import { paintImage } from "../../../vision/image.js";
import { blocksImage } from "../../../vision/test-images.js";
import { cli, cliJson } from "../../support/cli.js";
import { modelFolder } from "../../support/designs.js";
import { greysDesign, greysFolder } from "../../support/learners.js";
import { scratchFolder } from "../../support/scratch.js";

const design = greysDesign();
const folder = greysFolder({
  ...{ "train/cat": [10, 30], "train/dog": [100, 120], "train/eel": [200] },
  ...{ "test/cat": [11, 21, 90], "test/dog": [101], "test/eel": [150, 250] },
});
const fresh = () => join(scratchFolder(), "w.json");
const weights = fresh();
const stored = (path = weights) => JSON.parse(readFileSync(path, "utf8"));
const picture = join(folder, "test/dog/0.png");

beforeAll(async () => {
  await train({ design, folder: "generated", out: join(design, "weights.json") });
  await train({ design, folder, out: weights, seed: 7 });
});

describe("train", () => {
  it("reads train/ alone, and records design, layout and data", () => {
    expect(stored()).toMatchObject({
      format: 1,
      design: "greys",
      layout: { name: "class-greys", settings: { side: 8 } },
      data: { images: 5, seed: 7, generated: false, source: expect.stringMatching(/\/train$/) },
      classes: ["cat", "dog", "eel"],
      values: { greys: [20, 110, 200] },
    });
  });

  it.each([
    ["{ values: { greys: new Map([[1, 2]]) } }", /a Map at "greys"/],
    ["{ values: 1, figures: { kernel: 'rbf' } }", /figure kernel/],
  ])("writes no file that would not hold %s", async (result, message) => {
    const [own, out] = [greysDesign({ "train.ts": `export const train = () => (${result});` }), fresh()];
    await expect(train({ design: own, folder, out })).rejects.toThrow(message);
    expect(existsSync(out)).toBe(false);
  });

  it("gives weights that each model gets as they were stored", async () => {
    const source = "export const step = (_, { weights }) => ({ label: ++weights.values.greys[0] });";
    const own = await openDesign(greysDesign({ "model.ts": source }));
    const label = () => loadModel(own, { side: 8, weights }).step(blocksImage(8, 8, 1)).labels.columns.label.values[0];
    expect([label(), label()]).toEqual([21, 21]);
  });

  it("gives the same file for the same seed, and hashes the data and not the seed", async () => {
    const [same, reseeded, changed] = [fresh(), fresh(), fresh()];
    const { json } = await cliJson("train", "--design", design, join(folder, "train"), "--out", same, "--seed", "7");
    await train({ design, folder, out: reseeded });
    await train({ design, folder: greysFolder({ cat: [10, 31], dog: [100, 120], eel: [200] }), out: changed });
    expect(json).toMatchObject({ path: same, figures: { classes: 3 } });
    expect(readFileSync(same, "utf8")).toBe(readFileSync(weights, "utf8"));
    expect(stored(reseeded).values.drawn).not.toBe(stored().values.drawn);
    expect(stored(reseeded).data.hash).toBe(stored().data.hash);
    expect(stored(changed).data.hash).not.toBe(stored().data.hash);
  });

  it("makes the background label 0", async () => {
    const report = await train({ design, folder: greysFolder({ cars: [1], neg: [2] }), out: fresh() });
    expect(report.classes).toEqual(["neg", "cars"]);
  });

  it("refuses what it cannot learn from, and replaces no file unasked", async () => {
    const from = (data: string, more = {}) => train({ design, folder: data, out: fresh(), ...more });
    await expect(from(folder, { out: weights })).rejects.toThrow(/already exists/);
    await expect(from(folder, { design: "ref-fast" })).rejects.toThrow(/does not learn/);
    await expect(from(join(folder, "train/cat"))).rejects.toThrow(/has no labelled images/);
    await expect(from(greysFolder({ cat: [1] }))).rejects.toThrow(/only the class cat/);
    await expect(from(greysFolder({ "test/a": [1], "test/b": [2] }))).rejects.toThrow(/has test\/ and no train\//);
    const broken = greysDesign({ "train.ts": "export const train = () => ({ values: [0 / 0] });" });
    await expect(from(folder, { design: broken })).rejects.toThrow(/Training gave NaN/);
  });

  it("reports progress from a trainer that never ends, and stops it with nothing written", async () => {
    const endless = greysDesign({
      "train.ts": 'export function train(d, s, t) { for (;;) t.progress("Busy", 0.25); }',
    });
    const [stop, out] = [new AbortController(), fresh()];
    const onPhase = (_: string, message: string, share: number | null) => {
      if (message === "Busy" && share === 0.25) stop.abort();
    };
    await expect(train({ design: endless, folder, out }, { signal: stop.signal, onPhase })).rejects.toThrow(/stopped/);
    expect(existsSync(out)).toBe(false);
  });

  it("learns from scenes, and evaluate knows them again", async () => {
    const learner = modelFolder(
      "export const step = (frame, { weights }) => [{ x: weights.values.shift, y: 9, score: 1 }];",
      "weights: { file: weights.json, learnsFrom: scenes, layout: shift }",
      { "train.ts": "export const train = ([{ fromFirst }]) => ({ values: { shift: fromFirst[1][2] } });" },
    );
    const [first, second] = [1, 2].map((seed) => encodePng(blocksImage(32, 32, seed)));
    const scenes = scratchFolder({ "a/img1.png": first, "a/img2.png": second, "a/H1to2p": "1 0 2\n0 1 0\n0 0 1\n" });
    const { path, data } = await train({ design: learner, folder: scenes, out: fresh() });
    expect([stored(path).values, data.kind, data.images]).toEqual([{ shift: 2 }, "scenes", 2]);
    const warnings: string[] = [];
    await evaluate(scenes, { design: learner, set: { weights: path }, onWarning: (each) => warnings.push(each) });
    expect(warnings).toEqual([expect.stringMatching(/trained on 2 of the 2 images/)]);
  });
});

describe("weights", () => {
  it("reach the model, and name its labels", async () => {
    const { json, stderr } = await cliJson("extract", "--design", design, picture, "--weights", weights);
    expect(json.outputs.labels).toMatchObject({ records: [{ label: 1 }], classes: ["cat", "dog", "eel"] });
    expect(stderr).toBe("");
  });

  it("are refused on another layout, which the message names with theirs", async () => {
    const { code, stderr } = await cli(
      "run",
      "--design",
      design,
      "--frames",
      picture,
      "--weights",
      weights,
      "--set",
      "side=5",
    );
    expect([code, stderr]).toEqual([2, expect.stringMatching(/class-greys \(side=8\).*class-greys \(side=5\)/)]);
    const other = fresh();
    writeFileSync(other, JSON.stringify({ ...stored(), layout: { name: "words", settings: { side: -1 } } }));
    await expect(extract(picture, { design, set: { weights: other } })).rejects.toThrow(
      /words \(side=-1\).*class-greys \(side=4\)/,
    );
  });

  it.each([
    [() => "[1]", /is no weights file/],
    [() => readFileSync(weights, "utf8").slice(0, 200), /cut off or damaged/],
    [() => JSON.stringify({ ...stored(), format: 2 }), /needs a newer Cornerbench/],
    [() => JSON.stringify({ ...stored(), classes: 3 }), /damaged "classes"/],
    [() => JSON.stringify({ ...stored(), values: {} }), /cannot be used/],
  ])("are refused when damaged (%#)", async (text, message) => {
    const path = fresh();
    writeFileSync(path, text());
    await expect(extract(picture, { design, set: { weights: path } })).rejects.toThrow(message);
  });

  it("count in the session, and the shipped ones are called a stand-in", async () => {
    const shipped = await run({ design, frames: picture });
    const own = await rerun(shipped.session, { design, set: { weights } });
    const [before, after] = await Promise.all(
      [shipped, own].map(async ({ session }) => (await (await Session.open(session)).overview()).header.design),
    );
    expect(shipped.warnings).toEqual([expect.stringMatching(/generated data, and are a stand-in/)]);
    expect(own.warnings).toEqual([expect.stringMatching(/has changed .* its weights/)]);
    expect(after.hash).not.toBe(before.hash);
    expect(after).toMatchObject({ settings: { side: 8, weights }, weights: { data: stored().data } });
    expect(after.outputs[0].classes).toEqual(["cat", "dog", "eel"]);
  });
});

describe("evaluate on labels", () => {
  it("scores test/ alone, and says so", async () => {
    const { json, stderr } = await cliJson("evaluate", "--design", design, folder, "--set", `weights=${weights}`);
    expect(json).toMatchObject({
      accuracy: 4 / 6,
      confusion: [
        [2, 1, 0],
        [0, 1, 0],
        [0, 1, 1],
      ],
      warnings: [],
    });
    expect(json.perClass[1]).toMatchObject({ name: "dog", recall: 1, precision: 1 / 3 });
    expect(json.mistakes[0]).toEqual({ image: "cat/2.png", truth: "cat", given: "dog" });
    expect(stderr).toMatch(/Only test\/ of .* is scored/);
  });

  it("matches classes by name, and warns of training images and of classes that it does not know", async () => {
    const result = await evaluateLabels(greysFolder({ ant: [199], eel: [200, 201] }), { design, set: { weights } });
    expect([result.accuracy, result.classes]).toEqual([2 / 3, ["ant", "eel", "cat", "dog"]]);
    expect(result.warnings).toEqual([expect.stringMatching(/not know ant/), expect.stringMatching(/on 1 of the 3/)]);
    await expect(evaluateLabels(folder, { design })).rejects.toThrow(/knows the classes dark, light/);
  });

  it("scales, then crops, and takes a white level", async () => {
    // Squares of 0 and 220 average to a dog's 110. On the right, 150 and 250 average to an eel's 200.
    const squares = encodePng(paintImage(8, 8, (x, y) => (x < 4 ? [0, 220] : [150, 250])[(x + y) % 2]));
    // 1766 of 4095 is 110 of 255, and of 65535 it is 7.
    const deep = `P2 8 8 65535\n${"1766 ".repeat(64)}`;
    const data = scratchFolder({ "cat/squares.png": squares, "eel/deep.pgm": deep });
    const mistakes = async (...flags: string[]) => {
      const { json } = await cliJson("evaluate", "--design", design, data, "--weights", weights, ...flags);
      return json.mistakes.map(({ truth, given }: { truth: string; given: string }) => `${truth} as ${given}`);
    };
    expect(await mistakes()).toEqual(["eel as cat"]);
    expect(await mistakes("--scale", "0.5", "--white-level", "4095")).toEqual(["cat as dog", "eel as dog"]);
    expect(await mistakes("--scale", "0.5", "--crop", "2x2+2+0")).toEqual(["cat as eel", "eel as cat"]);
  });

  it("gives a detector's miss rate against false positives per window", async () => {
    const detector = scratchFolder({
      "design.yaml": `{ format: 1, id: bright, title: Bright, model: model.ts, outputs: [{ name: boxes, kind: boxes, fields:
        [{ name: x }, { name: y }, { name: width, constant: 4 }, { name: height, constant: 8 }, { name: score }, { name: label }] }] }`,
      "model.ts": `export const step = ({ width, data }) =>
        [0, 4].filter((x) => x < width).map((x) => ({ x, y: 0, score: data[0] + x, label: data[0] + x > 100 }));`,
    });
    const result = await evaluateLabels(greysFolder({ pos: [200, 101, 50, 5], neg: [10, 98] }), { design: detector });
    // The background's windows score 10, 14, 98 and 102.
    expect(result).toMatchObject({
      accuracy: 0.5,
      confusion: [
        [1, 1],
        [2, 2],
      ],
      backgroundWindows: 4,
    });
    expect(result.curve?.map(Object.values)).toEqual([
      [200, 0.75, 0],
      [101, 0.5, 0.25],
      [50, 0.25, 0.5],
      [5, 0, 1],
    ]);
  });

  it("is open to checks", async () => {
    const checked = greysDesign({
      "checks.ts": `export const vectors = [{ claim: "Correct", expected: 4, async compute(bench) {
        const { set } = await bench.train(await bench.labelled("scratch", "train"));
        return (await bench.classify(await bench.labelled("scratch", "test"), { set })).correct;
      } }];`,
    });
    const statusWith = async (data?: string) => (await runChecks(await openDesign(checked), { data }))[0].status;
    expect([await statusWith(folder), await statusWith()]).toEqual(["reproduced", "needs-data"]);
  });
});
