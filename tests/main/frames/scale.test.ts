import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { commandOf } from "../../../main/bench/request.js";
import { adviceToFit } from "../../../main/frames/fitting.js";
import { loadDepth, loadImage } from "../../../main/frames/load-image.js";
import { openSequence } from "../../../main/frames/open-sequence.js";
import { applyHomography } from "../../../vision/geometry/homography.js";
import { paintImage } from "../../../vision/image.js";
import { parseScale, scaleByArea } from "../../../vision/scale.js";
import { cli, cliJson } from "../../support/cli.js";
import { describeWith } from "../../support/describe-with.js";
import { blocksImage, noiseImage, pgmBytes } from "../../support/images.js";
import { askOpenCv } from "../../support/opencv.js";
import { scratchFolder } from "../../support/scratch.js";

describe("scaling", () => {
  it("takes a factor, a fraction or a percentage", () => {
    expect(["0.5", "0,5", "1/4", "25%", "0", "2", "1/0", "half"].map(parseScale)).toEqual([
      0.5,
      0.5,
      0.25,
      0.25,
      null,
      null,
      null,
      null,
    ]);
  });

  it("gives the mean of each area, drops what is left over, and keeps one pixel at least", () => {
    const image = paintImage(7, 3, (x, y) => 10 * x + y);
    expect(scaleByArea(image, 1 / 3)).toEqual({ width: 2, height: 1, data: Uint8Array.of(11, 41) });
    expect(scaleByArea(image, 0.01)).toEqual({ width: 1, height: 1, data: Uint8Array.of(31) });
  });

  it("keeps a point under its calibration and its true homography, with a crop after it", async () => {
    // On a ramp, a pixel's grey is its old x.
    const ramp = pgmBytes(paintImage(200, 100, (x) => x));
    const options = { scale: 1 / 5, crop: { x: 4, y: 2, width: 30, height: 10 } };
    const camera = await openSequence(
      scratchFolder({ "0.pgm": ramp, "sensor.yaml": "intrinsics: [500, 400, 102, 52]" }),
      options,
    );
    const { fx, fy, cx, cy } = camera.rig!.left;
    [100, 80, 16, 8].forEach((value, i) => expect([fx, fy, cx, cy][i]).toBeCloseTo(value, 9));
    expect((await loadImage(camera.frames[0].image, options)).data[16]).toBe(102);
    // Doubling about the old (0, 0) takes x = 52 to 104, and those are 6 and 16.4 now.
    const scene = await openSequence(
      scratchFolder({ "img1.pgm": ramp, "img2.pgm": ramp, H1to2p: "2 0 0\n0 2 0\n0 0 1" }),
      options,
    );
    expect(applyHomography(scene.frames[1].imageFromFirst!, { x: 6, y: 0 }).x).toBeCloseTo(16.4, 9);
  });

  it("never averages depths", async () => {
    const path = join(scratchFolder({ "d.pgm": "P2 6 1 65535 0 1000 9000 0 7000 0" }), "d.pgm");
    expect([...(await loadDepth({ kind: "file", path, scale: 1 / 3 })).data]).toEqual([1000, 7000]);
  });

  it("is offered beside a crop for a frame too wide, and is part of the recorded command", () => {
    expect(adviceToFit({ width: 3000, height: 20 }, 2048, 65535)).toBe(
      "Try --crop 2048x20+0+0, or --scale 0.68 of this size.",
    );
    expect(commandOf({ design: "d", frames: "f", scale: 0.5, raw: "4x4" }).join(" ")).toContain(
      "--scale 0.5 --raw 4x4",
    );
  });
});

describe("the command line", () => {
  const image = blocksImage(60, 40, 1);
  const doubled = paintImage(120, 80, (x, y) => image.data[(y >> 1) * 60 + (x >> 1)]);
  const folder = () =>
    scratchFolder({ "small.pgm": pgmBytes(image), "two.raw": Buffer.concat([doubled.data, doubled.data]) });
  const reading = ["--design", "ref-fast", "--raw", "120x80", "--scale", "1/2"];

  it("extracts from and sweeps scaled raw frames as it does the small image", async () => {
    const at = join.bind(null, folder());
    const { keypoints } = (await cliJson("extract", "--design", "ref-fast", at("small.pgm"))).json;
    expect(keypoints.length).toBeGreaterThan(0);
    expect((await cliJson("extract", at("two.raw"), ...reading, "--frame", "1")).json.keypoints).toEqual(keypoints);
    const { json } = await cliJson(
      "sweep",
      "--frames",
      at("two.raw"),
      ...reading,
      "--vary",
      "threshold=20",
      "--out",
      at("out"),
    );
    expect(json.points[0].metrics.records).toBe(keypoints.length);
  });

  it("evaluates a scaled and cropped scene as it does a small one", async () => {
    const scene = (whole: typeof image, shift: number) => {
      const moved = paintImage(
        whole.width,
        whole.height,
        (x, y) => whole.data[y * whole.width + Math.max(0, x - shift)],
      );
      return scratchFolder({
        "img1.pgm": pgmBytes(whole),
        "img2.pgm": pgmBytes(moved),
        H1to2p: `1 0 ${shift}\n0 1 0\n0 0 1`,
      });
    };
    const score = async (...args: string[]) =>
      (await cliJson("evaluate", "--design", "ref-fast", ...args)).json.pairs[0];
    const cut = paintImage(50, 40, (x, y) => image.data[y * 60 + x]);
    const { keypoints, repeated, correct } = await score(scene(cut, 5));
    expect(correct).toBeGreaterThan(0);
    expect(await score(scene(doubled, 10), "--scale", "1/2", "--crop", "50x40")).toMatchObject({
      keypoints,
      repeated,
      correct,
    });
  });

  it("refuses a frame too wide for a core with the limit and both options, and traces it once scaled", async () => {
    const path = join(scratchFolder({ "wide.raw": blocksImage(2100, 12, 1).data }), "wide.raw");
    const args = ["--design", "fast-lam", "--frames", path, "--raw", "2100x12"];
    expect(await cli("run", ...args)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/at most 2048x\d+\. Try --crop 2048x12\+0\+0, or --scale 0\.97/),
    });
    expect((await cli("trace", ...args, "--scale", "0.97")).code).toBe(0);
  }, 300_000);
});

describeWith(["opencv"], "a scaled image", () => {
  it("is within one level of OpenCV's INTER_AREA, and equal at a half", () => {
    const [image, factors] = [noiseImage(120, 60, 1), [0.5, 1 / 3, 0.75, 0.3]];
    const code =
      "result = [cv2.resize(images[0], None, fx=f, fy=f, interpolation=cv2.INTER_AREA).ravel() for f in request]";
    askOpenCv<number[][]>(code, [image], factors).forEach((expected, i) => {
      const { data } = scaleByArea(image, factors[i]);
      expect(data.length).toBe(expected.length);
      expect(Math.max(...expected.map((value, at) => Math.abs(value - data[at])))).toBeLessThanOrEqual(i === 0 ? 0 : 1);
    });
  });
});
