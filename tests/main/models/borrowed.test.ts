import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { extract } from "../../../main/bench/extract.js";
import { openDesign } from "../../../main/designs/catalogue.js";
import { codeOf, filesOf } from "../../../main/models/files.js";
import { readResult } from "../../../main/models/results.js";
import { paintImage } from "../../../vision/image.js";
import { outputFrom } from "../../support/outputs.js";
import { scratchFolder } from "../../support/scratch.js";
import { designWith, pgm, runModel, threeFrames } from "./model-design.js";

describe("golden files", () => {
  const named = { "gold/a.csv": "x,y,score\n1,1,7\n", "gold/b.csv": "", "gold/c.csv": "2 0 9\n", "gold/notes.txt": "" };
  const byName = (files: Record<string, string> = named) => designWith('{ golden: "gold/{name}.csv" }', files);

  it("are found by the frame's name, and are part of the hash", async () => {
    const design = byName();
    const { scores, hash } = await runModel(design);
    expect(scores).toEqual([7, undefined, 9]);
    expect((await extract(join(threeFrames(), "c.pgm"), { design })).keypoints).toEqual([{ x: 2, y: 0, score: 9 }]);
    writeFileSync(join(design, "gold/c.csv"), "2 0 8\n");
    expect((await runModel(design)).hash).not.toBe(hash);
    expect(filesOf(await openDesign(design))).toEqual(["a", "b", "c"].map((name) => join(design, `gold/${name}.csv`)));
  });

  it("are found by number, and may be images for a plane", async () => {
    const files = { "001/out.pgm": pgm(1, 2, 3, 4, 5, 6) };
    const plane = "{ name: blur, kind: plane, fields: [{ name: value, bits: 8 }] }";
    const design = designWith('{ golden: "{number:03}/out.pgm", firstNumber: 1 }', files, "", plane);
    expect((await runModel(design, { limit: 1 })).frames[0].summary.records.model).toBe(6);
    await expect(runModel(design)).rejects.toThrow(/no golden file for b\.pgm.*002.out\.pgm/);
  });

  it.each([
    [{ crop: { x: 0, y: 0, width: 2, height: 2 } }, /cannot honour --crop/],
    [{ set: { gain: 3 } }, /cannot honour --set gain=3/],
  ])("refuse %j", async (request, message) => {
    await expect(runModel(byName(), request)).rejects.toThrow(message);
    await expect(extract(join(threeFrames(), "a.pgm"), { design: byName(), ...request })).rejects.toThrow(message);
  });

  it("may hold a signed plane with its sign extended, and never wrap a value that is too wide", async () => {
    const image = Buffer.concat([Buffer.from("P5 4 1 65535\n"), Buffer.from("0ffbfffb00051005", "hex")]);
    const plane = outputFrom("kind: plane, fields: [{ name: v, bits: 12, signed: true }]");
    const { columns } = await readResult(join(scratchFolder({ p: image }), "p"), plane, { width: 4, height: 1 });
    expect([...columns.v.values]).toEqual([-5, -5, 5, 0x1005]);
  });

  it("do not serve several frames from one file", async () => {
    await expect(runModel(designWith("{ golden: gold/a.csv }", named))).rejects.toThrow(/several frames the same file/);
  });
});

describe("a built-in model", () => {
  const image = paintImage(48, 32, (x, y) => ((x * x * 31 + y * y * 17 + x * y * 7) % 97) + 50);
  const places = "{ name: points, kind: keypoints, fields: [{ name: y }, { name: x }] }";
  const lent = (settings: string, outputs = places) =>
    designWith(`{ builtIn: ref-fast, settings: { ${settings} } }`, {}, "", outputs);

  it("takes settings that are fixed, mapped or of the same name, and gives only the declared fields", async () => {
    const { keypoints } = await extract(image, { design: "ref-fast", set: { threshold: 35 } });
    const expected = keypoints.map(({ x, y }) => ({ x, y, score: 0 }));
    expect((await extract(image, { design: "ref-fast" })).keypoints.length).toBeGreaterThan(expected.length);
    const same = designWith("{ builtIn: ref-fast }", {
      "design.yaml": `{ format: 1, id: a, title: A, model: { builtIn: ref-fast }, outputs: [${places}], settings: { threshold: { default: 35 } } }`,
    });
    for (const request of [
      { design: lent("threshold: 35") },
      { design: lent("threshold: { from: gain }"), set: { gain: 35 } },
      { design: same },
    ]) {
      expect((await extract(image, request)).keypoints).toEqual(expected);
    }
  });

  it.each([
    [() => designWith("{ builtIn: ref-fats }"), /not built in.*ref-fast/],
    [() => lent("treshold: 3"), /no setting "treshold"/],
    [() => lent("", places.replace("}]", "}, { name: mass }]")), /no field like "mass"/],
    [() => designWith("{ builtIn: ref-fast, golden: a }"), /needs one of/],
  ])("is refused clearly (%#)", (make, message) => expect(runModel(make())).rejects.toThrow(message));
});

describe("a design's code", () => {
  it("lists a module with its imports, without running any", async () => {
    const files = {
      "m.ts": 'import "./lib/a.js"; throw 1;',
      "lib/a.ts": 'import t from "../t.json"; export default t;',
      "t.json": "1",
      "other.ts": "",
    };
    const folder = designWith("m.ts", files);
    const paths = ["m.ts", "lib/a.ts", "t.json"].map((name) => join(folder, name));
    expect(codeOf(await openDesign(folder))).toEqual({ files: paths, commands: [] });
  });

  it("lists a program's commands and sources, but not what its build makes", async () => {
    const folder = designWith("{ build: [cc, m.c, -o, m], program: [./m, 3], sources: [m.h] }", {
      "m.c": "",
      "m.h": "",
      m: "",
    });
    expect(codeOf(await openDesign(folder))).toEqual({
      files: [join(folder, "m.c"), join(folder, "m.h")],
      commands: [
        ["cc", "m.c", "-o", "m"],
        ["./m", "3"],
      ],
    });
  });

  it.each([
    [
      "{ build: [cc, -Iinc, m.c], program: [./a.out] }",
      { "inc/a.h": '#include "sub/b.h"', "inc/sub/b.h": "", "m.c": "#include <stdio.h>\r\n#include <a.h>\r\n" },
    ],
    [
      "{ program: [python3, m.py] }",
      { "lut.py": "", "m.py": "import sys, pkg.a # plot", "pkg/__init__.py": "", "pkg/a.py": "from lut import *" },
    ],
  ])("lists what the sources of %s include or import, and no other file", async (model, files) => {
    const folder = designWith(model, { ...files, "plot.py": "", "other.h": "" });
    expect(filesOf(await openDesign(folder))).toEqual(Object.keys(files).map((name) => join(folder, name)));
  });

  it("is empty where nothing of the folder runs", async () => {
    for (const design of [
      "fast-lam",
      designWith("{ builtIn: ref-fast }"),
      designWith("{ golden: a.csv }", { "a.csv": "" }),
    ]) {
      expect(codeOf(await openDesign(design))).toEqual({ files: [], commands: [] });
    }
  });
});
