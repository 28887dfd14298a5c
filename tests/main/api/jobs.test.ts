import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { claimOf } from "../../../main/api/jobs/claim.js";
import type { Job, JobName, JobRequest, JobStatus } from "../../../main/api/jobs/contract.js";
import { createService } from "../../../main/api/service.js";
import { cliJson } from "../../support/cli.js";
import { editedDesign } from "../../support/designs.js";
import { blocksImage, pgmBytes } from "../../support/images.js";
import { scratchFolder } from "../../support/scratch.js";

const PATIENCE = { timeout: 400_000 };
const board = "virtual:zedboard";
const frames = scratchFolder(Object.fromEntries([1, 2].map((i) => [`${i}.pgm`, pgmBytes(blocksImage(64, 48, i))])));

function openBench() {
  const told: JobStatus[] = [];
  const api = createService((event) => void (event.type === "job" && told.push(event.job)));
  onTestFinished(async () => {
    await api.stopRun();
    for (const { id } of await api.listJobs()) await api.cancelJob({ id });
  });
  async function start<Name extends JobName>(kind: Name, request: JobRequest<Name>) {
    const { job } = (await api.startJob({ kind, request })) as { job: JobStatus };
    const reaches = (test: (status: JobStatus) => boolean) =>
      vi.waitUntil(() => told.find((status) => status.id === job.id && test(status)) as Job<Name>, PATIENCE);
    return { id: job.id, reaches, ended: () => reaches(({ state }) => !["running", "cancelling"].includes(state)) };
  }
  return { api, start };
}

describe("a job", PATIENCE, () => {
  it("gives what its own command line prints, and is listed afterwards", async () => {
    const { api, start } = openBench();
    const boardSetAt = [{ frame: 1, name: "threshold", value: 31 }];
    const request = { design: "fast-lam", frames, frame: 1, set: { threshold: 30 }, boardSetAt };
    const job = await (await start("trace", request)).ended();
    expect(job.result!.divergence).toMatchObject({ frame: 1, stage: "masks" });
    expect((await cliJson(...job.command)).json.divergence.sample).toEqual(job.result!.divergence!.sample);
    expect(await api.listJobs()).toEqual([job]);
  });

  it("loads a twin with a design's image, as its command line does", async () => {
    const job = await (await openBench().start("program", { board, design: "fast-lam" })).ended();
    expect(job.result).toMatchObject({ done: true, virtual: true });
    expect((await cliJson(...job.command)).json).toMatchObject({ done: true, sha256: job.result!.sha256 });
  });

  it("fails with the cause, and is refused a bad request or code that is not trusted", async () => {
    const { api, start } = openBench();
    const job = await (await start("program", { board, file: join(frames, "none.bit") })).ended();
    expect(job).toMatchObject({ state: "failed", message: expect.stringMatching(/none.bit does not exist/) });
    expect(job.isBoardFault).toBe(false);
    await expect(api.startJob({ kind: "scan", request: { board: 3 } })).rejects.toThrow(/board is not valid/);
    const design = editedDesign("fast-lam", "model.ts", "FAST-9", "Not yet trusted");
    expect(await api.startJob({ kind: "hunt", request: { design } })).toHaveProperty("untrusted.modules");
    expect(await api.listJobs()).toHaveLength(1);
  });

  it("writes a hunt's finding where the user can find it", async () => {
    const job = await (await openBench().start("hunt", { design: "fast-lam", boardSet: { threshold: 21 } })).ended();
    const { folder } = job.result!.finding!.case;
    expect(folder).toContain(join("cases", "fast-lam-seed-0"));
    expect(JSON.parse(readFileSync(join(folder, "case.json"), "utf8")).boardSettings.threshold).toBe(21);
  });

  it("keeps its board from runs and other jobs until it is cancelled, and takes none from a run", async () => {
    const { api, start } = openBench();
    const run = { design: "fast-lam", frames, board, pace: 0.001 };
    const test = await start("linkTest", { board, seconds: 3600 });
    await test.reaches(({ phase }) => phase === "running");
    await expect(api.startRun(run)).rejects.toThrow("The link test is using the board");
    await expect(start("scan", { board })).rejects.toThrow("The link test is using the board");
    expect((await (await start("scan", { board: "virtual:vc707" })).ended()).state).toBe("finished");
    await api.cancelJob({ id: test.id });
    expect((await test.ended()).state).toBe("cancelled");

    await api.startRun(run);
    await expect(start("scan", { board })).rejects.toThrow("A run is using the board");
    await api.stopRun();
    expect((await (await start("scan", { board })).ended()).result!.devices).toHaveLength(2);
  });

  it("counts every way to this computer's ports as one claim", () => {
    const wired = [{ board: "zedboard" }, { board: "vc707" }, { link: "serial:COM3" }, { board, cable: "xvc://a:1" }];
    expect(new Set(wired.map(claimOf)).size).toBe(1);
    expect([claimOf({}), claimOf({ board }) === claimOf(wired[0])]).toEqual([null, false]);
  });

  it("counts a real instrument among them, whatever board it reads", () => {
    expect(claimOf({ power: ["virtual", "usbtmc"] })).toBe(claimOf({ board: "zedboard" }));
    expect(claimOf({ power: ["virtual:dp832?rate=10"] })).toBeNull();
  });
});
