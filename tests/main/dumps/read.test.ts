import { describe, expect, it } from "vitest";
import type { OutputSpec } from "../../../main/designs/manifest.js";
import { formatDump } from "../../../main/dumps/format.js";
import { parseDump, readDump } from "../../../main/dumps/read.js";
import type { DumpOptions } from "../../../main/dumps/types.js";
import { recordsOf } from "../../../main/records/table.js";
import { outputFrom } from "../../support/outputs.js";
import { scratchFolder } from "../../support/scratch.js";

const XY = "{ name: x, bits: 16 }, { name: y, bits: 16 }";
const corners = outputFrom(`kind: keypoints, fields: [${XY}, { name: score, bits: 8 }]`);
const described = outputFrom(`kind: keypoints, fields: [${XY}, { name: descriptor, bits: 8, count: 32 }]`);
const grey = outputFrom("kind: plane, fields: [{ name: value, bits: 8 }]");
const TWO = [
  { x: 10, y: 20, score: 7 },
  { x: 300, y: 21, score: 255 },
];

const parse = (content: string | Uint8Array, output: OutputSpec, options?: DumpOptions) =>
  parseDump(Buffer.from(content), "d", output, options);
const read = (...args: Parameters<typeof parse>) => recordsOf(parse(...args).frames[0].table);
const pixels = (content: string | Uint8Array, options?: DumpOptions) =>
  read(content, grey, options).map((r) => r.value);
const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

describe("a dump", () => {
  it.each([
    ["csv", "x,y,score\n10,20,7\n300,21,255\n"],
    ["csv", "Score;Y (px);X (px);note\r\n7;20;10;1\r\n255;21;300;1\r\n"],
    ["csv", "   10    20   7\n  300    21 255"],
    ["csv", "# x y score\n0x000a 0x0014 8'h07\n0x012c 0x0015 0xff\n"],
    ["hex", "// 0x00000000\n070014000a\nff0015012c\n"],
    ["hex", "070014000a\nFF_0015_012C"],
    ["hex", "@11 ff0015012c /* two\nlines */ @10 070014000a // first\n"],
    ["hex", "000000070014000a\n000000ff0015012c\nxxxxxxxxxxxxxxxx\n"],
    ["hex", "0a\n00\n14\n00\n07\n2c\n01\n15\n00\nff\n"],
    ["bits", "0000011100000000000101000000000000001010\n1111111100000000000101010000000100101100\n"],
    ["binary", Uint8Array.of(10, 0, 20, 0, 7, 44, 1, 21, 0, 255)],
    ["json", JSON.stringify({ width: 320, height: 40, keypoints: TWO })],
  ])("is told to be %s by its content: %j", (format, content) => {
    expect(parse(content, corners).format).toBe(format);
    expect(read(content, corners)).toEqual(TWO);
  });

  it.each(["csv", "hex", "bits", "binary"] as const)("reads back what was written as %s", (format) => {
    const output = outputFrom(`kind: records, firstField: highest, fields: [
      { name: a, bits: 11, signed: true, fractionBits: 6, padBefore: 2 }, { name: b, bits: 4, count: 3 }]`);
    const { table } = parse("a,b0,b1,b2\n-1.015625,1,2,15\n3.5,0,9,3\n", output).frames[0];
    expect(read(formatDump(table, output, format), output)).toEqual([
      { a: -1.015625, b: Uint8Array.of(1, 2, 15) },
      { a: 3.5, b: Uint8Array.of(0, 9, 3) },
    ]);
  });

  it("takes a descriptor as bytes, as words, as a list or as one hex number", () => {
    const bytes = Buffer.from(upTo(32).map((i) => 200 - 6 * i));
    const words = upTo(8).map((i) => bytes.readUInt32LE(4 * i));
    for (const text of [
      `1,2,${bytes.join(",")}`,
      `x,y,${upTo(8).map((i) => `d[${i}]`)}\n1,2,${words}`,
      `x,y,descriptor\n1,2,${bytes.join(" ")}`,
      `x,y,desc\n1,2,"[${bytes.join(", ")}]"`,
      `x,y,descriptor\n1,2,${Buffer.from(bytes).reverse().toString("hex")}`,
    ]) {
      expect(read(text, described)).toEqual([{ x: 1, y: 2, descriptor: new Uint8Array(bytes) }]);
    }
  });

  it("reads 0xFFC0 in signed Q10.6 as -1, and a printed 0.0156 as 1/64", () => {
    const fixed = outputFrom("kind: records, fields: [{ name: v, bits: 16, signed: true, fractionBits: 6 }]");
    expect(read("v\n0xFFC0\n0.0156\n0.02\n0.3\n", fixed)).toEqual([-1, 1 / 64, 1 / 64, 0.3].map((v) => ({ v })));
    expect(read("v\n65472\n-64\n", fixed, { raw: true })).toEqual([{ v: -1 }, { v: -1 }]);
  });

  it("keeps the minus of Python's hex(), a hex frame number, and the last digits of a wide raw value", () => {
    const wide = outputFrom("kind: records, fields: [{ name: v, bits: 64, signed: true }]");
    expect(read("v\n-0x10\n+0x20\n8'sh21\n", wide).map(({ v }) => v)).toEqual([-16, 32, 33]);
    expect(read(`v\n${2n ** 64n - 5n}\n`, wide, { raw: true })).toEqual([{ v: -5 }]);
    expect(parse("frame,v\n0x1,1\n0xa,2\n", wide).frames.map(({ number }) => number)).toEqual([1, 10]);
  });

  it("takes x and z in a header as names", () => {
    expect(read("My run\nx\n5\n", outputFrom("kind: records, fields: [{ name: x }]"))).toEqual([{ x: 5 }]);
    expect(read("z,x\n5,6\n", outputFrom("kind: records, fields: [{ name: x }, { name: z }]"))).toEqual([
      { x: 6, z: 5 },
    ]);
  });

  it("holds a plane as a column or as a grid, and is not guessed to be hex or decimal", () => {
    expect(pixels("10\n200\n3\n")).toEqual([10, 200, 3]);
    expect(pixels("10\n20\n03\n")).toEqual([16, 32, 3]);
    expect(parse("1,2,3\n4,5,6\n", grey).frames[0].table.size).toEqual({ width: 3, height: 2 });
    expect(() => pixels("10\n20\n")).toThrow(/could be decimal or hexadecimal.*--format/);
    expect(pixels("10\n20\n", { format: "hex" })).toEqual([16, 32]);
  });

  it("may have no records", () => {
    for (const text of ["", "x,y,score\n", "// 0x00000000\n"]) expect(read(text, corners)).toEqual([]);
  });

  it("has several frames by a column, or by files in natural order", async () => {
    const { frames } = parse("frame,x,y,score\n2,1,1,1\n0,2,2,2\n2,3,3,3\n", corners);
    expect(frames.map(({ number, table }) => [number, table.count])).toEqual([
      [0, 1],
      [2, 2],
    ]);
    const folder = scratchFolder({ "f10.csv": "10,0,0\n", "f2.csv": "2,0,0\n", "sim.log": "done" });
    const dump = await readDump(folder, corners);
    expect(dump.frames.map(({ table }) => table.columns.x.values[0])).toEqual([2, 10]);
    expect(dump.notes.join()).toMatch(/sim\.log/);
  });

  it.each([
    [`x,y,descriptor\n1,2,${"ab".repeat(32)}\n1,2,${"ab".repeat(28)}\n`, described, /line 3: .*224 bits.*256 bits/],
    [`1,2,${upTo(28)}\n`, described, /line 1: .*224 bits.*256 bits/],
    [`1,2,${upTo(16)}\n`, described, /line 1: .*128 bits.*256 bits/],
    [`1,2,${upTo(7).map((i) => 4e9 + i)}\n`, described, /line 1: .*224 bits.*256 bits/],
    [`// 0x0\n${"ab".repeat(32)}\n`, described, /line 2: .*224 for a descriptor of 256/],
    ["x,y,score\n1,2,3\n640,2,3\n", corners, /line 3: \(640, 2\) lies outside the 640x480 image/],
    ["070014000a\n0700x4000a\n070014000a\n", corners, /line 2: .* x digit/],
    ["070014000a\nzzzzzzzzzz\n", corners, /line 2: .* z digit/],
    ["x,x,x\n1,2,3\n", corners, /line 1: every value is x/],
    ["  x\n 10\n  x\n200\n", grey, /line 1: a value is x/],
    ["value\nUUUUUUUU\n10\n200\n", grey, /line 2: a value is UUUUUUUU/],
    ["x,y,score\nx,X,0\n1,2,3\n", corners, /line 2: a value is x/],
    ["@0 070014000a\n@2 070014000a\n", corners, /line 2: @2 leaves a gap/],
    ["x,y,score\n#VALUE!,2,3\n1,2,3\n", corners, /line 2: .*#VALUE!/],
    ["x;y;score\n1.200;2;3\n", corners, /line 2: .*thousands mark/],
    ["x,y\n1,2\n", corners, /no column score/],
    ["0,1,2,3\n", corners, /line 1: it has 4 values.* has 3/],
    [Uint8Array.of(1, 0, 2, 0, 3, 4), corners, /6 bytes.*5-byte records/],
  ])("is refused with its line and both sizes: %#", (content, output, message) => {
    expect(() => parse(content, output, { frame: { width: 640, height: 480 } })).toThrow(message);
  });
});
