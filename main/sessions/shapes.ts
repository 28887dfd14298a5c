// A checksum shows that a message is as it was written, but any MCAP program may have written it.
// These are the parts of each message that opening, listing and reading a session rest on. Other keys pass.
import { z } from "zod";
import { COST_FORMULAS } from "../../vision/metrics/cost.js";
import { parseFormula } from "../../vision/metrics/timing-formula.js";
import { storedTablesSchema } from "../records/stored.js";
import { PICTURES, SOURCES, TOPIC } from "./topics.js";

const text = z.string();
const texts = z.array(text);
const count = z.int().nonnegative();
const anyObject = z.object({});
export const settingValue = z.union([z.number(), z.boolean(), text]);
export const settings = z.record(text, settingValue);

// What may be added to a session.
export const origin = z.enum(["measured", "simulated", "estimated", "published", "unverified"]);
export const attachmentSchema = z.looseObject({ kind: z.string().min(1), title: z.string(), origin });
export const sourceSchema = z.looseObject({
  id: z.string().min(1),
  title: z.string(),
  origin,
  rateHz: z.number().positive(),
  maxIntervalSeconds: z.number().positive().optional(),
  channels: z
    .array(z.looseObject({ rail: z.string(), quantity: z.enum(["power", "voltage", "current", "temperature"]) }))
    .min(1),
});

const formula = text.refine((given) => {
  try {
    return Boolean(parseFormula(given));
  } catch {
    return false;
  }
});

const design = z.object({ id: text, title: text, settings, outputs: z.array(z.object({ name: text, fields: texts })) });

export const headerShape = z.object({
  startedAt: text,
  command: texts,
  design,
  reference: design.nullish(),
  extractor: design.optional(),
  board: z.object({ id: text, origin: text, settings: settings.optional(), identity: anyObject.nullish() }).nullish(),
  frames: z.object({ title: text, count: z.number() }),
  cost: z.object(Object.fromEntries(COST_FORMULAS.map((name) => [name, formula.optional()]))).optional(),
  warnings: texts.optional(),
});

const change = z.object({
  name: text.optional(),
  notes: text.optional(),
  addNote: text.optional(),
  addMarkers: z.array(z.object({ id: count, seconds: z.number(), text })).optional(),
  removeMarkers: z.array(z.number()).optional(),
});

const source = z.object({
  id: text,
  slot: count,
  maxIntervalSeconds: z.number(),
  channels: z.array(z.object({ rail: text, quantity: text })),
});

/** By topic. The header is checked apart, once its format is known. */
export const MESSAGE_SHAPES = new Map<string, z.ZodType>([
  [TOPIC.summary, z.object({ index: count, name: text.optional(), changes: z.array(anyObject).optional() })],
  [TOPIC.trackSummary, z.object({ index: count, sources: anyObject })],
  [TOPIC.end, z.object({ outcome: text, error: text.nullish(), warnings: texts.optional() })],
  [TOPIC.notes, change],
  [TOPIC.phases, z.object({ kind: text })],
  [TOPIC.attachments, z.object({ kind: text, title: text })],
  [TOPIC.withdrawals, z.object({ topic: text, sequence: count, withdrawn: z.boolean() })],
  [TOPIC.sources, source],
  ...PICTURES.map((picture) => [TOPIC.picture(picture), z.object({ data: text })] as const),
  ...SOURCES.map((from) => [TOPIC.results(from), storedTablesSchema] as const),
  ...SOURCES.map((from) => [TOPIC.track(from), anyObject] as const),
]);

/** Gives what is wrong with a message, such as "counters.cycles is missing". */
export type MessageCheck = (topic: string, sequence: number, message: unknown) => string | null;

const TYPES: Partial<Record<string, string>> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

/** The first field that is not as `shape` has it. */
export function faultIn(message: unknown, shape: z.ZodType | undefined): string | null {
  const issue = shape?.safeParse(message).error?.issues[0];
  if (!issue) return null;
  const field = issue.path.join(".") || "it";
  const value = issue.path.reduce((part, key) => (part as Record<PropertyKey, unknown> | null)?.[key], message);
  if (value === undefined) return `${field} is missing`;
  // A refinement's own words begin with a verb, and zod's with a capital.
  if (issue.code === "custom" && /^[a-z]/.test(issue.message)) return `${field} ${issue.message}`;
  return `${field} is not ${(issue.code === "invalid_type" && TYPES[issue.expected]) || "valid"}`;
}
