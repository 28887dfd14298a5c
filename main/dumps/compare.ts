import { basename } from "node:path";
import type { Explanation } from "../../vision/compare/explanation.js";
import type { DifferenceCounts } from "../../vision/compare/rules.js";
import type { Size } from "../../vision/compare/table.js";
import type { Settings } from "../../vision/model.js";
import { addCounts, compareOutputs, noDifferences, type Difference } from "../bench/differences.js";
import { explainerOf } from "../bench/explanations.js";
import type { Progress } from "../bench/progress.js";
import { openDesign } from "../designs/catalogue.js";
import type { OutputSpec } from "../designs/manifest.js";
import { resolveSettings } from "../designs/settings.js";
import { InputError } from "../errors.js";
import type { LoadOptions } from "../frames/load-image.js";
import { inexactFields } from "../records/exactness.js";
import { describeOutput } from "../records/kinds/index.js";
import { isAbsent, settledOutputs } from "../records/settled.js";
import type { RecordTable } from "../records/table.js";
import type { Mismatch } from "../sessions/types.js";
import { inferOutput } from "./infer.js";
import { emptyFrame, fitted, readDump } from "./read.js";
import { asPlanes, byPlace, holdsFrames, isNumbered, withModelFrames } from "./sides.js";
import type { Dump, DumpFormat, DumpFrame } from "./types.js";

const LISTED_DIFFERENCES = 100;

export interface CompareDumpsOptions extends Progress, LoadOptions {
  /** Gives the fields, their layout and the tolerances. Without it, CSV headers name the fields. */
  design?: string;
  /** Which of the design's outputs the dumps hold; by default its first. */
  output?: string;
  /** Of the input frames. */
  size?: Size;
  /** Of every dump whose content leaves a doubt. */
  format?: DumpFormat;
  /** The decimals of the actual side's CSV are raw integers. */
  raw?: boolean;
  /** For a side that is frames: the model's settings, and how many frames to take. */
  set?: Settings;
  limit?: number;
  scale?: number;
}

export interface ComparedSide {
  path: string;
  format: DumpFormat | "model";
  records: number;
}

/** What `cornerbench compare --json` prints for two dumps. */
export interface DumpComparison {
  design: string | null;
  output: string;
  expected: ComparedSide;
  actual: ComparedSide;
  frames: number;
  mismatchedFrames: number;
  totals: DifferenceCounts;
  firstMismatch: Mismatch | null;
  /** The first hundred. */
  differences: Difference[];
  explanations: Explanation[];
  notes: string[];
}

interface FramePair {
  number: number;
  expected: RecordTable;
  actual: RecordTable;
  size?: Size;
}

/** Compares the dump `b` with the expected one, `a`. Either may be frames instead, which stand for the model on them. */
export async function compareDumps(a: string, b: string, options: CompareDumpsOptions = {}): Promise<DumpComparison> {
  const [framesFirst, framesSecond] = await Promise.all([holdsFrames(a), holdsFrames(b)]);
  if (framesFirst && framesSecond) {
    throw new InputError(`${a} and ${b} are both frames. One side must be a dump of results; use run for a board.`);
  }
  const [expectedPath, actualPath] = framesSecond ? [b, a] : [a, b];
  const modelled = framesFirst || framesSecond;
  const { design, format, raw } = options;
  if (modelled && !design)
    throw new InputError(`${expectedPath} is frames. Give --design, whose model is to run on them.`);
  if (!modelled && (options.set || options.crop || options.scale || options.limit || options.whiteLevel)) {
    throw new InputError(
      "--set, --crop, --scale, --limit and --white-level act on the model's frames, and both sides are dumps.",
    );
  }
  const { id, output } = await findOutput([a, b], options);
  const actual = await readDump(actualPath, output, { format, raw, fromCore: true });
  const sides = (expected: ComparedSide["format"]): Pick<DumpComparison, "design" | "expected" | "actual"> => ({
    design: id,
    expected: { path: expectedPath, format: expected, records: 0 },
    actual: { path: actualPath, format: actual.format, records: 0 },
  });

  if (modelled && design) {
    return withModelFrames(expectedPath, output, { ...options, design }, async (count, frames, notes) => {
      async function* pairs(): AsyncGenerator<FramePair> {
        let [number, dumped] = [0, byPlace(actual, actualPath, output, count)];
        for await (const { table, size } of frames) {
          if (number === 0) dumped = asPlanes(dumped, output, size, count);
          checkCounts([expectedPath, count], [actualPath, dumped.length]);
          checkSizes([options.size, "--size"], [size, expectedPath], [actual.size, actualPath]);
          yield { number, expected: table, actual: fitted(dumped[number], output, size), size };
          number++;
          options.onPhase?.("running", `${number} of ${count} frames`, number / count);
        }
      }
      const report = await tally(sides("model"), output, pairs(), options);
      return { ...report, notes: [...notes, ...actual.notes, ...report.notes] };
    });
  }

  const expected = await readDump(expectedPath, output, { format });
  const size = checkSizes([options.size, "--size"], [expected.size, expectedPath], [actual.size, actualPath]);
  const pairs = pairFrames([expected, actual], [expectedPath, actualPath], output, size);
  const sizeless =
    !size && (output.border || (output.kind === "plane" && !pairs[0]?.expected.size && !pairs[0]?.actual.size));
  const notes = sizeless ? ["Without --size, no border is ignored and a plane's pixels have no x and y."] : [];
  const report = await tally(sides(expected.format), output, pairs, options);
  return { ...report, notes: [...expected.notes, ...actual.notes, ...notes, ...report.notes] };
}

async function findOutput(
  paths: [string, string],
  options: CompareDumpsOptions,
): Promise<{ id: string | null; output: OutputSpec }> {
  if (!options.design) {
    if (options.output || options.raw)
      throw new InputError("--output and --raw need --design, which declares the fields.");
    return { id: null, output: await inferOutput(paths) };
  }
  const { manifest } = await openDesign(options.design);
  const [{ id }, outputs] = [manifest, settledOutputs(manifest, resolveSettings(manifest, options.set))];
  const output =
    options.output === undefined
      ? (outputs.find((each) => !isAbsent(each)) ?? outputs[0])
      : outputs.find(({ name }) => name === options.output);
  if (output) return { id, output };
  throw new InputError(
    `${id} has no output "${options.output}". It has ${outputs.map(({ name }) => name).join(", ")}.`,
  );
}

function checkCounts([a, aCount]: [string, number], [b, bCount]: [string, number]): void {
  if (aCount === bCount) return;
  const counted = (count: number): string => `${count} frame${count === 1 ? "" : "s"}`;
  throw new InputError(
    `${a} has ${counted(aCount)}, and ${b} has ${counted(bCount)}. Give both the same frames: a file for each, or a column named frame.`,
  );
}

/** The size that all who state one agree on. */
function checkSizes(...claims: [Size | undefined, string][]): Size | undefined {
  const stated = claims.flatMap(([size, by]) => (size ? { size, by, text: `${size.width}x${size.height}` } : []));
  const other = stated.find(({ text }) => text !== stated[0].text);
  if (!other) return stated[0]?.size;
  throw new InputError(
    `The frame is ${stated[0].text} by ${stated[0].by}, and ${other.text} by ${other.by}. Compare results of one image.`,
  );
}

function pairFrames(dumps: [Dump, Dump], paths: [string, string], output: OutputSpec, size?: Size): FramePair[] {
  let numbers: number[];
  let lists: DumpFrame[][];
  if (dumps.every(isNumbered)) {
    numbers = [...new Set(dumps.flatMap(({ frames }) => frames.map(({ number }) => number ?? 0)))].sort(
      (a, b) => a - b,
    );
    lists = dumps.map(({ frames }, side) => {
      const numbered = new Map(frames.map((frame) => [frame.number, frame]));
      return numbers.map((number) => numbered.get(number) ?? emptyFrame(paths[side], output));
    });
  } else {
    const split = dumps.map((dump) => ({ ...dump, frames: asPlanes(dump.frames, output, size) }));
    const count = Math.max(...split.map((dump) => (isNumbered(dump) ? 0 : dump.frames.length)));
    lists = split.map((dump, side) => asPlanes(byPlace(dump, paths[side], output, count), output, size, count));
    checkCounts([paths[0], lists[0].length], [paths[1], lists[1].length]);
    numbers = [...lists[0].keys()];
  }
  return numbers.map((number, i) => {
    const [expected, actual] = lists.map((list) => (size ? fitted(list[i], output, size) : list[i].table));
    if (expected.size && actual.size && expected.size.width !== actual.size.width) {
      const widths = `a row has ${actual.size.width} pixels, and in ${paths[0]} it has ${expected.size.width}`;
      throw new InputError(`${lists[1][i].placeOf(0)}: ${widths}. Compare planes of one size.`);
    }
    return { number, expected, actual, size };
  });
}

async function tally(
  sides: Pick<DumpComparison, "design" | "expected" | "actual">,
  output: OutputSpec,
  pairs: AsyncIterable<FramePair> | Iterable<FramePair>,
  { signal }: Progress,
): Promise<DumpComparison> {
  const { name } = output;
  const alike = basename(sides.expected.path) === basename(sides.actual.path);
  const nameOf = ({ format, path }: ComparedSide): string =>
    format === "model" ? "the model" : alike ? path : basename(path);
  const names = { expected: nameOf(sides.expected), actual: nameOf(sides.actual) };
  const [described, explainer] = [describeOutput(output), explainerOf(output, names)];
  const [totals, differences] = [noDifferences(), [] as Difference[]];
  const notes = new Set<string>();
  let [frames, mismatchedFrames] = [0, 0];
  for await (const { number, expected, actual, size } of pairs) {
    signal?.throwIfAborted();
    const found = compareOutputs(number, [described], { [name]: expected }, { [name]: actual }, size, names);
    addCounts(totals, found.counts);
    for (const note of inexactFields(expected, name, output.fields)) notes.add(note);
    differences.push(...found.differences.slice(0, LISTED_DIFFERENCES - differences.length));
    explainer.add({ expected, actual, size }, found.differences.length > 0);
    sides.expected.records += expected.count;
    sides.actual.records += actual.count;
    frames++;
    if (found.differences.length > 0) mismatchedFrames++;
  }
  const [first] = differences;
  const firstMismatch = first ? { frame: first.frame, stage: name, x: first.x, y: first.y } : null;
  const explanations = explainer.explanations();
  const found = { totals, firstMismatch, differences, explanations };
  return { ...sides, output: name, frames, mismatchedFrames, ...found, notes: [...notes] };
}
