import type { AppState, Slice } from "./store.js";

/** Where the user is in the Sessions view. It outlasts a look at another view. */
export interface LibraryPlace {
  query: string;
  /** Whose details are shown; null for the session that is open. */
  selected: string | null;
  /** At most two, in the order of ticking. */
  ticked: string[];
  /** The comparison that stands in the list's place. */
  pair: { a: string; b: string } | null;
  /** A file that waits to be imported into the selected session. */
  importing: string | null;
}

export interface LibrarySlice {
  library: LibraryPlace;
  changeLibrary: (change: Partial<LibraryPlace>) => void;
}

export const librarySlice: Slice<LibrarySlice> = (set, get) => ({
  library: { query: "", selected: null, ticked: [], pair: null, importing: null },
  changeLibrary: (change) => set({ library: { ...get().library, ...change } }),
});

const ADDING_KINDS: readonly string[] = ["import", "withdrawImport", "recoverSession"];

/** Changes whenever a job has added to a session's file, so that what was read from it is read again. */
export const lastAddition = ({ jobs }: AppState): number =>
  jobs.findLast(({ kind, state }) => state === "finished" && ADDING_KINDS.includes(kind))?.id ?? 0;
