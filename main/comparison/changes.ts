import { changesOf, describeChange } from "../../vision/compare/register-changes.js";
import type { Settings } from "../../vision/model.js";
import { formatCrop } from "../../vision/wording.js";
import { boardSetOf } from "../sessions/figures.js";
import { PICTURES } from "../sessions/topics.js";
import type { Side } from "./results.js";
import type { Change } from "./types.js";

type Facts = Record<string, string | number | boolean | null | undefined>;

const named = (prefix: string, settings: Settings = {}): Facts =>
  Object.fromEntries(Object.entries(settings).map(([name, value]) => [`${prefix} ${name}`, String(value)]));

function factsOf({ session, overview: { header, frames } }: Side): Facts {
  const { design, board, reference, extractor, version, paceFramesPerSecond } = header;
  const { source, crop, scale, rig } = header.frames;
  return {
    release: version,
    design: design.id,
    "design's hash": design.hash,
    "weights' hash": design.weights?.hash,
    extractor: extractor?.id,
    "extractor's hash": extractor?.hash,
    "extractor's weights' hash": extractor?.weights?.hash,
    ...named("extractor's setting", extractor?.settings),
    ...named("setting", design.settings),
    board: board && `${board.id} (${board.origin})`,
    ...named("board's setting", boardSetOf(header)),
    "register changes": changesOf({ frames }).map(describeChange).join(" ") || null,
    bitstream: board?.bitstreamHash,
    "build hash": board?.identity?.buildHash,
    "clock in Hz": board?.identity?.clockHz,
    link: board?.link && `${board.link.name}${board.link.baud ? `, ${board.link.baud} baud` : ""}`,
    reference: reference?.id,
    ...named("reference's setting", reference?.settings),
    frames: source,
    "frames done": frames.length,
    pictures: PICTURES.filter((picture) => session.hasPicture(0, picture)).join(", ") || null,
    crop: crop && formatCrop(crop),
    scale,
    calibration: rig && JSON.stringify(rig),
    loop: frames[0]?.loop?.passes,
    pace: paceFramesPerSecond,
  };
}

/** What differs in how two sessions were run. */
export function changesBetween(first: Side, second: Side): Change[] {
  const sides = [factsOf(first), factsOf(second)];
  return [...new Set(sides.flatMap((facts) => Object.keys(facts)))].flatMap((what) => {
    const [a, b] = sides.map((facts) => facts[what]?.toString() ?? null);
    return a === b ? [] : { what, a, b };
  });
}
