// Registers that change between the frames of a run. Sessions store these, so they are only ever added to.
import type { Settings, SettingValue } from "../model.js";

export interface RegisterChange {
  /** The first frame that has the new value. */
  frame: number;
  name: string;
  value: SettingValue;
  /** The model keeps its own value. Any other change gives board and model the same one. */
  boardOnly: boolean;
}

export interface SettingsPair {
  model: Settings;
  board: Settings;
}

/** What this needs of a session. */
interface Recording {
  header: { command: string[]; design: { settings: Settings }; board: { settings: Settings } | null };
  frames: readonly { changes?: RegisterChange[] }[];
}

const FLAGS = ["--set-at", "--board-set-at"];

export const withChanges = (start: SettingsPair, changes: readonly RegisterChange[]): SettingsPair =>
  changes.reduce(
    ({ model, board }, { name, value, boardOnly }) => ({
      model: boardOnly ? model : { ...model, [name]: value },
      board: { ...board, [name]: value },
    }),
    start,
  );

/** The fewest changes that lead from one pair to the other, with those of the board alone last. */
export function changesBetween(before: SettingsPair, after: SettingsPair, frame: number): RegisterChange[] {
  const changesTo = (from: Settings, to: Settings, boardOnly: boolean): RegisterChange[] =>
    Object.entries(to).flatMap(([name, value]) => (from[name] === value ? [] : { frame, name, value, boardOnly }));
  const rejoined = changesTo(before.board, after.board, false).filter(
    ({ name, value }) => before.model[name] === value && after.model[name] === value,
  );
  const shared = [...changesTo(before.model, after.model, false), ...rejoined];
  return [...shared, ...changesTo(withChanges(before, shared).board, after.board, true)];
}

export const changesOf = ({ frames }: Pick<Recording, "frames">): RegisterChange[] =>
  frames.flatMap(({ changes }) => changes ?? []);

/** What model and board had for one frame. Before frame 0, it is what they began with. */
export function settingsAt({ header: { design, board }, frames }: Recording, frame: number): SettingsPair {
  const changes = changesOf({ frames: frames.slice(0, frame + 1) });
  return withChanges({ model: design.settings, board: board?.settings ?? design.settings }, changes);
}

export type Scheduled = Omit<RegisterChange, "boardOnly">;

/** As a run's request takes them. */
export function scheduleOf(changes: readonly RegisterChange[]): { setAt: Scheduled[]; boardSetAt: Scheduled[] } {
  const those = (wanted: boolean): Scheduled[] =>
    changes.flatMap(({ boardOnly, ...scheduled }) => (boardOnly === wanted ? scheduled : []));
  return { setAt: those(false), boardSetAt: those(true) };
}

export const scheduleFlagsOf = ({ setAt = [], boardSetAt = [] }: Partial<ReturnType<typeof scheduleOf>>): string[] =>
  [setAt, boardSetAt].flatMap((list, i) =>
    list.flatMap(({ frame, name, value }) => [FLAGS[i], `${frame}:${name}=${value}`]),
  );

/** The arguments that repeat a session. Its header was written before any change that was made during the run. */
export function commandWithChanges({ header: { command }, frames }: Recording): string[] {
  const wasReached = (at: number): boolean => FLAGS.includes(command[at]) && parseInt(command[at + 1]) < frames.length;
  const rest = command.filter((_, at) => !wasReached(at) && !wasReached(at - 1));
  return [...rest, ...scheduleFlagsOf(scheduleOf(changesOf({ frames })))];
}

export const describeChange = ({ frame, name, value, boardOnly }: RegisterChange): string =>
  `From frame ${frame}, ${name} is ${value}${boardOnly ? " on the board alone" : ""}.`;

/** A register that the board began with at another value than the model. */
export interface BoardOnly {
  name: string;
  board: SettingValue;
  model: SettingValue;
}

export const boardOnlyOf = ({ design, board }: Recording["header"]): BoardOnly[] =>
  Object.entries(board?.settings ?? {})
    .map(([name, value]) => ({ name, board: value, model: design.settings[name] }))
    .filter((values) => values.board !== values.model);

export const describeBoardOnly = ({ name, board, model }: BoardOnly): string =>
  `The board ran with ${name} ${board}, the model with ${model}.`;
