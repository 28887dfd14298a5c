// The weights file: JSON, and never code.
import { readFileSync, statSync } from "node:fs";
import { z } from "zod";
import { fileError, InputError } from "../errors.js";
import { sha256Of } from "../sha256.js";
import { parseShallowJson } from "../text/json.js";
import { decodeText } from "../text/decode.js";

export const WEIGHTS_FORMAT = 1;
export const WEIGHTS_KIND = "cornerbench-weights";

const MAX_WEIGHTS_MIB = 256;

const settings = z.record(z.string(), z.union([z.number(), z.boolean(), z.string()]));

const fileSchema = z.object({
  kind: z.literal(WEIGHTS_KIND),
  format: z.literal(WEIGHTS_FORMAT),
  design: z.string(),
  layout: z.object({ name: z.string(), settings }),
  data: z.object({
    kind: z.enum(["labels", "scenes"]),
    /** The end of the folder's path. */
    source: z.string(),
    generated: z.boolean(),
    images: z.int().min(0),
    /** The classes or the scenes. */
    groups: z.array(z.object({ name: z.string(), images: z.int().min(0) })),
    /** SHA-256 over the grey pixels, with their labels or homographies. */
    hash: z.string(),
    seed: z.int(),
  }),
  /** All of them, as they were in training. */
  settings,
  figures: z.record(z.string(), z.number()),
  classes: z.array(z.string()),
  /** Of each training image, unless they were generated. */
  fingerprints: z.array(z.string()),
  values: z.unknown().refine((values) => values !== undefined),
});

export type WeightsFile = z.infer<typeof fileSchema>;
export type Layout = WeightsFile["layout"];

export interface OpenedWeights extends WeightsFile {
  path: string;
  /** SHA-256 of the file's text, with LF line ends. */
  hash: string;
}

/** What a session, a result or a listing says of weights. */
export type WeightsRecord = Pick<OpenedWeights, "path" | "hash" | "design" | "layout" | "data">;

export const recordOf = ({ path, hash, design, layout, data }: OpenedWeights): WeightsRecord => ({
  path,
  hash,
  design,
  layout,
  data,
});

/** A line for each key, so that the head of the file can be read by eye. */
export function formatWeights(file: WeightsFile): string {
  const plain = (key: string, value: unknown): unknown => {
    if (typeof value === "number" && !Number.isFinite(value)) {
      throw new InputError(`Training gave ${value} at "${key}". Check the data and the training's settings.`);
    }
    // JSON would write the first two as {}, and the training would be lost.
    if (value instanceof Map || value instanceof Set || typeof value === "bigint") {
      const kind = typeof value === "bigint" ? "BigInt" : value.constructor.name;
      throw new InputError(`Training gave a ${kind} at "${key}". Return numbers, text, arrays and plain objects.`);
    }
    return ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value;
  };
  const lines = Object.entries(file).map(([key, value]) => `  "${key}": ${JSON.stringify(value, plain)}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}

let latest: { stamp: string; weights: OpenedWeights } | undefined;

/** The last file read is kept while it stays unchanged, since settings are resolved many times in a run. */
export function readWeights(path: string): OpenedWeights {
  try {
    const found = statSync(path);
    if (!found.isFile()) throw new InputError(`${path} is no file. Give the weights that cornerbench train wrote.`);
    if (found.size > MAX_WEIGHTS_MIB * 2 ** 20)
      throw new InputError(`${path} is over ${MAX_WEIGHTS_MIB} MiB, the limit for weights. Check the path.`);
    const stamp = [path, found.ino, found.size, found.mtimeMs, found.ctimeMs].join();
    if (latest?.stamp !== stamp) latest = { stamp, weights: parseWeights(decodeText(readFileSync(path)), path) };
    return latest.weights;
  } catch (error) {
    throw error instanceof InputError ? error : fileError(path, error);
  }
}

function parseWeights(text: string, path: string): OpenedWeights {
  const refuse = (fault: string): never => {
    throw new InputError(`${path} ${fault}. Make weights with cornerbench train.`);
  };
  let json: { kind?: unknown; format?: unknown } | null = null;
  try {
    json = parseShallowJson(text) as { kind?: unknown; format?: unknown } | null;
  } catch {
    if (text.includes(WEIGHTS_KIND)) refuse("is a weights file that is cut off or damaged");
  }
  if (json?.kind !== WEIGHTS_KIND) return refuse("is no weights file");
  if (typeof json.format === "number" && json.format > WEIGHTS_FORMAT) {
    throw new InputError(`${path} has weights format ${json.format}, which needs a newer Cornerbench.`);
  }
  const { data, error } = fileSchema.safeParse(json);
  if (!data) return refuse(`is a weights file with a damaged "${error.issues[0].path.join(".")}"`);
  return { ...data, path, hash: sha256Of(text.replaceAll("\r\n", "\n")) };
}
