// Whose results a session holds, and what their figures may be called.
import { boardOnlyOf } from "../../vision/compare/register-changes.js";
import type { Settings } from "../../vision/model.js";
import type { Origin, OutputDescription, PathPose, SessionHeader, SessionOverview, Source } from "./types.js";

export { type BoardOnly, boardOnlyOf, describeBoardOnly } from "../../vision/compare/register-changes.js";
export { originOf, sourcesOf } from "../../vision/compare/sources.js";

/** `computed`: worked out in software, as the results of a model are. */
export type FigureOrigin = Origin | "computed";

export const outputsFor = ({ design, reference }: SessionHeader, source: Source): OutputDescription[] =>
  (source === "reference" && reference ? reference : design).outputs;

/** One entry for each tracked frame. A run that was cut off has only the poses as they were first found. */
export const pathOf = ({ end, tracks }: SessionOverview, source: Source): PathPose[] =>
  end?.trajectories[source] ?? tracks.map(({ sources }) => sources[source] ?? { segment: 0, worldFromCamera: null });

/** The board's values of the registers that it began with apart from the model. */
export const boardSetOf = (header: SessionHeader): Settings =>
  Object.fromEntries(boardOnlyOf(header).map(({ name, board }) => [name, board]));
