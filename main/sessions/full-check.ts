// What `Session.openChecked` asks of each message: its full shape, and that it fits its place and the header.
import { isPositioned } from "../../vision/compare/kinds.js";
import { MAX_PIXELS } from "../frames/image-format.js";
import { outputsFor } from "./figures.js";
import { ATTACHMENT_SHAPES, FULL_SHAPES } from "./full-shapes.js";
import { faultIn, type MessageCheck } from "./shapes.js";
import { SOURCES, TOPIC, type StoredTables } from "./topics.js";
import type { FrameSummary, OutputDescription, SessionAttachment, SessionHeader, Source } from "./types.js";

/** The header itself must be checked first. */
export function fullCheckOf(header: SessionHeader): MessageCheck {
  return (topic, sequence, message) => {
    const source = SOURCES.find((each) => topic === TOPIC.results(each));
    if (source) {
      const faults = outputsFor(header, source).map((output) => faultInTable(message as StoredTables, output, source));
      return faults.find(Boolean) ?? null;
    }
    if (topic === TOPIC.attachments)
      return faultIn(message, ATTACHMENT_SHAPES.get((message as SessionAttachment).kind));
    const isOfFrame = topic === TOPIC.summary || topic === TOPIC.trackSummary;
    if (isOfFrame && (message as FrameSummary).index !== sequence) return `index is not ${sequence}`;
    return faultIn(message, FULL_SHAPES.get(topic)) ?? (topic === TOPIC.header ? faultInSettings(header) : null);
  };
}

function faultInSettings({ design, board }: SessionHeader): string | null {
  const stray = Object.keys(board?.settings ?? {}).find((name) => !Object.hasOwn(design.settings, name));
  return stray === undefined ? null : `design.settings.${stray} is missing`;
}

function faultInTable(tables: StoredTables, output: OutputDescription, source: Source): string | null {
  const { name, kind, fields, rules } = output;
  if (!Object.hasOwn(tables, name)) return `${name} is missing`;
  const { count, size, columns } = tables[name];
  const needed = [
    ...fields,
    ...(rules?.fields.map((field) => field.name) ?? []),
    ...(isPositioned(kind) ? ["x", "y"] : []),
    ...(kind === "transform" && !fields.includes("h") ? ["a", "b", "tx", "ty"] : []),
  ];
  const lacking = needed.find((field) => !Object.hasOwn(columns, field));
  if (lacking !== undefined) return `${name}.columns.${lacking} is missing`;
  for (const { name: field, count: elements = null } of rules?.fields ?? []) {
    const column = columns[field];
    const length = Array.isArray(column) ? null : column.length;
    if (length !== elements) return `${name}.columns.${field} is not of the length that the header gives`;
  }
  if (kind !== "plane") return null;
  if (!size) return `${name}.size is missing`;
  // A faulty core may have sent too few or too many pixels.
  const fits =
    source === "hardware" ? (size.width || 1) * (size.height || 1) <= MAX_PIXELS : size.width * size.height === count;
  return fits ? null : `${name}.size does not fit its pixels`;
}
