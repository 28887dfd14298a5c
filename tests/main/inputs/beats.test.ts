import { describe, expect, it } from "vitest";
import { estimateDuration } from "../../../main/bench/duration.js";
import { coreBuildOf } from "../../../main/designs/core-build.js";
import { parseManifest } from "../../../main/designs/manifest.js";
import { resolveSettings } from "../../../main/designs/settings.js";
import { beatsOf } from "../../../main/inputs/beats.js";
import { completeFrame } from "../../../main/inputs/complete.js";

const manifestOf = (input: string, more = "model: model.ts") =>
  parseManifest(
    `format: 1\nid: trial\ntitle: Trial\ninput: ${input}\n${more}
outputs: [{ name: points, kind: keypoints, fields: [{ name: x, bits: 8 }, { name: y, bits: 8 }] }]`,
    "design.yaml",
  );
const CORE = "model: model.ts\ncore: { top: t, sources: [t.v], clockHz: 1";
const dot = (value: number) => ({ width: 1, height: 1, data: Uint8Array.of(value) });
const rgb = (r: number, g: number, b: number) => ({ ...dot(9), colour: { red: dot(r), green: dot(g), blue: dot(b) } });
const deep = (value: number, bits: number) => ({ ...dot(9), deep: { ...dot(0), data: Uint16Array.of(value), bits } });
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

describe("a beat of pixels", () => {
  it.each([
    ["{ kind: grey }", rgb(1, 2, 3), 8, "09"],
    ["{ kind: colour }", rgb(0x11, 0x22, 0x33), 24, "332211"],
    ["{ kind: colour }", dot(0x44), 24, "444444"],
    // 11111 00001 00010
    ["{ kind: colour, pixel: rgb555 }", rgb(255, 15, 16), 15, "227c"],
    ["{ kind: grey, bits: 10 }", deep(0x2a5, 10), 10, "a502"],
    // 1023 * 128 / 255 = 513.506
    ["{ kind: grey, bits: 10 }", dot(128), 10, "0202"],
    ["{ kind: grey, bits: 10 }", deep(4095, 12), 10, "ff03"],
    ["{ kind: stereo }", { ...dot(1), right: dot(2) }, 16, "0102"],
    ["{ kind: stereo }", dot(1), 16, "0100"],
    ["{ kind: stereo, bits: 12 }", { ...deep(0x123, 12), right: deep(0xabc, 12) }, 24, "23c1ab"],
    ["{ kind: stereo, bits: 16 }", { ...deep(0x1234, 16), right: deep(0xfedc, 16) }, 32, "3412dcfe"],
    ["{ kind: stereo, pixel: rgb888 }", { ...rgb(1, 2, 3), right: rgb(0xf4, 0xf5, 0xf6) }, 48, "030201f6f5f4"],
  ])("of %s has its documented bits (%#)", (input, frame, bits, bytes) => {
    const manifest = manifestOf(input, `${CORE} }`);
    expect(hex(beatsOf(manifest, frame).data)).toBe(bytes);
    expect(coreBuildOf({ folder: ".", manifest }).input.bits).toBe(bits);
  });

  it("is refused for a frame that is too small, or whose two images differ in size", () => {
    expect(() => beatsOf(manifestOf("{ kind: grey, minHeight: 2 }"), dot(0), "a.png")).toThrow(
      "a.png is 1x1, and trial needs at least 1x2.",
    );
    const right = { width: 2, height: 1, data: new Uint8Array(2) };
    expect(() => beatsOf(manifestOf("{ kind: stereo }"), { ...dot(0), right })).toThrow("its right image 2x1");
  });

  it("is not offered in a crop that the design would refuse", () => {
    const workload = { frames: 100, area: { x: 0, y: 0, width: 640, height: 480 }, looped: false };
    const { shorter } = estimateDuration({ ...workload, least: { minWidth: 256, minHeight: 256 } }, 11520);
    expect(shorter!.crop).toEqual({ x: 192, y: 112, width: 256, height: 256 });
    expect(estimateDuration({ ...workload, beats: 50 }, 100).seconds).toBeCloseTo(50);
  });
});

describe("a list of records", () => {
  const listOf = (more = "") =>
    manifestOf(`{ kind: records, extractor: ref-fast, ${more}
      fields: [{ name: x, bits: 8, fractionBits: 2 }, { name: turn, bits: 4, signed: true }] }`);
  const frame = (...records: Record<string, number>[]) => ({ ...dot(0), records });

  it("is one row that ends in a beat of zeros, and the model sees the values as they were rounded", () => {
    const given = frame({ x: 1.3, turn: -2, score: 7 }, { x: 63.75, turn: 7 });
    const { data, ...shape } = beatsOf(listOf(), given);
    expect([shape, hex(data)]).toEqual([{ kind: "records", width: 3, height: 1 }, "050eff070000"]);
    expect(completeFrame(listOf(), given).records).toEqual([
      { x: 1.25, turn: -2 },
      { x: 63.75, turn: 7 },
    ]);
    expect(hex(beatsOf(listOf("firstField: highest, byteOrder: big,"), given).data)).toBe("005e0ff70000");
    expect(beatsOf(listOf(), frame())).toMatchObject({ width: 1, data: new Uint8Array(2) });
  });

  it("carries floats as IEEE 754 has them", () => {
    const floats = manifestOf("{ kind: records, extractor: ref-fast, fields: [{ name: v, bits: 16, float: true }] }");
    // 0x3800 is 0.5 and 0xC000 is -2; the largest is 65504.
    expect(hex(beatsOf(floats, frame({ v: 0.5 }, { v: -2 })).data)).toBe("003800c00000");
    expect(() => beatsOf(floats, frame({ v: 70000 }))).toThrow("which 16 bits cannot hold");
  });

  it("is refused where a value would wrap or is missing", () => {
    expect(() => beatsOf(listOf(), frame({ x: 0, turn: 0 }, { x: 0, turn: 8 }))).toThrow(
      "turn of record 1 has 8, which 4 bits cannot hold",
    );
    expect(() => beatsOf(listOf(), frame({ x: 0 }))).toThrow("turn of record 0");
    expect(() => beatsOf(listOf(), dot(0))).toThrow("has no records");
  });
});

describe("a manifest", () => {
  const records = "kind: records, fields: [{ name: x }]";
  it.each([
    ["{ kind: grey, pixel: rgb555 }", undefined, "only for an input of kind colour or stereo"],
    ["{ kind: stereo, pixel: rgb555, bits: 10 }", undefined, "does not go with pixel"],
    ["{ kind: grey, minWidth: 9, maxWidth: 8 }", undefined, "more than maxWidth"],
    [`{ ${records} }`, undefined, "Name the design whose keypoints"],
    [`{ ${records}, extractor: { from: nothing } }`, undefined, "a setting of type text"],
    [`{ ${records}, extractor: ref-fast }`, `${CORE} }`, "needs bits"],
    ["{ kind: colour }", "model: { program: [python3] }", "all that a program is given"],
    ["{ kind: stereo }", "model: model.ts\nraw: { end: { count: 1 } }", "all that a raw link carries"],
    ["{ kind: grey }", `${CORE.replace("model.ts", "{ golden: a }")}, memories: true }`, "need a module"],
    ["{ kind: grey }", "model: m.ts\nsettings: { a: { type: text, default: b, register: 0 } }", "to reach the core"],
  ])("with %s and %s is refused", (input, more, message) => expect(() => manifestOf(input, more)).toThrow(message));

  it("of grey pixels parses to what it always did, which sessions hold a hash of", () => {
    expect(JSON.stringify(manifestOf("{ maxWidth: 9, kind: grey }").input)).toBe('{"kind":"grey","maxWidth":9}');
  });

  it("keeps a text setting as text, and a quoted number as a number", () => {
    const settings = 'model: m.ts\nsettings: { path: { type: text, default: a }, count: { default: "20" } }';
    expect(resolveSettings(manifestOf("{ kind: grey }", settings), { path: "007" })).toEqual({
      path: "007",
      count: 20,
    });
  });
});
