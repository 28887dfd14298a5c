import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { mapFrame, type InputFrame } from "../../vision/frame.js";
import type { Keypoint, Metric } from "../../vision/keypoint.js";
import { noTap, type Model, type ResultRecord, type Settings, type Tap } from "../../vision/model.js";
import { codeOf, InputError, messageOf } from "../errors.js";
import { completeFrame } from "../inputs/complete.js";
import { inputTableOf } from "../inputs/records.js";
import { checkLayout } from "../learning/layout.js";
import type { OpenedWeights } from "../learning/weights-file.js";
import { weightsOf } from "../learning/weights.js";
import { isBuiltIn, lenderOf, lentOutputs, lentSettings } from "../models/built-in.js";
import { listedFiles } from "../models/files.js";
import { tablesFromModel } from "../records/kinds/index.js";
import { settledOutputs } from "../records/settled.js";
import { recordsOf, type OutputTables } from "../records/table.js";
import { sha256Of } from "../sha256.js";
import type { Design } from "./catalogue.js";
import { ModuleLoader } from "./module-loader.js";
import { modelSpecOf } from "./schema/model.js";
import { WEIGHTS_SETTING } from "./schema/weights.js";

// What mem_select and mem_address can tell apart.
const MAX_MEMORIES = 16;
const MAX_MEMORY_WORDS = 2 ** 24;
const OTHER_LANGUAGE = /\.(py|m|c|cc|cpp|rs|jl|r|sh|exe)$/i;

/** A design's model with its settings and state. */
export interface LoadedModel {
  /** SHA-256 over the manifest, the model's own files and its weights. */
  readonly hash: string;
  reset(): void;
  /** Later steps get these settings, and the state as it is. */
  retune(settings: Settings): void;
  step(image: InputFrame, tap?: Tap): OutputTables;
  /** The input records that an extractor's keypoints become. */
  prepare(keypoints: Keypoint[], metric?: Metric | null): ResultRecord[];
  /** The words of each of the core's memories. */
  memories(): Uint32Array[];
}

/** Runs the design's code. `settings` are resolved ones. */
export function loadModel(design: Design, given: Settings): LoadedModel {
  const { manifest } = design;
  const lender = lenderOf(design);
  const { module } = modelSpecOf(lender.manifest);
  if (!module)
    throw new InputError(`The model of ${manifest.id} is no TypeScript or JavaScript module, which this needs.`);
  if (OTHER_LANGUAGE.test(module)) {
    throw new InputError(
      `${design.places?.model ?? manifest.id}: ${module} is no TypeScript or JavaScript. Run it as a program, as in model: { program: [python3, model.py] }; see docs/models.md.`,
    );
  }
  const path = resolve(lender.folder, module);
  const translated = (own: Settings): Settings => (lender === design ? own : lentSettings(design, lender, own));
  const weights = weightsOf(design, given);
  const lent = lender === design ? null : lentOutputs(design, lender);
  const named = (result: object): object =>
    lent
      ? Object.fromEntries(
          lent.map((name, i) => [
            manifest.outputs[i].name,
            name in Object(result) ? (result as Record<string, unknown>)[name] : result,
          ]),
        )
      : result;
  const outputs = settledOutputs(manifest, given);
  const loader = new ModuleLoader();
  const guarded = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError) throw error;
      const message = messageOf(error).split("\n")[0].replace(/\.$/, "");
      const hint = codeOf(error) === "ENOENT" ? " A file beside the model is found from import.meta.dirname." : "";
      throw new InputError(`${loader.placeOf(error) ?? path}: the model failed: ${message}.${hint}`, { cause: error });
    }
  };

  const { step, reset, prepare, memories, readWeights } = guarded(() => loader.load(path)) as Partial<Model>;
  if (typeof step !== "function") throw new InputError(`${path} must export a function step(frame, settings).`);
  if (manifest.stateful !== (typeof reset === "function")) {
    throw new InputError(`${path} must export reset(settings) if, and only if, its manifest says stateful: true.`);
  }
  const content = weights && contentOf(weights, readWeights, translated(given));
  const received = (own: Settings): Settings => {
    if (!weights) return translated(own);
    checkLayout((manifest.weights ? design : lender).manifest, manifest.weights ? own : translated(own), weights);
    // The one setting that is no plain value by the time that a model sees it.
    return { ...translated(own), [WEIGHTS_SETTING]: content as string };
  };
  let settings = received(given);
  const inputOf = (image: InputFrame): InputFrame => {
    const own = completeFrame(manifest, image);
    if (lent) return completeFrame(lender.manifest, own);
    // A model may work in place, and the caller's frame, or one plane that stands for three colours, must not change.
    return isBuiltIn(design) ? own : { ...own, ...mapFrame(own, (plane) => ({ ...plane, data: copyOf(plane.data) })) };
  };
  const listed = guarded(() => listedFiles(design).map((file) => sha256Of(readFileSync(file))));
  let state = guarded(() => reset?.(settings));
  return {
    hash: sha256Of(
      JSON.stringify([
        manifest,
        loader.sources,
        ...listed,
        ...(lent ? [lender.manifest] : []),
        ...(weights ? [weights.hash] : []),
      ]),
    ),
    retune: (next) => void (settings = received(next)),
    reset: () => void (state = guarded(() => reset?.(settings))),
    step: (image, tap = noTap) =>
      guarded(() => tablesFromModel(named(atOnce(step(inputOf(image), settings, tap, state))), outputs, image)),
    prepare: (keypoints, metric) =>
      guarded(() => {
        const records: unknown = prepare ? prepare(keypoints, settings, metric) : keypoints;
        if (!Array.isArray(records)) throw new Error("prepare returned no list of records");
        return recordsOf(inputTableOf(records as object[], manifest.input));
      }),
    memories: () => guarded(() => checkedMemories(memories ? memories(settings) : [], manifest.core?.memories)),
  };
}

/** Not by its own `slice`, which for a Buffer copies nothing. */
const copyOf = <Data extends ArrayLike<number>>(data: Data): Data =>
  Uint8Array.prototype.slice.call(data) as unknown as Data;

function atOnce<Result>(result: Result): Result {
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  throw new Error("step returned a promise. It must return its results at once, and so cannot be async");
}

function contentOf({ path, classes, values }: OpenedWeights, read: Model["readWeights"], settings: Settings): unknown {
  // The file's content is kept for the next model, which must not get what this one made of it.
  const own = structuredClone({ classes, values });
  try {
    return read ? read(own, settings) : own;
  } catch (error) {
    const fault = messageOf(error).replace(/\.$/, "");
    throw new InputError(`The weights in ${path} cannot be used: ${fault}. Train them again.`, { cause: error });
  }
}

function checkedMemories(contents: unknown, names?: boolean | string[]): Uint32Array[] {
  if (!Array.isArray(contents) || !contents.every((words): words is Uint32Array => words instanceof Uint32Array)) {
    throw new Error("memories must return a list with a Uint32Array for each memory");
  }
  if (Array.isArray(names) && contents.length !== names.length) {
    throw new Error(
      `memories(settings) must give the ${names.length} that core.memories names, not ${contents.length}`,
    );
  }
  if (contents.length > MAX_MEMORIES || contents.some(({ length }) => length > MAX_MEMORY_WORDS)) {
    throw new Error(`a core has at most ${MAX_MEMORIES} memories of ${MAX_MEMORY_WORDS} words`);
  }
  return contents;
}
