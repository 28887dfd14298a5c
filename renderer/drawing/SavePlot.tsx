import { Download, ImageDown, LoaderCircle } from "lucide-react";
import { type ReactNode, type RefObject, useState } from "react";
import type { SessionOverview } from "../../main/api/contract.js";
import { IconButton } from "../controls/buttons.js";
import { pathTail } from "../format.js";
import { useActions } from "../state/store.js";
import { type CsvRow, saveLongCsv, savePng } from "./save.js";

interface Props {
  /** Of the files, without an extension. */
  name: string;
  /** For the buttons' names, such as "the matches". */
  what: string;
  /** What the picture shows. Its text is kept, and its controls are left out. */
  area: RefObject<HTMLElement | null>;
  /** A line under the picture, which says where it came from. */
  caption?: string;
  /** The header, and then the data. */
  rows: () => Iterable<CsvRow> | Promise<Iterable<CsvRow>>;
  disabled?: boolean;
}

/** Saves a plot as PNG, and its data as CSV. */
export function SavePlot({ name, what, area, caption, rows, disabled }: Props): ReactNode {
  const { report } = useActions();
  const [busy, setBusy] = useState(false);
  function saveData(): void {
    if (busy) return;
    setBusy(true);
    const save = async (): Promise<void> => saveLongCsv(`${name}.csv`, await rows());
    void save()
      .catch(report)
      .finally(() => setBusy(false));
  }
  return (
    <span className="row" data-unsaved>
      <IconButton
        icon={busy ? LoaderCircle : Download}
        className={busy ? "icon spin" : "icon"}
        label={`Save ${what} as CSV`}
        disabled={disabled}
        onClick={saveData}
      />
      <IconButton
        icon={ImageDown}
        label={`Save ${what} as PNG`}
        disabled={disabled}
        onClick={() => savePng(`${name}.png`, area.current, caption)}
      />
    </span>
  );
}

/** The origin of a source's results, in the words of an export. */
export function captionOf({ header: { design, board, frames }, name, path }: SessionOverview): string {
  const where = board ? `${board.title}, ${board.origin}` : "model only";
  return [name, design.id, frames.title, where, pathTail(path)].filter(Boolean).join(" · ");
}
