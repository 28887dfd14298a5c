import type { ReactNode } from "react";
import type { SettingDescription } from "../../main/api/contract.js";
import type { SettingValue } from "../../vision/model.js";
import { Field } from "../controls/Field.js";
import { Picker } from "../controls/Picker.js";
import { formatExact } from "../format.js";
import { committing, parseSetting } from "./setup-text.js";

/** The letters that fit a register's usual column. */
const SHORT_CHOICE = 5;

interface InputProps {
  setting: SettingDescription;
  label: string;
  value: SettingValue | undefined;
  /** The word for no value, where there may be none. */
  unset?: string;
  className: string;
  onChange: (value: SettingValue | undefined) => void;
}

export function SettingInput({ setting, label, value, unset, className, onChange }: InputProps): ReactNode {
  const text = typeof value === "number" ? formatExact(value) : String(value ?? "");
  if (setting.type === "integer" || setting.type === "number" || setting.type === "text") {
    const commit = committing((typed) => parseSetting(typed, setting), onChange);
    return <Field label={label} className={className} value={text} placeholder={unset} onCommit={commit} />;
  }
  const choices: SettingValue[] = setting.choices ?? [true, false];
  const options = choices.map((choice) => ({ value: String(choice), title: String(choice) }));
  return (
    <div className={`choice ${className} ${options.some(({ title }) => title.length > SHORT_CHOICE) ? "long" : ""}`}>
      <Picker
        label={label}
        value={text}
        options={unset ? [{ value: "", title: unset }, ...options] : options}
        onChange={(picked) => onChange(choices.find((choice) => String(choice) === picked))}
      >
        {text || unset}
      </Picker>
    </div>
  );
}
