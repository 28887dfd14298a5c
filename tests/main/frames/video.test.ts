import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { loadFrame } from "../../../main/frames/load-frame.js";
import { loadImage } from "../../../main/frames/load-image.js";
import { openSequence } from "../../../main/frames/open-sequence.js";
import { inspect } from "../../../main/inspect/inspect.js";
import { cliJson } from "../../support/cli.js";
import { describeWith } from "../../support/describe-with.js";
import { blocksImage } from "../../support/images.js";
import { findProgram } from "../../support/needs.js";
import { scratchFolder } from "../../support/scratch.js";
import { y4mFile } from "./made-files.js";

const saved = (content: string | Uint8Array, name = "v.y4m") => join(scratchFolder({ [name]: content }), name);
async function framesIn(path: string, limit?: number): Promise<number[][]> {
  const { frames } = await openSequence(path, { limit });
  return Promise.all(frames.map(async ({ image }) => [...(await loadImage(image)).data]));
}
const COLOUR = { colour: true, bits: 8, right: false };
afterEach(() => void vi.unstubAllEnvs());

describe("a Y4M video", () => {
  it.each([
    ["Cmono", [16, 100, 235], [16, 100, 235]],
    ["C420jpeg XYSCSS=420JPEG", [16, 100, 235, 1, 2, 3, 4], [16, 100, 235]],
    ["", [16, 100, 235, 1, 2, 3, 4], [16, 100, 235]],
    ["C444 XCOLORRANGE=LIMITED", [16, 89, 240, 1, 2, 3, 4, 5, 6], [0, 85, 255]],
    ["Cmono10", [0, 0, 0, 2, 255, 3], [0, 128, 255]],
  ])("gives the luma of %j", async (space, frame, grey) => {
    expect(await framesIn(saved(y4mFile(`W3 H1 F25:1 ${space}`, [frame, frame], "FRAME Ip\n")))).toEqual([grey, grey]);
  });

  it("has times by its rate, and leaves out a last frame that is cut", async () => {
    const { frames, notes } = await openSequence(saved(y4mFile("W2 H1 F30000:1001 Cmono", [[1, 2], [3, 4], [5]])));
    expect(frames.map(({ timeNs }) => timeNs)).toEqual([0n, 33_366_666n]);
    expect(notes).toEqual([expect.stringContaining("stops within frame 2")]);
  });

  it("is not read whole: its first frame opens from a file too long for Node to read", async () => {
    const path = saved(y4mFile("W2 H1 Cmono", [[1, 2]]));
    truncateSync(path, 2 ** 31 + 1);
    expect(await framesIn(path, 1).finally(() => truncateSync(path))).toEqual([[1, 2]]);
  });

  it("takes the calibration and the truth that lie beside it", async () => {
    const folder = scratchFolder({
      "v.y4m": y4mFile("W1 H1 F10:1 Cmono", [[1], [2], [3]]),
      "sensor.yaml": "intrinsics: [400, 410, 20, 10]",
      "groundtruth.txt": [0, 1, 2].map((i) => `170000000${i}.5 ${i} 0 0 0 0 0 1`).join("\n"),
    });
    const { rig, frames } = await openSequence(join(folder, "v.y4m"), { limit: 2 });
    expect(rig?.left).toMatchObject({ fx: 400, fy: 410 });
    expect(frames.map((frame) => frame.worldFromCamera?.translation[0])).toEqual([0, 1]);
  });

  it.each([
    [y4mFile("W70000 H70000", []), /over the limit/],
    [y4mFile("H1", [[1]]), /size of 0x1/],
    [y4mFile("W1 H1 C444alpha", [[1]]), /colour space "444alpha"/],
    [
      y4mFile("W1 H1 Cmono", [
        [1, 2],
        [3, 4],
      ]),
      /frame 1 does not begin at byte 29/,
    ],
    [y4mFile("W2 H1 Cmono", [[1]]), /no whole frame/],
  ])("is refused with its cause: %#", (file, cause) => expect(framesIn(saved(file))).rejects.toThrow(cause));
});

it("says that other video needs ffmpeg", async () => {
  vi.stubEnv("CORNERBENCH_FFMPEG", join(scratchFolder(), "ffmpeg"));
  await expect(openSequence(saved("\0\0\0\x18ftypisom", "clip"))).rejects.toThrow(
    /needs ffmpeg.*was not found\. Install/,
  );
});

describeWith(["ffmpeg", "sh"], "a video that ffmpeg has written", () => {
  const FRAMES = Array.from({ length: 12 }, (_, i) => [...blocksImage(64, 48, i + 1).data]);
  let folder: string;
  const at = (name: string) => join(folder, name);
  function countedFfmpeg(name: string): () => number {
    writeFileSync(at(name), `#!/bin/sh\necho >> "${at(`${name}.starts`)}"\nexec "${findProgram("ffmpeg")}" "$@"\n`);
    chmodSync(at(name), 0o755);
    vi.stubEnv("CORNERBENCH_FFMPEG", at(name));
    return () => readFileSync(at(`${name}.starts`)).length;
  }
  beforeAll(() => {
    folder = scratchFolder({ "in.y4m": y4mFile("W64 H48 F10:1 Cmono XCOLORRANGE=FULL", FRAMES) });
    const outputs = [
      "-c:v ffv1 -vf setpts=N*N+N -vsync passthrough file:été:1%d.MKV",
      "-c:v libx264 -qp 4 -bf 2 -pix_fmt yuv420p b.mp4 -c:v mpeg2video -strict -1 -q:v 1 -bf 2 b.ts -q:v 1 b.mjpeg -q:v 1 -bf 2 b.avi",
      "-vf format=rgb24,lutrgb=g=val/2:b=negval -frames:v 1 -pix_fmt yuv444p colour.y4m",
      "-vf format=rgb24,lutrgb=g=val/2:b=negval -frames:v 1 -c:v ffv1 -pix_fmt bgr0 colour.mkv",
    ];
    for (const output of outputs)
      execFileSync("ffmpeg", `-v error -i in.y4m ${output}`.split(" "), { cwd: folder, stdio: "pipe" });
  });

  it("gives every lossless frame once, at its own uneven time, in any order", async () => {
    expect(await framesIn(at("été:1%d.MKV"))).toEqual(FRAMES);
    const { frames } = await openSequence(at("été:1%d.MKV"), { limit: 9 });
    expect(frames.map(({ timeNs }) => Number(timeNs) / 1e8)).toEqual([0, 2, 6, 12, 20, 30, 42, 56, 72]);
    for (const i of [5, 2, 8]) expect([...(await loadImage(frames[i].image)).data]).toEqual(FRAMES[i]);
  });

  it.each(["b.mp4", "b.ts", "b.mjpeg", "b.avi"])(
    "gives the frames of %s in the order of their showing",
    async (name) => {
      const frames = await framesIn(at(name));
      expect(frames).toHaveLength(FRAMES.length);
      const errors = frames.map(
        (frame, i) => frame.reduce((sum, value, p) => sum + Math.abs(value - FRAMES[i][p]), 0) / frame.length,
      );
      expect(Math.max(...errors)).toBeLessThan(3);
    },
  );

  it("has the same colour as Y4M and as lossless RGB", async () => {
    const [yuv, rgb] = await Promise.all(
      ["colour.y4m", "colour.mkv"].map(async (name) => loadFrame((await openSequence(at(name))).frames[0], {}, COLOUR)),
    );
    expect([...rgb.colour!.blue.data]).toEqual(FRAMES[0].map((value) => 255 - value));
    for (const channel of ["red", "green", "blue"] as const) {
      const errors = [...yuv.colour![channel].data].map((value, i) => Math.abs(value - rgb.colour![channel].data[i]));
      expect(Math.max(...errors)).toBeLessThanOrEqual(2);
    }
    expect(await inspect(at("b.mp4"))).toMatchObject({
      kind: "video",
      frames: 12,
      width: 64,
      height: 48,
      colour: true,
    });
  });

  it("is listed once and decoded once in a run, and agrees with the same pixels as Y4M", async () => {
    const starts = countedFfmpeg("run");
    const run = async (name: string) =>
      (await cliJson("run", "--design", "ref-fast", "--frames", at(name), "--no-tracking")).json;
    const [video, plain] = [await run("été:1%d.MKV"), await run("in.y4m")];
    expect(plain.model.records).toBeGreaterThan(0);
    expect(video).toMatchObject({ frames: 12, model: { records: plain.model.records } });
    expect(starts()).toBe(2);
  });

  it("is decoded once more, and not once a frame, when it is stepped through backwards", async () => {
    const { frames } = await openSequence(at("été:1%d.MKV"), { limit: 11 });
    const starts = countedFfmpeg("backwards");
    for (let i = 10; i >= 0; i--) expect([...(await loadImage(frames[i].image)).data]).toEqual(FRAMES[i]);
    expect(starts()).toBe(2);
  });

  it("is refused if it is cut short, or is a list of other files", async () => {
    await expect(framesIn(saved(readFileSync(at("b.mp4")).subarray(0, 3000), "cut.mp4"))).rejects.toThrow(
      /cannot be read by ffmpeg: "moov atom not found"/,
    );
    writeFileSync(at("list.mp4"), "ffconcat version 1.0\nfile b.mp4\n");
    await expect(framesIn(at("list.mp4"))).rejects.toThrow(/cannot be read by ffmpeg.*whitelist/);
  });
});
