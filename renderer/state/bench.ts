import type { Api, ApiEvent, DesignCode, RunStatus } from "../../main/api/contract.js";
import { DisconnectedError, messageOf } from "../api/client.js";
import type { Connection } from "../api/socket.js";
import { setupOf } from "./preferences.js";
import type { AppState, Slice } from "./store.js";

const RECENT_FRAMES = 6;

export interface BenchSlice {
  connection: Connection;
  /** Null until the bench has answered. */
  catalogue: Awaited<ReturnType<Api["catalogue"]>> | null;
  run: RunStatus | null;
  /** A fault that belongs to no view, shown until it is dismissed. */
  notice: string | null;
  /** The code that the user is being asked about. */
  askingTrust: DesignCode | null;
  /** Resolves to whether the user allowed the code, which is then trusted. */
  askTrust: (code: DesignCode) => Promise<boolean>;
  answerTrust: (allowed: boolean) => void;
  changeConnection: (connection: Connection) => void;
  receive: (event: ApiEvent) => void;
  report: (error: unknown) => void;
  dismissNotice: () => void;
  startRun: () => void;
  runDemo: () => void;
  stopRun: () => void;
}

export const isActive = (run: RunStatus | null): boolean =>
  run !== null && !["finished", "stopped", "failed"].includes(run.phase);

/** Whether the session on show is the one being recorded. */
export const isLive = ({ run, session }: AppState): boolean =>
  isActive(run) && session !== null && session.end === null && run?.session === session.path;

export const benchSlice: Slice<BenchSlice> = (set, get) => {
  let onTrustAnswer: (allowed: boolean) => void = () => undefined;

  function adoptRun(run: RunStatus): void {
    const before = get().run;
    const isNew = run.serial !== before?.serial;
    set({ run });
    if (isNew) get().closeSession();
    if (run.session && (isNew || run.session !== before.session)) get().openSession(run.session);
  }

  async function start(): Promise<void> {
    const { api, preferences, prefer } = get();
    const { setup } = preferences;
    if (!setup) return;
    // The run would otherwise take the value from before, while the box shows another.
    const refused = document.querySelector<HTMLElement>(".next-run [aria-invalid=true]");
    if (refused) {
      refused.focus();
      refused.scrollIntoView({ block: "center" });
      return set({
        notice: `Nothing was run: “${refused.ariaLabel}” is not valid. Correct it, or press Esc in its box.`,
      });
    }
    set({ notice: null });
    const { untrusted } = await api.openDesign({ design: setup.design, set: setup.set ?? {} });
    if (untrusted && !(await get().askTrust(untrusted))) return;
    // The plain virtual board is the default. Naming it would refuse a variant that only the model has.
    const run = await api.startRun({ ...setup, board: setup.board === "virtual" ? undefined : setup.board });
    // Events may have overtaken the answer, and they are newer.
    if (run.serial !== get().run?.serial) adoptRun(run);
    const recentFrames = [...new Set([setup.frames, ...preferences.recentFrames])].filter((path) => path !== "demo");
    prefer({ recentFrames: recentFrames.slice(0, RECENT_FRAMES) });
  }

  /** Finds what the bench is doing, at the start and after any gap in its events. */
  async function synchronise(): Promise<void> {
    const { api } = get();
    const firstTime = get().catalogue === null;
    if (firstTime) await get().loadPreferences();
    const catalogue = await api.catalogue();
    await get().findJobs();
    const run = await api.runStatus();
    const { preferences, prefer, session, run: known } = get();
    if (!preferences.setup || (firstTime && isActive(run))) prefer({ setup: setupOf(run?.request ?? catalogue.demo) });

    if (run) adoptRun(run);
    else set({ run: null });
    // A new run has opened its own session. Otherwise the one on show may have grown unseen.
    const shown = session?.path ?? run?.session;
    if (shown && (!run || run.serial === known?.serial)) get().openSession(shown);
    // The desktop app marks its address when it was started with a file to open.
    if (firstTime && !run && location.hash !== "#opening") {
      const sessions = await api.listSessions();
      const latest = sessions.find(({ path }) => path === preferences.lastSession) ?? sessions.at(0);
      // A run may have begun meanwhile: `serve --demo` starts one.
      if (!get().run) {
        if (latest) get().openSession(latest.path);
        else await startDemo(catalogue).catch(get().report);
      }
    }
    set({ catalogue });
  }

  function startDemo(catalogue: BenchSlice["catalogue"]): Promise<void> {
    if (catalogue) get().prefer({ setup: setupOf(catalogue.demo) });
    return start();
  }

  return {
    connection: "connecting",
    catalogue: null,
    run: null,
    notice: null,
    askingTrust: null,
    async askTrust(code) {
      onTrustAnswer(false);
      set({ askingTrust: code });
      const allowed = await new Promise<boolean>((resolve) => (onTrustAnswer = resolve));
      if (allowed) await get().api.trustDesign({ design: code.folder });
      return allowed;
    },
    answerTrust(allowed) {
      set({ askingTrust: null });
      onTrustAnswer(allowed);
    },
    changeConnection(connection) {
      set({ connection });
      if (connection === "open") synchronise().catch(get().report);
    },
    receive(event) {
      if (event.type === "run") return adoptRun(event.status);
      if (event.type === "job") return get().adoptJob(event.job);
      if (event.type !== "restarted") return get().record(event);
      set({ run: null, notice: event.message });
      synchronise().catch(get().report);
    },
    report(error) {
      // A lost connection has a banner of its own.
      if (!(error instanceof DisconnectedError)) set({ notice: messageOf(error) });
    },
    dismissNotice: () => set({ notice: null }),
    startRun: () => void start().catch(get().report),
    runDemo: () => void startDemo(get().catalogue).catch(get().report),
    stopRun: () => void get().api.stopRun().catch(get().report),
  };
};
