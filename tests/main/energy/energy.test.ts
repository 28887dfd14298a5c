import { describe, expect, it } from "vitest";
import { energyOf } from "../../../main/energy/energy.js";
import type { FrameSummary } from "../../../main/sessions/types.js";
import { boardOf, countersOf, frameOf, pulses, record, type Recording, type Watts } from "./recording.js";

const energy = async (recording: Recording, source?: string) => (await energyOf(await record(recording), { source }))!;

// A frame is streamed from 2 s to 3 s, stored from 4 s to 5 s, and looped 2000 times until 7 s.
const loop = { passes: 2000, counters: countersOf(2000), events: { queued: 4, uploaded: 5.3, done: 7 } };
const LOOPED = [frameOf(2, 3, { loop } as Partial<FrameSummary>)];
/** The link costs 0.2 W, and the looping core `watts`. */
const looping = (idle: number, watts: number) => pulses(idle, [2, 3, 0.2], [4, 4.95, 0.2], [5, 7, watts]);
const CORE = { frames: LOOPED, sources: { meter: { VCCINT: looping(1, 0.5) } } };

describe("the energy of looped frames", () => {
  it("is the closed form's for a frame, a pixel and a keypoint, with the link kept out", async () => {
    const { sum, ...report } = await energy(CORE);
    expect(report).toMatchObject({
      origin: "measured",
      basis: "looped",
      includesLink: false,
      resolved: true,
      warnings: [],
    });
    expect(report.dynamicJoulesPerFrame).toBeCloseTo(0.5e-3, 9);
    expect(report.joulesPerFrame).toBeCloseTo(1.5e-3, 9);
    expect(sum!.total.joulesPerPixel.value).toBeCloseTo(1.5e-3 / 800, 12);
    expect(sum!.dynamic!.joulesPerKeypoint!.value).toBeCloseTo(0.5e-4, 10);
    expect(sum!.meanWatts).toBeCloseTo(1.5, 6);
  });

  it("takes out a baseline that drifts, and shows the drift", async () => {
    const drifting: Watts = (from, to) => looping(1, 0.5)(from, to) + (0.01 * (from + to)) / 2;
    const { sum } = await energy({ ...CORE, sources: { meter: { VCCINT: drifting } } });
    expect(sum!.dynamic!.joulesPerFrame.value).toBeCloseTo(0.5e-3, 9);
    expect(sum!.idle!.driftWatts).toBeCloseTo(0.08, 6);
    expect(sum!.idle!.watts.value).toBeCloseTo(1.06, 6);
    expect(sum!.idle!.watts.halfWidth).toBeGreaterThan(0.04);
  });

  it("adds a board's own rails, once each, and never its input", async () => {
    const sources = {
      supply: { CH1: looping(6, 1), "12V": looping(6, 1) },
      pmbus: { VCCINT: looping(1, 0.5), VCC1V5: looping(0.25, 0.125) },
      ina226: { VCCINT: looping(1, 0.5) },
    };
    const all = await energy({ ...CORE, sources });
    expect(all.sum).toMatchObject({ source: "pmbus", rail: "VCCINT + VCC1V5" });
    expect(all.dynamicJoulesPerFrame).toBeCloseTo(0.625e-3, 9);
    expect(all.rails).toHaveLength(5);
    expect((await energy({ ...CORE, sources }, "supply")).dynamicJoulesPerFrame).toBeCloseTo(1e-3, 9);
    await expect(energy({ ...CORE, sources }, "dmm")).rejects.toThrow(/supply, pmbus, ina226/);
  });

  it("never counts a gap as 0 W", async () => {
    const without = (a: number, b: number) => {
      const watts: Watts = (from, to) => (from > a && to < b ? NaN : looping(1, 0.5)(from, to));
      return energy({ ...CORE, sources: { meter: { VCCINT: watts } } });
    };
    const some = await without(5.5, 6.1);
    expect(some.dynamicJoulesPerFrame! / 0.5e-3).toBeCloseTo(1, 1);
    // 0.6 s of the loop's 2 s and its two margins of 20 ms.
    expect(some.warnings.join()).toMatch(/29% of the frames' time has no reading/);
    expect(await without(5.1, 6.9)).toMatchObject({ sum: null, joulesPerFrame: null, resolved: false });
  });

  it("is simulated for a virtual board, whatever read the power", async () => {
    const report = await energy({ ...CORE, header: { board: boardOf(true) } });
    expect([report.origin, report.sum!.origin, report.rails[0].origin]).toEqual(Array(3).fill("simulated"));
  });
});

describe("the energy of streamed frames", () => {
  // Each takes 1 ms of the core's, and half a second of the link's.
  const starts = [2.013, 4.013, 6.013];
  const frames = starts.map((t) => frameOf(t, t + 0.5, { counters: countersOf(500, { starvedCycles: 499_000 }) }));
  const sources = { log: { board: pulses(2, ...starts.map((t) => [t, t + 0.5, 0.125])) } };

  it("leaves out idle power during the waits, and says that the link's own part is in", async () => {
    const report = await energy({ frames, sources, header: { paceFramesPerSecond: 0.5 } });
    expect(report).toMatchObject({ basis: "paced", includesLink: true, suggestedLoop: null });
    expect(report.joulesPerFrame).toBeCloseTo(0.0625 + 2e-3, 6);
    expect(report.joulesPerPeriod).toBeCloseTo(0.0625 + 4, 6);
  });

  it("warns of a slow instrument, with a --loop that gives it 50 readings", async () => {
    const report = await energy({ frames, sources, rateHz: 10 });
    expect(report.dynamicJoulesPerFrame).toBeCloseTo(0.0625, 6);
    expect(report.warnings[0]).toMatch(/too slow.* 5 readings.*--loop 5000\./);
  });

  it("finds nothing in readings that never change", async () => {
    const report = await energy({ frames, sources: { log: { board: () => 2.1 } } });
    expect(report.resolved).toBe(false);
    expect(report.sum!.dynamic!.joulesPerFrame).toEqual({ value: 0, halfWidth: null });
    expect(report.warnings[0]).toMatch(/under the noise.*--loop 1000,/);
  });

  it("takes the time next to the frames as idle where the run has no baseline, and says so", async () => {
    const report = await energy({ frames, sources, idle: [] });
    expect(report.dynamicJoulesPerFrame).toBeCloseTo(0.0625, 6);
    expect(report.warnings.join()).toMatch(/assumed idle/);
  });

  it("leaves out a frame during which the link was lost and the board loaded again", async () => {
    const lost = { ...frames[1], events: { ...frames[1].events!, interrupted: true as const } };
    const reloaded: Watts = (from, to) => sources.log.board(from, to) + pulses(0, [4.1, 4.4, 5])(from, to);
    const report = await energy({ frames: [frames[0], lost, frames[2]], sources: { log: { board: reloaded } } });
    expect(report.dynamicJoulesPerFrame).toBeCloseTo(0.0625, 6);
    expect(report.warnings.join()).toMatch(/cover 2 of 3 frames/);
  });

  it("is null for a session with no power readings", async () => {
    expect(await energyOf(await record({ frames, sources: {} }))).toBeNull();
  });
});

it.each([
  ["a shunt that is the wrong way round", looping(-1, -0.5), /power is negative/],
  ["frames that draw less than idle", looping(1, -0.25), /lower during the frames/],
])("warns of %s, and not of noise", async (_name, watts, warning) => {
  const { warnings, suggestedLoop } = await energy({ ...CORE, sources: { meter: { VCCINT: watts } } });
  expect(warnings).toEqual([expect.stringMatching(warning)]);
  expect(suggestedLoop).toBeNull();
});
