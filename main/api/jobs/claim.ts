import { isTwin, VIRTUAL_BOARD, type BoardChoice } from "../../boards/choice.js";
import { isVirtual } from "../../power/address.js";

export const WIRES = "wires";

/** A board, and the addresses of the instruments that read it. */
export type Equipment = BoardChoice & { power?: readonly string[] };

/**
 * What work on a board keeps to itself. Which cable or port a profile leads to is known only once it is open, so all
 * wired boards and instruments count as one. A twin is kept to one user as its board would be; the plain virtual board never is.
 */
export function claimOf({ board = VIRTUAL_BOARD, link, cable, power = [] }: Equipment): string | null {
  if (!power.every(isVirtual)) return WIRES;
  const isServed = link?.startsWith("tcp:") || cable?.startsWith("xvc:");
  if (isTwin(board) && !isServed) return board;
  return board === VIRTUAL_BOARD && !link && !cable ? null : WIRES;
}
