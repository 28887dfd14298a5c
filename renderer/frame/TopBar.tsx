import { Play, Square } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { DesignSummary } from "../../main/api/contract.js";
import { FileDialog } from "../controls/FileDialog.js";
import { Picker } from "../controls/Picker.js";
import { pathTail } from "../format.js";
import icon from "../icon.svg";
import { isActive } from "../state/bench.js";
import { boardIdOf, boardTitleOf, holderOf, useChooseBoard } from "../state/boards.js";
import { useDesign } from "../state/design.js";
import { useActions, useApp } from "../state/store.js";
import { BoardLight } from "./BoardLight.js";

const DESIGN_GROUPS = ["Model and core", "Model only", "References"];
const groupOf = ({ role, hasCore }: DesignSummary): string => DESIGN_GROUPS[role === "reference" ? 2 : hasCore ? 0 : 1];

const framesTitle = (frames: string): string => (frames === "demo" ? "Demo" : pathTail(frames, 2));

export function TopBar(): ReactNode {
  const actions = useActions();
  const catalogue = useApp((state) => state.catalogue);
  const setup = useApp((state) => state.preferences.setup);
  const recentFrames = useApp((state) => state.preferences.recentFrames);
  const run = useApp((state) => state.run);
  const connected = useApp((state) => state.connection === "open");
  const [browsing, setBrowsing] = useState<"frames" | "design" | null>(null);
  const recentDesigns = useApp((state) => state.preferences.recentDesigns);
  const modelOnly = useDesign().design?.hasCore === false;
  const chooseBoard = useChooseBoard();
  const boardTitle = useApp((state) => boardTitleOf(state, boardIdOf(setup)));
  const held = useApp(holderOf) !== null;
  if (!catalogue || !setup) return null;

  const { changeSetup, chooseDesign, startRun, stopRun } = actions;
  const active = isActive(run);
  const recording = active && connected && Boolean(run?.session);
  const recorder = recording ? "Recording" : connected ? "Not recording" : "Recording unknown";
  const board = boardIdOf(setup);

  return (
    <header className="top-bar">
      <img src={icon} alt="Cornerbench" />
      <div className="labelled">
        <span aria-hidden="true">Board</span>
        <Picker
          label="Board"
          value={board}
          disabled={active || modelOnly}
          options={catalogue.boards.map(({ id, title, part, kind }) => ({
            value: id,
            title,
            note: part,
            tag: kind === "twin" ? "simulated" : undefined,
          }))}
          onChange={chooseBoard}
        >
          {modelOnly ? "None: model only" : boardTitle}
        </Picker>
        <BoardLight setup={setup} modelOnly={modelOnly} />
      </div>
      <div className="labelled">
        <span aria-hidden="true">Design</span>
        <Picker
          label="Design"
          value={setup.design}
          disabled={active}
          options={[
            ...recentDesigns.map((path) => ({ value: path, title: pathTail(path), note: path, group: "Your own" })),
            ...DESIGN_GROUPS.flatMap((group) =>
              catalogue.designs
                .filter((design) => groupOf(design) === group)
                .map(({ id, title }) => ({ value: id, title: id, note: title, group })),
            ),
          ]}
          onChange={chooseDesign}
          action={{ title: "Open a design folder…", onSelect: () => setBrowsing("design") }}
        >
          {pathTail(setup.design)}
        </Picker>
      </div>
      <div className="labelled">
        <span aria-hidden="true">Frames</span>
        <Picker
          label="Frames"
          value={setup.frames}
          disabled={active}
          options={[...new Set(["demo", setup.frames, ...recentFrames])].map((value) => ({
            value,
            title: framesTitle(value),
            note: value === "demo" ? "A rendered stereo sequence with exact poses" : value,
          }))}
          onChange={(frames) => changeSetup({ frames })}
          action={{ title: "Choose a folder or file…", onSelect: () => setBrowsing("frames") }}
        >
          {framesTitle(setup.frames)}
        </Picker>
      </div>
      <div className="row">
        <button
          className="button primary"
          title="Run (Ctrl Enter)"
          disabled={active || held || !connected}
          onClick={startRun}
        >
          <Play className="solid" /> Run
        </button>
        <button className="button" title="Stop (Ctrl Enter)" disabled={!active || !connected} onClick={stopRun}>
          <Square className="solid" /> Stop
        </button>
      </div>
      <span className="grow" />
      <span className={`light recorder ${recording ? "recording" : ""}`} title={recorder}>
        {recorder}
      </span>
      {browsing && (
        <FileDialog
          wanted={browsing}
          onChoose={(path) => (browsing === "design" ? chooseDesign(path) : changeSetup({ frames: path }))}
          onClose={() => setBrowsing(null)}
        />
      )}
    </header>
  );
}
