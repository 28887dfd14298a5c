import { CircleDashed, Play } from "lucide-react";
import type { ComponentType, ReactNode } from "react";
import type { RunStatus } from "../../main/api/contract.js";
import { Banner, Message } from "../controls/Message.js";
import { inAppWords } from "../flag-words.js";
import { isActive, isLive } from "../state/bench.js";
import { useActions, useApp } from "../state/store.js";
import type { EarlyView, ViewProps } from "../views/views.js";

/** Shows a view once there is a frame for it, and until then says why there is none. */
export function SessionGate({ View, Early }: { View: ComponentType<ViewProps>; Early?: EarlyView }): ReactNode {
  const actions = useActions();
  const session = useApp((state) => state.session);
  const detail = useApp((state) => state.detail);
  const run = useApp((state) => state.run);
  const live = useApp(isLive);
  const opening = useApp((state) => state.opening !== null);
  const openError = useApp((state) => state.openError);
  const frameError = useApp((state) => state.frameError);

  const ownRun = run && (!session || run.session === session.path) ? run : null;
  const failure = session?.end?.error ?? (ownRun?.phase === "failed" ? ownRun.message : null);
  const early = Early && live && run?.request.power?.length && !openError && !frameError;
  // Both in one place, so that a view which is its own stand-in keeps its state, and its dialog, at the first frame.
  const view = session && (detail ? <View session={session} detail={detail} /> : early && <Early session={session} />);
  if (view) {
    return (
      <>
        {failure && (
          <Banner tone="fault">
            <p>The run failed. {inAppWords(failure)}</p>
          </Banner>
        )}
        {view}
      </>
    );
  }

  const demoButton = (
    <button className="button" onClick={actions.runDemo}>
      <Play className="solid" /> Run the demo
    </button>
  );
  if (openError) return <Message state="failed" title="The session could not be opened" text={openError} />;
  if (frameError) return <Message state="failed" title="This frame could not be read" text={frameError} />;
  if (ownRun && (live || (!session && isActive(ownRun)))) return <Progress run={ownRun} />;
  if (opening || session?.frames.length) return <Message state="loading" title="Opening the session" />;
  if (failure) return <Message state="failed" title="The run failed" text={failure} />;
  return (
    <Message
      state={CircleDashed}
      title={session || ownRun ? "The run ended before its first frame" : "Nothing has run yet"}
      text="Choose a design and frames above and press Run, or open a recording under Sessions."
    >
      {demoButton}
    </Message>
  );
}

function Progress({ run }: { run: RunStatus }): ReactNode {
  const actions = useActions();
  const compiling = run.phase === "compiling";
  return (
    <Message state="loading" title={compiling ? "Compiling the virtual board" : "Starting the run"} text={run.message}>
      <progress aria-label="Progress" value={run.progress ?? undefined} />
      {compiling && (
        <p className="hint">A one-time step: the result is kept until the Verilog or a parameter changes.</p>
      )}
      <button className="button" onClick={actions.stopRun}>
        Cancel
      </button>
    </Message>
  );
}
