// Files as other programs write them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { beforeAll, expect, it } from "vitest";
import { InputError } from "../../../main/errors.js";
import { loadImage } from "../../../main/frames/load-image.js";
import { openSequence } from "../../../main/frames/open-sequence.js";
import { decodeImage, readImage } from "../../../main/frames/read-image.js";
import { seededRandom } from "../../../vision/random.js";
import { describeWith } from "../../support/describe-with.js";
import { askOpenCv } from "../../support/opencv.js";
import { scratchFolder } from "../../support/scratch.js";
import { pngFile } from "./made-files.js";

const pixels = async (file: Uint8Array) => [...(await decodeImage(file, "f")).data];

it.each([
  ["a profile that does not unpack", ["iCCPx\0\0junk"]],
  ["text with no keyword", ["tEXt\0x"]],
  ["Latin-1 where UTF-8 belongs", ["iTXtk\0\0\0\0\0\xe9\xe9"]],
  ["its gamma twice", ["gAMA\0\0\xb1\x8f", "gAMA\0\0\xb1\x8f"]],
])("reads a PNG that has %s", async (_, chunks) => {
  expect(await pixels(pngFile(2, 1, deflateSync(Buffer.of(0, 7, 200)), ...chunks))).toEqual([7, 200]);
});

it("reads a PGM whose lines end in CR LF, unless its pixels were changed with them", async () => {
  const pgm = (body: string) => Buffer.from(`P5\r\n3 1\r\n255\r\n${body}`, "latin1");
  expect(await pixels(pgm("\x01\n\x03\r\n"))).toEqual([1, 10, 3]);
  await expect(pixels(pgm("\x01\r\n\x03"))).rejects.toThrow(/written in text mode/);
});

describeWith(["opencv", "pillow", "tiffcp", "ffmpeg"], "a TIFF of JPEG, YCbCr or a fax's runs", () => {
  const BY_LIBTIFF = ["-c jpeg -r 16", "-c jpeg -t -w 32 -l 16", "-c jpeg:r -r 8", "-c jpeg:r -p separate -r 16"];
  const BY_FFMPEG = ["yuv420p", "yuv422p", "yuv444p", "yuv411p"];
  let folder: string;
  let greys: Record<string, number[]>;
  beforeAll(() => {
    folder = scratchFolder();
    const code = `
import os, subprocess
from PIL import Image
os.chdir(request["folder"])
image = Image.fromarray(cv2.resize(np.random.RandomState(1).randint(30, 226, (6, 9, 3)).astype("u1"), (51, 35)))
image.save("rgb.tif")
image.convert("L").save("grey.tif", compression="jpeg")
image.convert("1").save("runs.tif", compression="tiff_ccitt")
image.convert("YCbCr").save("full.tif", compression="tiff_lzw")
for form in request["libtiff"]: subprocess.run(["tiffcp", *form.split(), "rgb.tif", "./" + form.replace(":", "") + ".tif"], check=True)
subprocess.run(["tiffcp", "-c", "jpeg", "-r", "16", "rgb.tif", "rgb.tif", "file-of-two"], check=True)
subprocess.run(["ffmpeg", "-v", "error", "-i", "rgb.tif", *[word for form in request["ffmpeg"] for word in ("-pix_fmt", form, form + ".tif")]], check=True)
result = {name[:-4]: cv2.cvtColor(cv2.imread(name), cv2.COLOR_BGR2GRAY).ravel() for name in os.listdir() if name.endswith(".tif")}`;
    greys = askOpenCv(code, [], { folder, libtiff: BY_LIBTIFF, ffmpeg: BY_FFMPEG });
  });

  it.each([
    ...["grey", "runs", ...BY_LIBTIFF].map((form) => [form.replace(":", ""), 0] as const),
    // libtiff cuts luma and chroma down to whole numbers on the way.
    ...["full", ...BY_FFMPEG].map((form) => [form, 2] as const),
  ])("has OpenCV's grey as %s, within %i", async (name, levels) => {
    const { data } = await readImage(join(folder, `${name}.tif`));
    expect(data).toHaveLength(51 * 35);
    expect(Math.max(...greys[name].map((value, i) => Math.abs(value - data[i])))).toBeLessThanOrEqual(levels);
  });

  it("may have several pages", async () => {
    const { frames } = await openSequence(join(folder, "file-of-two"));
    expect([...(await loadImage(frames[1].image)).data]).toEqual(greys["-c jpeg -r 16"]);
  });

  it.each(["-c jpeg -r 16", "yuv420p", "runs"])("fails only with an InputError on damage to %s", async (name) => {
    const [good, random] = [readFileSync(join(folder, `${name}.tif`)), seededRandom(5)];
    let refused = 0;
    for (let round = 0; round < 60; round++) {
      const bad = Buffer.from(good);
      for (let i = 0; i < 4; i++) bad[Math.floor(bad.length * (1 - random() ** 2))] = random() * 256;
      await pixels(bad).catch((error) => expect(error, `round ${round}, ${++refused}`).toBeInstanceOf(InputError));
    }
    expect(refused).toBeGreaterThan(5);
  });
});
