// The one API between the app and the bench. Values are JSON and typed arrays.
import type { Settings, SettingValue } from "../../vision/model.js";
import type { RunEstimate } from "../bench/duration.js";
import type { Phase } from "../bench/progress.js";
import type { RunRequest } from "../bench/request.js";
import type { DesignCode } from "../designs/trust.js";
import type { EnergyReport } from "../energy/types.js";
import type { NotesChange, SampleBlock, SampleStatistics, SampleTrace } from "../sessions/power-types.js";
import type { SessionAttachment, SessionNotes, SessionPhase, StoredSource } from "../sessions/power-types.js";
import type {
  FrameDetail,
  FrameSummary,
  FrameTables,
  FrameTracks,
  OutputDescription,
  SessionEnd,
  SessionOverview,
} from "../sessions/types.js";
import type { TimingReport } from "../timing/types.js";
import type { DropsApi } from "./drops/contract.js";
import type { BoardsApi } from "./boards-contract.js";
import type { DesignsApi } from "./designs-contract.js";
import type { FilesApi } from "./files-contract.js";
import type { JobEvent, JobsApi } from "./jobs/contract.js";
import type { SessionsApi } from "./sessions-contract.js";

export type { DesignCode, EnergyReport, TimingReport, RunEstimate, RunRequest };
export type * from "../sessions/types.js";
export type * from "./designs-contract.js";
export type * from "./files-contract.js";
export type * from "./sessions-contract.js";

export interface SettingDescription {
  name: string;
  description: string;
  /** A register changes at run time; a parameter is fixed in the bitstream; a software setting is the model's. */
  kind: "register" | "parameter" | "software";
  type: "integer" | "number" | "boolean" | "choice" | "text";
  default: SettingValue;
  min: number | null;
  max: number | null;
  choices: string[] | null;
}

export interface DesignSummary {
  id: string;
  title: string;
  hasCore: boolean;
  summary: string;
  role: "design" | "reference";
  /** The id of the textbook algorithm that it is judged against. */
  reference: string | null;
  stateful: boolean;
  source: { authors: string; title: string; year: number } | null;
  settings: SettingDescription[];
  outputs: OutputDescription[];
}

export interface BoardSummary {
  id: string;
  title: string;
  part: string;
  kind: "virtual" | "physical" | "twin";
}

export interface RunStatus {
  /** Rises with each run that this bench starts. */
  serial: number;
  request: RunRequest;
  phase: Phase | "finished" | "stopped" | "failed";
  /** A sentence about the phase; for `failed`, the cause and the next step. */
  message: string;
  /** 0 to 1 within the phase, where that is known. */
  progress: number | null;
  /** The recording's path, from the moment that it can be opened. */
  session: string | null;
  /** From first contact with a board that has a link. */
  estimate: RunEstimate | null;
  /** While registers can be changed: their names, and the settings that the next frame to be sent will have. */
  registers?: { names: string[]; model: Settings; board: Settings };
  /** The latest few. The session has them all. */
  warnings: string[];
}

export interface SessionListing extends SessionNotes {
  path: string;
  startedAt: string;
  designId: string;
  boardId: string | null;
  framesTitle: string;
  frames: number;
  /** Null for a run with no hardware. */
  mismatchedFrames: number | null;
  /** Null for a recording that is under way or was cut off. */
  outcome: SessionEnd["outcome"] | null;
  /** False until the recording ends, or `recoverSession` is called on one that was cut off. */
  indexed: boolean;
  /** The ids of the instruments and imported logs that have readings. */
  instruments: string[];
  bytes: number;
}

export interface SessionPower {
  sources: StoredSource[];
  phases: SessionPhase[];
  attachments: SessionAttachment[];
}

export interface SampleRange {
  path: string;
  source: string;
  fromSeconds: number;
  toSeconds: number;
}

/** The app's own settings and layout. The bench stores them and does not look inside. */
export type Preferences = Record<string, unknown>;

export interface Api extends BoardsApi, DesignsApi, DropsApi, FilesApi, JobsApi, SessionsApi {
  catalogue(): Promise<{ designs: DesignSummary[]; boards: BoardSummary[]; demo: RunRequest }>;
  /**
   * Reads a design's manifest, and runs none of its code. `untrusted` is what the user must allow before a run.
   * With `set`, that covers the extractor which those settings choose.
   */
  openDesign(request: {
    design: string;
    set?: Settings;
  }): Promise<{ summary: DesignSummary; untrusted: DesignCode | null }>;
  trustDesign(request: { design: string }): Promise<null>;
  /** Every setting's value once `overrides` are applied: a variant changes the defaults of others. */
  resolveSettings(request: { design: string; overrides: Settings }): Promise<Settings>;
  /** At the link's nominal rate, with no board touched; null where there is none. */
  estimateRun(request: RunRequest): Promise<RunEstimate | null>;
  /** Refused while another run is under way. Later faults arrive as a `failed` status. */
  startRun(request: RunRequest): Promise<RunStatus>;
  stopRun(): Promise<null>;
  /** The current or latest run, so that a reloaded window finds it again. */
  runStatus(): Promise<RunStatus | null>;
  /** Live or finished alike. Events bring what is recorded later, and may repeat what this returned. */
  openSession(request: { path: string }): Promise<SessionOverview>;
  readFrame(request: { path: string; index: number }): Promise<FrameDetail>;
  /** The same with its records by column, which reach the page far faster than an object for each. */
  readFrameTables(request: { path: string; index: number }): Promise<FrameTables>;
  /** As far as it has been written by now. A live view passes as `firstPhase` how many phases it has already. */
  readPower(request: { path: string; firstPhase?: number }): Promise<SessionPower>;
  readSampleTrace(request: SampleRange & { columns: number }): Promise<SampleTrace>;
  readSampleStatistics(request: SampleRange): Promise<SampleStatistics>;
  /** The first `limit` samples of the range. */
  readSamples(request: SampleRange & { limit: number }): Promise<SampleBlock[]>;
  /** Null where no board counted clocks, or no instrument read power. */
  readTiming(request: { path: string }): Promise<TimingReport | null>;
  readEnergy(request: { path: string }): Promise<EnergyReport | null>;
  /** During its run or afterwards. */
  annotateSession(request: { path: string; change: NotesChange }): Promise<SessionNotes>;
  recoverSession(request: { path: string }): Promise<null>;
  /** Recordings in the sessions folder, newest first. */
  listSessions(request?: { search?: string }): Promise<SessionListing[]>;
  readPreferences(): Promise<Preferences>;
  writePreferences(preferences: Preferences): Promise<null>;
}

export type ApiEvent =
  | JobEvent
  | { type: "run"; status: RunStatus }
  | { type: "frame"; session: string; summary: FrameSummary }
  | { type: "tracks"; session: string; tracks: FrameTracks }
  | { type: "end"; session: string; end: SessionEnd }
  /** The bench's process died and was started again. Its run is over; the session holds what was recorded. */
  | { type: "restarted"; message: string };

export interface Call {
  id: number;
  method: keyof Api;
  argument?: unknown;
}

export type BenchMessage = { id: number; result: unknown } | { id: number; error: string } | { event: ApiEvent };

/** A window that fell too far behind is told that it missed events, and must ask for the bench's state again. */
export type WindowMessage = BenchMessage | { missedEvents: true };

/** What a carrier gives the app: Electron's preload as `window.cornerbench`, or a WebSocket. */
export interface AppPort {
  send(call: Call): void;
  listen(onMessage: (message: WindowMessage) => void): void;
}
