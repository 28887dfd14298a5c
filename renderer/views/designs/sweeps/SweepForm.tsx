import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { SettingDescription } from "../../../../main/api/contract.js";
import type { SweepRequest } from "../../../../main/sweeps/request.js";
import { BrowseButton } from "../../../controls/BrowseButton.js";
import { IconButton } from "../../../controls/buttons.js";
import { Picker } from "../../../controls/Picker.js";
import { pathTail } from "../../../format.js";
import { useApp } from "../../../state/store.js";
import type { TabProps } from "../tabs.js";

interface Props extends TabProps {
  /** The latest sweep of this design, which the form starts from. */
  last: SweepRequest | undefined;
  busy: boolean;
  onStart: (request: SweepRequest) => void;
  children: ReactNode;
}

const CLOCK = { name: "clockMhz", description: "The core's clock, in MHz" };

/** Values worth trying first. */
function suggestionFor(setting: SettingDescription | undefined): string {
  if (!setting) return "50,100,150";
  const { choices, type, min, max, default: initial } = setting;
  if (choices || type === "boolean") return (choices ?? [false, true]).join(",");
  if (type === "integer" && min !== null && max !== null && max - min <= 12) return `${min}..${max}`;
  if (typeof initial !== "number") return String(initial);
  const near = [initial / 2, initial, 2 * initial].map((value) => (type === "integer" ? Math.round(value) : value));
  return [...new Set(near.filter((value) => value >= (min ?? -Infinity) && value <= (max ?? Infinity)))].join(",");
}

export function SweepForm({ name, design, set, last, busy, onStart, children }: Props): ReactNode {
  const setup = useApp((state) => state.preferences.setup);
  const choices = [
    ...design.settings,
    ...(design.settings.some((setting) => setting.name === CLOCK.name) ? [] : [CLOCK]),
  ];
  const axisOf = (setting: string): string[] => [
    setting,
    suggestionFor(design.settings.find((each) => each.name === setting)),
  ];
  const [axes, setAxes] = useState(
    () => last?.vary.map((text) => text.split(/=(.*)/s, 2)) ?? [axisOf(choices[0].name)],
  );
  const [extras, setExtras] = useState({ estimate: last?.estimate ?? false, hardware: last?.hardware ?? false });
  const unused = choices.filter((choice) => !axes.some(([setting]) => setting === choice.name));
  if (!setup) return null;

  function start(out: string): void {
    if (!setup) return;
    const { frames, limit, crop, scale, raw, whiteLevel, board, link, cable, power, loop } = setup;
    const fixed = Object.entries(set ?? {}).filter(([setting]) => !axes.some(([varied]) => varied === setting));
    const onBoard = extras.hardware
      ? { board, link, cable, power, loop }
      : { board: extras.estimate ? board : undefined };
    onStart({
      design: name,
      frames,
      limit,
      crop,
      scale,
      raw,
      whiteLevel,
      set: Object.fromEntries(fixed),
      vary: axes.map((axis) => axis.join("=")),
      ...extras,
      ...onBoard,
      out,
    });
  }
  const extra = (key: keyof typeof extras, title: string): ReactNode => (
    <label className="row">
      <input
        type="checkbox"
        checked={extras[key]}
        onChange={(event) => setExtras({ ...extras, [key]: event.target.checked })}
      />
      {title}
    </label>
  );
  return (
    <div className="sweep-form">
      {axes.map(([setting, values], i) => (
        <div key={setting} className="row">
          <Picker
            label="Vary"
            value={setting}
            options={choices
              .filter((choice) => choice.name === setting || unused.includes(choice))
              .map((choice) => ({ value: choice.name, title: choice.name, note: choice.description }))}
            onChange={(next) => setAxes(axes.with(i, axisOf(next)))}
          >
            {setting}
          </Picker>
          <input
            className="field"
            aria-label={`Values of ${setting}`}
            placeholder="a,b,c or from..to:step"
            spellCheck={false}
            value={values}
            onChange={(event) => setAxes(axes.with(i, [setting, event.target.value]))}
          />
          {axes.length > 1 && (
            <IconButton icon={X} label={`Do not vary ${setting}`} onClick={() => setAxes(axes.toSpliced(i, 1))} />
          )}
          {i === axes.length - 1 && unused.length > 0 && (
            <IconButton
              icon={Plus}
              label="Vary another setting"
              onClick={() => setAxes([...axes, axisOf(unused[0].name)])}
            />
          )}
        </div>
      ))}
      <div className="design-controls">
        <BrowseButton
          className="button primary"
          disabled={busy}
          dialog={{ wanted: "folder", title: "A folder for the sweep" }}
          onChoose={start}
        >
          Sweep…
        </BrowseButton>
        {design.hasCore && extra("estimate", "Estimate logic")}
        {design.hasCore && extra("hardware", "Run on the board")}
        <span className="grow" />
        {children}
      </div>
      <p className="hint">
        On the frames of the next run, {setup.frames === "demo" ? "the demo" : pathTail(setup.frames, 2)}
        {extras.hardware && ", with its board, instrument and replays"}. A folder that holds an earlier sweep goes on
        from its points.
      </p>
    </div>
  );
}
