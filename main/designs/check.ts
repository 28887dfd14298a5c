import { HdlError } from "../../bitstreams/core-build.js";
import { paintImage } from "../../vision/image.js";
import type { Settings } from "../../vision/model.js";
import { PooledModel } from "../bench/pooled-model.js";
import type { Progress } from "../bench/progress.js";
import { simulateRaw } from "../boards/raw-simulation.js";
import { InputError } from "../errors.js";
import { openExtractorOf } from "../inputs/extractor-choice.js";
import { InputFeed } from "../inputs/feed.js";
import { goldenFiles } from "../models/files.js";
import { WorkerPool } from "../workers/pool.js";
import { openDesign, openReferenceOf, type Design } from "./catalogue.js";
import { coreBuildOf } from "./core-build.js";
import { modelSpecOf } from "./schema/model.js";
import type { Engine } from "./schema/words.js";
import { kindOf, resolveSettings, wordsOf } from "./settings.js";
import { prepareSimulation } from "./simulation.js";

export interface CheckOptions extends Progress {
  set?: Settings;
  engine?: Engine;
}

export interface CheckedPart {
  part: "manifest" | "model" | "core";
  /** The first mistake, with its file and line where there is one. */
  mistake: string | null;
  warnings: string[];
}

export interface DesignCheck {
  passed: boolean;
  /** Only the manifest, if that has a mistake. */
  parts: CheckedPart[];
}

const TRIAL_SIDE = 96;

/** Reads the manifest, tries the model on one frame and compiles the core. It opens no board and compares nothing. */
export async function checkDesign(idOrPath: string, options: CheckOptions = {}): Promise<DesignCheck> {
  const parts: CheckedPart[] = [];
  const attempt = async <Result>(
    part: CheckedPart["part"],
    work: (warnings: string[]) => Result | Promise<Result>,
  ): Promise<Result | null> => {
    const checked: CheckedPart = { part, mistake: null, warnings: [] };
    parts.push(checked);
    try {
      return await work(checked.warnings);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof HdlError)) throw error;
      checked.mistake = error.message;
      return null;
    }
  };

  const opened = await attempt("manifest", async () => {
    const design = await openDesign(idOrPath);
    await openReferenceOf(design);
    const settings = resolveSettings(design.manifest, options.set);
    await openExtractorOf(design, settings);
    return { design, settings };
  });
  if (opened) await attempt("model", () => tryModel(opened.design, opened.settings, options));
  if (opened?.design.manifest.raw?.simulation) {
    await attempt("core", () => simulateRaw(opened.design, opened.settings, options));
  } else if (opened?.design.manifest.core) {
    await attempt("core", (warnings) => {
      for (const [name, spec] of Object.entries(opened.design.manifest.settings)) {
        if (kindOf(spec) === "register") wordsOf(spec, opened.settings[name]);
      }
      const build = coreBuildOf(opened.design, opened.settings);
      return prepareSimulation(build, options, (text) => warnings.push(text));
    });
  }
  return { passed: parts.every(({ mistake }) => mistake === null), parts };
}

async function tryModel(design: Design, settings: Settings, { signal }: Progress): Promise<void> {
  const { core, input } = design.manifest;
  const { minWidth = 1, minHeight = 1 } = input;
  const { width = Math.max(TRIAL_SIDE, minWidth), height = Math.max(TRIAL_SIDE, minHeight) } = core?.frame ?? {};
  // Squares of many greys, so that a detector has records to show.
  const image = paintImage(width, height, (x, y) => (((x >> 3) + 1) * ((y >> 3) + 2) * 83) % 256);
  const pool = new WorkerPool(1, { signal });
  try {
    if (modelSpecOf(design.manifest).golden) {
      if (goldenFiles(design).length === 0) throw new InputError("No file fits model.golden. Check the pattern.");
      return;
    }
    const [model, feed] = [new PooledModel(pool, design, settings), await InputFeed.open(pool, design, settings)];
    await model.step(await feed.from(feed.needs.right ? { ...image, right: image } : image, "The trial frame"));
    if (core?.memories) await model.memories();
  } finally {
    await pool.close();
  }
}
