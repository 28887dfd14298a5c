import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { energyOf } from "../../../main/energy/energy.js";
import { importFile } from "../../../main/imports/import.js";
import { inspect } from "../../../main/inspect/inspect.js";
import { reportSession } from "../../../main/page/page.js";
import { restoreImport, withdrawImport } from "../../../main/sessions/edit.js";
import { Session } from "../../../main/sessions/session.js";
import { cli, cliJson } from "../../support/cli.js";
import { describeWith } from "../../support/describe-with.js";
import { dataPath } from "../../support/needs.js";
import { scratchFolder } from "../../support/scratch.js";
import { stagedSession } from "../../support/sessions.js";
import { readWithMcap } from "../sessions/trial.js";

const saved = (text: string) => join(scratchFolder({ "log.csv": text }), "log.csv");

/** 1 W, and 1.5 W while a staged session's frames are under way. */
function logOf(timeOf: (seconds: number) => string | number) {
  const times = Array.from({ length: 1600 }, (_, i) => (i + 0.5) / 100);
  return saved(
    `time (s),power (mW)\n${times.map((t) => `${timeOf(t)},${t > 3 && t < 13 && t % 3 < 1 ? 1500 : 1000}`).join("\n")}`,
  );
}

it("lines a log up by an offset, after which it gives the energy of a frame", async () => {
  const path = await stagedSession();
  await importFile(
    path,
    logOf((seconds) => seconds + 100),
    { offset: -100 },
  );
  expect(await energyOf(await Session.open(path))).toMatchObject({
    origin: "measured",
    dynamicJoulesPerFrame: expect.closeTo(0.5, 3),
    joulesPerFrame: expect.closeTo(1.5, 3),
  });
});

it("places dated rows by the session's own date", async () => {
  const path = await stagedSession();
  const zeroMs = Number((await (await Session.open(path)).zeroNs()) / 1_000_000n);
  const log = logOf((seconds) => new Date(zeroMs + Math.round(1000 * seconds)).toISOString());
  expect(await importFile(path, log)).toMatchObject({ fromSeconds: expect.closeTo(0.005, 2) });
});

it("never calls a simulated board's figures measured", async () => {
  const path = await stagedSession({ origin: "simulated" });
  expect(await importFile(path, logOf(String), { origin: "measured" })).toMatchObject({ origin: "simulated" });
  const session = await Session.open(path);
  expect(JSON.stringify([await energyOf(session), await session.sources()])).not.toContain("measured");
});

it("keeps the origin that a log of ours has in its rows", async () => {
  const log = saved("time (s),VCCINT power (W),origin\n0,1,simulated\n1,1,simulated\n");
  expect(await importFile(await stagedSession(), log)).toMatchObject({ origin: "simulated" });
});

it("leaves the session as it was if the log misses the run, is damaged late or is there already", async () => {
  const path = await stagedSession();
  const log = logOf(String);
  await importFile(path, log);
  const before = readFileSync(path);
  await expect(importFile(path, log)).rejects.toThrow(/Pass --name/);
  await expect(importFile(path, log, { name: "late", offset: 50 })).rejects.toThrow(/starts at 50.005 s.*--offset/);
  await expect(importFile(path, log, { name: "early", offset: -50 })).rejects.toThrow(/ends at -34.005 s/);
  const long = Array.from({ length: 30_000 }, (_, i) => `${i},1.000000`).join("\n");
  await expect(importFile(path, saved(`ms,W\n${long}\n30000,x\n`), { name: "bad" })).rejects.toThrow(/line 30002/);
  expect(readFileSync(path).equals(before)).toBe(true);
}, 60_000);

it("attaches a vendor's report once, as an estimate", async () => {
  const path = await stagedSession();
  const report = saved("Quartus Prime Version : 17.1.0 Build 590\nTotal Thermal Power Dissipation : 1,250.50 mW\n");
  await importFile(path, report);
  await importFile(path, report);
  expect(await (await Session.open(path)).attachments()).toMatchObject([
    { origin: "estimated", data: { totalWatts: 1.2505 } },
  ]);
});

describe("a withdrawn import", () => {
  const reportOf = (watts: number) =>
    saved(`Quartus Prime Version : 17.1.0 Build 590\nTotal Thermal Power Dissipation : ${watts}000.00 mW\n`);

  it("gives way to the same log with the right offset, and can be put back whole", async () => {
    const [path, log] = [await stagedSession(), logOf(String)];
    const session = await Session.open(path);
    await importFile(path, log, { offset: 1.5 });
    const wrong = await energyOf(session);
    expect(wrong!.joulesPerFrame).toBeLessThan(1.2);

    expect(await withdrawImport(path, "log.csv")).toEqual({
      id: "log-1",
      kind: "power-log",
      name: "log.csv",
      withdrawn: true,
    });
    expect([await session.sources(), await energyOf(session)]).toEqual([[], null]);
    await importFile(path, log);
    expect((await energyOf(session))!.joulesPerFrame).toBeCloseTo(1.5, 3);
    const { out } = await reportSession(path, { out: `${path}.html` });
    expect(readFileSync(out, "utf8")).toContain("<dt>Withdrawn imports</dt><dd>log.csv (log-1)</dd>");

    await expect(restoreImport(path, "log-1")).rejects.toThrow("log-2 has taken the place of log-1");
    await withdrawImport(path, "log.csv");
    await expect(restoreImport(path, "log.csv")).rejects.toThrow("Choose from log-1 (log.csv), log-2 (log.csv)");
    await restoreImport(path, "log-1");
    expect(await energyOf(await Session.open(path))).toEqual(wrong);
    expect((await readWithMcap(path))["/session/withdrawals"].messages).toHaveLength(3);
  });

  it("may be one report of several, but never an instrument's readings", async () => {
    const path = await stagedSession({ frames: 1, busyWatts: 1 });
    for (const watts of [1, 2]) await importFile(path, reportOf(watts));
    expect((await cliJson("imports", path, "--withdraw", "report-1")).json.imports).toMatchObject([
      { id: "report-1", withdrawn: true },
      { id: "report-2", withdrawn: false },
    ]);
    expect(await (await Session.open(path)).attachments()).toMatchObject([{ data: { totalWatts: 2 } }]);

    const before = readFileSync(path);
    expect(await cli("imports", path, "--withdraw", "meter")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no import "meter" to withdraw. Choose from report-2'),
    });
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

describeWith(["data:vendor"], "inspecting reports that the vendors' tools wrote", () => {
  const QUARTUS = {
    totalWatts: 0.35988,
    dynamicWatts: 0.22673,
    staticWatts: 0.11981,
    ioWatts: 0.01334,
    confidence: "Low",
  };
  it.each([
    ["vivado-xc7z010_utilization_placed.rpt", { part: "7z010clg400-1", luts: 3494, registers: 5160, slices: 1638 }],
    ["vivado-xc7z010_timing_summary_routed.rpt.gz", { slackNs: 0.722, totalNegativeSlackNs: 0, failingEndpoints: 0 }],
    [
      "vivado-xc7z010_power_routed.rpt",
      { totalWatts: 1.64, dynamicWatts: 1.514, staticWatts: 0.126, confidence: "Low" },
    ],
    ["ise-xc5vlx110t_map.mrp.gz", { luts: 1814, registers: 2805, slices: 1359 }],
    ["ise-xc5vlx110t.twr.gz", { timingErrors: 0, minimumPeriodNs: 6.671, maxClockHz: 149_903_000 }],
    ["ise-xc3s100e.pwr.gz", { part: "xc3s100e", totalWatts: 0.05464, dynamicWatts: 0.02087, staticWatts: 0.03378 }],
    ["quartus-ep4ce40.fit.rpt.gz", { logicElements: 29068, registers: 20008, dsps: 0 }],
    ["quartus-de2i-150.fit.summary", { part: "EP4CGX150DF31C7", logicElements: 17302, memoryBits: 1217751 }],
    ["quartus-de2i-150.sta.summary", { slackNs: -4.844 }],
    ["quartus-de2i-150.pow.summary", QUARTUS],
    ["quartus-de2i-150.pow.rpt.gz", QUARTUS],
  ])("gives the figures of %s", async (name, figures) => {
    expect(await inspect(dataPath("vendor", name))).toMatchObject({
      kind: "vendor-report",
      origin: "estimated",
      ...figures,
    });
  });
});
