import { useCallback } from "react";
import type { PluggedIn } from "../../main/api/boards-contract.js";
import type { BoardSummary, RunRequest } from "../../main/api/contract.js";
import type { TWIN_PREFIX as BENCH_TWIN_PREFIX } from "../../main/boards/choice.js";
import { useAnswer } from "./answer.js";
import { isActive } from "./bench.js";
import { isBusy } from "./jobs.js";
import type { Setup } from "./preferences.js";
import { type AppState, useActions, useApp } from "./store.js";

/** The page cannot load the bench's code, so the type holds this to the bench's own. */
export const TWIN_PREFIX: typeof BENCH_TWIN_PREFIX = "virtual:";

export const boardIdOf = (choice: { board?: string } | null): string => choice?.board ?? "virtual";

export const kindOf = (board: string): BoardSummary["kind"] =>
  board === "virtual" ? "virtual" : board.startsWith(TWIN_PREFIX) ? "twin" : "physical";

export const profileIdOf = (board: string): string =>
  kindOf(board) === "twin" ? board.slice(TWIN_PREFIX.length) : board;

export const boardTitleOf = ({ catalogue }: AppState, board: string): string =>
  catalogue?.boards.find(({ id }) => id === board)?.title ?? board;

/** What is given, of how to reach the board. */
export function connectionOf({
  board,
  link,
  cable,
  bitstream,
}: Partial<Setup>): Pick<RunRequest, "board" | "link" | "cable" | "bitstream"> {
  return Object.fromEntries(
    Object.entries({ board, link, cable, bitstream }).filter(([, value]) => value !== undefined),
  );
}

/** The JTAG side alone. A twin that another program serves is reached as any board is, by its cable's address. */
export function cableOf(setup: Setup): { board: string; cable?: string } {
  const { cable } = setup;
  const board = cable?.startsWith("xvc:") ? profileIdOf(boardIdOf(setup)) : boardIdOf(setup);
  return cable ? { board, cable } : { board };
}

/** Whether a job was about the board that `setup` names, on the same cable. */
export const isOnBoard = (setup: Setup, request: { board?: string; cable?: string }): boolean =>
  request.cable === setup.cable && [boardIdOf(setup), cableOf(setup).board].includes(boardIdOf(request));

/** "run", or the title of the job that has the chosen board to itself; null if it is free. */
export function holderOf({ run, jobs, preferences: { setup } }: AppState): string | null {
  if (!setup || kindOf(boardIdOf(setup)) === "virtual") return null;
  if (run && isActive(run) && boardIdOf(run.request) === boardIdOf(setup)) return "run";
  const job = jobs.find((each) => isBusy(each) && each.claim && isOnBoard(setup, each.request as Partial<Setup>));
  return job?.title ?? null;
}

export function useChooseBoard(): (board: string) => void {
  const { changeSetup } = useActions();
  const chosen = useApp((state) => boardIdOf(state.preferences.setup));
  // Addresses and bitstreams belong to one board.
  return (board) => {
    if (board !== chosen) changeSetup({ board, link: undefined, cable: undefined, bitstream: undefined });
  };
}

/** What is plugged into the bench's computer, kept up to date while it is `wanted`. */
export function usePluggedIn(wanted = true): { value: PluggedIn | null; error: string | null } {
  const api = useApp((state) => state.api);
  return useAnswer(
    useCallback(async () => (wanted ? api.readDevices({}) : null), [api, wanted]),
    wanted,
  );
}
