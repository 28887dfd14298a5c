import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openDesign } from "../../../main/designs/catalogue.js";
import { loadModel } from "../../../main/designs/model.js";
import { keypointsOf } from "../../../main/records/keypoints.js";
import { recordsOf } from "../../../main/records/table.js";
import { paintImage } from "../../../vision/image.js";
import { modelFolder } from "../../support/designs.js";
import { designWith } from "../models/model-design.js";

const image = paintImage(4, 3, (x, y) => 10 * y + x);
const load = async (folder: string) => loadModel(await openDesign(folder), {});

describe("a model", () => {
  it("may be TypeScript that imports cornerbench/vision and its own files, from any folder", async () => {
    const folder = modelFolder(
      `import { crop, type GreyImage } from "cornerbench/vision";
       import { twice } from "./twice.js";
       export const step = (frame: GreyImage) =>
         [{ x: 1, y: 2, score: twice(crop(frame, { x: 1, y: 2, width: 1, height: 1 }).data[0]), undeclared: 7 }];`,
      "",
      { "twice.ts": "export const twice = (n: number): number => 2 * n;" },
    );
    const before = await load(folder);
    expect(recordsOf(before.step(image).keypoints)).toEqual([{ x: 1, y: 2, score: 42 }]);

    writeFileSync(join(folder, "twice.ts"), "export const twice = (n: number): number => 3 * n;");
    const after = await load(folder);
    expect(recordsOf(after.step(image).keypoints)[0].score).toBe(63);
    expect(after.hash).not.toBe(before.hash);
  });

  it.each([
    ["table.json", 'import gain from "./table.json";'],
    ["lib/index.ts", 'import gain from "./lib";', "export default "],
    ["rom.hex", 'const gain = +require("fs").readFileSync(__dirname + "/rom.hex");'],
    ["rom.hex", 'const gain = +require("fs").readFileSync(new URL("rom.hex", import.meta.url));'],
  ])("follows an edit to %s, and so does its hash (%#)", async (file, source, before = "") => {
    const files = {
      "m.ts": `${source} export const step = () => [{ x: 0, y: 0, score: gain }];`,
      [file]: `${before}2`,
    };
    const folder = designWith(`{ module: m.ts, sources: [${file === "rom.hex" ? file : ""}] }`, files);
    const first = await load(folder);
    writeFileSync(join(folder, file), `${before}3`);
    const second = await load(folder);
    expect([first, second].map((model) => recordsOf(model.step(image).points)[0].score)).toEqual([2, 3]);
    expect(second.hash).not.toBe(first.hash);
  });

  it("may work in place, which changes neither the caller's frame nor another colour", async () => {
    const source = `export const step = ({ colour: { red, green } }) =>
      [{ x: red.data.fill(1)[5], y: 0, score: green.data[5] }];`;
    const { keypoints } = (await load(modelFolder(source, "input: { kind: colour }"))).step(image);
    expect([recordsOf(keypoints), image.data[5]]).toEqual([[{ x: 1, y: 0, score: 11 }], 11]);
  });

  it("may give a Hamming descriptor as a plain list with no bits declared, and a BigInt", async () => {
    const source = `export const step = () => [{ x: 0, y: 0, score: 2n ** 40n, descriptor: [0b111, 255] }];`;
    const output = `{ name: k, kind: keypoints, metric: hamming,
      fields: [{ name: x }, { name: y }, { name: score }, { name: descriptor, count: 2 }] }`;
    const points = keypointsOf((await load(designWith("m.js", { "m.js": source }, "", output))).step(image));
    expect(points).toEqual([{ x: 0, y: 0, score: 1099511627776, descriptor: Uint8Array.of(7, 255) }]);
  });

  it("agrees with 3 steps of 0.1 when it says 0.3, and not when it says 0.31", async () => {
    const field = "fields: [{ name: v, bits: 8, scale: 0.1 }]";
    const source = `export const step = () =>
      ({ list: [{ v: 0.3 }, { v: 0.31 }], map: { width: 2, height: 1, data: [0.3, 0.31] } });`;
    const outputs = `{ name: list, kind: records, ${field} }, { name: map, kind: plane, size: { width: 2, height: 1 }, ${field} }`;
    const tables = (await load(designWith("m.js", { "m.js": source }, "", outputs))).step(image);
    for (const { columns } of Object.values(tables)) expect([...columns.v.values]).toEqual([3 * 0.1, 0.31]);
  });

  it("in another language is pointed to program", async () => {
    await expect(load(designWith("m.py", { "m.py": "import sys" }))).rejects.toThrow(/yaml:4: m\.py .*program: \[/);
  });

  it("keeps its state between frames until it is reset", async () => {
    const source = `export const reset = () => ({ frames: 0 });
      export const step = (frame, settings, tap, state) => [{ x: 0, y: 0, score: ++state.frames }];`;
    const model = await load(modelFolder(source, "stateful: true"));
    const next = () => recordsOf(model.step(image).keypoints)[0].score;
    expect([next(), next()]).toEqual([1, 2]);
    model.reset();
    expect(next()).toBe(1);
  });

  it.each([
    ["a syntax error", "\n\nexport function step( {", /model\.ts:3: /],
    ["a throw", "export function step(): never {\n  throw new Error('no luck');\n}", /model\.ts:2: .*no luck/],
    ["a missing import", 'import { a } from "./gone.js";\nexport const step = a;', /model\.ts:1: .*gone\.js/],
    ["no step", "export const detect = 1;", /must export a function step/],
    ["an undeclared state", "export const step = () => [], reset = () => 0;", /stateful: true/],
    ["no result", "export const step = () => {};", /no list of records for the output "keypoints"/],
    ["a missing field", "export const step = () => [{ x: 1, y: 1 }];", /score of record 0 .* must be a number/],
    ["a promise", "export const step = async () => [];", /cannot be async/],
    ["NaN", "export const step = () => [{ x: NaN, y: 1, score: 1 }];", /x of record 0/],
  ])("is refused clearly for %s", async (_, source, message) => {
    await expect(load(modelFolder(source)).then((model) => model.step(image))).rejects.toThrow(message);
  });
});
