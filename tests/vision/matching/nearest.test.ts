import { describe, expect, it } from "vitest";
import type { Descriptor, Keypoint, Match, Metric } from "../../../vision/keypoint.js";
import { matchKeypoints, twoNearest, type MatchOptions } from "../../../vision/matching/nearest.js";
import { nearestInSpans } from "../../../vision/matching/spans.js";
import { seededRandom } from "../../../vision/random.js";
import { describeWith } from "../../support/describe-with.js";
import { askOpenCv } from "../../support/opencv.js";

const KINDS: [Metric, "bytes" | "floats"][] = [
  ["hamming", "bytes"],
  ["l1", "bytes"],
  ["l2", "bytes"],
  ["l1", "floats"],
  ["l2", "floats"],
];

/** Floats are multiples of 1/8, whose sums are exact in any order. Few `levels` make many ties. */
function randomKeypoints(count: number, length: number, type: string, seed: number, levels = 256): Keypoint[] {
  const random = seededRandom(seed);
  const value = (): number => Math.floor(random() * levels) * Math.floor(255 / (levels - 1));
  return Array.from({ length: count }, () => ({
    x: Math.floor(random() * 100),
    y: Math.floor(random() * 60),
    score: 0,
    descriptor:
      type === "bytes" ? Uint8Array.from({ length }, value) : Float32Array.from({ length }, () => value() / 8 - 16),
  }));
}

function plainDistance(a: Descriptor, b: Descriptor, metric: Metric): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) {
    if (metric === "hamming") for (let bits = a[i] ^ b[i]; bits; bits >>= 1) sum += bits & 1;
    else sum += metric === "l1" ? Math.abs(a[i] - b[i]) : (a[i] - b[i]) ** 2;
  }
  return metric === "l2" ? Math.sqrt(sum) : sum;
}

/** Each query's candidates, nearest first. */
function plainRanking(query: Keypoint[], train: Keypoint[], { metric, window }: MatchOptions): Match[][] {
  return query.map((a, q) => {
    const centre = window?.centres?.[q] ?? a;
    return train
      .map((b, t) => ({ query: q, train: t, distance: plainDistance(a.descriptor!, b.descriptor!, metric) }))
      .filter((_, t) => !window || (train[t].x - centre.x) ** 2 + (train[t].y - centre.y) ** 2 <= window.radius ** 2)
      .sort((m, n) => m.distance - n.distance);
  });
}

function plainMatches(query: Keypoint[], train: Keypoint[], options: MatchOptions): Match[] {
  const ranking = plainRanking(query, train, options);
  const all = ranking.flat().sort((m, n) => m.distance - n.distance);
  return ranking
    .filter(([best, second]) => best && (!options.ratio || !second || best.distance < options.ratio * second.distance))
    .map(([best]) => best)
    .filter((best) => best.distance <= (options.maxDistance ?? Infinity))
    .filter((best) => !options.crossCheck || all.find((match) => match.train === best.train) === best);
}

describe.each(KINDS)("%s on %s", (metric, type) => {
  it.each([1, 3, 16, 17, 32, 61, 64, 128, 200])("finds a plain search's two nearest at length %i", (length) => {
    for (const [queries, trains, levels] of [
      [1, 1, 256],
      [5, 2, 2],
      [37, 131, 2],
      [150, 70, 256],
    ]) {
      const query = randomKeypoints(queries, length, type, length, levels);
      const train = randomKeypoints(trains, length, type, length + 1000, levels);
      const expected = plainRanking(query, train, { metric }).map((ranked) => ranked.slice(0, 2));
      expect(twoNearest(query, train, { metric })).toEqual(expected);
    }
  });

  it("reaches the largest distance that there is", () => {
    for (const length of [32, 64, 128, 1000]) {
      const flat = (value: number): Keypoint => {
        const descriptor = (type === "bytes" ? new Uint8Array(length) : new Float32Array(length)).fill(value);
        return { x: 0, y: 0, score: 0, descriptor };
      };
      const query = Array.from({ length: 150 }, () => flat(0));
      const expected = { hamming: 8 * length, l1: 255 * length, l2: 255 * Math.sqrt(length) }[metric];
      const [{ distance }] = matchKeypoints(query, [flat(255)], { metric });
      expect(distance / expected).toBeCloseTo(1, 5);
    }
  });

  it("applies ratio, cross-check, limit and window as a plain search does", () => {
    const query = randomKeypoints(120, 4, type, 1, 4);
    const train = randomKeypoints(140, 4, type, 2, 4);
    const centres = query.map(({ x, y }, i) => ({ x: i === 3 ? NaN : x + 20.5, y: y - 10 }));
    const maxDistance = plainMatches(query, train, { metric }).map((match) => match.distance)[5];
    const windows = [undefined, { radius: 0 }, { radius: 5 }, { radius: 13, centres }, { radius: Infinity }];
    for (const window of windows) {
      for (const tests of [{}, { ratio: 0.8 }, { crossCheck: true }, { ratio: 0.9, crossCheck: true, maxDistance }]) {
        const options = { metric, window, ...tests };
        expect(matchKeypoints(query, train, options)).toEqual(plainMatches(query, train, options));
      }
    }
  });
});

describe("matchKeypoints", () => {
  const bytes = randomKeypoints(3, 32, "bytes", 1);
  const floats = randomKeypoints(3, 32, "floats", 1);

  it("finds nothing where a side is empty", () => {
    expect(matchKeypoints([], bytes, { metric: "l2", crossCheck: true })).toEqual([]);
    expect(matchKeypoints(bytes, [], { metric: "l2", crossCheck: true })).toEqual([]);
    expect(twoNearest(bytes, [], { metric: "l2" })).toEqual([[], [], []]);
  });

  it("never matches a descriptor that holds NaN", () => {
    const broken = { ...floats[0], descriptor: new Float32Array(32).fill(NaN) };
    expect(matchKeypoints([broken, floats[1]], [broken, floats[1]], { metric: "l2" })).toEqual([
      { query: 1, train: 1, distance: 0 },
    ]);
  });

  it("refuses descriptors that cannot be compared", () => {
    const short = randomKeypoints(1, 28, "bytes", 1);
    expect(() => matchKeypoints(bytes, [...bytes, ...short], { metric: "hamming" })).toThrow(
      /Train keypoint 3 has a descriptor of 28 bytes, but query keypoint 0 has 32 bytes/,
    );
    expect(() => matchKeypoints(bytes, floats, { metric: "l2" })).toThrow(/32 floats.*32 bytes/);
    expect(() => matchKeypoints(floats, floats, { metric: "hamming" })).toThrow(/needs descriptors of bytes/);
    expect(() => matchKeypoints([{ x: 0, y: 0, score: 0 }], bytes, { metric: "l1" })).toThrow(/has no descriptor/);
  });

  it("refuses a window that does not fit the queries", () => {
    expect(() => matchKeypoints(bytes, bytes, { metric: "l1", window: { radius: 1, centres: [] } })).toThrow(
      /0 window/,
    );
    expect(() => matchKeypoints(bytes, bytes, { metric: "l1", window: { radius: NaN } })).toThrow(/radius/);
  });
});

describeWith(["opencv"], "matching beside OpenCV's BFMatcher", () => {
  it.each(KINDS)("gives the same neighbours and mutual matches for %s on %s", (metric, type) => {
    const [query, train] = [randomKeypoints(300, 32, type, 5, 4), randomKeypoints(257, 32, type, 6, 4)];
    const rows = (keypoints: Keypoint[]): number[][] => keypoints.map(({ descriptor }) => [...descriptor!]);
    const peer = askOpenCv<{ nearest: number[][]; mutual: number[][] }>(
      `
norm = getattr(cv2, "NORM_" + request["metric"].upper())
query, train = (np.array(rows, np.uint8 if request["type"] == "bytes" else np.float32) for rows in request["rows"])
listed = lambda matches: [[m.queryIdx, m.trainIdx, m.distance] for m in matches]
result = {
    "nearest": listed(m for pair in cv2.BFMatcher(norm).knnMatch(query, train, k=2) for m in pair),
    "mutual": listed(cv2.BFMatcher(norm, crossCheck=True).match(query, train)),
}`,
      [],
      { metric, type, rows: [rows(query), rows(train)] },
    );
    const listed = (matches: Match[]): number[][] => matches.map((m) => [m.query, m.train, Math.fround(m.distance)]);
    expect(listed(twoNearest(query, train, { metric }).flat())).toEqual(peer.nearest);
    expect(listed(matchKeypoints(query, train, { metric, crossCheck: true }))).toEqual(peer.mutual);
  });
});

it("passes over a descriptor that holds NaN, in every kind of search", () => {
  const [query, ...train] = [0, 1, NaN, 9].map((value) => ({
    x: 0,
    y: 0,
    score: 0,
    descriptor: Float32Array.of(value),
  }));
  const nearest = [{ query: 0, train: 0, distance: 1 }];
  expect(matchKeypoints([query], train, { metric: "l1" })).toEqual(nearest);
  expect(matchKeypoints([query], train, { metric: "l1", window: { radius: 1 } })).toEqual(nearest);
  expect(nearestInSpans([query], train, "l1", () => [0, 3])).toEqual(nearest);
  expect(nearestInSpans([query], train, "l1", () => [1, 2])).toEqual([]);
});
