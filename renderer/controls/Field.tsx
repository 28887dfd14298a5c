import { type ReactNode, useId, useState } from "react";

interface Props {
  label: string;
  value: string;
  placeholder?: string;
  className?: string;
  /** Takes the text and returns null, or returns a sentence on why it cannot. */
  onCommit: (text: string) => string | null;
}

function bringIntoSight(problem: HTMLElement | null): void {
  problem?.scrollIntoView({ block: "nearest" });
}

/** A text box that takes effect on Enter or on leaving it. Escape restores the value. */
export function Field({ label, value, placeholder, className = "", onCommit }: Props): ReactNode {
  const [draft, setDraft] = useState<{ text: string; problem: string | null } | null>(null);
  const problemId = useId();

  function commit(): void {
    if (!draft) return;
    const problem = onCommit(draft.text.trim());
    setDraft(problem ? { ...draft, problem } : null);
  }

  return (
    <>
      <input
        className={`field ${className}`}
        aria-label={label}
        aria-invalid={Boolean(draft?.problem)}
        aria-describedby={draft?.problem ? problemId : undefined}
        value={draft?.text ?? value}
        placeholder={placeholder}
        spellCheck={false}
        autoComplete="off"
        onChange={(event) => setDraft({ text: event.target.value, problem: null })}
        onFocus={(event) => event.target.select()}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === "Enter") commit();
          if (event.key === "Escape") setDraft(null);
        }}
      />
      {draft?.problem && (
        <p ref={bringIntoSight} id={problemId} className="problem" role="alert">
          {draft.problem}
        </p>
      )}
    </>
  );
}
