// Samples, phases, attachments and notes. Every time is in seconds on the session's clock (clock.ts).
import type { Origin } from "./types.js";

/** In watts, volts, amperes and degrees Celsius. */
export type Quantity = "power" | "voltage" | "current" | "temperature";

export interface SampleChannel {
  /** Such as "VCCINT". Only a `power` channel has an energy. */
  rail: string;
  quantity: Quantity;
}

/** An instrument or an imported log. Its channels are sampled together. */
export interface SampleSource {
  /** Unique in its session. */
  id: string;
  title: string;
  /** The instrument's address, or the name of the imported file. */
  address: string;
  origin: Origin;
  kind: "live" | "imported";
  /** Nominal; for a log, from its usual interval. */
  rateHz: number;
  /** How long the instrument averages for one reading, where that is known. */
  integrationSeconds: number | null;
  /** Two samples further apart than this have a gap between them. Three intervals of `rateHz` if absent. */
  maxIntervalSeconds?: number;
  channels: SampleChannel[];
}

export interface StoredSource extends SampleSource {
  maxIntervalSeconds: number;
  samples: number;
  /** Of the first and last sample; null while there is none. */
  startSeconds: number | null;
  endSeconds: number | null;
}

export interface SampleBlock {
  /** Never falling, within a block or from one to the next. */
  seconds: Float64Array;
  /** One array for each channel, as long as `seconds`. NaN is a gap. */
  values: Float64Array[];
}

export interface SessionPhase {
  /** Such as "idle", "warm-up", "stream" or "loop". */
  kind: string;
  frame: number | null;
  startSeconds: number;
  endSeconds: number;
}

/** Plain data that belongs with a session. */
export interface SessionAttachment<Data = unknown> {
  /** Says what `data` is, such as "vendor-report" or "energy". */
  kind: string;
  title: string;
  origin: Origin;
  data: Data;
}

/** A power log or a vendor's report that was added to a session. */
export interface SessionImport {
  /** Such as "log-1" or "report-2", and never used twice in a session. */
  id: string;
  kind: "power-log" | "vendor-report";
  /** A log's source, or a report's file. */
  name: string;
  /** It is still in the file, but adds to no figure, plot or export. */
  withdrawn: boolean;
}

/**
 * One channel over a range. The signal is the straight line between neighbouring readings. The time on either side of
 * a NaN, between samples too far apart, and before the first or after the last is a gap, and adds to no figure.
 */
export interface ChannelStatistics extends SampleChannel {
  /** Readings in the range, without the NaNs. */
  samples: number;
  /** Null where the range holds no signal. */
  min: number | null;
  /** Weighted by time, over what is no gap. */
  mean: number | null;
  max: number | null;
  /** Over what is no gap, so too low unless `gapShare` is 0. Null for a channel that is not power, or is all gap. */
  joules: number | null;
  /** 0 to 1, by time. */
  gapShare: number;
}

export interface SampleStatistics {
  source: string;
  origin: Origin;
  fromSeconds: number;
  toSeconds: number;
  channels: ChannelStatistics[];
}

/** One value for each of a range's equal columns; NaN where a column holds no signal. */
export interface ChannelTrace extends SampleChannel {
  min: Float64Array;
  mean: Float64Array;
  max: Float64Array;
  gapShare: Float64Array;
}

/** For drawing: no peak is lost, but one may show a column early or late. Figures come from `statistics`. */
export interface SampleTrace {
  source: string;
  origin: Origin;
  fromSeconds: number;
  toSeconds: number;
  channels: ChannelTrace[];
}

export interface Marker {
  /** From 1, and never used twice in a session. */
  id: number;
  seconds: number;
  frame: number | null;
  text: string;
}

export interface SessionNotes {
  /** Empty where there is none, as is `notes`. */
  name: string;
  notes: string;
  /** In order of time. */
  markers: Marker[];
}

export interface NotesChange {
  name?: string;
  /** Replaces the notes. */
  notes?: string;
  /** Adds a line to them. */
  addNote?: string;
  /** With neither a time nor a frame, a marker is put at the present moment of a run. */
  addMarkers?: { text: string; seconds?: number; frame?: number }[];
  /** By id. */
  removeMarkers?: number[];
}

/** What `SessionRecorder` takes during a run, beside its `clock`. Calls may overlap. */
export interface PowerRecorder {
  addSource(source: SampleSource): Promise<void>;
  /** Copies the block, which reaches the file within half a second. */
  addSamples(source: string, block: SampleBlock): Promise<void>;
  /** Writes the samples that wait, so that a `Session` opened on the same file has them. */
  flushSamples(): Promise<void>;
  addPhase(phase: SessionPhase): Promise<void>;
  addAttachment(attachment: SessionAttachment): Promise<void>;
}

/** What `Session` gives, live or finished. A range is by default all of the source's samples. */
export interface PowerReader {
  sources(): Promise<StoredSource[]>;
  phases(): Promise<SessionPhase[]>;
  attachments(): Promise<SessionAttachment[]>;
  notes(): Promise<SessionNotes>;
  trace(source: string, fromSeconds: number, toSeconds: number, columns: number): Promise<SampleTrace>;
  statistics(source: string, fromSeconds?: number, toSeconds?: number): Promise<SampleStatistics>;
  samples(source: string, fromSeconds?: number, toSeconds?: number): AsyncIterable<SampleBlock>;
  /** When a frame was recorded as done. */
  frameSeconds(index: number): Promise<number>;
}

/** What `addToSession(path, additions)` in edit.ts puts into a finished or an interrupted session. */
export interface SessionAdditions {
  samples?: { source: SampleSource; blocks: Iterable<SampleBlock> | AsyncIterable<SampleBlock> }[];
  attachments?: SessionAttachment[];
}
