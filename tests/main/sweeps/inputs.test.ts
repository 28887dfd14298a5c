import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createService } from "../../../main/api/service.js";
import { extract } from "../../../main/bench/extract.js";
import { train } from "../../../main/learning/train.js";
import { planSweep } from "../../../main/sweeps/plan.js";
import { sweep } from "../../../main/sweeps/sweep.js";
import { modelFolder } from "../../support/designs.js";
import { blocksImage } from "../../support/images.js";
import { greysDesign, greysFolder } from "../../support/learners.js";
import { scratchFolder } from "../../support/scratch.js";

const NO_POINTS = "export const step = () => [];";
const newFolder = () => join(scratchFolder(), "out");

/** A design that takes the records of one of `extractors`. */
const takerOf = (extractors: string[], model = NO_POINTS) =>
  modelFolder(
    model,
    `input: { kind: records, extractor: { from: extractor }, fields: [{ name: x }] }
settings:
  extractor: ${JSON.stringify({ default: extractors[0], choices: extractors })}
`,
  );

const requestFor = (extractors: string[]) => ({
  design: takerOf(extractors),
  frames: greysFolder({ ".": [10] }),
  vary: [`extractor=${extractors.join()}`],
  out: newFolder(),
});

describe("a sweep over extractors", () => {
  it("takes a point for new when its own extractor has been edited", async () => {
    const extractors = [modelFolder(NO_POINTS), modelFolder(NO_POINTS)];
    const request = requestFor(extractors);
    const hashes = async () => (await planSweep(request)).points.map(({ designHash }) => designHash);
    const before = await hashes();
    appendFileSync(join(extractors[1], "model.ts"), "\n// Edited.");
    expect((await hashes()).map((hash, i) => hash === before[i])).toEqual([true, false]);
  });

  it("starts in the app only once each extractor's folder has been allowed", async () => {
    const extractor = modelFolder(NO_POINTS);
    const request = requestFor(["ref-fast", extractor]);
    const api = createService(() => undefined);
    await api.trustDesign({ design: request.design });
    const answer = await api.startJob({ kind: "sweep", request });
    expect(answer).toMatchObject({ untrusted: { modules: [join(extractor, "model.ts")] } });
  });
});

it("shows a sweep's model its frames at the white level, and measures again at another", async () => {
  const design = modelFolder("export const step = ({ data }) => Array(data[0]).fill({ x: 0, y: 0, score: 1 });");
  const frames = scratchFolder({ "deep.pgm": Buffer.from([...Buffer.from("P5 1 1 65535\n"), 0x08, 0x00]) });
  const request = { design, frames, vary: ["clockMhz=1"], out: newFolder(), workers: 1 };
  expect((await sweep(request)).points[0].metrics.records).toBe(8);
  const { points, run, command } = await sweep({ ...request, whiteLevel: 4095 });
  expect([points[0].metrics.records, run.whiteLevel]).toEqual([128, 4095]);
  expect(command.join(" ")).toContain("--white-level 4095");
});

it("gives prepare() the metric of the extractor's variant", async () => {
  const extractor = modelFolder(NO_POINTS);
  const fields = "fields: [{ name: x }, { name: y }, { name: descriptor, count: 2 }]";
  const manifest = `format: 1
id: varied
title: Varied
model: model.ts
settings: { wide: { default: true } }
outputs:
  - { name: points, kind: keypoints, metric: hamming, ${fields}, variants: [{ when: { wide: true }, metric: l2, ${fields} }] }
`;
  writeFileSync(join(extractor, "design.yaml"), manifest);
  const model = `export const prepare = (points, settings, metric) => [{ x: metric === "l2" ? 2 : 0 }];
    export const step = ({ records }) => records.map(({ x }) => ({ x, y: 0, score: 1 }));`;
  const { keypoints } = await extract(blocksImage(16, 16, 1), { design: takerOf([extractor], model) });
  expect(keypoints).toEqual([{ x: 2, y: 0, score: 1 }]);
});

it("warns once that a sweep scores the images which its weights were trained on", async () => {
  const [design, frames] = [greysDesign(), greysFolder({ cat: [10, 30], dog: [200] })];
  await train({ design, folder: frames, out: join(design, "weights.json") });
  const request = { design, frames, vary: ["clockMhz=1,2"], set: { side: 8 }, out: newFolder(), workers: 1 };
  expect((await sweep(request)).notes).toEqual([
    expect.stringMatching(/^At every point: The weights were trained on 3 of the 3 images/),
  ]);
});
