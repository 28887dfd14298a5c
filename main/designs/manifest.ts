import { z } from "zod";
import type { Settings } from "../../vision/model.js";
import { InputError } from "../errors.js";
import { parseYaml } from "../text/yaml.js";
import { checkAmounts } from "./schema/amount.js";
import { core } from "./schema/core.js";
import { checkCost, cost } from "./schema/cost.js";
import { checkInput, input } from "./schema/input.js";
import { checkModel, model } from "./schema/model.js";
import { checkOutput, output } from "./schema/output.js";
import { checkRaw, raw } from "./schema/raw.js";
import { setting } from "./schema/setting.js";
import { stages } from "./schema/stage.js";
import { checkWeights, weights, WEIGHTS_SETTING } from "./schema/weights.js";
import { identifier, positive } from "./schema/words.js";

const MANIFEST_FORMAT = 1;

export const manifestSchema = z
  .strictObject({
    format: z.literal(MANIFEST_FORMAT, { error: `must be ${MANIFEST_FORMAT}; a higher one needs a newer Cornerbench` }),
    id: z.string().regex(/^[a-z0-9][a-z0-9-]{0,31}$/, "must be up to 32 lower-case letters, digits and hyphens"),
    title: z.string(),
    summary: z.string().default(""),
    role: z.enum(["design", "reference"]).default("design"),
    source: z.strictObject({ authors: z.string(), title: z.string(), year: z.int() }).optional(),
    reference: z.string().optional(),
    stateful: z.boolean().default(false),
    memoryFrames: positive.optional(),
    input: input.default({ kind: "grey" }),
    model,
    weights: weights.optional(),
    core: core.optional(),
    raw: raw.optional().describe("For a board with its own bitstream and no bridge."),
    settings: z.record(identifier, setting).default({}),
    stages: stages.default([]),
    outputs: z.array(output).min(1).max(16),
    cost: cost.optional(),
  })
  .superRefine((manifest, context) => {
    const { core, cost, outputs, settings, stateful, memoryFrames } = manifest;
    const refuse = (path: (string | number)[], message: string): void =>
      context.addIssue({ code: "custom", path, message });
    checkModel(manifest, refuse);
    checkRaw(manifest, refuse);
    checkInput(manifest, refuse);
    checkWeights(manifest, refuse);
    if (cost) checkCost(cost, settings, refuse);
    if (memoryFrames && !stateful) refuse(["memoryFrames"], "needs stateful: true");
    manifest.stages.forEach(({ margin }, s) => checkAmounts(margin, ["stages", s, "margin"], settings, false, refuse));
    outputs.forEach(({ name, fields }, o) => {
      checkOutput(outputs[o], ["outputs", o], settings, refuse);
      if (outputs[o].variants && (core || manifest.raw))
        refuse(
          ["outputs", o, "variants"],
          "are for a design that is model only. Keep the fields that the hardware has",
        );
      if (outputs.findIndex((other) => other.name === name) < o) refuse(["outputs", o], "repeats a name");
      fields.forEach(({ bits, constant }, f) => {
        if (core && !bits && constant === undefined)
          refuse(["outputs", o, "fields", f], "needs bits, because the design has a core");
      });
    });
    for (const name of Object.keys(core?.fields ?? {})) {
      if (!outputs[0]?.fields.some((field) => field.name === name)) refuse(["core", "fields", name], "is no field");
    }
    if (core?.interface === "pixel-valid" && outputs.length > 1)
      refuse(["outputs", 1], "a pixel-valid core has one output");
    const earlier = new Set<string>();
    const addresses = new Set<number>();
    for (const [name, { default: initial, register, words }] of Object.entries(settings)) {
      if (typeof initial === "object" && !earlier.has(initial.by)) {
        refuse(["settings", name, "default", "by"], "must name a setting that stands above this one");
      }
      earlier.add(name);
      for (let word = 0; register !== undefined && word < words; word++) {
        if (addresses.has(register + word)) refuse(["settings", name, "register"], "is taken by another setting");
        addresses.add(register + word);
      }
    }
  });

export type Manifest = z.infer<typeof manifestSchema>;
export type SettingSpec = Manifest["settings"][string];
/** With the `settings` that its formulas read, once `settledOutputs` has added them. */
export type OutputSpec = Manifest["outputs"][number] & { settings?: Settings };
export type FieldSpec = OutputSpec["fields"][number];

/** Whether a run has a board to compare with. */
export const hasHardware = ({ core, raw }: Manifest): boolean => core !== undefined || raw !== undefined;

export function parseManifest(text: string, path: string): Manifest {
  const manifest = parseYaml(manifestSchema, text, path);
  addressPorts(Object.values(manifest.settings), path);
  if (manifest.weights) {
    const description = "A file from cornerbench train. Left empty, the design's own.";
    manifest.settings[WEIGHTS_SETTING] = { description, type: "text", default: "", words: 1 };
  }
  return manifest;
}

/** A setting on a plain port is a register of the core's wrapper. It takes the highest address that is free. */
function addressPorts(settings: SettingSpec[], path: string): void {
  for (const spec of settings.filter(({ port, register }) => port && register === undefined)) {
    const isTaken = (address: number): boolean =>
      settings.some(({ register = NaN, words }) => address < register + words && register < address + spec.words);
    let address = 256 - spec.words;
    while (isTaken(address)) address--;
    if (address < 0) throw new InputError(`${path} has more settings than the 256 registers hold.`);
    spec.register = address;
  }
}
