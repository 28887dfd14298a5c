import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compareSessions } from "../../main/comparison/compare.js";
import { exportSession } from "../../main/export/export.js";
import { inspect } from "../../main/inspect/inspect.js";
import { reportSession } from "../../main/page/page.js";
import { addToSession, annotateSession, recoverSession } from "../../main/sessions/edit.js";
import { listingOf } from "../../main/sessions/library.js";
import { Session } from "../../main/sessions/session.js";
import type { Random } from "../../vision/random.js";
import { block, meter } from "../main/sessions/trial.js";
import { fullSession } from "../support/full-session.js";
import { recordKindsSession } from "../support/kinds-session.js";
import { mcapOf, messagesOf, type Message } from "../support/mcap.js";
import { scratchFolder } from "../support/scratch.js";
import { stagedSession } from "../support/sessions.js";
import { fuzz, saved } from "./fuzz.js";
import { below, mutateBytes, mutateJson, mutateValue, pick } from "./mutations.js";

async function seedSession(): Promise<string> {
  const path = await stagedSession({ frames: 1 });
  await annotateSession(path, { name: "a", addNote: "b", addMarkers: [{ seconds: 1, text: "c" }] });
  const attachments = [{ kind: "note", title: "d", origin: "estimated" as const, data: {} }];
  await addToSession(path, { samples: [{ source: meter, blocks: [block(0, 5)] }], attachments });
  return path;
}

let files = 0;

async function readAll(bytes: Buffer): Promise<string> {
  const path = saved(bytes, `${files++ % 2}.mcap`);
  const session = await Session.open(path);
  await listingOf(path);
  await session.frame(0);
  await session.attachments();
  for (const { id } of await session.sources()) await session.trace(id, 0, 1, 4);
  await inspect(path);
  return path;
}

fuzz("session files", {
  async seeds() {
    const whole = readFileSync(await seedSession());
    // Cut off before its directories, so that the scan has all the work.
    return [whole, whole.subarray(0, whole.indexOf("CBDIR1"))];
  },
  mutate(seed, random) {
    const at = below(random, seed.length);
    return Buffer.concat([
      seed.subarray(0, at),
      mutateBytes(seed.subarray(at, at + 40), random),
      seed.subarray(at + 40),
    ]);
  },
  parse: async (bytes) => recoverSession(await readAll(bytes)),
  weight: 0.6,
});

fuzz("messages in a session whose checksums are right", {
  async seeds(): Promise<Message[][]> {
    return [(await messagesOf(await seedSession())).filter(({ topic }) => !/annotations|poses|hardware/.test(topic))];
  },
  mutate(messages, random) {
    const at = random() < 0.2 ? 0 : below(random, messages.length);
    const data = Buffer.from(messages[at].data);
    return messages.with(at, {
      ...messages[at],
      data: data[0] === 0x7b ? mutateJson(String(data), random) : mutateBytes(data, random),
    });
  },
  parse: (messages) => readAll(mcapOf(messages)),
  weight: 1.2,
});

/** A topic first, or the pictures and samples would take most of the turns. */
function mutateMessage(messages: Message[], random: Random): Message[] {
  const topic = random() < 0.25 ? "/session/header" : pick(random, [...new Set(messages.map(({ topic }) => topic))]);
  const message = pick(
    random,
    messages.filter((each) => each.topic === topic),
  );
  const data = /\/raw$|\/level/.test(topic)
    ? mutateBytes(message.data, random)
    : Buffer.from(JSON.stringify(mutateValue(JSON.parse(String(message.data)), random)));
  return messages.map((each) => (each === message ? { ...message, data } : each));
}

const output = scratchFolder();

fuzz("messages in a report, an export and a comparison", {
  async seeds() {
    const paths = [await fullSession(), await recordKindsSession(join(output, "kinds.mcap"))];
    const [full, kinds] = await Promise.all(
      paths.map(async (path) => ({
        path,
        messages: (await messagesOf(path)).filter(({ topic }) => !/annotations|poses/.test(topic)),
      })),
    );
    // The second is slower, by its planes.
    return [full, full, full, kinds];
  },
  mutate: ({ path, messages }, random) => ({ path, messages: mutateMessage(messages, random) }),
  async parse({ path, messages }) {
    const changed = saved(mcapOf(messages), "changed.mcap");
    await reportSession(changed, { out: join(output, "page.html"), overwrite: true });
    await exportSession(changed, { out: join(output, "export"), overwrite: true });
    await compareSessions(changed, path);
  },
  weight: 0.6,
});
