// Bilevel images as a fax codes them: TIFF 6.0, sections 10 and 11, after ITU-T T.4 and T.6.
import { LONGEST_CODE_BITS, MAKE_UP_STEP, MODES, RUNS, type Codes } from "./ccitt-codes.js";
import type { Unpack } from "./compression.js";

export type FaxCoding = "runs" | "group 3" | "group 3 in two dimensions" | "group 4";

/** No code word has as many. */
const END_OF_LINE_ZEROS = 11;

/** Where a row's colour changes, from white at its start. */
type Changes = number[];

class BitReader {
  #at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get #hasMore(): boolean {
    return this.#at < 8 * this.bytes.length;
  }

  bit(): number {
    return (this.bytes[this.#at >> 3] >> (7 - (this.#at++ & 7))) & 1;
  }

  word<Meaning>(codes: Codes<Meaning>): Meaning | undefined {
    for (let key = 1; this.#hasMore && key >> LONGEST_CODE_BITS === 0;) {
      const meaning = codes.get((key = (key << 1) | this.bit()));
      if (meaning !== undefined) return meaning;
    }
    return undefined;
  }

  /** NaN for a word that is no run. */
  run(colour: number): number {
    for (let sum = 0; ;) {
      const part = this.word(RUNS[colour]) ?? NaN;
      sum += part;
      if (!(part >= MAKE_UP_STEP)) return sum;
    }
  }

  skipToByte(): void {
    this.#at += -this.#at & 7;
  }

  skipEndOfLine(): void {
    const start = this.#at;
    while (this.#hasMore && this.bit() === 0);
    if (this.#at - start <= END_OF_LINE_ZEROS) this.#at = start;
  }
}

/** Two changes in one place are none. */
function addChange(changes: Changes, x: number): void {
  if (changes.at(-1) === x) changes.pop();
  else changes.push(x);
}

function rowOfRuns(reader: BitReader, width: number): Changes | null {
  const changes: Changes = [];
  let x = 0;
  while (x < width) addChange(changes, (x += reader.run(changes.length & 1)));
  return x === width ? changes : null;
}

function rowBelow(above: Changes, reader: BitReader, width: number): Changes | null {
  const changes: Changes = [];
  let x = -1;
  for (let passed = 0; x < width;) {
    const colour = changes.length & 1;
    while (above[passed] <= x) passed++;
    // T.4's b1: the next change above that leaves this colour.
    const next = passed + ((passed ^ colour) & 1);
    const mode = reader.word(MODES);
    if (mode === undefined) return null;
    if (mode === "pass") {
      x = above.at(next + 1) ?? width;
    } else if (mode === "horizontal") {
      addChange(changes, (x = Math.max(x, 0) + reader.run(colour)));
      addChange(changes, (x += reader.run(1 - colour)));
    } else {
      const change = (above.at(next) ?? width) + mode;
      if (change < Math.max(x, 0)) return null;
      addChange(changes, (x = change));
    }
  }
  return x === width ? changes : null;
}

/** Black becomes 1. */
export const faxUnpacker =
  (coding: FaxCoding): Unpack =>
  (packed, { width, rows, rowBytes }) => {
    const [reader, out] = [new BitReader(packed), new Uint8Array(rows * rowBytes)];
    let changes: Changes | null = [];
    for (let y = 0; y < rows; y++) {
      if (coding === "runs") reader.skipToByte();
      else if (coding !== "group 4") reader.skipEndOfLine();
      const refersAbove = coding === "group 4" || (coding === "group 3 in two dimensions" && reader.bit() === 0);
      changes = refersAbove ? rowBelow(changes, reader, width) : rowOfRuns(reader, width);
      if (!changes) return null;
      for (let i = 0; i < changes.length; i += 2) {
        const end = changes.at(i + 1) ?? width;
        for (let x = changes[i]; x < end; x++) out[y * rowBytes + (x >> 3)] |= 0x80 >> (x & 7);
      }
    }
    return out;
  };
