import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import type { Settings } from "../../vision/model.js";
import { boardFlagsOf } from "../boards/choice.js";
import { findRoute, type Route } from "../boards/route.js";
import { openDesign, openReferenceOf, type Design } from "../designs/catalogue.js";
import { hasHardware } from "../designs/manifest.js";
import { modelOnlyVariant, resolveBoardSettings, resolveSettings } from "../designs/settings.js";
import { checkMetering } from "../energy/check.js";
import { InputError, validated } from "../errors.js";
import { loadingOf, type LoadOptions } from "../frames/load-image.js";
import { openSequence } from "../frames/open-sequence.js";
import type { Sequence } from "../frames/types.js";
import { openExtractorOf } from "../inputs/extractor-choice.js";
import { standInWarnings, weightsOf } from "../learning/weights.js";
import { checkGolden } from "../models/golden.js";
import { checkWritable } from "../output-file.js";
import { RegisterSchedule } from "./registers.js";
import { runRequestSchema, type RunRequest } from "./request.js";

/** A request with everything looked up and checked. */
export interface RunPlan {
  request: RunRequest;
  design: Design;
  /** Null for the plain virtual board. */
  route: Route | null;
  /** False for a design, or a variant of one, that only has a model. */
  usesBoard: boolean;
  settings: Settings;
  boardSettings: Settings;
  /** How those two change from frame to frame. */
  registers: RegisterSchedule;
  reference: { design: Design; settings: Settings } | null;
  sequence: Sequence;
  loading: LoadOptions;
  warnings: string[];
}

/** Finds every mistake that can be found before anything is compiled or written. */
export async function planRun(given: RunRequest): Promise<RunPlan> {
  const request = validated(runRequestSchema, given);
  const design = await openDesign(request.design);
  const { manifest } = design;
  const route = await findRoute(request);
  if (manifest.raw && request.loop) {
    throw new InputError(`${manifest.id} has a raw link, and --loop needs the bridge's replay buffer. Leave it out.`);
  }
  if (!hasHardware(manifest) && (request.loop || Object.keys(request.boardSet ?? {}).length > 0)) {
    throw new InputError(`${manifest.id} is model only, so --loop and --board-set have no board to act on.`);
  }
  checkMetering(request, manifest, route);
  const settings = resolveSettings(manifest, request.set);
  const boardSettings = resolveBoardSettings(manifest, settings, request.boardSet);
  const warnings = standInWarnings(design, weightsOf(design, settings));
  const variant = hasHardware(manifest) && !asksForBoard(request) && modelOnlyVariant(manifest, settings);
  if (variant) warnings.push(`${variant} The model runs with no board, so no hardware is checked.`);
  const usesBoard = hasHardware(manifest) && !variant;
  const textbook = request.reference === false ? null : await openReferenceOf(design);
  if (!textbook && Object.keys(request.referenceSet ?? {}).length > 0) {
    throw new InputError("This run has no reference, so --reference-set has nothing to act on.");
  }
  const reference = textbook && {
    design: textbook,
    settings: resolveSettings(textbook.manifest, request.referenceSet),
  };
  await openExtractorOf(design, settings);
  const sequence = await openSequence(request.frames, request);
  const lone = manifest.input.kind === "stereo" ? sequence.frames.filter(({ right }) => !right).length : 0;
  if (lone > 0) {
    sequence.notes.push(
      `${manifest.id} takes stereo, and ${lone} of ${sequence.frames.length} frames have no right image. A core gets a black one there.`,
    );
  }
  if (request.out !== undefined) {
    if (await isSameFile(request.out, request.frames)) {
      throw new InputError(`${request.out} is where the frames come from. Record to another file.`);
    }
    await checkWritable(request.out, request.overwrite);
  }
  const loading = loadingOf(request);
  checkGolden(
    design,
    settings,
    request,
    sequence.frames.map(({ name }, index) => ({ name, index })),
  );
  const start = { model: settings, board: boardSettings };
  const registers = new RegisterSchedule(manifest, start, sequence.frames.length, request);
  return {
    request,
    design,
    route,
    usesBoard,
    settings,
    boardSettings,
    registers,
    reference,
    sequence,
    loading,
    warnings,
  };
}

/** Whether the request names a board, or anything that acts on one. */
function asksForBoard(request: RunRequest): boolean {
  const { loop, power = [], boardSet = {}, boardSetAt = [] } = request;
  return loop !== undefined || [boardFlagsOf(request), power, Object.keys(boardSet), boardSetAt].flat().length > 0;
}

async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all(
    [a, b].map((path) => stat(resolve(path), { bigint: true }).catch(() => null)),
  );
  return first !== null && second !== null && first.dev === second.dev && first.ino === second.ino;
}
