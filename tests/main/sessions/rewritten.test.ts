// Sessions that another program has written anew, with checksums that are right.
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compareSessions, exportSession, reportSession, Session } from "../../../main/index.js";
import { packageRoot } from "../../../main/places.js";
import { mcapOf, messagesOf } from "../../support/mcap.js";
import { scratchFolder } from "../../support/scratch.js";
import { fileWith } from "./trial.js";

const original = join(packageRoot, "tests/fixtures/session-0.1.0.mcap");
const messages = await messagesOf(original);

function rewritten(change: (message, topic: string, sequence: number) => unknown): string {
  const changed = messages.map(({ topic, sequence, data }) => {
    if (/\/raw$|\/level/.test(topic)) return { topic, sequence, data };
    const message = JSON.parse(String(data));
    change(message, topic, sequence);
    return { topic, sequence, data: Buffer.from(JSON.stringify(message)) };
  });
  return fileWith(mcapOf(changed));
}

const JOBS = {
  report: (path: string) => reportSession(path, { out: join(scratchFolder(), "page.html") }),
  export: (path: string) => exportSession(path, { out: scratchFolder() }),
  compare: (path: string) => compareSessions(original, path),
};

describe.each(Object.entries(JOBS))("%s", (_, job) => {
  it("takes a released session, also with fields that it does not know", async () => {
    await job(original);
    const extended = rewritten((message, topic) => {
      const parts = topic.startsWith("/results/") ? [message.keypoints] : [message, message.design, message.counters];
      for (const part of [...parts, message.records, message.sources, message.paths]) if (part) part.later = [{}];
    });
    await job(extended);
  });

  it.each<[string, number, string, (message) => unknown]>([
    ["/session/header", 0, "board.identity.limits is missing", (header) => delete header.board.identity.limits],
    ["/session/header", 0, "design.settings.threshold is missing", (header) => delete header.design.settings.threshold],
    ["/frames/summary", 1, "counters.cycles is not a number", (frame) => (frame.counters.cycles = "many")],
    ["/frames/summary", 2, "timeNs is not valid", (frame) => (frame.timeNs = "noon")],
    ["/frames/summary", 2, "index is not 2", (frame) => (frame.index = 7)],
    ["/results/hardware", 1, "keypoints.columns.y is missing", (tables) => delete tables.keypoints.columns.y],
    ["/session/end", 0, "trajectories.model is not a list", (end) => (end.trajectories.model = 3)],
    ["/session/attachments", 0, "data.perFrame is missing", (attached) => delete attached.data.perFrame],
  ])("names the file and message of %s %i, where %s", async (topic, sequence, fault, change) => {
    const path = rewritten((message, own, number) => own === topic && number === sequence && change(message));
    const { name, message } = await job(path).then(
      () => new Error("It passed."),
      (error) => error,
    );
    expect(message.replace(/byte \d+/, "byte N")).toBe(
      `${path} is damaged at byte N, in message ${sequence} of ${topic}: ${fault}. Use another copy of it.`,
    );
    expect(name).toBe("InputError");
    // What is sound in it can still be read.
    expect((await (await Session.open(path)).overview()).frames).toHaveLength(3);
  });
});
