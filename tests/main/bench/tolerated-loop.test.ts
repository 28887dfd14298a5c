import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { run, Session } from "../../../main/index.js";
import { paintImage } from "../../../vision/image.js";
import { editedDesign } from "../../support/designs.js";
import { pgmBytes } from "../../support/images.js";
import { scratchFolder } from "../../support/scratch.js";

/** One corner, whose score is 50 less the threshold. */
const spot = paintImage(32, 24, (x, y) => (x === 12 && y === 9 ? 150 : 100));
const lean = { frames: scratchFolder({ "a.pgm": pgmBytes(spot) }), reference: false, tracking: false } as const;

describe("--loop on a frame that agrees only within a tolerance", () => {
  const tolerant = () => editedDesign("fast-lam", "design.yaml", "bits: 8 }\ncost:", "bits: 8, tolerance: 1 }\ncost:");
  const offByOne = { ...lean, set: { threshold: 20 }, boardSet: { threshold: 21 }, loop: 3 };

  it("passes, as the passes repeat the streamed records and not the model's", async () => {
    const report = await run({ ...offByOne, design: tolerant() });
    expect(report).toMatchObject({ mismatchedFrames: 0, totals: { tolerated: 1 }, hardware: { loop: { passes: 3 } } });
    const { results, summary } = await (await Session.open(report.session)).frame(0);
    expect([results.hardware!.keypoints[0].score, results.model!.keypoints[0].score]).toEqual([29, 30]);
    expect(summary.loop!.checksum).toBe(summary.loop!.expectedChecksum);
  });

  it("is refused for a core that keeps state", async () => {
    const design = tolerant();
    const [manifest, model] = ["design.yaml", "model.ts"].map((name) => join(design, name));
    writeFileSync(manifest, `${readFileSync(manifest, "utf8")}stateful: true\n`);
    writeFileSync(model, `${readFileSync(model, "utf8")}export const reset = () => ({});\n`);
    await expect(run({ ...offByOne, design })).rejects.toThrow(/a.pgm agrees only within tolerances.*Leave out --loop/);
  });
});
