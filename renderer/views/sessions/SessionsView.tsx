import "./sessions.css";
import { FolderOpen, GitCompareArrows, Library, Search } from "lucide-react";
import type { ReactNode } from "react";
import { BrowseButton } from "../../controls/BrowseButton.js";
import { Message } from "../../controls/Message.js";
import { counted } from "../../format.js";
import { useActions, useApp } from "../../state/store.js";
import { ComparisonPage } from "./ComparisonPage.js";
import { useEntries, useOpen } from "./entries.js";
import { search } from "./listing.js";
import { SessionDetails } from "./SessionDetails.js";
import { SessionTable } from "./SessionTable.js";

/** More than this are reached by searching. */
const LISTED = 300;

export function SessionsView(): ReactNode {
  const pair = useApp((state) => state.library.pair);
  return pair ? <ComparisonPage key={`${pair.a}\n${pair.b}`} {...pair} /> : <SessionList />;
}

function SessionList(): ReactNode {
  const { changeLibrary } = useActions();
  const open = useOpen();
  const { query, selected, ticked } = useApp((state) => state.library);
  const current = useApp((state) => state.session?.path);
  const { entries, error } = useEntries();
  const found = search(entries ?? [], query);
  const listed = found.slice(0, LISTED);
  const chosen = listed.find(({ path }) => path === (selected ?? current)) ?? listed.at(0);
  const [a, b] = (entries ?? [])
    .filter(({ path }) => ticked.includes(path))
    .sort((one, other) => one.startedAt.localeCompare(other.startedAt))
    .map(({ path }) => path);

  function absence(): ReactNode {
    if (error) return <Message state="failed" title="The sessions could not be listed" text={error} />;
    if (!entries) return <Message state="loading" title="Reading the sessions" />;
    if (entries.length === 0) {
      return (
        <Message
          state={Library}
          title="No sessions yet"
          text="Every run is recorded, and listed here. Press Run, or open a file."
        />
      );
    }
    return (
      <Message state={Search} title={`No session matches “${query.trim()}”`}>
        <button className="button" onClick={() => changeLibrary({ query: "" })}>
          Show all
        </button>
      </Message>
    );
  }

  return (
    <div className="view-body">
      <div className="toolbar">
        <input
          type="search"
          className="field search"
          aria-label="Search the sessions"
          placeholder="Search names, notes, #tags, designs, dates"
          value={query}
          onChange={(event) => changeLibrary({ query: event.target.value })}
        />
        <span className="grow hint session-count" role="status">
          {entries && counted(found.length, "session")}
          {found.length > LISTED && `; the newest ${LISTED} are listed`}
        </span>
        {!b && found.length > 1 && <span className="hint tick-hint">Tick {a ? "one more" : "two"} to compare</span>}
        <button
          className="button"
          title="Tick two sessions in the list"
          disabled={!b}
          onClick={() => changeLibrary({ pair: { a, b } })}
        >
          <GitCompareArrows /> Compare the two
        </button>
        <BrowseButton
          dialog={{ wanted: "session" }}
          onChoose={(path) => {
            changeLibrary({ selected: null, query: "" });
            open(path);
          }}
        >
          <FolderOpen /> Open a file…
        </BrowseButton>
      </div>
      {chosen && !error ? (
        <>
          <SessionTable entries={listed} selected={chosen} />
          <SessionDetails key={chosen.path} entry={chosen} />
        </>
      ) : (
        absence()
      )}
    </div>
  );
}
