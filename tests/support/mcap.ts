import { MCAP_MAGIC } from "@mcap/core";
import { built, encodeChunk } from "../../main/sessions/mcap-layout.js";
import { readWithMcap } from "../main/sessions/trial.js";

export type Message = { topic: string; sequence: number; data: Uint8Array };

export async function messagesOf(path: string): Promise<Message[]> {
  return Object.entries(await readWithMcap(path)).flatMap(([topic, { messages }]) =>
    messages.flatMap((data, sequence) => ({ topic, sequence, data })),
  );
}

/** An unfinished session with any messages at all, under checksums that are right. */
export function mcapOf(messages: readonly Message[]): Buffer {
  const topics = [...new Set(messages.map(({ topic }) => topic))];
  const channels = built((builder) => {
    builder.writeHeader({ profile: "", library: "test" });
    topics.forEach((topic, i) =>
      builder.writeChannel({ id: i + 1, schemaId: 0, topic, messageEncoding: "json", metadata: new Map() }),
    );
  });
  const chunks = messages.map(({ topic, sequence, data }) =>
    encodeChunk(topics.indexOf(topic) + 1, sequence, 0n, data),
  );
  return Buffer.concat([Buffer.from(MCAP_MAGIC), channels, ...chunks]);
}
