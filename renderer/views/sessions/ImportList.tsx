import type { ReactNode } from "react";
import type { SessionImport } from "../../../main/api/sessions-contract.js";
import type { JobHandle } from "../../state/jobs.js";

interface Props {
  path: string;
  imports: readonly SessionImport[];
  disabled: boolean;
  handle: JobHandle<"withdrawImport">;
}

/** A session's logs and reports, each with the button that takes it out or puts it back. */
export function ImportList({ path, imports, disabled, handle }: Props): ReactNode {
  if (imports.length === 0) return null;
  return (
    <ul className="imports" aria-label="Imports">
      {imports.map(({ id, name, withdrawn }) => {
        const verb = withdrawn ? "Restore" : "Withdraw";
        return (
          <li key={id} className="row">
            <span className="hint">{id}</span>
            <span className="grow">{name}</span>
            {withdrawn && <span className="tag">withdrawn</span>}
            <button
              className="quiet"
              aria-label={`${verb} ${name} (${id})`}
              title={withdrawn ? "Count it again" : "Leave it out of all figures. Its data stays in the file"}
              disabled={disabled}
              onClick={() => handle.start({ path, id, restore: withdrawn })}
            >
              {verb}
            </button>
          </li>
        );
      })}
    </ul>
  );
}
