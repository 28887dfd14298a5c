import type { RerunOptions } from "../bench/rerun.js";
import type { SessionImport } from "../sessions/power-types.js";
import type { RunRequest, RunStatus, SessionListing } from "./contract.js";

export type { SessionComparison, FigureComparison, Figure, ComparedSide } from "../comparison/types.js";
export type { SessionImport };
export type { ExportPart } from "../export/parts.js";

/** A session gives frames and settings. Code, boards and instruments come from the user alone. */
export interface ReplayRequest extends Pick<
  RerunOptions,
  "design" | "board" | "link" | "cable" | "bitstream" | "power"
> {
  path: string;
}

export interface ReplayPlan extends Pick<RunRequest, "design" | "set"> {
  /** How the run would differ from the recorded one. */
  notes: string[];
}

/** A vendor's report in a session, for reading. */
export interface VendorEstimates {
  title: string;
  file: string;
  figures: { title: string; text: string }[];
}

export interface SessionsApi {
  /** As `listSessions` would list it, wherever it lies. */
  describeSession(request: { path: string }): Promise<SessionListing>;
  readEstimates(request: { path: string }): Promise<VendorEstimates[]>;
  /** Withdrawn ones too. */
  readImports(request: { path: string }): Promise<SessionImport[]>;
  /** Runs no code and touches no board. */
  planReplay(request: ReplayRequest): Promise<ReplayPlan>;
  /** Runs a session's frames again into a new one. It is a run like any other. */
  startReplay(request: ReplayRequest): Promise<RunStatus>;
}
