import type { Api, FrameDetail } from "../../main/api/contract.js";
import { partTables } from "../../vision/compare/table.js";
import { nextTask } from "../next-task.js";

/** Records arrive by column, and become objects in a task apart from the one that decoded them. */
export async function fetchFrame(api: Api, path: string, index: number): Promise<FrameDetail> {
  const { tables, ...rest } = await api.readFrameTables({ path, index });
  await nextTask();
  return { ...rest, ...partTables(tables) };
}
