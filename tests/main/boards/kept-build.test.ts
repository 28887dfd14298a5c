// A physical board's path through `run`, with a twin plugged in where the board would be.
import { expect, it, onTestFinished, vi } from "vitest";
import { withoutStages } from "../../../bitstreams/core-build.js";
import { planProject } from "../../../bitstreams/projects/project.js";
import { openTwin } from "../../../drivers/twin/twin.js";
import { findProfile } from "../../../main/boards/profiles.js";
import { twinImageFor, twinLinkOf } from "../../../main/boards/twin-image.js";
import { recordSchema } from "../../../main/builds/record.js";
import { keepBuild } from "../../../main/builds/store.js";
import { coreBuildOf } from "../../../main/designs/core-build.js";
import { linkTest, openDesign, run, Session } from "../../../main/index.js";
import { sha256Of } from "../../../main/sha256.js";
import { blocksImage, pgmBytes } from "../../support/images.js";
import { scratchFolder } from "../../support/scratch.js";

it.each([true, false])(
  "loads the kept build of the design that is named, and warns of its missed timing (stages: %s)",
  async (stages) => {
    vi.stubEnv("CORNERBENCH_HOME", scratchFolder());
    onTestFinished(() => void vi.unstubAllEnvs());
    const [profile, core] = [await findProfile("zedboard"), coreBuildOf(await openDesign("fast-lam"))];
    const { projectHash, sources, build, shell } = await planProject(stages ? core : withoutStages(core), profile, {});
    const file = await twinImageFor(core, profile, twinLinkOf(profile, "jtag"));
    const unknown = ["baud", "toolVersion", "holdSlackNs", "luts", "logicElements", "registers", "blockRams", "dsps"];
    const record = recordSchema.parse({
      ...Object.fromEntries(unknown.map((key) => [key, null])),
      ...{ format: 1, design: "fast-lam", board: "zedboard", part: profile.part, link: "jtag", tool: "vivado" },
      ...{ projectHash, buildHash: sources.buildHash, clockHz: build.clockHz, replayBytes: shell.target.replayBytes },
      ...{
        parameters: [],
        editedFiles: [],
        file: "core.bin",
        sha256: sha256Of(file),
        keptAt: new Date().toISOString(),
      },
      ...{ timingMet: false, slackNs: -0.25 },
    });
    await keepBuild(record, file, []);
    const twin = await openTwin(profile);
    onTestFinished(() => twin.close());

    if (stages) {
      const test = { board: "zedboard", attachments: twin.attachments, seconds: 0.1 };
      await expect(linkTest(test)).rejects.toThrow(
        /Nothing was loaded\. Give --design.*\nNo source has confirmed what its profile gives for "reset.activeLow" and "fifo.clock"\./s,
      );
      expect(await linkTest({ ...test, design: "fast-lam" })).toMatchObject({ design: "fast-lam", errors: 0 });
      twin.powerCycle();
    }

    const frames = scratchFolder({ "a.pgm": pgmBytes(blocksImage(64, 48, 1)) });
    const report = await run({ design: "fast-lam", frames, board: "zedboard" }, { attachments: twin.attachments });
    expect(report).toMatchObject({ frames: 1, mismatchedFrames: 0, hardware: { origin: "simulated" } });
    expect(report.warnings).toEqual([expect.stringMatching(/missed timing .* by 0.25 ns/)]);
    expect((await Session.open(report.session)).header.board).toMatchObject({
      bitstreamHash: record.sha256,
      timing: { met: false, slackNs: -0.25 },
    });
  },
);
