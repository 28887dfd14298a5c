// Every field that figures are worked out from or that a report shows, as types.ts has it. Other keys pass.
// shapes.ts has the few that opening needs, and has been checked before these.
import { z } from "zod";
import { OUTPUT_KINDS } from "../../vision/compare/kinds.js";
import { SWITCHING_ATTACHMENT } from "../energy/energy.js";
import { figuresOf, VENDOR_ATTACHMENT } from "../reports/figures.js";
import type { VendorReport } from "../reports/report.js";
import { origin, settings, settingValue, sourceSchema } from "./shapes.js";
import { SOURCES, TOPIC } from "./topics.js";

const [text, number, flag] = [z.string(), z.number(), z.boolean()];
const texts = z.array(text);
const count = z.int().nonnegative();
const amount = number.nonnegative();
/** JSON has null for a NaN or an infinity, which a float field or a fit may give. */
const real = number.nullable();

const each = (keys: string, shape: z.ZodType): Record<string, z.ZodType> =>
  Object.fromEntries(keys.split(" ").map((key) => [key, shape]));
const bySource = (shape: z.ZodType): z.ZodType => z.object(each(SOURCES.join(" "), shape.optional()));

const rules = z.object({
  fields: z.array(
    z.object({
      ...{ name: text, bits: count.max(64).optional(), count: count.optional(), signed: flag },
      ...{ fractionBits: count.max(64), scale: number.positive(), tolerance: amount.optional() },
    }),
  ),
  border: count.optional(),
});

const design = z.object({
  hash: text,
  outputs: z.array(z.object({ kind: z.enum(OUTPUT_KINDS), rules: rules.optional(), classes: texts.optional() })),
  input: z.object({ kind: text, bits: count }).optional(),
  weights: z.object({ hash: text }).optional(),
});

const identity = z.object({
  ...{ protocolVersion: count, designId: text, buildHash: text, clockHz: amount, simulated: flag },
  limits: z.object(each("inputBytes recordBytes", count)),
});

const published = z.object({
  ...{ quantity: text, value: number, where: text, when: settings.optional() },
  ...each("width height clockHz", number.optional()),
  ...each("bound note", text.optional()),
});

const header = z.object({
  version: text,
  design,
  reference: design.nullable(),
  extractor: design.optional(),
  board: z
    .object({
      ...{ title: text, origin, identity: identity.nullable(), bitstreamHash: text.nullable(), settings },
      link: z.object({ name: text, baud: amount.nullable() }).optional(),
      timing: z.object({ met: flag.nullable(), slackNs: real }).optional(),
    })
    .nullable(),
  frames: z.object({
    ...{ source: text, scale: amount.optional(), notes: texts },
    crop: z.object(each("x y width height", count)).nullable(),
  }),
  cost: z.object({ published: z.array(published).optional() }).optional(),
  paceFramesPerSecond: amount.optional(),
});

const pose = z.object({ rotation: z.array(real).length(9), translation: z.array(real).length(3) });
const pathPose = z.object({ segment: number, worldFromCamera: pose.nullable() });

const counters = z.object(
  each("cycles starvedCycles blockedCycles stalledCycles firstRecordCycle lastRecordCycle records", amount),
);
const events = z
  .object({ queued: number, uploaded: number, done: number })
  .refine(({ queued, done }) => queued <= done, { path: ["done"], error: "is before its start" })
  .optional();

const summary = z.object({
  ...{ name: text, width: count, height: count, inputRecords: count.optional(), records: bySource(count) },
  timeNs: text.regex(/^-?\d{1,30}$/).nullable(),
  differences: z
    .object({
      ...each("equal missing extra moved changed", count),
      ...each("reordered tolerated ignored", count.optional()),
    })
    .nullable(),
  mismatch: z.object({ stage: text }).nullable(),
  changes: z.array(z.object({ frame: count, name: text, value: settingValue, boardOnly: flag })).optional(),
  explanations: z.array(z.object({ output: text, text })).optional(),
  counters: counters.nullable(),
  events,
  loop: z.object({ passes: count.positive(), counters, events }).nullable(),
  link: z.object({ packetsResent: count }).nullable(),
  truth: z.object({ worldFromCamera: pose.optional() }),
});

const trackSummary = pathPose.extend({
  ...{ status: text, reason: text.nullable(), metricScale: flag, fromFrame: count.nullable() },
  ...{ matches: count, inliers: count, correct: count.nullable() },
});
const track = trackSummary.extend({
  pairs: z.array(z.object({ from: count, to: count, distance: real, inlier: flag })),
});

const shownValue = z.object({ decimal: text, binary: text }).nullable();
const inputWindow = z.object({
  ...{ x: z.int(), y: z.int(), centre: z.object({ x: number, y: number }) },
  rows: z.array(z.array(real)).min(1),
});
const divergence = z.object({
  ...{ frame: count, frameName: text, outcome: text, stage: text.nullable(), repeats: flag, recordsDiffer: flag },
  sample: z
    .object({
      ...{ kind: z.enum(["changed", "missing", "extra", "overflow"]), index: number, x: real, y: real },
      ...{ field: text.nullable(), window: inputWindow.nullable() },
      fields: z.array(z.object({ name: text, differs: flag, model: shownValue, hardware: shownValue })),
    })
    .nullable(),
  stages: z.array(
    z.object({
      ...{ name: text, description: text, verdict: z.enum(["agrees", "differs", "modelOnly", "untapped"]) },
      ...each("modelCount hardwareCount", count.nullable()),
    }),
  ),
});

const end = z.object({
  outcome: z.enum(["finished", "stopped", "failed"]),
  wallSeconds: amount,
  paths: bySource(
    z.object({ ...each("poses lostFrames segments scoredPoses", count), rmseMetres: real, alignment: text }),
  ),
  trajectories: bySource(z.array(pathPose)),
  divergence: divergence.optional(),
});

const phase = z
  .object({ frame: count.nullable(), startSeconds: number, endSeconds: number })
  .refine(({ startSeconds, endSeconds }) => startSeconds <= endSeconds, {
    path: ["endSeconds"],
    error: "is before its start",
  });

/** By topic. */
export const FULL_SHAPES = new Map<string, z.ZodType>([
  [TOPIC.header, header],
  [TOPIC.summary, summary],
  [TOPIC.trackSummary, z.object({ sources: bySource(trackSummary) })],
  [TOPIC.end, end],
  [TOPIC.notes, z.object({ addMarkers: z.array(z.object({ frame: count.nullable() })).optional() })],
  [TOPIC.phases, phase],
  [TOPIC.sources, sourceSchema.extend({ address: text.optional(), integrationSeconds: amount.nullish() })],
  ...SOURCES.map((source) => [TOPIC.track(source), track] as const),
]);

// `addToSession` takes any part of a report.
const vendorReport = z
  .looseObject({
    tool: z.enum(["vivado", "quartus", "ise"]).optional(),
    ...each("toolVersion part file sha256", text.optional()),
  })
  .superRefine((report, context) => {
    const odd = figuresOf(report as VendorReport).find(({ value }) => typeof value === "object");
    if (odd) context.addIssue({ code: "custom", path: [odd.key], message: "is no figure" });
  });

const switching = z.object({
  ...{ basis: text, dynamicJoulesPerFrame: real },
  perFrame: z.object(each("registerToggles netToggles memoryBitsRead memoryBitsWritten clockLoads", real)),
});

/** By kind. The data of any other is never read. */
export const ATTACHMENT_SHAPES = new Map<string, z.ZodType>([
  [VENDOR_ATTACHMENT, z.object({ data: vendorReport })],
  [SWITCHING_ATTACHMENT, z.object({ data: switching })],
]);
