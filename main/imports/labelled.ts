// Logs that a sketch or sigrok printed, where each reading has a label: "Current: 206.2 mA", or "V:4.7,I:0.2".
import { InputError } from "../errors.js";
import { plainLine } from "../text/cells.js";
import { readLines } from "../text/lines.js";
import { isComment, isValue, type Layout } from "./layout.js";
import { inRounds, roundsOf, type Part } from "./rounds.js";
import { isStamp } from "./stamps.js";
import type { LogRow } from "./types.js";

/** The colon of "Jan 5 12:00" ends no label. */
const LABEL = String.raw`\p{L}[^:=,;|\t]{0,40}(?!(?<= \d\d?):\d\d)`;
const VALUE = String.raw`[^\s,;|]+(?:,\d[^\s,;|]*)?`;
/** A word with a colon after it is the next label. */
const UNIT = String.raw` (?:[kmuμn]?(?:[WVAJCswva]|[WA]h)|(?:milli|micro)?(?:[Ww]att|[Vv]olt|[Aa]mp)s?|° ?C|%)(?: DC)?(?![^\s,;|])(?! *[:=])`;
const ENTRY = new RegExp(String.raw`[\s,;|]*(${LABEL})[:=] *\t*(${VALUE}(?:${UNIT})?)`, "guy");
/** As Arduino's serial monitor and terminal programs put it before a line. */
const PREFIX = /^(?:\[([^\]]{5,40})\]|([\d:.]{8,20}) ->)\s*/;

interface Line {
  stamp: string;
  text: string;
  entries: { label: string; cell: string }[];
}

function lineOf(whole: string): Line {
  const plain = isComment(whole) ? "" : plainLine(whole);
  const [prefix = "", bracketed, bare] = PREFIX.exec(plain) ?? [];
  const [stamp, text] = [bracketed ?? bare ?? "", plain.slice(prefix.length)];
  const entries = [...text.matchAll(ENTRY)].map(([, label, cell]) => ({ label: label.trim(), cell }));
  return { stamp: isStamp(stamp) ? stamp : "", text, entries };
}

const hasReading = ({ entries }: Line): boolean => entries.some(({ cell }) => isValue(cell));
/** Those that come more than once, in their order. */
function recurring(texts: string[]): string[] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].filter(([, count]) => count > 1).map(([text]) => text);
}

/** Whether most of the later lines that hold a digit are labelled readings. */
export function isLabelled(lines: string[]): boolean {
  const numbered = lines.map(lineOf).filter(({ text }) => /\d/.test(text));
  const body = numbered.slice(Math.floor(numbered.length / 2));
  const labels = recurring(numbered.filter(hasReading).flatMap(({ entries }) => entries.map(({ label }) => label)));
  return labels.length > 0 && 2 * body.filter(hasReading).length >= body.length;
}

export interface LabelledLog {
  /** Each label that recurs is a column. Lines' stamps, if there are any, are the first. */
  layout: Layout;
  rows(): AsyncGenerator<LogRow[]>;
}

export function labelledLogOf(opening: string[], path: string): LabelledLog {
  const lines = opening.map(lineOf);
  const labels = recurring(lines.flatMap(({ entries }) => entries.map(({ label }) => label)));
  const hasColumn = ({ entries }: Line): boolean => entries.some(({ label }) => labels.includes(label));
  const texts = lines.filter((line) => !hasColumn(line)).map(({ text }) => text);
  const titles = recurring(texts.filter((text) => /\p{L}/u.test(text) && !/^FRAME-/.test(text)));
  // Two of them may be two sensors, whose readings would be taken for one's.
  const twin = titles.find((title, i) => i > 0 && stemOf(title) === stemOf(titles[i - 1]));
  if (twin) {
    throw new InputError(
      `${path} has the same labels under both "${titles[titles.indexOf(twin) - 1]}" and "${twin}". Give each sensor's readings labels of their own.`,
    );
  }

  const isStamped = lines.some((line) => line.stamp && hasColumn(line));
  const names = isStamped ? ["Time", ...labels] : labels;
  const partsOf = ({ stamp, entries }: Line, line: number): Part[] =>
    entries.flatMap(({ label, cell }) =>
      labels.includes(label)
        ? { line, lead: isStamped ? [stamp] : [], at: names.lastIndexOf(label), cells: [cell] }
        : [],
    );
  const width = names.length;
  const rows = roundsOf(
    lines.flatMap((line, i) => partsOf(line, i + 1)),
    width,
  );
  const startLine = rows[0].line;
  return {
    layout: { separator: " ", width, names, preamble: opening.slice(0, startLine - 1), keyColumn: 0, startLine, rows },
    rows() {
      let line = 0;
      return inRounds(readLines(path), (text) => partsOf(lineOf(text), ++line), width);
    },
  };
}

/** Without the number or letter that tells "Sensor 1" from "Sensor 2". */
const stemOf = (title: string): string => title.replace(/0x[\da-f]+|\d+|\b[A-Z]\b/gi, "");
