import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { recognise } from "../../../main/api/drops/recognise.js";
import { holdsFrames } from "../../../main/dumps/sides.js";
import { InputError } from "../../../main/errors.js";
import { parseMemoryImage } from "../../../main/frames/headerless/memory-image.js";
import { loadFrame } from "../../../main/frames/load-frame.js";
import { loadImage } from "../../../main/frames/load-image.js";
import { openSequence } from "../../../main/frames/open-sequence.js";
import { inspect } from "../../../main/inspect/inspect.js";
import { seededRandom } from "../../../vision/random.js";
import { scratchFolder } from "../../support/scratch.js";

const saved = (name: string, content: string | number[]) =>
  join(scratchFolder({ [name]: Buffer.from(content as string) }), name);
async function framesIn(path: string, raw?: string): Promise<number[][]> {
  const { frames } = await openSequence(path, { raw });
  return Promise.all(frames.map(async ({ image }) => [...(await loadImage(image)).data]));
}
const mif = (header: string, content: string) => `${header}\nCONTENT BEGIN\n${content}\nEND;\n`;
const COE = "; 2x2 test card\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n00, 1a,\nc8, ff;\n";
const MIF = mif(
  "-- width 2, height 2\nWIDTH=8; DEPTH=4;\nADDRESS_RADIX=UNS;\nDATA_RADIX=HEX;",
  "[0..3] : ff; % all %\n0 : 0 1A;\n2 : C8;",
);
const HEX = "// 2x2\n@2 c8 ff\n@0 00 1a\n";

describe("raw frames", () => {
  // Pure red is 76 in grey, and pure blue 29.
  it.each([
    [
      "2x1",
      [0x42, 0x4d, 3, 4],
      [
        [0x42, 0x4d],
        [3, 4],
      ],
    ],
    ["3x1", [0xff, 0xd8, 0xff], [[0xff, 0xd8, 0xff]]],
    ["2x1:grey16", [0xff, 0x00, 0x00, 0xff], [[1, 254]]],
    ["2x1:gray16be", [0xff, 0x00, 0x00, 0xff], [[254, 1]]],
    ["1x1:grey12le", [0xff, 0x0f], [[255]]],
    ["2x1:rgb", [255, 0, 0, 0, 0, 255], [[76, 29]]],
    ["2x1:bgr24", [255, 0, 0, 0, 0, 255], [[29, 76]]],
    ["1x1:rgb48be", [255, 255, 0, 0, 0, 0], [[76]]],
    ["2x1:rgb565", [0x00, 0xf8, 0x1f, 0x00], [[76, 29]]],
    ["2x1:rgb332", [0xe0, 0x03], [[76, 29]]],
    ["3x1:yuv420p", [1, 2, 3, 9, 9, 9, 9], [[1, 2, 3]]],
  ])("are read as %s", async (raw, bytes, frames) =>
    expect(await framesIn(saved("f.bin", bytes), raw)).toEqual(frames),
  );

  it("keep their depth and colour for a design that takes them", async () => {
    const load = async (raw: string, bytes: number[], colour: boolean) =>
      loadFrame((await openSequence(saved("f.raw", bytes), { raw })).frames[0], {}, { colour, bits: 10, right: false });
    expect((await load("1x1:grey10", [0x01, 0x02], false)).deep?.data[0]).toBe(0x201);
    expect((await load("1x1:bgr888", [1, 2, 3], true)).colour?.red.data[0]).toBe(3);
  });

  it("fill a folder with strays, mixed sizes, capitals, spaces and accents", async () => {
    const folder = scratchFolder({
      "vue d'été 10_1x1.RAW": Uint8Array.of(5),
      "vue d'été 2_2x1_grey16be.raw": Uint8Array.of(1, 1, 2, 2, 3, 3, 4, 4),
      "notes.txt": "none",
    });
    expect(await framesIn(folder)).toEqual([[1, 2], [3, 4], [5]]);
    expect((await openSequence(folder, { limit: 1 })).notes).toContain("Passed over 1 other file: notes.txt.");
  });

  it("take a size from their folder's name, but not from the middle of a word there", async () => {
    expect(await framesIn(saved("run 1x2/f.raw", [1, 2]))).toEqual([[1, 2]]);
    await expect(framesIn(saved("tmp-a1x2b/f.raw", [1, 2]))).rejects.toThrow(/Give --raw/);
  });

  it("leave images as they are, with a note", async () => {
    const folder = scratchFolder({ "a.pgm": "P2 1 1 255 7", "times.txt": "0" });
    for (const path of [folder, join(folder, "a.pgm")]) {
      expect(await framesIn(path, "4x3")).toEqual([[7]]);
      expect((await openSequence(path, { raw: "4x3" })).notes.join()).toContain("--raw is not used");
    }
  });

  it.each([
    [undefined, /does not say how large its frames are\. Give --raw/],
    ["3x1", /has 4 bytes, and a frame of 3x1 grey8 has 3/],
    ["1x1:grey10", /value 65283, which grey10 cannot\. Check its bits and byte order/],
    ["70000x1", /over the limit/],
    ["2x2:purple", /--raw "2x2:purple" is not valid/],
  ])("are refused with --raw %s", (raw, cause) =>
    expect(framesIn(saved("f.raw", [3, 255, 0, 0]), raw)).rejects.toThrow(cause),
  );
});

describe("a memory image", () => {
  it.each([
    ["a.hex", HEX],
    ["a_2x2.MEM", "0\n1a\nc8\nff\nxx\nxx\n"],
    ["a_2x2.txt", "0x00, 0x1a, 0xc8, 0xff"],
    ["a.hex", "Test card, 2 x 2\n\n00;1a\nc8;ff\n"],
    ["a_2x2.hex", "00 1a c8 ff 00 00 00"],
    ["a_2x2.hex", "ffc81a00"],
    ["a_2x2.hex", "000000 1a1a1a c8c8c8 ffffff"],
    ["a_2x2_rgb888.hex", "00 00 00 1a 1a 1a c8 c8 c8 ff ff ff"],
    ["a_2x2.mif", "00000000\n00011010\n11001000\n11111111\n"],
    ["a.coe", COE],
    ["a.coe", `; memory_initialization_radix=10;\n${COE}`],
    ["a_2x2.coe", "MEMORY_INITIALIZATION_RADIX = 10; memory_initialization_vector = 0 26 200 255; the end"],
    ["a.mif", MIF],
    ["a_2x2.dat", mif("DEPTH = 6;\nWIDTH = 8;\nDATA_RADIX = DEC;", "0:0; 1:26; 2:-56; 3:-1; [4..5]:0;")],
  ])("is read from %s: %j", async (name, text) =>
    expect(await framesIn(saved(name, text))).toEqual([[0, 26, 200, 255]]),
  );

  it("takes a given size and format before its own, and may hold several frames", async () => {
    expect(await framesIn(saved("a.hex", HEX), "1x2")).toEqual([
      [0, 26],
      [200, 255],
    ]);
    expect(await framesIn(saved("a_2x1.hex", "f00 00f"), "rgb444")).toEqual([[76, 29]]);
    expect(await framesIn(saved("a.hex", "ff0000 0000ff"), "2x1")).toEqual([[76, 29]]);
    expect(await framesIn(saved("a.mif", mif("WIDTH=4; DEPTH=2;", "0: f 1;")), "2x1")).toEqual([[255, 17]]);
  });

  it("may be one of a folder, which compare still takes for dumps", async () => {
    const folder = scratchFolder({ "f10.hex": "// 2x1\n03 04", "f2.hex": "// 2x1\n01 02" });
    expect(await framesIn(folder)).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(await holdsFrames(folder)).toBe(false);
  });

  it.each([
    ["a.hex", "00 1a", /holds 2 words, and does not say how large/],
    ["a_2x2.hex", "00 1a c8", /holds 3 words, and a frame of 2x2 grey8 takes 4/],
    ["a_2x1.hex", "00 1a c8", /holds 3 words/],
    ["a_2x1.hex", "1g\n00\n1a", /line 1: "1g" is not a word/],
    ["a_2x1.hex", "00\nx1", /line 2: "x1" has unknown bits/],
    ["a_2x1.hex", "f800 001f", /could be grey16 or rgb565/],
    ["a_2x1_grey8.hex", "100 001", /word 0 is 100 in hex, which grey8 cannot hold/],
    ["a.txt", "10\n20\n", /could be hex or decimal/],
    ["a.hex", ":0100000000FF\n", /Intel HEX/],
    ["a.coe", COE.replace("c8", "c8.5"), /line 5: "c8.5" is no number in base 16/],
    ["a.mif", MIF.replace("2 : C8", "4 : C8"), /line 8: its addresses are not within the DEPTH of 4/],
    ["a.mif", MIF.replace("END;", ""), /lacks its CONTENT BEGIN or its END/],
    ["a.mif", MIF.replace("DEPTH=4", "DEPTH=9999999999"), /needs a DEPTH from 1 to 67108864/],
  ])("is refused as %s: %j", async (name, text, cause) => {
    await expect(framesIn(saved(name, text), name === "a.txt" ? "2x1" : undefined)).rejects.toThrow(cause);
  });

  it("fails only with an InputError on random damage", () => {
    const [random, signs] = [seededRandom(3), "0189afxz_@:;,=[].-%/*\n "];
    let refused = 0;
    for (let round = 0; round < 1500; round++) {
      const text = [...[HEX, COE, MIF][round % 3]];
      for (let i = 0; i < 2; i++) text[Math.floor(random() * text.length)] = signs[Math.floor(random() * signs.length)];
      try {
        parseMemoryImage(text.join(""), "a.mem", {});
      } catch (error) {
        expect(error, `${++refused}: ${text.join("")}`).toBeInstanceOf(InputError);
      }
    }
    expect(refused).toBeGreaterThan(500);
  });
});

it("inspects both, and takes either as frames when it is dropped, with or without its size", async () => {
  expect(await inspect(saved("a.coe", COE))).toMatchObject({ kind: "image", format: ".coe", width: 2, height: 2 });
  const path = saved("f.raw", [1, 2, 3, 4, 5, 6]);
  expect(await inspect(path, { raw: "1x2" })).toMatchObject({ kind: "video", format: "raw", frames: 3, height: 2 });
  expect(await recognise(path)).toMatchObject({ kind: "frames", summary: expect.stringContaining("Raw size") });
  expect(await recognise(saved("a.mif", MIF))).toMatchObject({ kind: "frames", summary: "A sequence of 1 frame." });
});
