import { crc32 } from "node:zlib";
import { beforeAll, describe, expect, it } from "vitest";
import { compareSessions, type CompareSessionsOptions } from "../../../main/comparison/compare.js";
import { formatChange } from "../../../main/comparison/figures.js";
import { encodeColourPng, encodePng } from "../../../main/frames/png.js";
import { cli, cliJson } from "../../support/cli.js";
import { stagedSession, type Staging } from "../../support/sessions.js";

const BASE: Staging = { busyWatts: 0.5, pathError: 0.1 };
let base: string;
beforeAll(async () => void (base = await stagedSession(BASE)));

const against = async (staging: Staging, options?: CompareSessionsOptions) =>
  compareSessions(base, await stagedSession({ ...BASE, ...staging }), options);

it("passes a run that was repeated, and finds nothing changed", async () => {
  const comparison = await against({});
  expect(comparison).toMatchObject({ passed: true, frames: 4, mismatchedFrames: 0, changes: [] });
  expect(comparison.results.totals.equal).toBe(4 * (8 + 6));
});

it("finds and explains moved points, and names the setting that differs", async () => {
  const { passed, results, changes } = await against({ shift: 1, threshold: 21 });
  expect(passed).toBe(false);
  expect(results).toMatchObject({ mismatched: [1, 2, 3], totals: { moved: 24 } });
  expect(changes).toEqual([{ what: "setting threshold", a: "20", b: "21" }]);
  expect(await against({ shift: 1 }, { source: "model" })).toMatchObject({ passed: true });
  expect(await against({ shift: 1 }, { maxMismatched: 3 })).toMatchObject({ passed: true });
});

it("gives changes in percent of the first session's figures", async () => {
  const { figures } = await against({ busyWatts: 0.8, pathError: 0.05 });
  const change = (key: string) => figures.find((figure) => figure.key === key)!.changePercent!.value;
  expect(change("energy")).toBeCloseTo(20, 1);
  expect(change("dynamicEnergy")).toBeCloseTo(60, 1);
  expect(change("pathError")).toBeCloseTo(-50, 6);
});

it.each<[Staging, CompareSessionsOptions, string, RegExp]>([
  [{ cycles: 1.1e6 }, { maxCyclesRise: 10 }, "kept", /\+10%/],
  [{ cycles: 1.1e6 }, { maxCyclesRise: 9.9 }, "exceeded", /\+10%/],
  [{ busyWatts: 0.8 }, { maxEnergyRise: 60 }, "kept", /\+20/],
  [{ busyWatts: 2 }, { maxEnergyRise: 10 }, "exceeded", /\+100/],
  [{ pathError: 0.2 }, { maxPathErrorRise: 50 }, "exceeded", /\+100%/],
  [{ busyWatts: 0.8 }, { maxEnergyRise: 20 }, "unjudged", /interval that holds the limit/],
  [{ busyWatts: undefined }, { maxEnergyRise: 10 }, "unjudged", /B has no such figure/],
  [{ origin: null }, { maxCyclesRise: 10 }, "unjudged", /B has no such figure/],
  [{ cutOff: true }, { maxPathErrorRise: 10 }, "unjudged", /B has no such figure/],
  [{ origin: "simulated" }, { maxCyclesRise: 10 }, "unjudged", /A's is measured and B's simulated/],
  [{ origin: "simulated" }, { maxCyclesRise: 10, mixedOrigins: true }, "kept", /by 0%$/],
  [{}, { maxCyclesRise: 0 }, "kept", /by 0%$/],
  [{ cycles: 1e6 + 1 }, { maxCyclesRise: 0 }, "exceeded", /by \+0.0001%$/],
  [{ pathError: 0.3 - 0.2 }, { maxPathErrorRise: 0 }, "kept", /by 0%$/],
  [{ pathError: 0.8 - 0.7 }, { maxPathErrorRise: 0 }, "kept", /by 0%$/],
  [{ seed: 9 }, { maxCyclesRise: 10 }, "unjudged", /4 of 4 frames are different pictures/],
  [{ frames: 3 }, { maxMismatched: 2 }, "unjudged", /1 of 4 frames have results in only one/],
  [{ frames: 3 }, {}, "exceeded", /1 of 4 frames mismatched/],
])("judges %j under %j as %s", async (staging, limits, verdict, text) => {
  const comparison = await against(staging, limits);
  expect(comparison.limits.at(-1)).toMatchObject({ verdict, text: expect.stringMatching(text) });
  expect(comparison.passed).toBe(verdict === "kept");
});

it("gives no percentage for a rise from 0, and 0% where a figure stays at 0", async () => {
  const [exact, off] = [await stagedSession(), await stagedSession({ pathError: 0.1 })];
  const judged = async (b: string) => (await compareSessions(exact, b, { maxPathErrorRise: 1000 })).limits[1];
  expect(await judged(exact)).toMatchObject({ verdict: "kept", text: expect.stringMatching(/by 0%$/) });
  expect(await judged(off)).toMatchObject({ verdict: "exceeded", text: expect.stringMatching(/from 0 to 0.08/) });
  expect(formatChange({ value: -1e-14, halfWidth: 0.25 })).toBe("0 ± 0.25%");
});

const between = async (a: Staging, b: Staging) =>
  compareSessions(await stagedSession({ frames: 1, ...a }), await stagedSession({ frames: 1, ...b }));

it("names the weights and the extractor that differ", async () => {
  const side = (n: number, id: string): Staging => ({
    design: { weights: { hash: `w${n}` } },
    extractor: { id, hash: `e${n}`, settings: { threshold: n, levels: 3 }, weights: { hash: `v${n}` } },
  });
  expect((await between(side(1, "fast"), side(2, "harris"))).changes).toEqual([
    { what: "weights' hash", a: "w1", b: "w2" },
    { what: "extractor", a: "fast", b: "harris" },
    { what: "extractor's hash", a: "e1", b: "e2" },
    { what: "extractor's weights' hash", a: "v1", b: "v2" },
    { what: "extractor's setting threshold", a: "1", b: "2" },
  ]);
});

describe("sessions whose grey pictures are equal", () => {
  const size = { width: 2, height: 1 };
  const plane = (last: number) => ({ ...size, data: Uint8Array.of(9, last) });
  const grey = (last: number) => encodePng(plane(last));
  const deep = (last: number) => encodePng({ ...size, data: Uint16Array.of(900, 0x4000 + last) });
  const colour = (last: number) => encodeColourPng({ red: plane(1), green: plane(2), blue: plane(last) });
  const taking = (kind: string, bits: number, pictures = {}): Staging => ({
    design: { input: { kind, bits } },
    pictures,
  });

  it.each([
    ["right", grey],
    ["depth", deep],
    ["deep", deep],
    ["right-deep", deep],
    ["colour", colour],
    ["right-colour", colour],
  ])("are of other frames if one bit of the %s picture differs", async (picture, png) => {
    const [a, b] = [0, 1].map((last) => ({ pictures: { [picture]: png(last) } }));
    const results = { otherInputFrames: 1, otherPictures: [picture] };
    expect(await between(a, b)).toMatchObject({ passed: false, results });
    expect(await between(a, a)).toMatchObject({ passed: true });
  });

  it("are of the same frames if another program wrote the same colours as another file", async () => {
    const remark = Buffer.from("\0\0\0\x03tEXta\0b....");
    remark.writeUInt32BE(crc32(remark.subarray(4, -4)), remark.length - 4);
    const other = Buffer.concat([colour(6).subarray(0, -12), remark, colour(6).subarray(-12)]);
    const comparison = await between({ pictures: { colour: colour(6) } }, { pictures: { colour: other } });
    expect(comparison.passed).toBe(true);
  });

  it.each([
    ["colour", 24, { colour: colour(0) }],
    ["stereo", 16, { right: grey(0) }],
  ])("are of other frames if only one had the %s that both designs take", async (kind, bits, pictures) => {
    const { results } = await between(taking(kind, bits), taking(kind, bits, pictures));
    expect(results.otherInputFrames).toBe(1);
  });

  it("are of the same frames if the designs take different parts of them", async () => {
    expect(await between({}, taking("colour", 24, { colour: colour(0) }))).toMatchObject({
      passed: true,
      changes: [{ what: "pictures", a: "image", b: "image, colour" }],
    });
    const [ten, twelve] = [taking("grey", 10, { deep: deep(16) }), taking("grey", 12, { deep: deep(4) })];
    expect((await between(ten, twelve)).passed).toBe(true);
    expect((await between({}, { pictures: { right: grey(0) } })).passed).toBe(true);
  });
});

it("exits 0, 1 or 2 for a limit that is kept, exceeded or not judged", async () => {
  const slower = await stagedSession({ cycles: 1.1e6 });
  expect(await cliJson("compare", base, slower, "--max-cycles-rise", "15%")).toMatchObject({
    code: 0,
    json: { passed: true },
  });
  expect(await cli("compare", base, slower, "--max-cycles-rise", "5")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("EXCEEDED"),
  });
  expect(await cli("compare", base, slower, "--max-energy-rise", "5")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("cannot be judged"),
  });
  expect(await cli("compare", base, "dump.csv", "--max-cycles-rise", "5")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("is for two sessions"),
  });
}, 120_000);
