import type { SessionListing } from "../../api/contract.js";
import type { SessionImport, SessionNotes } from "../../sessions/types.js";
import { formatCount, formatTable } from "./output.js";

/** A session's text may be anyone's, and must not steer the terminal. */
const plain = (text: string): string => text.replace(/\p{Cc}+/gu, " ");

export function describeListings(listings: readonly SessionListing[]): string[] {
  const rows = listings.map(({ startedAt, name, designId, frames, mismatchedFrames, outcome, path }) => [
    startedAt.slice(0, 19).replace("T", " "),
    name,
    designId,
    formatCount(frames),
    mismatchedFrames === null ? "-" : formatCount(mismatchedFrames),
    outcome ?? "no end",
    path,
  ]);
  const head = ["Started (UTC)", "Name", "Design", "Frames", "Mismatched", "Run", "File"];
  return formatTable([head, ...rows.map((row) => row.map(plain))]);
}

export function describeNotes({ name, notes, markers }: SessionNotes): string[] {
  const rows = markers.map(({ id, seconds, frame, text }) => [
    String(id),
    seconds.toFixed(3),
    String(frame ?? "-"),
    plain(text),
  ]);
  return [
    `Name: ${plain(name) || "none"}`,
    ...(notes ? ["Notes:", ...notes.split("\n").map((line) => `  ${plain(line)}`)] : ["Notes: none"]),
    ...(rows.length > 0 ? formatTable([["Marker", "Seconds", "Frame", "Text"], ...rows]) : ["Markers: none"]),
  ];
}

export function describeImports(imports: readonly SessionImport[]): string[] {
  const rows = imports.map(({ id, name, withdrawn }) => [id, plain(name), withdrawn ? "withdrawn" : "in use"]);
  return rows.length > 0 ? formatTable([["Import", "Name", "State"], ...rows]) : ["Nothing was imported."];
}
