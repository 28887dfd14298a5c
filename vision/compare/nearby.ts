// Pairs points that lie near each other, in time and memory that stay bounded however they are crowded.
import type { Point } from "../geometry/types.js";

/** A search looks at only so many points of one pixel: all of them in a list of up to 4,096, and never under 16. */
const crowdOf = (count: number): number => Math.max(16, Math.floor(2 ** 24 / count));

// A collision between far cells costs only a wasted distance test.
const cellOf = (x: number, y: number): number => Math.floor(y) * 65536 + Math.floor(x);

/** Points by their pixel. One with no finite place is near nothing. */
export class PointGrid {
  /** The latest first, so that the earliest are cheap to remove. */
  readonly #cells = new Map<number, number[]>();
  readonly #held: Uint8Array;

  constructor(readonly points: readonly Point[]) {
    this.#held = new Uint8Array(points.length);
    for (let i = points.length - 1; i >= 0; i--) {
      const key = cellOf(points[i].x, points[i].y);
      if (!Number.isFinite(key)) continue;
      this.#held[i] = 1;
      if (!this.#cells.get(key)?.push(i)) this.#cells.set(key, [i]);
    }
  }

  has(index: number): boolean {
    return this.#held[index] === 1;
  }

  remove(index: number): void {
    const cell = this.#cells.get(cellOf(this.points[index].x, this.points[index].y));
    cell?.splice(cell.lastIndexOf(index), 1);
    this.#held[index] = 0;
  }

  /** The points within `radius` along each axis. */
  near({ x, y }: Point, radius: number): number[] {
    const [{ points }, found] = [this, [] as number[]];
    const crowd = crowdOf(points.length);
    for (let row = -radius; row <= radius; row++) {
      for (let column = -radius; column <= radius; column++) {
        const cell = this.#cells.get(cellOf(x + column, y + row));
        if (!cell) continue;
        for (let at = Math.max(0, cell.length - crowd); at < cell.length; at++) {
          const other = points[cell[at]];
          if (Math.abs(other.x - x) <= radius && Math.abs(other.y - y) <= radius) found.push(cell[at]);
        }
      }
    }
    return found;
  }
}

/**
 * For each expected point, the actual one within `radius` that it gets when the nearest pairs are taken first, or -1.
 * Two points that are each other's nearest are such a pair, so a chain of nearest neighbours finds them with no list
 * of all pairs. Ties go to the earlier expected point, and then to the earlier pixel.
 */
export function pairNearest(expected: readonly Point[], actual: readonly Point[], radius: number): Int32Array {
  const partners = new Int32Array(expected.length).fill(-1);
  if (expected.length === 0 || actual.length === 0) return partners;
  const grids = [new PointGrid(expected), new PointGrid(actual)];
  const pixelOf = (a: number): number => cellOf(actual[a].x, actual[a].y);

  /** Of that side's points. `best` stands unless one is nearer. */
  const nearest = (from: Point, side: number, best: number): number => {
    const { points } = grids[side];
    const gapTo = (i: number): number => (points[i].x - from.x) ** 2 + (points[i].y - from.y) ** 2;
    let least = best < 0 ? Infinity : gapTo(best);
    for (const i of grids[side].near(from, radius)) {
      const gap = gapTo(i);
      if ((gap - least || (side && pixelOf(i) - pixelOf(best)) || i - best) >= 0) continue;
      best = i;
      least = gap;
    }
    return best;
  };

  for (let start = 0; start < expected.length; start++) {
    // Expected and actual points in turn, each nearer to the last than that is to the one before.
    const chain = [start];
    while (chain.length > 0) {
      const [side, last, before] = [1 - (chain.length % 2), chain[chain.length - 1], chain.at(-2) ?? -1];
      const [own, other] = [grids[side], grids[1 - side]];
      if (!own.has(last)) {
        chain.pop();
        continue;
      }
      const next = nearest(own.points[last], 1 - side, other.has(before) ? before : -1);
      if (next < 0) own.remove(last);
      else if (next !== before) chain.push(next);
      else {
        own.remove(last);
        other.remove(next);
        partners[side ? next : last] = side ? last : next;
      }
    }
  }
  return partners;
}
