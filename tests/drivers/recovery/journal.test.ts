import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import type { Board, BoardInput } from "../../../drivers/board.js";
import { Journal } from "../../../drivers/recovery/journal.js";
import { scratchFolder } from "../../support/scratch.js";

it("keeps on disk only the frames since the last reset, and nothing once it is closed", async () => {
  const folder = scratchFolder();
  for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  const bytesOnDisk = () => readdirSync(folder).map((name) => statSync(join(folder, name, "frames")).size);
  const journal = new Journal(Infinity);
  const resent: number[][] = [];
  const add = (...pixels: number[]) => {
    const input: BoardInput = { kind: "grey", width: pixels.length, height: 1, data: Uint8Array.from(pixels) };
    journal.addFrame(input, async (_, { data }) => resent.push([...data]));
  };

  for (const pixel of [1, 2, 3]) {
    add(...Array(1000).fill(pixel));
    journal.clear();
  }
  add(4, 5);
  add(6);
  await journal.replayOn({ resetCore: async () => undefined } as Board);
  expect(resent).toEqual([[4, 5], [6]]);
  await vi.waitFor(() => expect(bytesOnDisk()).toEqual([3]), 20_000);

  journal.clear();
  await journal.close();
  expect(readdirSync(folder)).toEqual([]);
});
