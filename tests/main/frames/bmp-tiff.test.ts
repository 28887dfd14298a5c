import { execFileSync } from "node:child_process";
import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../main/errors.js";
import { loadImage } from "../../../main/frames/load-image.js";
import { openSequence } from "../../../main/frames/open-sequence.js";
import { decodeImage, decodeRaster, readImage } from "../../../main/frames/read-image.js";
import { seededRandom } from "../../../vision/random.js";
import { describeWith } from "../../support/describe-with.js";
import { scratchFolder } from "../../support/scratch.js";
import { bmpFile, tiffFile, type Page } from "./made-files.js";

const pixels = async (file: Uint8Array) => [...(await decodeImage(file, "f")).data];
const row = (samples: number[], tags?: Page["tags"]): Page => ({
  width: samples.length,
  height: 1,
  bits: 8,
  channels: 1,
  samples,
  tags,
});
const RUNS = bmpFile(4, 3, 8, 1, [4, 1, 0, 0, 0, 3, 2, 1, 2, 0, 0, 2, 0, 1, 1, 2, 0, 1]);

async function expectCleanRefusals(good: Buffer, rounds: number): Promise<void> {
  const random = seededRandom(good.length);
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    const bad = Buffer.from(good).subarray(0, round % 4 ? good.length : Math.floor(random() * good.length));
    bad[Math.floor(random() * bad.length)] = random() * 256;
    await decodeRaster(bad, "f").catch((error) =>
      expect(error, `round ${round}, ${++refused}`).toBeInstanceOf(InputError),
    );
  }
  expect(refused).toBeGreaterThan(rounds / 8);
}

describe("a BMP or TIFF", () => {
  it("has runs, literals and jumps, from the bottom row up", async () => {
    expect(await pixels(RUNS)).toEqual([0, 0, 0, 200, 200, 100, 200, 0, 100, 100, 100, 100]);
  });

  it("has five bits a colour at 16 bits, and may call 0 white", async () => {
    expect(await pixels(bmpFile(2, 1, 16, 0, [0xff, 0x7f, 0x00, 0x7c]))).toEqual([255, 76]);
    expect(await pixels(tiffFile(row([0, 55], { 262: 0 })))).toEqual([255, 200]);
  });

  it("is a sequence of its pages, without thumbnails, and in a folder gives the first", async () => {
    const folder = scratchFolder({ "stack.TIF": tiffFile(row([9], { 254: 1 }), row([1, 2]), row([3, 4, 5])) });
    const all = async (path: string) =>
      Promise.all((await openSequence(path)).frames.map(async ({ image }) => [...(await loadImage(image)).data]));
    expect(await all(join(folder, "stack.TIF"))).toEqual([
      [1, 2],
      [3, 4, 5],
    ]);
    expect(await all(folder)).toEqual([[1, 2]]);
  });

  const bomb = [...deflateSync(Buffer.alloc(2 ** 22))];
  it.each([
    [bmpFile(60000, -60000, 8, 1, [0, 1]), /60000x60000, over the limit/],
    [bmpFile(4, 2, 24, 0, [1, 2, 3]), /cut short: it holds 3 of its 24 bytes/],
    [bmpFile(1, 1, 8, 0, [3]), /uses colour 3, and its palette has 3/],
    [bmpFile(4, 2, 8, 1, [4, 1, 0, 0]), /stops in row 1 of 2/],
    [bmpFile(1, 1, 0, 4, [0]), /BMP of 0 bits with compression 4/],
    [tiffFile(row([1], { 256: 60000, 257: 60000 })), /60000x60000, over the limit/],
    [tiffFile(row([1], { 322: 65536, 323: 65536 })), /unpacks to over 1024 MiB/],
    [tiffFile(row(bomb, { 256: 4096, 259: 8 })), /strip 0 does not unpack to 4096 bytes/],
    [tiffFile(row([1, 2, 3])).subarray(0, -1), /cut short/],
    [tiffFile(row(bomb, { 256: 1, 259: 8, 322: 16384, 323: 16384, 324: 8 })), /tiles are far larger than its image/],
    [tiffFile(row([1], { 259: 6 })), /TIFF with old-style JPEG compression/],
    [tiffFile(row([1], { 259: 7, 258: 12 })), /TIFF with JPEG compression of 1 x 12 bits/],
    [tiffFile(row([0, 0], { 259: 4, 258: 1 })), /strip 0 does not unpack/],
    [tiffFile(row([1], { 258: 32, 339: 3 })), /floating-point/],
  ])("is refused with its cause: %#", (file, cause) => expect(pixels(file)).rejects.toThrow(cause));

  it("fails only with an InputError on random damage", async () => {
    for (const good of [RUNS, bmpFile(1, 1, 32, 3, [1, 2, 3, 4]), tiffFile(row([1, 2, 3]))])
      await expectCleanRefusals(good, 300);
  });
});

it.each([
  ["P5 70000 30000 255\n", /70000x30000, over the limit/],
  [tiffFile(row([1], { 256: 70000, 257: 30000 })), /70000x30000, over the limit/],
  ["P5 100 100 255\n", /over 1024 MiB/],
  ["Dear reader", /not an image in a known format/],
])("refuses a file too long for Node to read, from its opening: %#", async (opening, cause) => {
  const path = join(scratchFolder({ big: opening }), "big");
  truncateSync(path, 2 ** 31 + 1);
  await expect(readImage(path))
    .rejects.toThrow(cause)
    .finally(() => truncateSync(path));
});

describeWith(["tiffcp"], "a TIFF that libtiff has written", () => {
  const TILES = "-t -w 32 -l 16";
  const ANY_DEPTH = ["-B -c none", "-c lzw -r 200", "-B -c zip -r 7", "-c packbits -f lsb2msb", "-8 -B -c lzw"];
  const WHOLE_BYTES = [`${TILES} -c lzw:2`, `${TILES} -B -c zip:2`, "-B -c lzw:2 -r 5", "-8 -c zip:2"];

  it.each([
    [1, 1, ["-c g3:2d", "-c g4"]],
    ...[1, 2, 4, 10, 12, 14].map((bits) => [bits, 1, ANY_DEPTH] as const),
    [1, 1, [`${TILES} -c packbits`]],
    ...[1, 3].flatMap((channels) => [8, 16].map((bits) => [bits, channels, [...ANY_DEPTH, ...WHOLE_BYTES]] as const)),
    [8, 3, ["-p separate -c lzw:2 -r 9", `-p separate ${TILES}`]],
  ] as const)("keeps every sample of %i bits in %i channels", async (bits, channels, forms) => {
    const [width, height, random] = [101, 67, seededRandom(bits)];
    // Noise fills LZW's table, and the flat rows make runs.
    const samples = Array.from({ length: width * height * channels }, (_, i) =>
      i % 1500 < 300 ? 1 : Math.floor(random() * 2 ** bits),
    );
    const folder = scratchFolder({ "in.tif": tiffFile({ width, height, bits, channels, samples }) });
    for (const form of forms) {
      execFileSync("tiffcp", [...form.split(" "), "in.tif", "out.tif"], { cwd: folder, stdio: "pipe" });
      const file = readFileSync(join(folder, "out.tif"));
      const raster = await decodeRaster(file, form);
      expect([raster.width, raster.height, raster.whiteLevel], form).toEqual([width, height, 2 ** bits - 1]);
      expect(
        samples.findIndex((value, i) => value !== raster.samples[i]),
        form,
      ).toBe(-1);
      if (bits === 1) await expectCleanRefusals(file, 40);
    }
  });

  it("keeps every run of a fax's code tables", async () => {
    const [width, random] = [5300, seededRandom(4)];
    // Every rest with every multiple of 64, in both colours; then one past the longest code, and noise.
    const runs = [...Array.from({ length: 64 * 2 }, (_, i) => (i < 64 ? i : 64 * ((i % 41) + 1) + i - 64)), 5299];
    const samples = runs.flatMap((run) => Array.from({ length: width }, (_, x) => Number(x >= run && x < 2 * run)));
    for (let i = 0; i < 20 * width; i++) samples.push(random() < 0.8 ? samples[samples.length - width] : i % 2);
    const page = { width, height: samples.length / width, bits: 1, channels: 1, samples };
    const folder = scratchFolder({ "in.tif": tiffFile(page) });
    for (const form of ["-c g3", "-c g3:2d:fill -f lsb2msb -r 9", "-c g4 -r 999", `-c g4 ${TILES}`]) {
      execFileSync("tiffcp", [...form.split(" "), "in.tif", "out.tif"], { cwd: folder, stdio: "pipe" });
      const raster = await decodeRaster(readFileSync(join(folder, "out.tif")), form);
      expect(
        samples.findIndex((value, i) => value !== raster.samples[i]),
        form,
      ).toBe(-1);
    }
  });
});
