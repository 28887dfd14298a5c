import type { FrameDetail } from "../../main/api/contract.js";
import { DisconnectedError, messageOf } from "../api/client.js";
import { fetchFrame } from "../api/frames.js";
import { prepareImage } from "../drawing/image.js";
import { isLive } from "./bench.js";
import type { AppState, Slice } from "./store.js";

const PLAY_INTERVAL_MS = 100;
const CACHED_FRAMES = 8;

export interface PlayheadSlice {
  /** The frame that the timeline points at. */
  cursor: number;
  /** The frame on screen. It trails the cursor while that one loads, so that scrubbing never flashes. */
  detail: FrameDetail | null;
  frameError: string | null;
  /** The cursor stays on the newest frame until the user moves it. */
  following: boolean;
  playing: boolean;
  readFrame: (index: number) => Promise<FrameDetail>;
  seek: (index: number) => void;
  follow: () => void;
  togglePlay: () => void;
  /** Brings cursor and frame up to date with a session that has grown. */
  catchUp: () => void;
  rewind: () => void;
}

/** Tracks and the reference trail the comparison, so a view that draws them follows further back. */
function newestFrame(state: AppState): number {
  const { session, preferences } = state;
  const needsTracks = preferences.view !== "compare" || preferences.comparePair.includes("reference");
  const tracked = needsTracks && isLive(state) ? session?.tracks.at(-1)?.index : undefined;
  return tracked ?? Math.max(0, (session?.frames.length ?? 0) - 1);
}

export const playheadSlice: Slice<PlayheadSlice> = (set, get) => {
  const cache = new Map<string, Promise<FrameDetail>>();
  let shownKey: string | null = null;
  let loading = false;
  let playTimer: number | undefined;

  /** A frame is read again once its tracks have been recorded. */
  function keyOf(index: number): string {
    const { session } = get();
    const complete = Boolean(session?.end) || index <= (session?.tracks.at(-1)?.index ?? -1);
    return `${index} ${complete} ${session?.path}`;
  }

  function readFrame(index: number): Promise<FrameDetail> {
    const key = keyOf(index);
    const read = async (): Promise<FrameDetail> => {
      const detail = await fetchFrame(get().api, get().session?.path ?? "", index);
      await prepareImage(detail.image);
      return detail;
    };
    const frame = cache.get(key) ?? read();
    cache.delete(key);
    cache.set(key, frame);
    if (cache.size > CACHED_FRAMES) cache.delete([...cache.keys()][0]);
    frame.catch(() => cache.delete(key));
    return frame;
  }

  /** One read at a time, always for the latest cursor, so that a fast scrub queues nothing. */
  async function load(): Promise<void> {
    const { session, cursor } = get();
    const key = keyOf(cursor);
    if (loading || !session?.frames[cursor] || key === shownKey) return;
    loading = true;
    let outcome: Partial<AppState>;
    try {
      outcome = { detail: await readFrame(cursor), frameError: null };
    } catch (error) {
      if (error instanceof DisconnectedError) return;
      outcome = { detail: null, frameError: messageOf(error) };
    } finally {
      loading = false;
    }
    if (get().session?.path === session.path) {
      shownKey = key;
      set(outcome);
    }
    return load();
  }

  function moveTo(index: number): void {
    const cursor = Math.max(0, Math.min(index, (get().session?.frames.length ?? 0) - 1));
    if (cursor !== get().cursor) set({ cursor, selection: null });
    void load();
  }

  function pause(): void {
    clearInterval(playTimer);
    set({ playing: false, following: false });
  }

  function advance(): void {
    const state = get();
    if (loading) return;
    if (state.cursor < newestFrame(state)) moveTo(state.cursor + 1);
    else if (isLive(state)) state.follow();
    else pause();
  }

  return {
    cursor: 0,
    detail: null,
    frameError: null,
    following: true,
    playing: false,
    readFrame,
    seek(index) {
      pause();
      moveTo(index);
    },
    follow() {
      pause();
      set({ following: true });
      get().catchUp();
    },
    togglePlay() {
      const state = get();
      if (!state.session || state.playing || (state.following && isLive(state))) return pause();
      if (state.cursor >= newestFrame(state) && !isLive(state)) moveTo(0);
      set({ playing: true, following: false });
      playTimer = window.setInterval(advance, PLAY_INTERVAL_MS);
    },
    catchUp: () => moveTo(get().following ? newestFrame(get()) : get().cursor),
    rewind() {
      pause();
      cache.clear();
      shownKey = null;
      set({ cursor: 0, detail: null, frameError: null, following: true });
    },
  };
};
