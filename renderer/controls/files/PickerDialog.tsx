import "./files.css";
import { ArrowUp, FolderPlus } from "lucide-react";
import { type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import type { FolderListing, PathFacts } from "../../../main/api/files-contract.js";
import { messageOf } from "../../api/client.js";
import { counted } from "../../format.js";
import { useAnswer } from "../../state/answer.js";
import { useApp } from "../../state/store.js";
import { IconButton } from "../buttons.js";
import { Dialog } from "../Dialog.js";
import { type Entry, FolderContents } from "./FolderContents.js";
import { FILE_KINDS, type FileKind, hasEnding, withEnding } from "./kinds.js";
import { ReplaceQuestion } from "./ReplaceQuestion.js";

export interface PickerProps {
  kind: FileKind;
  title: string;
  saveAs: string | undefined;
  /** `folder` is where to start next time. */
  onChoose: (path: string, folder: string | null, replace?: boolean) => void;
  onClose: () => void;
}

/** Browses the disk of the computer that the bench runs on, which need not be this one. */
export function PickerDialog({ kind, title, saveAs, onChoose, onClose }: PickerProps): ReactNode {
  const api = useApp((state) => state.api);
  const lastFolder = useApp((state) => state.preferences.lastFolder);
  const [path, setPath] = useState<string | null>(null);
  const [typed, setTyped] = useState<string | null>(null);
  const [name, setName] = useState(saveAs ?? "");
  const [naming, setNaming] = useState(false);
  const [taken, setTaken] = useState<PathFacts | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const { value: listing, error } = useAnswer(
    useCallback((): Promise<FolderListing> => {
      const endings = ["*"];
      if (path !== null) return api.listFolder({ path, endings });
      // The folder of last time may be gone.
      return api.listFolder({ path: lastFolder ?? undefined, endings }).catch(() => api.listFolder({ endings }));
    }, [api, lastFolder, path]),
  );
  const nameBox = useRef<HTMLInputElement>(null);
  useEffect(() => {
    nameBox.current?.focus();
    nameBox.current?.setSelectionRange(0, nameBox.current.value.replace(/\.[^.]*$/, "").length);
  }, []);

  const saves = saveAs !== undefined;
  const takes = saves ? "file" : (kind.takes ?? "file");
  const wantsDesign = kind === FILE_KINDS.design;
  const folder = listing?.path;
  const typedPath = typed?.trim() || null;
  const attempt = (work: Promise<unknown>): void => void work.catch((fault: unknown) => setProblem(messageOf(fault)));

  function enter(entered: string): void {
    setPath(entered);
    setTyped(null);
    setNaming(false);
    setProblem(null);
  }
  /** Enter in the path box goes into a folder, where the button would choose it. */
  async function take(given: string, choosesFolder: boolean): Promise<void> {
    const facts = await api.describePath({ path: given, folder });
    if (facts.kind === "folder" && (!choosesFolder || takes === "file")) return enter(facts.path);
    if (saves) return save(facts.path);
    // A word such as "demo" or a camera's name is no path, and the run says if frames are missing.
    if (!facts.kind && takes === "either" && choosesFolder) return onChoose(given, folder ?? null);
    if (!facts.kind) return setProblem(`${facts.path} does not exist. Check the path.`);
    if (facts.kind === "file" && takes === "folder") return setProblem(`${facts.path} is a file. Choose a folder.`);
    onChoose(facts.path, typedPath ? facts.parent : (folder ?? null));
  }
  async function save(given: string): Promise<void> {
    const facts = await api.describePath({ path: withEnding(given, kind), folder: typedPath ?? folder });
    if (!facts.parent) setProblem(`The folder for ${facts.path} does not exist. Make it first.`);
    else if (facts.kind === "folder") setProblem(`${facts.path} is a folder. Choose another name.`);
    else if (facts.kind) setTaken(facts);
    else onChoose(facts.path, facts.parent);
  }
  function pick(entry: Entry): void {
    if (entry.kind === "folder") enter(entry.path);
    else if (saves) setName(entry.name);
    else onChoose(wantsDesign && folder ? folder : entry.path, folder ?? null);
  }
  function nameFolder(given: string | null): void {
    if (given && folder) attempt(api.makeFolder({ parent: folder, name: given }).then(enter));
    else setNaming(false);
  }

  const isShown = (entry: Entry): boolean =>
    entry.kind === "folder" ||
    (wantsDesign ? entry.kind === "design" : takes !== "folder" && hasEnding(entry.name, kind));
  const entries = listing?.entries.filter(isShown) ?? null;
  const images = takes === "either" ? (entries?.filter((entry) => entry.kind === "image").length ?? 0) : 0;
  const takesThisFolder = wantsDesign ? entries?.some((entry) => entry.kind === "design") : takes !== "file";
  const target = saves ? folder && name.trim() : (typedPath ?? (takesThisFolder ? folder : undefined));
  const accept = (): void => void (target && attempt(saves ? save(target) : take(target, true)));
  const fault = problem ?? error;

  return (
    <>
      <Dialog title={title} onClose={onClose}>
        <form
          className="dialog-row"
          onSubmit={(event) => {
            event.preventDefault();
            if (typedPath) attempt(take(typedPath, false));
          }}
        >
          <IconButton
            icon={ArrowUp}
            label="Up"
            disabled={!listing?.parent}
            onClick={() => enter(listing?.parent ?? "")}
          />
          <input
            className="field path"
            aria-label="Path"
            spellCheck={false}
            value={typed ?? folder ?? ""}
            onChange={(event) => setTyped(event.target.value)}
          />
          {(saves || (takes === "folder" && !wantsDesign)) && (
            <IconButton icon={FolderPlus} label="New folder" disabled={!folder} onClick={() => setNaming(true)} />
          )}
        </form>
        <FolderContents
          entries={entries}
          emptyText={`This folder holds no ${takes === "folder" && !wantsDesign ? "" : `${kind.name} or `}folders.`}
          onPick={pick}
          onName={naming ? nameFolder : null}
        />
        {saves && (
          <form
            onSubmit={(event) => {
              event.preventDefault();
              accept();
            }}
          >
            <label className="dialog-row file-name">
              File name
              <input
                ref={nameBox}
                className="field path"
                spellCheck={false}
                value={name}
                onChange={(event) => setName(event.target.value)}
              />
            </label>
          </form>
        )}
        <div className="dialog-row">
          <p className={`grow ${fault ? "problem" : "hint"}`} role="status">
            {fault ?? (images > 0 ? `${counted(images, "image")} in this folder` : kind.hint)}
          </p>
          <button className="button" onClick={onClose}>
            Cancel
          </button>
          <button className="button primary" disabled={!target} onClick={accept}>
            {saves ? "Save" : takes === "file" ? "Open" : typed === null ? "Use this folder" : "Use this path"}
          </button>
        </div>
      </Dialog>
      {taken && (
        <ReplaceQuestion
          path={taken.path}
          onReplace={() => onChoose(taken.path, taken.parent, true)}
          onClose={() => setTaken(null)}
        />
      )}
    </>
  );
}
