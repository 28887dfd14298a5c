import { RotateCcw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconButton } from "../controls/buttons.js";
import { Problem } from "../controls/remarks.js";
import { Section } from "../controls/Section.js";
import { boardIdOf } from "../state/boards.js";
import { useDesign } from "../state/design.js";
import { useActions, useApp } from "../state/store.js";
import { ConnectionSettings } from "./ConnectionSettings.js";
import { DesignSettings } from "./DesignSettings.js";
import { SettingRow } from "./SettingRow.js";
import { committing, cropText, parseCount, parseCrop, parseFactor, parseNumber, parseRaw } from "./setup-text.js";

const OPTIONAL = ["set", "boardSet", "limit", "raw", "scale", "crop", "whiteLevel", "loop", "power", "pace"] as const;

/** What the next run will use. A recording's own settings never change. */
export function SetupPanel(): ReactNode {
  const actions = useActions();
  const setup = useApp((state) => state.preferences.setup);
  const { design, error } = useDesign();
  const [resets, setResets] = useState(0);
  if (!setup) return null;
  const { changeSetup } = actions;
  const changed = OPTIONAL.some((key) => setup[key] !== undefined);
  function reset(): void {
    changeSetup(Object.fromEntries(OPTIONAL.map((key) => [key, undefined])));
    // New boxes, since one that holds refused text would keep it.
    setResets(resets + 1);
  }

  return (
    <Section
      title="Next run"
      className="next-run"
      aside={<IconButton icon={RotateCcw} label="Restore the defaults" disabled={!changed} onClick={reset} />}
    >
      <div className="settings" key={resets}>
        <Problem text={error} />
        {design && <DesignSettings key={setup.design} design={design} setup={setup} />}
        {design?.hasCore !== false && boardIdOf(setup) !== "virtual" && (
          <ConnectionSettings key={setup.board} setup={setup} />
        )}
        <h3>Frames</h3>
        <SettingRow
          name="Limit"
          label="Frame limit"
          value={setup.limit}
          placeholder="all frames"
          onCommit={committing(parseCount, (limit) => changeSetup({ limit }))}
        />
        <SettingRow
          name="Raw size"
          help="For raw frames and memory images, such as 640x480 or 640x480:rgb565"
          value={setup.raw}
          placeholder="WxH:FORMAT"
          onCommit={committing(parseRaw, (raw) => changeSetup({ raw }))}
        />
        <SettingRow
          name="Scale"
          help="Shrinks each frame before the crop, such as 0.5 or 1/3"
          value={setup.scale}
          placeholder="full size"
          onCommit={committing(parseFactor, (scale) => changeSetup({ scale }))}
        />
        <SettingRow
          name="Crop"
          help="Width x height + left + top, in pixels"
          value={cropText(setup.crop)}
          placeholder="WxH+X+Y"
          onCommit={committing(parseCrop, (crop) => changeSetup({ crop }))}
        />
        <SettingRow
          name="White level"
          help="For images of more than 8 bits, the value that becomes 255"
          value={setup.whiteLevel}
          placeholder="from the file"
          onCommit={committing(
            (text) => parseNumber(text, { type: "integer", min: 1, max: 65535 }),
            (whiteLevel) => changeSetup({ whiteLevel }),
          )}
        />
        {design?.hasCore !== false && (
          <>
            <SettingRow
              name="Replays"
              help="Plays each frame this many times from the board's memory, at full rate"
              value={setup.loop}
              placeholder="none"
              onCommit={committing(parseCount, (loop) => changeSetup({ loop }))}
            />
            <h3>Measurement</h3>
            <SettingRow
              name="Power"
              label="Power instruments"
              help="Instruments' addresses, with spaces between them, or “virtual”"
              value={setup.power?.join(" ")}
              placeholder="no instrument"
              onCommit={(text) => (changeSetup({ power: text ? text.split(/\s+/) : undefined }), null)}
            />
            <SettingRow
              name="Pace"
              help="Frames a second"
              value={setup.pace}
              placeholder="back to back"
              onCommit={committing(
                (text) => parseNumber(text, { type: "number", min: 0.001, max: 100_000 }),
                (pace) => changeSetup({ pace }),
              )}
            />
          </>
        )}
      </div>
    </Section>
  );
}
