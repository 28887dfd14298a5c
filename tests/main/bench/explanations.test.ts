import { describe, expect, it } from "vitest";
import { explainerOf } from "../../../main/bench/explanations.js";
import type { OutputSpec } from "../../../main/designs/manifest.js";
import { tableFromRecords, type RecordTable } from "../../../main/records/table.js";
import { seededRandom, type Random } from "../../../vision/random.js";
import { outputFrom } from "../../support/outputs.js";

const size = { width: 96, height: 96 };
const XYS = "{ name: x, bits: 16 }, { name: y, bits: 16 }, { name: score, bits: 8 }";
const corners = outputFrom(`kind: keypoints, fields: [${XYS}]`);
const described = outputFrom(`kind: keypoints, fields: [${XYS}, { name: descriptor, bits: 8, count: 32 }]`);
const grey = outputFrom("kind: plane, fields: [{ name: value, bits: 8 }]");

const below = (random: Random, limit: number) => Math.floor(random() * limit);

/** In raster order, and at least 5 px apart. */
function pointsOf(seed: number, share = 0.4) {
  const random = seededRandom(seed);
  const cells = Array.from({ length: 18 * 18 }, (_, i) => i).filter(() => random() < share);
  return cells.map((cell) => ({
    x: 4 + 5 * (cell % 18),
    y: 4 + 5 * Math.floor(cell / 18),
    score: 21 + below(random, 200),
    descriptor: Uint8Array.from({ length: 32 }, () => below(random, 256)),
  }));
}
type Point = ReturnType<typeof pointsOf>[number];

function explain(output: OutputSpec, frames: [RecordTable, RecordTable][]) {
  const explainer = explainerOf(output);
  for (const [expected, actual] of frames) explainer.add({ expected, actual, size });
  return explainer.explanations();
}
const ofLists = (output: OutputSpec, ...frames: object[][][]) =>
  explain(
    output,
    frames.map(([a, b]) => [tableFromRecords(a, output), tableFromRecords(b, output)]),
  );
const causes = (found: { cause: string }[]) => found.map(({ cause }) => cause);

type Paint = (x: number, y: number) => number;
function planeOf(paint: Paint): RecordTable {
  const values = Float64Array.from({ length: 96 * 96 }, (_, i) => paint(i % 96, Math.floor(i / 96)));
  return { count: values.length, size, columns: { value: { length: null, values } } };
}
const ofPlanes = (expected: Paint, actual: Paint) => explain(grey, [[planeOf(expected), planeOf(actual)]]);
function noise(seed: number, limit: number): Paint {
  const random = seededRandom(seed);
  const values = Array.from({ length: 96 * 96 }, () => below(random, limit));
  return (x, y) => values[96 * y + x] ?? 0;
}
const inBorder = (x: number, y: number, width: number) => Math.min(x, y, 95 - x, 95 - y) < width;

describe("a mismatch of keypoints", () => {
  const model = pointsOf(1);
  const each = (change: (point: Point, i: number) => object) =>
    model.map((point, i) => ({ ...point, ...change(point, i) }));
  const swapped = (bytes: Uint8Array) => new Uint8Array(Buffer.from(bytes).swap32());
  const mirrored = (byte: number) => parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);
  const late = ({ x, y }: Point) => ({ x: (x + 20) % 96, y: y + 1 + Math.floor((x + 20) / 96) });

  it.each([
    ["offset", each(({ x, y }) => ({ x: x + 3, y: y + 3 })), /\(\+3, \+3\).*`origin: 3`/],
    ["origin", each(({ x, y }) => ({ x: x + 1, y: y + 1 })), /counts from 1.*`origin: 1`/],
    ["exchanged-axes", each(({ x, y }) => ({ x: y, y: x })), /x and y exchanged/],
    ["delay", each(late), /1 row and 20 pixels later/],
    [
      "byte-order",
      each((p) => ({ descriptor: swapped(p.descriptor) })),
      /`byteOrder: big, wordBits: 32` on the field descriptor/,
    ],
    ["byte-order", each((p) => ({ descriptor: p.descriptor.toReversed() })), /`byteOrder: big` on/],
    ["bit-order", each((p) => ({ descriptor: p.descriptor.map(mirrored) })), /`bitOrder: big` on/],
    ["value-offset", each((p) => ({ score: p.score - 1 })), /score is always 1 less/],
    ["full-buffer", model.slice(0, 64), /more than 64 records/],
    ["border", model.filter(({ x, y }) => !inBorder(x, y, 5)), /border of 5 pixels/],
    ["ties", [...model, ...model.slice(20, 30).map((p) => ({ ...p, x: p.x + 1 }))], /keeps more of them/],
    ["ties", each((p, i) => (i % 5 === 0 ? { [i % 2 ? "x" : "y"]: (i % 2 ? p.x : p.y) + 1 } : {})), /the later one/],
  ])("is explained by %s", (cause, hardware, text) => {
    const found = ofLists(described, [model, hardware]);
    expect(found).toMatchObject([{ cause, text: expect.stringMatching(text), explained: found[0].differences }]);
  });

  it("is explained by the first field being in the highest bits", () => {
    const misread = model.map(({ x, y, score }) => {
      const word = x * 2 ** 24 + y * 256 + score;
      return { x: word % 65536, y: Math.floor(word / 65536) % 65536, score: Math.floor(word / 2 ** 32) };
    });
    expect(ofLists(corners, [model, misread])).toMatchObject([
      { text: expect.stringContaining("`firstField: highest` on") },
    ]);
  });

  it("is explained by > against >= at a threshold", () => {
    const weak = each((_, i) => (i % 9 === 0 ? { score: 20 } : {}));
    expect(causes(ofLists(corners, [weak, weak.filter(({ score }) => score > 20)]))).toEqual(["threshold"]);
  });

  it("has no threshold for a cause once both sides have kept a point with that score", () => {
    const weak = each((_, i) => (i % 9 === 0 ? { score: 20 } : {}));
    const mismatch = [weak, weak.filter(({ score }) => score > 20)];
    expect(causes(ofLists(corners, mismatch, [model, model]))).toEqual(["threshold"]);
    expect(ofLists(corners, mismatch, [weak, weak])).toEqual([]);
    expect(ofLists(corners, [weak, weak], mismatch)).toEqual([]);
  });

  it("says where a cause does not fit a point near the edge", () => {
    const hardware = each((p, i) => ({ score: i === 0 ? p.score : p.score - 1 }));
    expect(ofLists(corners, [model, hardware])).toMatchObject([
      { cause: "value-offset", text: expect.stringContaining("It does not fit 1 record within 5 pixels of the edge.") },
    ]);
  });

  it("advises only a border that would end it", () => {
    const advised = (output: OutputSpec, ...frame: object[][]) =>
      ofLists(output, frame).map(({ cause, text }) => [cause, /`border: (\d+)`/.exec(text)?.[1]]);
    const column = (x: number) => Array.from({ length: 18 }, (_, i) => ({ x, y: 4 + 5 * i, score: 300 + i }));
    const inner = model.filter(({ x, y }) => !inBorder(x, y, 5));
    expect(advised(corners, [...inner, ...column(0)], inner)).toEqual([["border", "1"]]);
    const strayed = column(2).map((p) => ({ ...p, score: 2 * p.score }));
    expect(advised(corners, [...inner, ...column(0)], [...inner, ...strayed])).toEqual([["border", "3"]]);
    expect(advised(corners, inner, [...inner, ...column(96)])).toEqual([["border", undefined]]);
    // A manifest refuses `border` on boxes.
    const boxes = outputFrom(
      `kind: boxes, fields: [${XYS}, { name: width, constant: 8 }, { name: height, constant: 8 }]`,
    );
    expect(advised(boxes, [...inner, ...column(0)], inner)).toEqual([["border", undefined]]);
  });

  it("says how much a cause explains where there is more", () => {
    const hardware = each((p) => ({ descriptor: swapped(p.descriptor) })).filter((_, i) => i !== 60);
    expect(ofLists(described, [model, hardware])).toMatchObject([
      { explained: model.length - 1, differences: model.length },
    ]);
  });

  it("loses its cause to one point, or one frame, that contradicts it", () => {
    const shifted = each(({ x }) => ({ x: x + 3 }));
    const other = pointsOf(2);
    expect(causes(ofLists(corners, [model, shifted]))).toEqual(["offset"]);
    expect(ofLists(corners, [model, shifted.with(60, model[60])])).toEqual([]);
    expect(ofLists(corners, [model, shifted], [other, other])).toEqual([]);
    expect(ofLists(corners, [other, other], [model, shifted])).toEqual([]);
    expect(ofLists(corners, [model, model.slice(0, 64)], [other, other.slice(0, 65)])).toEqual([]);
  });

  it("is not explained from one or two points", () => {
    const two = model.slice(50, 52);
    expect(ofLists(corners, [two, two.map((p) => ({ ...p, x: p.x + 3 }))])).toEqual([]);
  });

  it("has no explanation when it is random", () => {
    for (let seed = 0; seed < 25; seed++) {
      const random = seededRandom(1000 + seed);
      const points = pointsOf(seed, 0.05 + 0.4 * random());
      const some = (change: (point: Point) => object) =>
        points.map((p) => (random() < 0.3 ? { ...p, ...change(p) } : p));
      for (const hardware of [
        pointsOf(seed + 500, 0.2),
        points.filter(() => random() < 0.8),
        some((p) => ({ x: p.x + below(random, 3) - 1, y: p.y + below(random, 3) - 1 })),
        some((p) => ({ score: p.score + below(random, 5) - 2 })),
        some((p) => ({ descriptor: p.descriptor.with(below(random, 32), below(random, 256)) })),
      ]) {
        expect(ofLists(described, [points, hardware]), `seed ${seed}`).toEqual([]);
      }
    }
  });
});

describe("a mismatch of planes", () => {
  const [image, sums] = [noise(1, 256), noise(2, 4080)];
  const gradient: Paint = (x, y) => Math.floor((sums(x, y) / 4080) ** 3 * 400);

  it("has its bias and its border of zeros reported apart", () => {
    const rounded: Paint = (x, y) => (sums(x, y) + 8) >> 4;
    const truncated: Paint = (x, y) => (inBorder(x, y, 1) ? 0 : sums(x, y) >> 4);
    let [inside, edge] = [0, 0];
    planeOf((x, y) => (rounded(x, y) === truncated(x, y) ? 0 : inBorder(x, y, 1) ? edge++ : inside++));
    expect(ofPlanes(rounded, truncated)).toMatchObject([
      { cause: "truncation", explained: inside, text: expect.stringContaining("the hardware truncates") },
      { cause: "border", explained: edge, text: expect.stringMatching(/1 pixel, where the hardware has only zeros/) },
    ]);
  });

  it.each<[string, Paint, Paint, RegExp]>([
    ["delay", image, (x, y) => image(x - 2, y - 1), /1 row and 2 pixels later/],
    ["offset", image, (x, y) => (x < 95 ? image(x + 1, y) : 0), /\(-1, 0\)/],
    ["exchanged-axes", image, (x, y) => image(y, x), /exchanged/],
    ["border", image, (x, y) => (inBorder(x, y, 2) ? 7 : image(x, y)), /2 pixels\. /],
    ["signedness", (x, y) => image(x, y) - 128, (x, y) => (image(x, y) - 128) & 255, /`signed: true`/],
    ["wrap", gradient, (x, y) => gradient(x, y) & 255, /wraps in the hardware/],
    ["wrap", (x, y) => Math.min(255, gradient(x, y)), (x, y) => gradient(x, y) & 255, /the hardware wraps/],
    ["wrap", (x, y) => gradient(x, y) & 255, (x, y) => Math.min(255, gradient(x, y)), /the model wraps/],
    ["precision", (x, y) => sums(x, y) / 16, (x, y) => (sums(x, y) + 8) >> 4, /nearest 1/],
  ])("is explained by %s", (cause, expected, actual, text) => {
    expect(ofPlanes(expected, actual)).toMatchObject([{ cause, text: expect.stringMatching(text) }]);
  });

  const real = outputFrom("kind: plane, fields: [{ name: value, bits: 32, float: true }]");
  const unstated = outputFrom("kind: plane, fields: [{ name: value }]");
  const ofOutput = (output: OutputSpec, a: Paint, b: Paint) => explain(output, [[planeOf(a), planeOf(b)]]);

  it("is explained by a delay among infinities and NaNs", () => {
    const model: Paint = (x, y) => [Infinity, NaN][image(x, y)] ?? image(x, y);
    expect(causes(ofOutput(real, model, (x, y) => model(x - 2, y - 1)))).toEqual(["delay"]);
  });

  it("is no constant offset where small values differ by their rounding to floats", () => {
    const model: Paint = (x, y) => (sums(x, y) + 1) * Math.PI * 1e-6;
    expect(ofOutput(real, model, (x, y) => Math.fround(model(x, y)))).toEqual([]);
    expect(causes(ofOutput(real, model, (x, y) => model(x, y) + 1e-7))).toEqual(["value-offset"]);
  });

  it("is no rounding to whole numbers where both sides have unrelated tiny values", () => {
    const tiny = (paint: Paint) => (x: number, y: number) => (1 + paint(x, y)) * 1e-10;
    expect(ofOutput(unstated, tiny(image), tiny(sums))).toEqual([]);
  });

  it("is no overflow of 8 bits where both sides agree on larger values", () => {
    expect(ofOutput(unstated, sums, (x, y) => (image(x, y) < 9 ? sums(x, y) & 255 : sums(x, y)))).toEqual([]);
    expect(causes(ofOutput(unstated, sums, (x, y) => sums(x, y) & 255))).toEqual(["wrap"]);
  });

  it("has no explanation when it is random", () => {
    for (let seed = 0; seed < 6; seed++) {
      const [model, dice, other] = [noise(seed, 256), noise(seed + 100, 1000), noise(seed + 200, 256)];
      const sometimes =
        (paint: Paint): Paint =>
        (x, y) =>
          dice(x, y) < 1 + 20 * seed ** 2 ? paint(x, y) : model(x, y);
      for (const hardware of [
        other,
        sometimes(other),
        sometimes(() => 0),
        sometimes(() => 255),
        sometimes((x, y) => model(x, y) ^ 1),
        sometimes((x, y) => model(x, y) ^ 128),
        sometimes((x, y) => model(x - 1, y)),
        (x: number, y: number) => (Math.hypot(x - 9, y - 40) < 3 ? other : model)(x, y),
      ]) {
        expect(ofPlanes(model, hardware), `seed ${seed}`).toEqual([]);
      }
    }
  });
});
