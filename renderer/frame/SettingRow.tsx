import type { ComponentProps, ReactNode } from "react";
import { Field } from "../controls/Field.js";
import { formatExact } from "../format.js";

interface Props extends Omit<ComponentProps<typeof Field>, "label" | "value"> {
  name: string;
  /** For a screen reader, where the name alone says too little. */
  label?: string;
  help?: string;
  value: string | number | undefined;
}

/** A name and its box, as cells of the panel's grid. */
export function SettingRow({ name, label = name, help, value = "", ...field }: Props): ReactNode {
  return (
    <>
      <span className="name" title={help}>
        {name}
      </span>
      <Field label={label} className="wide" value={typeof value === "number" ? formatExact(value) : value} {...field} />
    </>
  );
}
