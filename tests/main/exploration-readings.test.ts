import { expect, it } from "vitest";
import { readReadings } from "../../main/exploration/readings.js";
import type { SessionHeader } from "../../main/sessions/types.js";
import { frameOf, pulses, record } from "./energy/recording.js";
import { header } from "./sessions/trial.js";

// A frame of 10 records takes the core 1 ms, and the link a second.
const frames = [frameOf(4, 5)];

it("takes no power at work from a session that has no baseline", async () => {
  const sources = { meter: { VCCINT: (from: number) => (from > 3.99 && from < 5.01 ? 2 : NaN) } };
  const { path } = await record({ frames, sources, idle: [] });
  expect((await readReadings(path)).map(({ workWatts }) => workWatts)).toEqual([undefined]);
});

it("gives the power of a design with other outputs at its own count of records", async () => {
  const design = { ...header.design, outputs: [{ name: "matches", kind: "records", metric: null, fields: ["a"] }] };
  const sources = { meter: { VCCINT: pulses(1, [4, 5, 0.001]) } };
  const { path } = await record({ frames, sources, header: { design } as unknown as SessionHeader });
  expect((await readReadings(path)).at(-1)).toMatchObject({ keypoints: 10, workWatts: expect.closeTo(2, 3) });
});
