// One process with a small heap meets a file past each limit of docs/limits.md.
import { execFileSync } from "node:child_process";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { constants, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { beforeAll, expect, it } from "vitest";
import { builtFile } from "../../main/places.js";
import { pngFile } from "../main/frames/made-files.js";
import { header } from "../main/sessions/trial.js";
import { mcapOf } from "../support/mcap.js";
import { scratchFolder } from "../support/scratch.js";

const MIB = 2 ** 20;
const repeated = (bytes: Buffer, times: number) => Buffer.concat(Array(times).fill(bytes));
const gzipBomb = (fill: string) => repeated(gzipSync(Buffer.alloc(MIB, fill)), 4096);
const deflateBomb = Buffer.concat([
  Buffer.of(0x78, 0x9c),
  repeated(deflateRawSync(Buffer.alloc(MIB), { finishFlush: constants.Z_FULL_FLUSH }), 2048),
]);
const deep = "[".repeat(4 * MIB);

function sessionWith(results: object | string): Buffer {
  const texts = { "/session/header": header, "/results/model": results };
  return mcapOf(
    Object.entries(texts).map(([topic, value]) => ({
      topic,
      sequence: 0,
      data: Buffer.from(typeof value === "string" ? value : JSON.stringify(value)),
    })),
  );
}

function planeOf(side: number) {
  const value = { type: "uint8", length: null, compression: "zlib", base64: deflateBomb.toString("base64") };
  return { map: { count: side * side, size: { width: side, height: side }, columns: { value } } };
}

/** Its first chunk says that it is compressed, and unpacks to a terabyte. */
function compressedSession(): Buffer {
  const file = sessionWith({});
  const chunk = file.indexOf('{"format"') - 31 - 40;
  file.writeBigUInt64LE(2n ** 40n, chunk + 16);
  file.writeUInt32LE(4, chunk + 28);
  return file;
}

const manifest = (more: string) =>
  `format: 1\nid: a\ntitle: A\nmodel: m.ts\noutputs: [{ name: a, kind: records, fields: [{ name: x }] }]\n${more}`;
const aliases = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]\n`).join("");

const CALLS = {
  image: ["frames/read-image", "readImage(path)"],
  bitstream: ["boards/loading-file", "checkedBitstream(path)"],
  built: ["builds/take-in", "takeIn({ bitstream: path }, null, '', [])"],
  anything: ["inspect/inspect", "inspect(path)"],
  report: ["reports/read", "readReport(path)"],
  log: ["imports/power-log", "openPowerLog(path)"],
  table: ["text/table", "readTable(path)"],
  manifest: ["designs/manifest", "parseManifest(fs.readFileSync(path, 'utf8'), path)"],
  weights: ["learning/weights-file", "readWeights(path)"],
  sweep: ["sweeps/store", "readSweep(path)"],
  session: ["sessions/session", "Session.open(path).then((session) => session.tables(0, 'model'))"],
};

/** A number is the length of a sparse file. */
const CASES: [string, keyof typeof CALLS, string | Buffer | number, RegExp][] = [
  ["an image of 60000x60000", "image", "P5 60000 60000 255 ", /over the limit/],
  ["a bitstream that unpacks to 4 GiB", "bitstream", gzipBomb("a"), /unpacks to over 256 MiB/],
  ["the same, when it is inspected", "anything", gzipBomb("a"), /unpacks to over 256 MiB/],
  ["the same, when a build takes it in", "built", gzipBomb("a"), /unpacks to over 256 MiB/],
  ["a long file in place of a build's result", "built", 300 * MIB, /is over 256 MiB/],
  ["a small PNG that unpacks to 2 GiB", "image", pngFile(4, 4, deflateBomb), /unpacks to far more/],
  ["a large PNG with hardly any data", "image", pngFile(8192, 8192, deflateSync("\0")), /cannot hold 8192 rows/],
  ["an SVF that asks for a long scan", "bitstream", "SDR 1000000000 TDI (0) TDO (0) MASK (0);", /longer than any/],
  ["a report that unpacks to 4 GiB", "report", gzipBomb("a"), /over 256 MiB/],
  ["a long report", "report", 300 * MIB, /over 256 MiB/],
  ["a log that unpacks to a line of 4 GiB", "log", gzipBomb("1"), /not plain text/],
  ["a long text file", "table", 300 * MIB, /larger than 256 MiB/],
  ["a table of too many lines", "table", "1\n".repeat(5e6), /over 4194304 lines/],
  ["long YAML", "manifest", "a: 1\n".repeat(1e5), /over 256 KiB/],
  ["YAML in deep brackets", "manifest", "[".repeat(1e5), /nested more than 64 deep/],
  ["YAML in deep lists", "manifest", "- ".repeat(1e5), /nested more than 64 deep/],
  ["aliases that multiply", "manifest", `a0: &a0 [x]\n${aliases}`, /alias count/],
  ["an alias inside itself", "manifest", manifest("stages: &a [*a]"), /stages.0: must be a map/],
  ["a deep formula", "manifest", manifest(`cost: { cycles: ${"(".repeat(900)} }`), /nested more than 64 deep/],
  ["deep weights", "weights", deep, /no weights file/],
  ["long weights", "weights", 300 * MIB, /over 256 MiB/],
  ["a deep sweep", "sweep", deep, /damaged/],
  ["a deep message", "session", sessionWith(deep), /damaged at byte/],
  ["a small plane that unpacks to 2 GiB", "session", sessionWith(planeOf(4)), /damaged at byte/],
  ["a plane larger than any image", "session", sessionWith(planeOf(60000)), /damaged at byte/],
  ["records that are only counted", "session", sessionWith({ a: { count: 1e9, columns: {} } }), /damaged at byte/],
  ["a compressed chunk", "session", compressedSession(), /is compressed/],
];

let outcome: { errors: string[]; peakMib: number };

beforeAll(() => {
  const folder = scratchFolder(
    Object.fromEntries(CASES.map(([, , content], i) => [`${i}.json`, typeof content === "number" ? "" : content])),
  );
  const steps = CASES.map(([, reader, content], i) => {
    const [path, [file, call]] = [join(folder, `${i}.json`), CALLS[reader]];
    if (typeof content === "number") truncateSync(path, content);
    const url = pathToFileURL(builtFile(`main/${file}.js`)).href;
    return `await attempt(async (path) => (await import(${JSON.stringify(url)})).${call}, ${JSON.stringify(path)});`;
  });
  const script = `import fs from "node:fs";
    const errors = [];
    const attempt = (work, path) => work(path).then(() => "read", String).then((text) => (errors.push(text), gc()));
    ${steps.join("\n")}
    console.log(JSON.stringify({ errors, peakMib: process.resourceUsage().maxRSS / 1024 }));`;
  const flags = ["--max-old-space-size=64", "--expose-gc", "--input-type=module"];
  outcome = JSON.parse(execFileSync(process.execPath, flags, { input: script, encoding: "utf8" }));
});

it.each(CASES.map(([what, , , message], i) => [what, message, i] as const))(
  "refuses %s within a heap of 64 MiB",
  (_, message, i) => {
    expect(outcome.errors[i]).toMatch(/^(Input|Bitstream)Error: /);
    expect(outcome.errors[i]).toMatch(message);
  },
);

it("keeps nothing of what unpacks past a limit, so that bytes outside the heap are bounded too", () => {
  // Less than the limit itself, with Node and all the code counted in.
  expect(outcome.peakMib).toBeLessThan(256);
});
