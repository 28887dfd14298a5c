import { describe, expect, it } from "vitest";
import { matchTotalsOf, scoreMatches } from "../../../main/bench/match-score.js";
import { evaluateMatches } from "../../../main/index.js";
import { crop, type Matrix3 } from "../../../vision/index.js";
import { cli, cliJson } from "../../support/cli.js";
import { blocksImage, pgmBytes } from "../../support/images.js";
import { scratchFolder } from "../../support/scratch.js";

const ID = "sift-ransac-vourvoulakis";
const shiftBy = (x: number, y: number): Matrix3 => [1, 0, x, 0, 1, y, 0, 0, 1];

describe("a matcher's score", () => {
  const size = { width: 100, height: 100 };
  const matches = [0, 3, 4, 50].map((off) => ({ from: { x: 0, y: 0 }, to: { x: 10, y: off } }));

  it("counts matches and inliers within the tolerance, and totals them over all matches", () => {
    const pairs = [
      scoreMatches({ features: null, matches, inliers: [0, 1, 2], transform: shiftBy(16, 8) }, shiftBy(10, 0), size, 3),
      scoreMatches(
        { features: null, matches: matches.slice(0, 1), inliers: [], transform: null },
        shiftBy(10, 0),
        size,
        3,
      ),
    ];
    expect(pairs).toMatchObject([
      { precision: 0.5, inlierPrecision: 2 / 3, transformErrorPx: 10 },
      { precision: 1, inliers: 0, inlierPrecision: null, transformErrorPx: null },
    ]);
    expect(matchTotalsOf(pairs)).toMatchObject({
      precision: 0.6,
      inliers: 3,
      transformsFound: 0,
      medianTransformErrorPx: 10,
    });
  });

  it("claims no inliers for a matcher that marks none", () => {
    const pair = scoreMatches({ features: null, matches, inliers: null, transform: null }, shiftBy(10, 0), size, 3);
    expect(matchTotalsOf([pair])).toMatchObject({
      correct: 2,
      inliers: null,
      correctInliers: null,
      inlierPrecision: null,
    });
  });
});

describe("evaluate, for matches", () => {
  const wall = blocksImage(260, 200, 3);
  const view = (x: number, y: number) => pgmBytes(crop(wall, { x, y, width: 200, height: 150 }));
  // The second homography is wrong by (6, 8).
  const folder = scratchFolder({
    ...{ "img1.pgm": view(0, 0), "img2.pgm": view(8, 16), "img3.pgm": view(16, 16) },
    ...{ H1to2p: "1 0 -8\n0 1 -16\n0 0 1\n", H1to3p: "1 0 -10\n0 1 -8\n0 0 1\n" },
  });

  it("scores the design and the ratio test on the same features against the truth", async () => {
    const { code, json } = await cliJson("evaluate", "--design", ID, "--set", "features=100", folder);
    const pairs = [
      { inlierPrecision: 1, transformErrorPx: expect.closeTo(0, 0) },
      { inlierPrecision: 0, transformErrorPx: expect.closeTo(10, 0) },
    ];
    const scores = { pairs, transformsFound: 1 };
    expect(code).toBe(0);
    expect(json).toMatchObject({ kind: "matches", ...scores, reference: { design: "ref-sift", ...scores } });
    expect(json).toMatchObject({ pairs: [{ features: [100, 100] }, {}] });
  });

  it("takes signed descriptors from another extractor", async () => {
    const result = await evaluateMatches(folder, { design: ID, set: { extractor: "ref-surf" }, workers: 1 });
    expect(result).toMatchObject({ transformsFound: 1, reference: { design: "ref-surf", transformsFound: 1 } });
  });

  it.each([
    ["l2", 1],
    ["hamming", 0],
  ])("matches the extractor's descriptors by its variant's metric, %s", async (metric, correct) => {
    // 128 is nearest to 127 by distance, and to 0 by bits. Only the 127 is where the homography leads.
    const model = `const point = (x, byte) => ({ x, y: 4, descriptor: [byte, 0] });
      export const step = ({ data }) => (data[0] ? [point(4, 127), point(12, 0)] : [point(4, 128)]);`;
    const fields = "fields: [{ name: x }, { name: y }, { name: descriptor, count: 2, bits: 8 }]";
    const other = metric === "l2" ? "hamming" : "l2";
    const extractor = scratchFolder({
      "model.ts": model,
      "design.yaml": `format: 1\nid: varied\ntitle: Varied\nmodel: model.ts\nsettings: { on: { default: true } }\noutputs:
  - { name: points, kind: keypoints, metric: ${other}, ${fields}, variants: [{ when: { on: true }, metric: ${metric}, ${fields} }] }`,
    });
    const design = scratchFolder({
      "model.ts": "export const reset = () => null, step = () => [];",
      "design.yaml": `format: 1\nid: matcher\ntitle: Matcher\nmodel: model.ts\nstateful: true
input: { kind: records, extractor: { from: extractor }, fields: [{ name: x }] }
settings: { extractor: ${JSON.stringify({ default: extractor, choices: [extractor] })} }
outputs: [{ name: matches, kind: matches, fields: [{ name: x }, { name: y }, { name: previousX }, { name: previousY }] }]`,
    });
    const flat = (grey) => pgmBytes({ width: 16, height: 16, data: new Uint8Array(256).fill(grey) });
    const scene = scratchFolder({ "img1.pgm": flat(0), "img2.pgm": flat(9), H1to2p: "1 0 0\n0 1 0\n0 0 1\n" });
    expect((await evaluateMatches(scene, { design, workers: 1 })).reference).toMatchObject({ matches: 1, correct });
  });

  it("prints both matchers, and refuses the textbook one alone", async () => {
    expect((await cli("evaluate", "--design", ID, folder)).stdout).toMatch(
      /Inlier precision[^]*ratio test at 0.8 on ref-sift/,
    );
    const alone = await cli("evaluate", "--design", ID, "--source", "reference", folder);
    expect(alone).toMatchObject({ code: 2, stderr: expect.stringContaining("Use --source model") });
  });
});
