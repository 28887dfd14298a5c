import { z } from "zod";
import type { Progress } from "../bench/progress.js";
import { InputError, validated } from "../errors.js";
import { originOf, sourcesOf } from "../sessions/figures.js";
import { Session } from "../sessions/session.js";
import type { Source } from "../sessions/types.js";
import { changesBetween } from "./changes.js";
import { compareFigures, figuresOf } from "./figures.js";
import { judge } from "./limits.js";
import { compareResults, type Side } from "./results.js";
import type { ComparedSide, Limits, ResultComparison, SessionComparison } from "./types.js";

export interface CompareSessionsOptions extends Limits, Progress {
  /** Whose results. By default each session's hardware, or its model if it has no board. */
  source?: Source;
  /** Lets figures of different origins be set against each other. */
  mixedOrigins?: boolean;
}

const percent = z.number().optional();
const optionsSchema = z.looseObject({
  source: z.enum(["hardware", "model", "reference"]).optional(),
  maxMismatched: z.union([z.int().nonnegative(), z.literal("any")]).optional(),
  ...{ maxCyclesRise: percent, maxEnergyRise: percent, maxDynamicEnergyRise: percent },
  ...{ maxPathErrorRise: percent, maxInliersDrop: percent },
});

/** Sets session B against the baseline A. */
export async function compareSessions(
  pathA: string,
  pathB: string,
  options: CompareSessionsOptions = {},
): Promise<SessionComparison> {
  validated(optionsSchema, options);
  const [a, b] = [await sideOf(pathA, options.source), await sideOf(pathB, options.source)];
  const results = await compareResults(a, b, options);
  const obstacle = obstacleIn(results);
  const own = [await figuresOf(a), await figuresOf(b)] as const;
  const figures = compareFigures([...own], obstacle, options.mixedOrigins === true);
  const limits = judge(options, results, figures, obstacle);
  if (limits.length === 0 && results.frames === 0)
    throw new InputError(`Neither ${pathA} nor ${pathB} has a frame. Run them again.`);

  const sides = { a: describeSide(a), b: describeSide(b) };
  const notes = [sides.a, sides.b].flatMap(({ outcome }, i) =>
    [...(outcome === "finished" ? [] : ["The run did not reach its end."]), ...own[i].notes].map(
      (note) => `${"AB"[i]}: ${note}`,
    ),
  );
  if (results.leftOut.length > 0)
    notes.push(`Not compared, as the sessions do not have them alike: ${results.leftOut.join(", ")}.`);
  return {
    kind: "sessions",
    passed: limits.every(({ verdict }) => verdict === "kept"),
    frames: results.frames,
    mismatchedFrames: results.mismatchedFrames,
    ...sides,
    limits,
    results,
    figures: figures.filter((figure) => figure.a ?? figure.b),
    changes: changesBetween(a, b),
    notes,
  };
}

async function sideOf(path: string, wanted: Source | undefined): Promise<Side> {
  const session = await Session.openChecked(path);
  const sources = sourcesOf(session.header);
  if (wanted && !sources.includes(wanted))
    throw new InputError(`${path} has no ${wanted} results. Pass --source ${sources.join(" or ")}.`);
  return { session, overview: await session.overview(), source: wanted ?? sources[0] };
}

function describeSide({ overview: { path, name, header, frames, end }, source }: Side): ComparedSide {
  const origin = originOf(header, source);
  return { path, name, design: header.design.id, source, origin, frames: frames.length, outcome: end?.outcome ?? null };
}

function obstacleIn({ unpairedFrames, otherInputFrames, frames }: ResultComparison): string | null {
  if (otherInputFrames > 0) return `${otherInputFrames} of ${frames} frames are different pictures`;
  return unpairedFrames > 0 ? `${unpairedFrames} of ${frames} frames have results in only one session` : null;
}
