import { z } from "zod";
import { DUMP_FORMATS } from "../../dumps/types.js";
import { identifier } from "./words.js";

export const EXCHANGE_VERSION = 1;
export const DEFAULT_TIMEOUT_SECONDS = 60;

const text = z.string().min(1);
const seconds = z.number().positive().max(86_400);
const command = z
  .array(z.union([z.string(), z.number()]), { error: "must be a list of arguments, such as [python3, model.py]" })
  .min(1);
const value = z.union([z.number(), z.boolean(), z.string()]);

/** The other keys that each kind takes. */
const KEYS_OF_KIND = {
  module: ["sources", "timeoutSeconds"],
  program: ["exchange", "build", "sources", "resident", "timeoutSeconds", "startSeconds", "format"],
  golden: ["firstNumber", "format"],
  builtIn: ["settings", "timeoutSeconds"],
};
const KINDS = Object.keys(KEYS_OF_KIND) as (keyof typeof KEYS_OF_KIND)[];

const described = z
  .strictObject({
    module: text.describe("A TypeScript or JavaScript file."),
    program: command.describe("A program and its arguments, which may hold {image}, {out} and {SETTING}."),
    exchange: z
      .literal(EXCHANGE_VERSION, { error: `must be ${EXCHANGE_VERSION}; a higher one needs a newer Cornerbench` })
      .describe("The version of the exchange with the program."),
    build: command.describe("A command that makes the program, best in the folder {build}."),
    sources: z.array(text).describe("Other files and folders of the model, such as tables that it reads."),
    resident: z.boolean().describe("The program stays alive over all frames."),
    timeoutSeconds: seconds.describe("The limit for each frame. The default is 60."),
    startSeconds: seconds.describe(
      "The limit for the build, and for a resident program's first frame. The default is 300.",
    ),
    golden: z
      .union([text, z.record(identifier, text)], { error: "must be a file's pattern, or one for each output" })
      .describe("Each frame's file, with {name} or {number}; or OUTPUT: PATTERN."),
    firstNumber: z.int().min(0).describe("The first frame's {number}. The default is 0."),
    format: z.enum(DUMP_FORMATS).describe("Of results. By default csv for a program, and by content for golden files."),
    builtIn: text.describe("The id of a built-in design or reference."),
    settings: z
      .record(
        identifier,
        z.union([value, z.strictObject({ from: identifier.describe("One of this design's settings.") })]),
      )
      .describe("The built-in model's settings that are fixed, or that follow one of another name."),
  })
  .partial()
  .superRefine((spec, context) => {
    const [kind, second] = KINDS.filter((each) => each in spec);
    if (!kind || second) return context.addIssue({ code: "custom", message: `needs one of ${KINDS.join(", ")}` });
    for (const key of Object.keys(spec).filter((each) => each !== kind && !KEYS_OF_KIND[kind].includes(each))) {
      context.addIssue({ code: "custom", path: [key], message: `does not go with ${kind}` });
    }
  });

export const model = z.union([text, described], {
  // A union hides why its members failed, and a mapping can only have meant the second.
  error: ({ input }) => {
    const fault = typeof input === "object" && input !== null ? described.safeParse(input).error?.issues[0] : undefined;
    if (fault) return [...fault.path.map(String), fault.message].join(": ");
    return input === undefined ? "is missing" : `must be a module's file, or a mapping with one of ${KINDS.join(", ")}`;
  },
});

export type ModelSpec = z.infer<typeof described>;

export function modelSpecOf(manifest: { model: string | ModelSpec }): ModelSpec {
  return typeof manifest.model === "string" ? { module: manifest.model } : manifest.model;
}

/** The files that the manifest names outright, and that must exist. */
export function namedFiles(manifest: { model: string | ModelSpec }): string[] {
  const { module, sources = [] } = modelSpecOf(manifest);
  return module ? [module, ...sources] : sources;
}

/** What a model asks of the rest of its manifest. */
export function checkModel(
  manifest: { model: string | ModelSpec; stateful: boolean; settings: object; outputs: { name: string }[] },
  refuse: (path: (string | number)[], message: string) => void,
): void {
  const { program, resident, golden, settings = {} } = modelSpecOf(manifest);
  if (program && manifest.stateful && !resident) refuse(["model"], "needs resident: true, to keep its state");
  const names = manifest.outputs.map(({ name }) => name);
  const given = typeof golden === "object" ? Object.keys(golden) : names.slice(0, 1);
  if (golden && String(given.toSorted()) !== String(names.toSorted())) {
    refuse(["model", "golden"], `needs a pattern for each output: { ${names.map((n) => `${n}: ...`).join(", ")} }`);
  }
  for (const [name, each] of Object.entries(settings)) {
    if (typeof each !== "object" || Object.hasOwn(manifest.settings, each.from)) continue;
    refuse(["model", "settings", name, "from"], "must name one of the design's settings");
  }
}
