// `npx tsx scripts/record-fixture.ts [flags for run]`: records this release's session for tests/fixtures/, after a build.
// What it must hold is written beside it, and none of that comes from our reader: pixels are the demo's, totals are the
// run's own report, messages and samples are decoded through @mcap/core, and the import has a closed form.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { McapIndexedReader, TempBuffer } from "@mcap/core";
import { format, resolveConfig } from "prettier";
import { addToSession, annotateSession, loadImage, openSequence, type RunReport } from "../main/index.js";
import type { SampleSource } from "../main/index.js";
import { packageRoot, version } from "../main/places.js";
import { formatCrop } from "../vision/wording.js";

const FRAMES = 3;
const CROP = { x: 200, y: 100, width: 64, height: 48 };
const POWER = ["--power", "virtual", "--baseline", "0.05"];
const MAX_BYTES = 100_000;

const NOTES = { name: "Kept for ever", notes: "Recorded from the demo.\nµ, ° and <b> are text." };
const MARKER = { text: "ramp ends", seconds: 2 };
const ATTACHMENT = { kind: "remark", title: "Plain data", origin: "estimated", data: { luts: 1234 } } as const;
const RAMP: SampleSource = {
  id: "ramp",
  title: "1 + t watts",
  address: "ramp.csv",
  origin: "simulated",
  kind: "imported",
  rateHz: 8,
  integrationSeconds: null,
  channels: [{ rail: "VCCINT", quantity: "power" }],
};
/** Over 2 s the ramp holds 4 J. The reading at 1 s is missing, which takes 0.25 s at a mean of 2 W. */
const RAMP_FIGURES = { samples: 16, min: 1, mean: 2, max: 3, joules: 3.5, gapShare: 0.125 };

const sha256 = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

/** By topic and sequence number. */
async function messagesOf(bytes: Buffer): Promise<Record<string, Buffer[] | undefined>> {
  const reader = await McapIndexedReader.Initialize({ readable: new TempBuffer(bytes) });
  const topics: Record<string, Buffer[]> = {};
  for await (const { channelId, sequence, data } of reader.readMessages({ validateCrcs: true })) {
    (topics[reader.channelsById.get(channelId)?.topic ?? ""] ??= [])[sequence] = Buffer.from(data);
  }
  return topics;
}

/** The count, and a hash of all times followed by all values of each channel. */
function digestOfSamples(blocks: Buffer[], channels: number): { samples: number; sha256: string } {
  const columns = Array.from({ length: 1 + channels }, (): Buffer[] => []);
  for (const block of blocks.flat()) {
    const bytes = 8 * block.readUInt32LE(0);
    columns.forEach((column, i) => column.push(block.subarray((i === 0 ? 4 : 8) + i * bytes).subarray(0, bytes)));
  }
  return { samples: Buffer.concat(columns[0]).length / 8, sha256: sha256(Buffer.concat(columns.flat())) };
}

// A recording by today's code would no longer show that the release's own sessions still open.
const stem = join(packageRoot, "tests/fixtures", `session-${version}`);
if (existsSync(`${stem}.mcap`)) {
  console.error(`${stem}.mcap is there already. Raise the version in package.json, or delete it if it is unreleased.`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), "cornerbench-fixture-"));
try {
  const path = join(folder, "session.mcap");
  const flags = ["--design", "fast-lam", "--frames", "demo", "--limit", `${FRAMES}`, "--crop", formatCrop(CROP)];
  const command = [join(packageRoot, "bin/cornerbench.js"), "run", ...flags, ...POWER, ...process.argv.slice(2)];
  const printed = execFileSync(process.execPath, [...command, "--out", path, "--json"], { encoding: "utf8" });
  const report = JSON.parse(printed) as RunReport;

  const seconds = Float64Array.from({ length: 17 }, (_, i) => i / 8);
  const blocks = [{ seconds, values: [seconds.map((time) => (time === 1 ? NaN : 1 + time))] }];
  await addToSession(path, { samples: [{ source: RAMP, blocks }], attachments: [ATTACHMENT] });
  await annotateSession(path, { ...NOTES, addMarkers: [{ text: "taken back", frame: 1 }, MARKER] });
  await annotateSession(path, { removeMarkers: [1] });

  const bytes = readFileSync(path);
  const local = [packageRoot, folder, homedir()].find((place) => place.length > 1 && bytes.includes(place));
  if (local) throw new Error(`The session holds the path ${local}. Leave out the flag that brought it in.`);
  if (bytes.length > MAX_BYTES) throw new Error(`The session has ${bytes.length} bytes. Record fewer samples.`);

  const topics = await messagesOf(bytes);
  const jsonOf = (topic: string): unknown[] => (topics[topic] ?? []).map((data): unknown => JSON.parse(String(data)));
  const sources = jsonOf("/samples/sources") as (SampleSource & { slot: number })[];
  const pixelsOf = async (image: Parameters<typeof loadImage>[0] | undefined): Promise<string | undefined> =>
    image && sha256((await loadImage(image, { crop: CROP })).data);
  const demo = await openSequence("demo", { limit: FRAMES, crop: CROP });
  const expected = {
    report: {
      design: report.design,
      frames: report.frames,
      mismatchedFrames: report.mismatchedFrames,
      records: {
        hardware: report.hardware?.records,
        model: report.model.records,
        reference: report.reference?.records,
      },
      paths: report.paths,
    },
    rig: demo.rig,
    frames: await Promise.all(
      demo.frames.map(async ({ image, right, timeNs, worldFromCamera }, index) => ({
        image: await pixelsOf(image),
        right: await pixelsOf(right),
        timeNs: timeNs?.toString() ?? null,
        worldFromCamera,
        hardware: jsonOf("/results/hardware")[index],
      })),
    ),
    notes: { ...NOTES, markers: [{ id: 2, frame: null, ...MARKER }] },
    ramp: RAMP_FIGURES,
    sources: sources.map(({ id, origin, slot, channels }) => ({
      id,
      origin,
      ...digestOfSamples(topics[`/samples/${slot}/raw`] ?? [], channels.length),
    })),
    phases: jsonOf("/session/phases"),
    attachments: jsonOf("/session/attachments"),
  };

  mkdirSync(join(packageRoot, "tests/fixtures"), { recursive: true });
  writeFileSync(`${stem}.mcap`, bytes);
  const style = { ...(await resolveConfig(`${stem}.json`)), parser: "json" };
  writeFileSync(`${stem}.json`, await format(JSON.stringify(expected), style));
  console.log(`${stem}.mcap has ${bytes.length} bytes.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
