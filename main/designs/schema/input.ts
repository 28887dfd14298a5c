import { z } from "zod";
import { isRearranged } from "../../records/bits.js";
import { modelSpecOf, type ModelSpec } from "./model.js";
import { field, order, orderFault, recordBitsOf } from "./output.js";
import { identifier, positive } from "./words.js";

/** A frame's width has 16 bits, and the end beat counts in it. */
export const MAX_INPUT_RECORDS = 65534;
/** Of the identity's 16 bits for a beat's width. */
const MAX_BEAT_BITS = 65535;

const side = positive.max(65535).optional();
const follows = z.strictObject({ from: identifier.describe("One of this design's settings.") });

const KINDS_OF_KEY: Record<string, string[]> = {
  bits: ["grey", "stereo"],
  pixel: ["colour", "stereo"],
  ...Object.fromEntries(["maxWidth", "maxHeight"].map((key) => [key, ["grey", "colour", "stereo"]])),
  ...Object.fromEntries(
    ["extractor", "extractorSettings", "maxRecords", "fields", "firstField", ...Object.keys(order)].map((key) => [
      key,
      ["records"],
    ]),
  ),
};

// No key has a default, because a session's design hash covers the parsed manifest.
export const input = z
  .strictObject({
    kind: z.enum(["grey", "colour", "stereo", "records"]).describe("What a beat carries."),
    maxWidth: side,
    maxHeight: side,
    minWidth: side.describe("Narrower frames are refused, for model and core alike."),
    minHeight: side.describe("Lower frames are refused, for model and core alike."),
    bits: z.int().min(8).max(16).optional().describe("Of a grey pixel. The default is 8."),
    pixel: z
      .enum(["rgb888", "rgb555"])
      .optional()
      .describe("How a colour pixel is packed, red highest. The default is rgb888, and grey for stereo."),
    extractor: z
      .union([z.string().min(1), follows], "must be a design's id or folder, or { from: SETTING }")
      .optional()
      .describe("The design whose keypoints become the records, or { from: SETTING }."),
    extractorSettings: z
      .record(z.string(), z.record(identifier, z.union([z.number(), z.boolean(), z.string(), follows])))
      .optional()
      .describe("By an extractor's id, its settings that are fixed or that follow one of this design's."),
    maxRecords: positive.max(MAX_INPUT_RECORDS).optional().describe("The longest list that the core takes."),
    fields: z.array(field).min(1).optional(),
    firstField: z.enum(["lowest", "highest"]).optional(),
    ...order,
  })
  .superRefine((spec, context) => {
    const refuse = (message: string, ...path: string[]): void => context.addIssue({ code: "custom", path, message });
    const { kind, fields = [], minWidth = 1, minHeight = 1, maxWidth = Infinity, maxHeight = Infinity } = spec;
    for (const [key, kinds] of Object.entries(KINDS_OF_KEY)) {
      if (key in spec && !kinds.includes(kind)) refuse(`is only for an input of kind ${kinds.join(" or ")}`, key);
    }
    if (spec.bits && spec.pixel) refuse("is for grey pixels, so it does not go with pixel", "bits");
    if (minWidth > maxWidth) refuse("is more than maxWidth", "minWidth");
    if (minHeight > maxHeight) refuse("is more than maxHeight", "minHeight");
    if (kind !== "records") return;
    if (!spec.extractor) refuse("is missing. Name the design whose keypoints become the records", "extractor");
    if (!spec.fields) refuse("is missing. List the parts of a record", "fields");
    if (new Set(fields.map(({ name }) => name)).size < fields.length) refuse("names a field twice", "fields");
    if (recordBitsOf(fields) > MAX_BEAT_BITS) refuse(`have more than ${MAX_BEAT_BITS} bits together`, "fields");
    const fault = orderFault(spec, 8 * Math.ceil(recordBitsOf(fields) / 8));
    if (fault) refuse(fault);
  });

export type InputSpec = z.infer<typeof input>;

/** Null for grey pixels. */
export const colourPackingOf = ({ kind, pixel }: InputSpec): NonNullable<InputSpec["pixel"]> | null =>
  pixel ?? (kind === "colour" ? "rgb888" : null);

/** One camera, 8-bit grey. */
export const isPlainInput = ({ kind, bits = 8 }: InputSpec): boolean => kind === "grey" && bits === 8;

/** Of one camera's pixel. */
export function pixelBitsOf(spec: InputSpec): number {
  const packing = colourPackingOf(spec);
  return packing ? { rgb888: 24, rgb555: 15 }[packing] : (spec.bits ?? 8);
}

/** The width of `s_axis_tdata`. */
export function beatBitsOf(spec: InputSpec): number {
  if (!spec.fields) return pixelBitsOf(spec) * (spec.kind === "stereo" ? 2 : 1);
  const bits = recordBitsOf(spec.fields);
  // Putting a record's bytes in another order moves its bits into all of them.
  return isRearranged(spec) ? 8 * Math.ceil(bits / 8) : bits;
}

export const beatBytesOf = (spec: InputSpec): number => Math.ceil(beatBitsOf(spec) / 8);

interface Surroundings {
  input: InputSpec;
  model: string | ModelSpec;
  core?: { interface?: string; frame?: { width: number; height?: number }; memories?: boolean | string[] };
  raw?: unknown;
  settings: Record<string, { type?: string; choices?: string[] }>;
}

/** What an input and memories ask of the rest of their manifest. */
export function checkInput(manifest: Surroundings, refuse: (path: (string | number)[], message: string) => void): void {
  const { input: spec, core, raw, settings } = manifest;
  const { program, golden } = modelSpecOf(manifest);
  if (!isPlainInput(spec)) {
    if (raw) refuse(["input"], "must be 8-bit grey, which is all that a raw link carries. Use the bridge");
    if (program) refuse(["input"], "must be 8-bit grey, which is all that a program is given. Use a module");
  }
  if (core?.memories && raw) refuse(["core", "memories"], "need the bridge, which a raw link lacks");
  if (core?.memories && (program ?? golden)) refuse(["core", "memories"], "need a module as the model, to fill them");
  if (spec.kind !== "records") {
    const { width = Infinity, height = Infinity } = core?.frame ?? {};
    if (width < (spec.minWidth ?? 1) || height < (spec.minHeight ?? 1)) {
      refuse(["core", "frame"], "is smaller than input.minWidth and input.minHeight allow");
    }
    return;
  }
  if (core?.frame) refuse(["core", "frame"], "is for pixels. A list's limit is input.maxRecords");
  if (core?.interface === "pixel-valid") refuse(["core", "interface"], "must be axi-stream, to take records");
  spec.fields?.forEach(({ bits }, f) => {
    if (core && !bits) refuse(["input", "fields", f], "needs bits, because the design has a core");
  });
  if (typeof spec.extractor === "object") {
    const chooser = Object.hasOwn(settings, spec.extractor.from) ? settings[spec.extractor.from] : {};
    if (chooser.type !== "text" && !chooser.choices) {
      refuse(["input", "extractor", "from"], "must name a setting of type text, or one with choices");
    }
  }
  for (const [id, given] of Object.entries(spec.extractorSettings ?? {})) {
    for (const [name, value] of Object.entries(given)) {
      if (typeof value !== "object" || Object.hasOwn(settings, value.from)) continue;
      refuse(["input", "extractorSettings", id, name, "from"], "must name one of the design's settings");
    }
  }
}
