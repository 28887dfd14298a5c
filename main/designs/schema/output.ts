import { z } from "zod";
import { BORDERED_KINDS, OUTPUT_KINDS, type OutputKind } from "../../../vision/compare/kinds.js";
import { amount, checkAmounts, checkCondition, condition } from "./amount.js";
import { identifier, positive } from "./words.js";

const whole = z.int().min(0);
const end = z.enum(["little", "big"]);

/** How the bytes of a record, or of one field, are arranged. Everything is little-endian unless it says otherwise. */
export const order = {
  byteOrder: end.optional(),
  wordOrder: end.optional(),
  bitOrder: end.optional(),
  wordBits: positive.multipleOf(8).optional(),
};
export type Order = z.infer<z.ZodObject<typeof order>>;

/** Why `bits` bits cannot be arranged in this order, if they cannot. */
export function orderFault({ byteOrder, wordOrder, bitOrder, wordBits }: Order, bits: number): string | null {
  if (wordOrder === "big" && !wordBits) return "wordOrder needs wordBits, such as 32";
  if (![byteOrder, wordOrder, bitOrder].includes("big")) return null;
  if (bits === 0) return "an order of bytes, words or bits needs the width of each field, as bits";
  if (bits % (wordBits ?? 8) === 0) return null;
  return `has ${bits} bits, which is no whole number of ${wordBits ? `${wordBits}-bit words` : "bytes"} to put in order`;
}

export const field = z
  .strictObject({
    name: identifier,
    bits: positive.max(64).optional(),
    count: positive.max(65536).optional(),
    signed: z.boolean().default(false),
    fractionBits: z.int().min(0).max(64).default(0),
    scale: z.number().positive().default(1),
    padBefore: whole.max(4096).optional(),
    padAfter: whole.max(4096).optional(),
    firstElement: z.enum(["lowest", "highest"]).optional(),
    ...order,
    tolerance: z.number().min(0).optional(),
    float: z.boolean().optional().describe("Whether it is an IEEE 754 number, of 16 or 32 bits."),
    constant: amount(z.number()).optional().describe("A value, or a formula over the settings, that takes no bits."),
  })
  .refine((f) => !f.float || f.bits === 16 || f.bits === 32, "a float needs bits: 16 or 32")
  .refine(
    (f) => !f.float || (!f.signed && f.fractionBits === 0 && f.scale === 1),
    "a float takes no signed, fractionBits or scale",
  )
  .refine(
    (f) => f.constant === undefined || [f.bits, f.count, f.padBefore, f.padAfter].every((key) => key === undefined),
    "a constant takes no bits, count or padding",
  )
  .refine(
    (f) => f.count === undefined || f.float || (f.bits ?? 0) <= 24,
    "an array's elements can have at most 24 bits",
  )
  .refine((f) => f.count !== undefined || !f.firstElement, "firstElement is for an array, which has a count")
  .superRefine((f, context) => {
    const message = orderFault(f, (f.bits ?? 0) * (f.count ?? 1));
    if (message) context.addIssue({ code: "custom", message });
  });

/** The bits of a record, with its padding. */
export function recordBitsOf(fields: readonly z.infer<typeof field>[]): number {
  return fields.reduce((sum, f) => sum + (f.padBefore ?? 0) + (f.bits ?? 0) * (f.count ?? 1) + (f.padAfter ?? 0), 0);
}

const pixels = amount(whole);
const sides = z.strictObject({ left: pixels, right: pixels, top: pixels, bottom: pixels }).partial();

const planeSize = z
  .strictObject({
    margin: z.union([pixels, sides], "must be a number of pixels, or { left, right, top, bottom }").optional(),
    divide: amount(z.number().positive()).optional(),
    round: z.enum(["down", "up", "nearest"]).optional(),
    width: pixels.optional().describe("The plane's width, as a formula over width, height and the settings."),
    height: pixels.optional().describe("The plane's height, likewise."),
  })
  .refine(({ divide = 1, round }) => divide === 1 || round, "divide needs round: down, up or nearest");

/** The keys that only some kinds take. */
const KINDS_OF_KEY: Record<string, OutputKind[]> = {
  metric: ["keypoints"],
  view: ["keypoints"],
  origin: ["keypoints", "matches", "boxes", "track"],
  size: ["plane"],
  border: BORDERED_KINDS,
  ordered: ["keypoints", "records", "matches", "boxes", "labels"],
  classes: ["labels", "boxes"],
};

/** The fields that a kind needs, and those that it gives a meaning where they are there. None is an array. */
const FIELDS_OF_KIND: Partial<Record<OutputKind, { needed: string[]; optional?: string[] }>> = {
  keypoints: { needed: ["x", "y"] },
  matches: { needed: ["x", "y", "previousX", "previousY"], optional: ["distance", "inlier"] },
  boxes: { needed: ["x", "y", "width", "height"], optional: ["score", "label"] },
  labels: { needed: ["label"], optional: ["score"] },
  track: { needed: ["x", "y", "width", "height"], optional: ["id"] },
};

const listed = (names: string[]): string =>
  names.length > 1 ? `fields ${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : `field ${names[0]}`;

const metric = z.enum(["hamming", "l1", "l2"]);

const variant = z.strictObject({
  when: condition.describe("SETTING: VALUE, or a formula. The first variant that holds is taken."),
  metric: metric.optional(),
  fields: z.array(field).min(1),
});

const plainOutput = z
  .strictObject({
    name: identifier,
    kind: z.enum(OUTPUT_KINDS),
    when: condition.optional().describe("SETTING: VALUE, or a formula, for an output that only some variants produce."),
    view: z.enum(["left", "right"]).optional().describe("The image of a stereo pair that the points lie in."),
    classes: z.array(z.string().min(1)).min(1).optional().describe("The name of each label, from 0."),
    metric: metric.optional(),
    fields: z.array(field).min(1),
    firstField: z.enum(["lowest", "highest"]).optional(),
    ...order,
    origin: z
      .union([z.number(), z.strictObject({ x: z.number(), y: z.number() })], "must be a number, or { x, y }")
      .optional(),
    size: planeSize.optional(),
    ordered: z.boolean().optional(),
    border: whole.optional(),
  })
  .superRefine((spec, context) => {
    const { kind, fields, metric } = spec;
    const refuse = (message: string, ...path: (string | number)[]): void =>
      context.addIssue({ code: "custom", path, message });
    const has = (name: string, isArray: boolean): boolean =>
      fields.some((f) => f.name === name && (f.count !== undefined) === isArray);
    if (new Set(fields.map((f) => f.name)).size < fields.length) refuse("names a field twice");
    for (const [key, kinds] of Object.entries(KINDS_OF_KEY)) {
      if (key in spec && !kinds.includes(kind)) refuse(`is only for an output of kind ${kinds.join(" or ")}`, key);
    }
    const { needed = [], optional = [] } = FIELDS_OF_KIND[kind] ?? {};
    if (!needed.every((name) => has(name, false))) {
      refuse(`${kind === "track" ? "a track needs" : `${kind} need`} the ${listed(needed)}`);
    }
    for (const name of optional.filter((each) => has(each, true))) refuse(`${name} of ${kind} cannot be an array`);
    if (kind === "labels" && has("scores", false)) refuse("scores needs a count, with one for each class");
    const isSimilarity = ["a", "b", "tx", "ty"].every((name) => has(name, false));
    if (kind === "transform" && isSimilarity === fields.some((f) => f.name === "h" && f.count === 9)) {
      refuse("a transform needs either the fields a, b, tx and ty, or h with count: 9");
    }
    if (fields.every((f) => f.constant !== undefined)) refuse("needs a field that is no constant");
    if (kind === "plane" && fields.some((f) => f.constant !== undefined)) refuse("a plane has no constants");
    if (metric && !has("descriptor", true)) refuse("a metric needs a field named descriptor, with a count");
    const array = fields.findIndex((f) => f.count !== undefined);
    if (kind === "plane" && array >= 0) refuse("a plane has no arrays: give each value a field", "fields", array);
    const fault = orderFault(spec, 8 * Math.ceil(recordBitsOf(fields) / 8));
    if (fault) refuse(fault);
  });

export const output = plainOutput
  .safeExtend({
    variants: z.array(variant).optional().describe("Other fields, and another metric, under some settings."),
  })
  .superRefine(({ variants = [], ...usual }, context) => {
    variants.forEach(({ metric, fields }, v) => {
      const { error } = plainOutput.safeParse({ ...usual, ...(metric && { metric }), fields });
      for (const { path, message } of error?.issues ?? []) {
        context.addIssue({ code: "custom", path: ["variants", v, ...path], message });
      }
    });
  });

/** What an output asks of the design's settings. */
export function checkOutput(
  {
    when,
    size: { round, ...size } = {},
    fields,
    variants = [],
  }: Pick<z.infer<typeof output>, "when" | "size" | "fields" | "variants">,
  path: (string | number)[],
  settings: Record<string, { choices?: string[] }>,
  refuse: (path: (string | number)[], message: string) => void,
): void {
  if (when !== undefined) checkCondition(when, [...path, "when"], settings, refuse);
  checkAmounts(size, [...path, "size"], settings, true, refuse);
  fields.forEach(({ constant }, f) =>
    checkAmounts(constant, [...path, "fields", f, "constant"], settings, false, refuse),
  );
  variants.forEach((each, v) => checkOutput(each, [...path, "variants", v], settings, refuse));
}
