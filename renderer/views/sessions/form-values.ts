// Reads the boxes of the export, import and comparison forms. A box left empty is undefined; a wrong one throws a sentence.
import type { JobRequest } from "../../../main/api/jobs/contract.js";

export function textIn(form: FormData, name: string): string | undefined {
  const value = form.get(name);
  return (typeof value === "string" && value.trim()) || undefined;
}

export function choiceIn<Choice extends string>(
  form: FormData,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  return choices.find((choice) => choice === form.get(name));
}

export function numberOf(text: string | undefined, label: string, { positive = false } = {}): number | undefined {
  if (text === undefined) return undefined;
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
  if (Number.isFinite(value) && (value > 0 || !positive)) return value;
  throw new Error(
    `“${label}” is ${text}. Give a number${positive ? " above 0" : ""}, with a decimal point and no unit.`,
  );
}

export function framesOf(text: string | undefined): JobRequest<"exportSession">["frames"] {
  if (text === undefined) return undefined;
  const [, first, dash, last] = /^(\d+)\s*(?:([-–])\s*(\d+)?)?$/.exec(text) ?? [];
  if (!first) throw new Error(`“Frames” is ${text}. Give 100-199, 100- or one frame, counted from 0.`);
  return { first: Number(first), last: last ? Number(last) : dash ? undefined : Number(first) };
}

/** Such as "2=mW, 4=skip". */
function pairsOf(text: string, label: string, example: string): [string, string][] {
  return text.split(",").map((pair) => {
    const match = /^(.+)=([^=]+)$/.exec(pair.trim());
    if (!match) throw new Error(`“${label}” is ${text}. Give ${example}.`);
    return [match[1].trim(), match[2].trim()];
  });
}

export function logOptionsIn(form: FormData): Omit<JobRequest<"previewImport">, "file"> {
  const columns = textIn(form, "column");
  const positive = (text: string | undefined, label: string): number | undefined =>
    numberOf(text, label, { positive: true });
  const oneOrEach = (
    text: string | undefined,
    label: string,
    example: string,
  ): number | Record<string, number> | undefined =>
    text?.includes("=")
      ? Object.fromEntries(pairsOf(text, label, example).map(([name, each]) => [name, positive(each, label) ?? 0]))
      : positive(text, label);
  return {
    column:
      columns === undefined ? undefined : Object.fromEntries(pairsOf(columns, "Columns", "2=mW, 3=VCCINT:A, 4=skip")),
    volts: oneOrEach(textIn(form, "volts"), "Volts", "12, or VCCINT=1.0"),
    shunt: oneOrEach(textIn(form, "shunt"), "Shunt", "0.01, or 2=0.01, 3=0.1"),
    rate: positive(textIn(form, "rate"), "Rate"),
    maxGap: positive(textIn(form, "maxGap"), "Longest step"),
    decimal: choiceIn(form, "decimal", ["point", "comma"]),
    dateOrder: choiceIn(form, "dateOrder", ["dmy", "mdy"]),
  };
}
