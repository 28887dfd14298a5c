import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compareDumps, type CompareDumpsOptions } from "../../../main/dumps/compare.js";
import { cliJson } from "../../support/cli.js";
import { scratchFolder } from "../../support/scratch.js";

function compare(a: string, b: string, options?: CompareDumpsOptions) {
  const folder = scratchFolder({ "a.csv": a, "b.csv": b });
  return compareDumps(join(folder, "a.csv"), join(folder, "b.csv"), options);
}
const MODEL = "x,y\n10,10\n30,10\n50,10\n";

describe("comparing dumps", () => {
  it("counts moved and missing apart, and offers no cause for them", async () => {
    expect(await compare(MODEL, "y,x\n10,10\n10,31\n")).toMatchObject({
      totals: { equal: 1, moved: 1, missing: 1, extra: 0 },
      differences: [
        { x: 30, detail: "by (+1, 0)" },
        { x: 50, detail: "only in a.csv" },
      ],
      explanations: [],
    });
  });

  it("takes the tables of an export, whose places and origins are no fields", async () => {
    const table = (...rows: string[]): string => ["frame,record,x,y,origin", ...rows].join("\n");
    const model = table("0,0,10,10,computed", "0,1,30,10,computed");
    expect(await compare(model, table("0,0,30,10,simulated"))).toMatchObject({
      totals: { equal: 1, missing: 1, changed: 0 },
    });
  });

  it.each([
    ["offset", "13,13\n33,13\n53,13\n"],
    ["origin", "11,11\n31,11\n51,11\n"],
    ["exchanged-axes", "10,10\n10,30\n10,50\n"],
  ])("finds the cause %s", async (cause, hardware) => {
    expect((await compare(MODEL, `x,y\n${hardware}`)).explanations).toMatchObject([{ cause }]);
  });

  it("names the byte order between words and bytes, and agrees once it is declared", async () => {
    const bytes = Buffer.from(Array.from({ length: 32 }, (_, i) => (200 + 37 * i) % 256));
    const words = Array.from({ length: 8 }, (_, i) => bytes.readUInt32BE(4 * i));
    const [a, b] = [[...bytes], words].map((values) => `x,y,${values.map((_, i) => `d${i}`)}\n5,6,${values}\n`);
    const keys = "byteOrder: big, wordBits: 32";
    expect((await compare(a, b)).explanations).toMatchObject([{ text: expect.stringContaining(keys) }]);
    const fields = `[{ name: x }, { name: y }, { name: descriptor, bits: 8, count: 32, ${keys} }]`;
    const design = scratchFolder({
      "design.yaml": `{ format: 1, id: t, title: T, model: model.ts, outputs: [{ name: k, kind: keypoints, fields: ${fields} }] }`,
      "model.ts": "export const step = () => [];",
    });
    expect(await compare(a, b, { design })).toMatchObject({ mismatchedFrames: 0, totals: { equal: 1 } });
  });

  it("pairs frames by their numbers, and refuses columns that only one side has", async () => {
    const report = await compare("frame,x,y\n0,1,1\n2,5,5\n3,9,9\n", "frame,x,y\n0,1,1\n3,9,9\n");
    expect(report).toMatchObject({ frames: 3, mismatchedFrames: 1, firstMismatch: { frame: 2, x: 5 } });
    await expect(compare(MODEL, "x,y,score\n1,2,3\n")).rejects.toThrow(/b\.csv has the column score/);
  });

  it("takes numbered columns of small signed numbers", async () => {
    const report = await compare("g0,g1,g2,g3\n-5,1,2,3\n", "g0,g1,g2,g3\n-5,1,2,4\n");
    expect(report.differences).toMatchObject([{ detail: "g[3] is 4 in b.csv and 3 in a.csv" }]);
  });

  it("says where it could not see every bit", async () => {
    const notesAt = async (value: bigint) => (await compare(`hash\n${value}\n`, `hash\n${value + 1n}\n`)).notes;
    expect(await notesAt(2n ** 53n)).toEqual([expect.stringMatching(/top 53 bits .* hash/)]);
    expect(await notesAt(2n ** 53n - 1n)).toEqual([]);
  });

  it("holds a memory dump against the model on an image, from the command line", async () => {
    const folder = scratchFolder({
      "design.yaml":
        "{ format: 1, id: t, title: T, model: model.ts, outputs: [{ name: p, kind: plane, fields: [{ name: v, bits: 8 }] }] }",
      "model.ts": "export const step = (frame) => ({ ...frame, data: frame.data.map((v) => 255 - v) });",
      "in.pgm": Buffer.concat([Buffer.from("P5 2 2 255\n"), Buffer.of(0, 1, 2, 250)]),
      "dut.hex": "// 0x00000000\nff\nfe\nfd\n06\n",
    });
    const { code, json } = await cliJson(
      "compare",
      join(folder, "dut.hex"),
      join(folder, "in.pgm"),
      "--design",
      folder,
    );
    expect(code).toBe(1);
    expect(json).toMatchObject({ totals: { equal: 3, changed: 1 }, firstMismatch: { x: 1, y: 1 } });
  });
});
