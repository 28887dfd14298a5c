import { File, FileArchive, FileCode, Folder, Image } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import type { FolderListing } from "../../../main/api/files-contract.js";
import { formatCount } from "../../format.js";

/** A data set's folder holds thousands of images, and is chosen as a whole. */
const LISTED_FILES = 200;
const ICONS = { folder: Folder, image: Image, session: FileArchive, design: FileCode, file: File };

export type Entry = FolderListing["entries"][number];

interface Props {
  /** Null until the folder has been read. */
  entries: Entry[] | null;
  /** What to say of an empty list. */
  emptyText: string;
  onPick: (entry: Entry) => void;
  /** While set, the list starts with a box for a new folder's name. Null gives up. */
  onName: ((name: string | null) => void) | null;
}

/** Arrows move through the list, so that Tab can pass it in one step. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const buttons = [...event.currentTarget.querySelectorAll("button")];
  const at = buttons.findIndex((button) => button === event.target);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1 }[event.key];
  if (to === undefined || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  buttons[to]?.focus();
}

export function FolderContents({ entries, emptyText, onPick, onName }: Props): ReactNode {
  const folders = entries?.filter(({ kind }) => kind === "folder") ?? [];
  const images = entries?.filter(({ kind }) => kind === "image") ?? [];
  const files = [...(entries?.filter(({ kind }) => kind !== "folder" && kind !== "image") ?? []), ...images];
  return (
    <ul className="files" aria-label="Folder contents" tabIndex={-1} onKeyDown={moveFocus}>
      {onName && <NewFolder onName={onName} />}
      {[...folders, ...files.slice(0, LISTED_FILES)].map((entry, i) => {
        const Icon = ICONS[entry.kind];
        return (
          <li key={entry.path}>
            <button
              tabIndex={i === 0 ? 0 : -1}
              onClick={(event) => {
                // The folder's own button is about to go, and the focus must stay in the dialog.
                if (entry.kind === "folder") event.currentTarget.closest("ul")?.focus();
                onPick(entry);
              }}
            >
              <Icon />
              {entry.name}
            </button>
          </li>
        );
      })}
      {files.length > LISTED_FILES && <li className="hint">and {formatCount(files.length - LISTED_FILES)} more</li>}
      {entries?.length === 0 && !onName && <li className="hint">{emptyText}</li>}
    </ul>
  );
}

function NewFolder({ onName }: { onName: (name: string | null) => void }): ReactNode {
  const [name, setName] = useState("");
  return (
    <li>
      <form
        className="dialog-row new-folder"
        onSubmit={(event) => {
          event.preventDefault();
          onName(name.trim() || null);
        }}
      >
        <Folder />
        <input
          className="field path"
          aria-label="Name of the new folder"
          placeholder="Name of the new folder, then Enter"
          autoFocus
          spellCheck={false}
          value={name}
          onChange={(event) => setName(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Escape") return;
            // Or it would close the whole dialog.
            event.preventDefault();
            onName(null);
          }}
        />
      </form>
    </li>
  );
}
