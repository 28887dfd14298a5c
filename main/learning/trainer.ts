// Runs a design's train.ts, in this thread.
import { existsSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import type { Trainer, Training, TrainingData } from "../../vision/learning/types.js";
import type { Settings } from "../../vision/model.js";
import { seededRandom } from "../../vision/random.js";
import { openScenes } from "../bench/scenes.js";
import type { Design } from "../designs/catalogue.js";
import { TRAINER_NAME } from "../designs/files.js";
import { ModuleLoader } from "../designs/module-loader.js";
import { WEIGHTS_SETTING } from "../designs/schema/weights.js";
import { resolveSettings } from "../designs/settings.js";
import { InputError, messageOf } from "../errors.js";
import { isBuiltIn } from "../models/built-in.js";
import { isBackground, loadLabelled, openLabelled, partOf } from "./labelled-folder.js";
import { layoutOf } from "./layout.js";
import { isLabelled, provenanceOf } from "./provenance.js";
import { loadScene } from "./scenes.js";
import { formatWeights, WEIGHTS_FORMAT, WEIGHTS_KIND } from "./weights-file.js";

/** In place of a folder: the data that the design's own code generates. */
export const GENERATED = "generated";

export interface TrainingJob {
  design: Design;
  /** A folder, `GENERATED`, or data at hand. */
  from: string | TrainingData;
  set?: Settings;
  seed: number;
}

interface Gathered {
  data: TrainingData;
  /** Null for generated data. */
  source: string | null;
  notes: string[];
}

export type OnProgress = (message: string, share: number | null) => void;

/** `text` is the weights file's. */
export async function runTrainer(
  job: TrainingJob,
  onProgress?: OnProgress,
): Promise<{ text: string; notes: string[] }> {
  const { design, from, set = {}, seed } = job;
  const { manifest } = design;
  const path = join(design.folder, TRAINER_NAME);
  if (!manifest.weights) throw new InputError(`${manifest.id} does not learn: its manifest has no weights.`);
  if (!existsSync(path)) throw new InputError(`${manifest.id} has no ${TRAINER_NAME}. Add one to its folder.`);
  if (set[WEIGHTS_SETTING]) throw new InputError("Training starts afresh and takes no weights. Leave them out.");
  const usual = resolveSettings(manifest, set);

  const loader = new ModuleLoader();
  const guarded = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError) throw error;
      const place = isBuiltIn(design) ? manifest.id : (loader.placeOf(error) ?? path);
      throw new InputError(`${place}: training failed: ${messageOf(error).replace(/\.$/, "")}.`, { cause: error });
    }
  };
  const { train, generate, settingsFor } = guarded(() => loader.load(path)) as Partial<Trainer>;
  if (typeof train !== "function") throw new InputError(`${path} must export train(data, settings, training).`);
  const generated = (): TrainingData => {
    if (!generate) throw new InputError(`${path} exports no generate(settings, random). Give a folder to train on.`);
    onProgress?.("Generating data", null);
    // Another stream than training's, so that the two draw no number in common.
    return guarded(() => generate(usual, seededRandom(~seed)));
  };
  const { data, source, notes }: Gathered =
    from === GENERATED
      ? { data: generated(), source: null, notes: [] }
      : typeof from === "string"
        ? await readData(from, manifest.weights.learnsFrom, onProgress)
        : { data: from, source: "given", notes: [] };
  checkData(design, data, source ?? "The generated data");

  const settings = settingsWith(
    design,
    guarded(() => settingsFor?.(data, usual)),
    set,
  );
  const fromData = Object.keys(settings).filter((name) => settings[name] !== usual[name]);
  if (fromData.length > 0)
    notes.push(`From the data: ${fromData.map((name) => `${name}=${settings[name]}`).join(", ")}.`);
  const provenance = provenanceOf(data, source, seed);
  const training: Training = { seed, random: seededRandom(seed), progress: onProgress ?? (() => undefined) };
  const { values, figures = {} } = guarded(() => train(data, settings, training)) ?? {};
  if (values === undefined) throw new InputError(`train of ${path} must return { values }.`);
  const odd = Object.keys(figures).find((name) => typeof figures[name] !== "number");
  if (odd) throw new InputError(`The figure ${odd} from train of ${path} is no number. Put it among the values.`);
  const text = formatWeights({
    kind: WEIGHTS_KIND,
    format: WEIGHTS_FORMAT,
    design: manifest.id,
    layout: layoutOf(manifest, settings),
    data: provenance.data,
    settings: Object.fromEntries(Object.entries(settings).filter(([name]) => name !== WEIGHTS_SETTING)),
    figures,
    classes: isLabelled(data) ? [...data.classes] : [],
    fingerprints: provenance.fingerprints,
    values,
  });
  return { text, notes };
}

function settingsWith({ manifest }: Design, fromData: Settings | undefined, set: Settings): Settings {
  try {
    return resolveSettings(manifest, { ...fromData, ...set });
  } catch (error) {
    const message = `The data asks for more than ${manifest.id} can do: ${messageOf(error)} Change the data, or give that setting with --set.`;
    throw new InputError(message, { cause: error });
  }
}

async function readData(given: string, kind: "labels" | "scenes", onProgress?: OnProgress): Promise<Gathered> {
  // Weights get passed on, so they do not say where on a disk the data lay.
  const endOf = (folder: string): string => resolve(folder).split(sep).filter(Boolean).slice(-2).join("/");
  if (kind === "labels") {
    const labelled = await openLabelled(given, "train");
    const total = labelled.files.length;
    const data = await loadLabelled(labelled, (done) => onProgress?.(`Reading image ${done} of ${total}`, null));
    return { data, source: endOf(labelled.folder), notes: labelled.notes };
  }
  const { folder, notes } = await partOf(given, "train");
  const data = [];
  for (const sequence of await openScenes(folder)) {
    onProgress?.(`Reading ${sequence.title}`, null);
    notes.push(...sequence.notes);
    data.push(await loadScene(sequence.title, sequence));
  }
  return { data, source: endOf(folder), notes };
}

function checkData({ manifest }: Design, data: TrainingData, source: string): void {
  const { id, weights, outputs } = manifest;
  if (isLabelled(data) !== (weights?.learnsFrom === "labels")) {
    throw new InputError(`${id} learns from ${weights?.learnsFrom}, and was given the other kind of data.`);
  }
  if (!isLabelled(data)) return;
  const classes = data.classes.join(", ");
  if (data.classes.length < 2) {
    throw new InputError(`${source} has only the class ${classes}. Training needs a folder for each of two or more.`);
  }
  if (outputs[0].kind === "boxes" && !isBackground(data.classes[0])) {
    throw new InputError(
      `${id} tells objects from background, and ${source} has the classes ${classes}. Name the background's folder neg.`,
    );
  }
}
