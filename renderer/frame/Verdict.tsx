import { CircleCheck, CircleDashed, CircleX, type LucideIcon } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { SessionOverview } from "../../main/api/contract.js";
import { boardOnlyOf, changesOf, describeBoardOnly, describeChange } from "../../vision/compare/register-changes.js";
import { formatCrop } from "../../vision/wording.js";
import { Remarks } from "../controls/remarks.js";
import { inAppWords } from "../flag-words.js";
import { counted, formatCount, formatExact } from "../format.js";
import { Tally } from "../results/Tally.js";
import { totalsOf } from "../results/totals.js";
import { isActive, isLive } from "../state/bench.js";
import { useActions, useApp } from "../state/store.js";
import { Duration } from "./ConnectionSettings.js";

export function Verdict(): ReactNode {
  const session = useApp((state) => state.session);
  const active = useApp((state) => isActive(state.run));
  const estimate = useApp(({ run }) => (isActive(run) ? run?.estimate : null));
  return (
    <section className="verdict" aria-label="Verdict">
      {session?.frames.length ? (
        <Judgement session={session} />
      ) : (
        <Headline icon={CircleDashed} title="No verdict">
          {active ? "Waiting for the first frame" : "No frame has been compared"}
        </Headline>
      )}
      {estimate?.shorter && <Duration estimate={estimate} />}
    </section>
  );
}

function Headline(props: { icon: LucideIcon; tone?: string; title: string; children: ReactNode }): ReactNode {
  return (
    <div className={`headline ${props.tone ?? ""}`}>
      <props.icon />
      <h2>{props.title}</h2>
      <p>{props.children}</p>
    </div>
  );
}

/** What keeps a verdict from covering every frame that was asked for. */
function shortfallOf({ frames, header, end }: SessionOverview): string | null {
  const after = `after ${formatCount(frames.length)} of ${counted(header.frames.count, "frame")}`;
  if (!end) return `Interrupted ${after}. What was recorded is intact.`;
  return { finished: null, stopped: `Stopped ${after}.`, failed: `Failed ${after}.` }[end.outcome];
}

/** A scale or a crop stays under Next run when other frames are chosen, and is easily forgotten there. */
function reshapingOf({ scale = 1, crop }: SessionOverview["header"]["frames"]): string | null {
  const steps = [scale < 1 && `scaled by ${formatExact(scale)}`, crop && `cropped to ${formatCrop(crop)}`].filter(
    Boolean,
  );
  return steps.length > 0 ? `The frames were ${steps.join(", then ")}.` : null;
}

function Judgement({ session }: { session: SessionOverview }): ReactNode {
  const actions = useActions();
  const live = useApp(isLive);
  const { design, board, frames } = session.header;
  const totals = useMemo(() => totalsOf(session.frames), [session.frames]);
  const { compared, mismatched } = totals;
  const shortfall = live ? null : shortfallOf(session);
  const plantedLater = changesOf(session).find(({ boardOnly }) => boardOnly);
  const liveWarnings = useApp(({ run }) => (live ? run?.warnings : null));
  const warnings = liveWarnings ?? [...(session.header.warnings ?? []), ...(session.end?.warnings ?? [])];
  const reshaping = reshapingOf(frames);
  const allEmpty = compared > 0 && mismatched === 0 && !totals.equal && !totals.tolerated && !totals.ignored;
  const ofFrames = `of ${counted(compared, "frame")}`;
  const subject = `${design.id} · ${frames.title}`;

  return (
    <>
      {!board ? (
        <Headline icon={CircleDashed} title="Model only">
          {subject}
        </Headline>
      ) : mismatched > 0 ? (
        <Headline icon={CircleX} tone="fault" title={`${formatCount(mismatched)} ${ofFrames} mismatched`}>
          {subject}
        </Headline>
      ) : (
        <Headline
          icon={CircleCheck}
          tone="good"
          title={`${formatCount(compared)} ${ofFrames} ${totals.tolerated || totals.ignored ? "pass" : "equal"}`}
        >
          {subject}
        </Headline>
      )}
      {live && <progress aria-label="Frames recorded" value={session.frames.length} max={frames.count} />}
      {board ? (
        <Tally label="Records of the hardware against the model, over all frames" counts={totals} />
      ) : (
        <p className="hint">No core ran, so there is no hardware to hold against the model.</p>
      )}
      {Boolean(totals.reordered) && <p className="caution">{counted(totals.reordered ?? 0, "record")} out of order.</p>}
      {Boolean(totals.tolerated || totals.ignored) && (
        <p className="hint">
          Unequal, but let pass: {formatCount(totals.tolerated ?? 0)} within a tolerance,{" "}
          {formatCount(totals.ignored ?? 0)} in the ignored border.
        </p>
      )}
      {boardOnlyOf(session.header).map((planted) => (
        <p key={planted.name} className="caution">
          {describeBoardOnly(planted)}
        </p>
      ))}
      {plantedLater && <p className="caution">{describeChange(plantedLater)}</p>}
      {allEmpty && !live && <p className="caution">Neither gave a record, so their agreement shows little.</p>}
      {shortfall && <p className="caution">{shortfall}</p>}
      {warnings.length > 0 && (
        <details className="caution warnings" open={warnings.length === 1}>
          <summary>{counted(warnings.length, "warning")}</summary>
          {warnings.map((warning, i) => (
            <p key={i}>{inAppWords(warning)}</p>
          ))}
        </details>
      )}
      {reshaping && <p className="hint">{reshaping}</p>}
      <Remarks of={frames.notes} tone="hint" />
      {mismatched > 0 && (
        <button className="button" aria-keyshortcuts="N" onClick={() => actions.stepMismatch(1)}>
          Next mismatch <kbd aria-hidden="true">N</kbd>
        </button>
      )}
    </>
  );
}
