// Every text input, in every form that an editor or a spreadsheet saves it in.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { findProfileFile } from "../../../main/boards/profiles.js";
import { openDesign } from "../../../main/designs/catalogue.js";
import { readDump } from "../../../main/dumps/read.js";
import { readReadings } from "../../../main/exploration/readings.js";
import { readKittiCalibration } from "../../../main/frames/datasets/kitti-calibration.js";
import { readSensorFile } from "../../../main/frames/datasets/sensor-file.js";
import { loadImage } from "../../../main/frames/load-image.js";
import { openSequence } from "../../../main/frames/open-sequence.js";
import { openPowerLog } from "../../../main/imports/power-log.js";
import { summarise } from "../../../main/imports/summary.js";
import { packageRoot } from "../../../main/places.js";
import { recordsOf } from "../../../main/records/table.js";
import { readTrajectory } from "../../../main/trajectories/read.js";
import { readTimes } from "../../../main/trajectories/times.js";
import { outputFrom } from "../../support/outputs.js";
import { scratchFolder } from "../../support/scratch.js";

type Form = (text: string) => string | Uint8Array;

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const ANY_TEXT: Record<string, Form> = {
  "a BOM": (text) => `\ufeff${text}`,
  "UTF-16 with CRLF": (text) => utf16(`\ufeff${crlf(text)}`),
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 with no BOM": utf16,
  CRLF: crlf,
  "CR alone": (text) => text.replaceAll("\n", "\r"),
  "blank rows": (text) => `\n\n${text.replace("\n", "\n\n")}\n\n`,
  "no last line end": (text) => text.trimEnd(),
};
const fenced = (text: string) => `\`\`\`text\n${text}\`\`\`\n`;
const YAML: Record<string, Form> = {
  ...ANY_TEXT,
  "a code fence": fenced,
  "a web page's spaces": (text) => text.replaceAll(" ", "\u00a0"),
};
const separated = (by: string) => (text: string) => text.replace(/[ ,]/g, by);
const commas = (text: string) => text.replaceAll(".", ",");
const WORDS: Record<string, Form> = {
  ...ANY_TEXT,
  tabs: separated("\t"),
  commas: separated(","),
  semicolons: separated(";"),
  "a title": (text) => `Measured on the bench\n\n${text}`,
};
const TABLE: Record<string, Form> = {
  ...WORDS,
  spaces: separated(" "),
  "a code fence": fenced,
  "semicolons and decimal commas": (text) => commas(separated(";")(text)),
  "a spreadsheet's Unicode text": (text) =>
    utf16(`\ufeff${crlf(`Run seven\t\t\n\t\t\n${commas(separated("\t")(text))}`)}`),
};

const shipped = (...parts: string[]) => readFileSync(join(packageRoot, ...parts), "utf8");
const points = outputFrom("kind: keypoints, fields: [{ name: x, bits: 16, fractionBits: 2 }, { name: y, bits: 16 }]");
const dump = async (path: string) => recordsOf((await readDump(path, points)).frames[0].table);
const pixels = async (path: string) => [...(await loadImage((await openSequence(path)).frames[0].image)).data];
const POINTS = [
  { x: 10.25, y: 20 },
  { x: 300.5, y: 21 },
];

/** The file's name, its clean text, its reader, a part of the right result, and its forms. */
const INPUTS: [string, string, (path: string) => Promise<unknown>, object, Record<string, Form>][] = [
  [
    "design.yaml",
    shipped("designs", "ref-fast", "design.yaml"),
    async (path) => (await openDesign(path)).manifest,
    { id: "ref-fast" },
    YAML,
  ],
  [
    "board.yaml",
    shipped("drivers", "boards", "profiles", "zedboard.yaml"),
    async (path) => (await findProfileFile(path)).profile,
    { id: "zedboard" },
    YAML,
  ],
  [
    "sensor.yaml",
    "camera_model: pinhole\nintrinsics: [458.5, 457, 367.25, 248]\n",
    readSensorFile,
    { camera: { fx: 458.5, cx: 367.25 } },
    YAML,
  ],
  [
    "calib.txt",
    "P0: 700.5 0 600 0 0 700 180 0 0 0 1 0\nP1: 700.5 0 600 -350.25 0 700 180 0 0 0 1 0\n",
    async (path) => [...(await readKittiCalibration(path)).values()],
    [{ camera: { fx: 700.5 } }, { shift: [-0.5, 0, 0] }],
    TABLE,
  ],
  [
    "H1to2p",
    "0.5 0 10.25\n0 2 -3.5\n0 0 1\n",
    async (path) => (await openSequence(dirname(path))).frames[1].imageFromFirst,
    [0.5, 0, 10.25, 0, 2, -3.5, 0, 0, 1],
    TABLE,
  ],
  [
    "path.txt",
    "10.5 1.25 2 3 0 0 0 1\n11.5 1.5 2 3 0 0 0 1\n",
    async (path) => (await readTrajectory(path)).poses,
    [{ timeNs: 10_500_000_000n }, { worldFromCamera: { translation: [1.5, 2, 3] } }],
    TABLE,
  ],
  [
    "times.txt",
    "0.0\n0.25\n1.5\n",
    async (path) => (await readTimes(path)).timesNs,
    [0n, 250_000_000n, 1_500_000_000n],
    TABLE,
  ],
  ["dump.csv", "x,y\n10.25,20\n300.5,21\n", dump, POINTS, TABLE],
  ["dump.hex", "00140029\n001504b2\n", dump, POINTS, ANY_TEXT],
  [
    "power.csv",
    "time_s,power_W\n0,1\n0.5,1.5\n1,2.5\n",
    async (path) => ({ joules: (await summarise(await openPowerLog(path), "log")).joules }),
    { joules: 1.625 },
    TABLE,
  ],
  [
    "readings.csv",
    "keypoints,clock_mhz,ms\n100,62.5,2.5\n900,62.5,7.5\n",
    async (path) => (await readReadings(path)).map((reading) => ({ ...reading, name: "" })),
    [{ keypoints: 100, pixelHz: 62.5e6 }, { seconds: 0.0075 }],
    TABLE,
  ],
  ["a_2x2.hex", "00 1a\nc8 ff\n", pixels, [0, 26, 200, 255], WORDS],
  [
    "a_2x2.coe",
    "memory_initialization_radix=16;\nmemory_initialization_vector=\n00,1a,\nc8,ff;\n",
    pixels,
    [0, 26, 200, 255],
    { ...ANY_TEXT, tabs: WORDS.tabs, "a title": WORDS["a title"] },
  ],
  [
    "a_2x2.mif",
    "WIDTH=8;\nDEPTH=4;\nCONTENT BEGIN\n0 : 00 1a;\n2 : c8 ff;\nEND;\n",
    pixels,
    [0, 26, 200, 255],
    { ...ANY_TEXT, tabs: WORDS.tabs, "a title": WORDS["a title"] },
  ],
];

const BESIDE = { "img1.pgm": "P2 1 1 1 0", "img2.pgm": "P2 1 1 1 0", "model.ts": "" };
const saved = (name: string, content: string | Uint8Array) => join(scratchFolder({ ...BESIDE, [name]: content }), name);

describe.each(INPUTS)("%s", (name, text, read, right, forms) => {
  it.each(Object.entries(forms))("gives the clean file's result with %s", async (_, form) => {
    const clean = await read(saved(name, text));
    expect(clean).toMatchObject(right);
    expect(await read(saved(name, form(text)))).toEqual(clean);
  });
});

it.each([
  ["path.txt", "10.5 1,250 2 3 0 0 0 1\n11.5 1.5 2 3 0 0 0 1\n", /line 1: "1,250" could be 1.250 or 1250/],
  ["readings.csv", "keypoints\tclock_mhz\tms\n1,200\t62.5\t2.5\n", /line 2: "1,200" could be 1.200 or 1200/],
  ["sensor.yaml", "intrinsics: [458,5, 457, 367,25, 248]\n", /intrinsics is not valid.*decimal points/],
  [
    "design.yaml",
    INPUTS[0][1].replace(/^input: .*/m, "input:\n  kind: grey\n  maxWidth: 2,048"),
    /design.yaml:\d+: input.maxWidth: .*"2,048"\. Write a decimal point/,
  ],
  ["design.yaml", INPUTS[0][1].replace("max: 255", 'max: "255"'), /max: must be a number, not "255"\. Take its quotes/],
  ["design.yaml", INPUTS[0][1].replace(/^title:.*/m, "title:"), /design.yaml:3: title: must be text, and is empty/],
])("names the cause where %s is ambiguous", async (name, text, cause) => {
  const read = INPUTS.find(([known]) => known === name)![2];
  await expect(read(saved(name, text))).rejects.toThrow(cause);
});

it("reads thousands that a spreadsheet grouped with no-break spaces", async () => {
  const path = saved("r.csv", "keypoints,clock_mhz,ms\n100,62.5,2.5\n1\u00a0900,62.5,7.5\n2\u202f500,62.5,9\n");
  expect((await readReadings(path)).map(({ keypoints }) => keypoints)).toEqual([100, 1900, 2500]);
});
