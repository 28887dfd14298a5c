// Some logs spread one sample over several lines. A round of them ends where one of its parts comes again.
import type { LogRow } from "./types.js";

/** Its cells fill a round's row from `at` on. */
export interface Part {
  line: number;
  /** What the row starts with, if this part is the round's first. */
  lead: string[];
  at: number;
  cells: string[];
}

class Rounds {
  readonly #filled = new Set<number>();
  #row: LogRow | null = null;

  /** A cell that no part fills stays empty, and so is a gap. */
  constructor(private readonly width: number) {}

  /** Gives the rounds that these parts have ended. */
  add(parts: Part[]): LogRow[] {
    const rows: LogRow[] = [];
    for (const { line, lead, at, cells } of parts) {
      if (this.#filled.has(at)) rows.push(...this.end());
      this.#row ??= { line, cells: Array.from({ length: this.width }, (_, i) => lead[i] ?? "") };
      this.#row.cells.splice(at, cells.length, ...cells);
      this.#filled.add(at);
    }
    return rows;
  }

  end(): LogRow[] {
    const rows = this.#row ? [this.#row] : [];
    this.#row = null;
    this.#filled.clear();
    return rows;
  }
}

export function roundsOf(parts: Part[], width: number): LogRow[] {
  const rounds = new Rounds(width);
  return [...rounds.add(parts), ...rounds.end()];
}

export async function* inRounds<Item>(
  batches: AsyncIterable<Item[]>,
  partsOf: (item: Item) => Part[],
  width: number,
): AsyncGenerator<LogRow[]> {
  const rounds = new Rounds(width);
  for await (const batch of batches) yield rounds.add(batch.flatMap(partsOf));
  yield rounds.end();
}
