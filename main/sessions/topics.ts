// The topics of a session and the JSON of their messages. docs/session-format.md describes them.
import type { Source } from "./types.js";

export { restoreTables, storeTables, type StoredTables } from "../records/stored.js";

export { SOURCES } from "../../vision/compare/sources.js";

export const PICTURES = ["image", "right", "depth", "colour", "deep", "right-colour", "right-deep"] as const;

/** Which of a frame's pictures. */
export type Picture = (typeof PICTURES)[number];

export const TOPIC = {
  header: "/session/header",
  end: "/session/end",
  summary: "/frames/summary",
  notes: "/session/notes",
  phases: "/session/phases",
  attachments: "/session/attachments",
  withdrawals: "/session/withdrawals",
  sources: "/samples/sources",
  /** Level 0 is the samples themselves. */
  samples: (slot: number, level: number): string => `/samples/${slot}/${level === 0 ? "raw" : `level${level}`}`,
  annotations: (source: Source): string => `/annotations/${source}`,
  pose: (source: Source): string => `/poses/${source}`,
  trackSummary: "/tracks/summary",
  picture: (picture: Picture): string => `/frames/${picture}`,
  results: (source: Source): string => `/results/${source}`,
  track: (source: Source): string => `/tracks/${source}`,
} as const;

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString("base64");
}
