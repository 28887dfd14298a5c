import { describe, expect, it } from "vitest";
import { listDesigns } from "../../../main/designs/catalogue.js";
import { loadModel } from "../../../main/designs/model.js";
import { resolveSettings } from "../../../main/designs/settings.js";
import * as vision from "../../../vision/index.js";
import { put, reserve, view, withScratch } from "../../../vision/kernels/memory.js";
import { scaleByArea, scaleByNearest } from "../../../vision/scale.js";
import { blocksImage, noiseImage } from "../../support/images.js";

const memoryBytes = () => view(Uint8Array, 0, 0).buffer.byteLength;
/** The next block makes the memory grow. */
const useUpMemory = () => reserve(memoryBytes() - reserve(0) - 128);

describe("kernel memory", () => {
  it("copies a view of itself while it grows", () => {
    withScratch(() => {
      const inside = view(Uint8Array, put(Uint8Array.of(1, 2, 3)), 3);
      useUpMemory();
      expect([...view(Uint8Array, put(inside), 3)]).toEqual([1, 2, 3]);
    });
  });

  it("may grow while patches of a pipeline's frame are described", () => {
    const [frame, points] = [noiseImage(30, 30, 1), [{ x: 15, y: 15 }]];
    const described = vision.pipeline(frame, vision.noTap, (image) => {
      useUpMemory();
      return vision.describePatches(image, points);
    });
    expect(described).toEqual(vision.describePatches(frame, points));
  });

  it.each([NaN, -200])("refuses a block of %d bytes, which would lie on top of others", (bytes) => {
    expect(() => withScratch(() => reserve(bytes))).toThrow(/A stage was given a size/);
  });

  it("is not lent out, nor a frame overwritten, where the pixels are a Buffer", () => {
    const image = { width: 4, height: 2, data: Buffer.from([1, 2, 3, 4, 5, 6, 7, 8]) };
    const results = [
      vision.decimate(image, { keep: "odd" }),
      vision.crop(image, { x: 2, y: 1, width: 2, height: 1 }),
      scaleByArea(image, 0.5),
      scaleByNearest(image, 0.5),
      { data: vision.splitRows(image)[1] },
    ];
    vision.smooth7x7(noiseImage(9, 9, 1), 1);
    expect([...image.data]).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    image.data.fill(0);
    expect(results.map(({ data }) => [...data])).toEqual([
      [6, 8],
      [7, 8],
      [4, 6],
      [6, 8],
      [5, 6, 7, 8],
    ]);
  });
});

describe("a kernel", () => {
  it("keeps box derivatives inside their planes where the step exceeds half of the filter", () => {
    // The filter fits about (8, 8), but 13 pixels hold only one whole step: the sample at (0, 0), where it does not.
    const integral = vision.integralImage(noiseImage(13, 13, 1));
    const wide = vision.boxDerivatives(vision.integralImage(noiseImage(13, 40, 1)), { size: 9, step: 8 });
    expect([...wide.dxx.data]).toEqual([0, 0, 0, 0, 0]);
    expect(vision.boxDerivatives(integral, { size: 9, step: 8 }, { wordBits: 1 }).wraps).toBe(0);
  });

  it("takes limits beyond 32 bits as no limit", () => {
    const words = { width: 3, height: 3, data: new Uint16Array(9) };
    const patches = vision.cutPatches(words, [{ x: 1, y: 1 }], 1);
    const moved = { ...patches, places: Int32Array.of(900, 900) };
    const matches = vision.matchNearbyPatches(patches, moved, { reachPx: Infinity, below: Infinity });
    expect(matches).toEqual([{ query: 0, train: 0, distance: 0 }]);

    const gradients = vision.sobel(noiseImage(9, 9, 1));
    const onlyWhere = { plane: vision.cornerLikelihood(gradients), above: 2 ** 32 };
    const { data } = vision.integerHarrisResponse(vision.binomialTensor(gradients), { kShift: 4, onlyWhere });
    expect(data.filter(Boolean)).toHaveLength(0);
  });

  it("is not given a float filter of one tap, on which it would run off its memory", () => {
    expect(() => vision.filterFloatPlane(vision.toFloatPlane(noiseImage(4, 4, 1)), [1])).toThrow(/two or more taps/);
  });
});

describe("every model", async () => {
  const designs = await listDesigns();

  // Pages that nothing touches cost nothing, so the 2 GiB are only addresses.
  it.each(designs.map((design) => [design.manifest.id, design] as const))(
    "%s gives the same in used memory, with its planes on both sides of 2 GiB",
    (_id, design) => {
      const run = () => {
        const model = loadModel(design, resolveSettings(design.manifest));
        return [1, 2].map((seed) => model.step({ ...blocksImage(131, 139, seed), records: [] }));
      };
      const expected = run();
      withScratch(() => {
        reserve(2 ** 31 - 10_000);
        withScratch(() => view(Uint8Array, reserve(2 ** 24), 2 ** 24).fill(0xa5));
        expect(run()).toEqual(expected);
      });
    },
  );
});
