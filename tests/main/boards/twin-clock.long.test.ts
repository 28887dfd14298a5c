import { describe, expect, it, onTestFinished } from "vitest";
import { serveVirtual } from "../../../main/boards/twin-server.js";
import { run } from "../../../main/index.js";
import { blocksImage, pgmBytes } from "../../support/images.js";
import { scratchFolder } from "../../support/scratch.js";

const frames = scratchFolder({ "a.pgm": pgmBytes(blocksImage(32, 24, 1)) });
const lean = { frames, reference: false, tracking: false } as const;

describe("--clock on a twin", () => {
  it("builds the twin for that clock, and gives the core's time by it", async () => {
    const report = await run({ ...lean, design: "fast-lam", board: "virtual:zedboard", clockMhz: 40 });
    expect(report).toMatchObject({ frames: 1, mismatchedFrames: 0, warnings: [], timing: { clockHz: 40e6 } });
    expect(report.timing!.core.computeSeconds).toBeCloseTo(report.hardware!.cycles! * 25e-9, 12);
  });

  it("refuses a served twin that runs at another", async () => {
    const { addresses, close } = await serveVirtual({ board: "zedboard", design: "fast-lam", xvc: 0 });
    onTestFinished(close);
    const wired = { board: "zedboard", cable: addresses.xvc, link: "jtag", clockMhz: 40 };
    await expect(run({ ...lean, design: "fast-lam", ...wired })).rejects.toThrow(/runs at 125 MHz, not 40/);
  });
});
