// What is typed into the settings panel. Each parser returns the value, or a sentence on what is wrong.
import type { SettingDescription } from "../../main/api/contract.js";
import type { Rectangle } from "../../vision/image.js";
import type { SettingValue } from "../../vision/model.js";
import { parseRawSpec, RAW_ADVICE } from "../../vision/pixel-format.js";
import { parseScale, SCALE_ADVICE } from "../../vision/scale.js";
import { formatCrop } from "../../vision/wording.js";

export type Parsed<Value> = { value: Value | undefined } | { problem: string };

export function parseNumber(
  text: string,
  { type, min, max }: Pick<SettingDescription, "type" | "min" | "max">,
): Parsed<number> {
  if (text === "") return { value: undefined };
  const [, above, below] = /^(-?\d+) ?\/ ?(\d+)$/.exec(text) ?? [];
  const value = below ? Number(above) / Number(below) : Number(text);
  const fits = type === "integer" ? Number.isSafeInteger(value) : Number.isFinite(value);
  if (fits && value >= (min ?? -Infinity) && value <= (max ?? Infinity)) return { value };
  const lower = min === null ? "" : max === null ? ` of ${min} or more` : ` from ${min}`;
  const upper = max === null ? "" : min === null ? ` up to ${max}` : ` to ${max}`;
  return { problem: `Enter a ${type === "integer" ? "whole " : ""}number${lower}${upper}.` };
}

/** Nothing typed stands for the default. */
export function parseSetting(text: string, setting: SettingDescription): Parsed<SettingValue> {
  return setting.type === "text" ? { value: text || undefined } : parseNumber(text, setting);
}

export const parseCount = (text: string): Parsed<number> => parseNumber(text, { type: "integer", min: 1, max: null });

export function parseCrop(text: string): Parsed<Rectangle> {
  if (text === "") return { value: undefined };
  const parts = /^(\d+)[x×](\d+)(?:\+(\d+)\+(\d+))?$/i.exec(text.replaceAll(" ", ""));
  const [width, height, x, y] = [1, 2, 3, 4].map((group) => Number(parts?.[group] ?? 0));
  if (width > 0 && height > 0) return { value: { x, y, width, height } };
  return { problem: "Write it as WxH+X+Y, such as 320x240+100+50." };
}

export function parseFactor(text: string): Parsed<number> {
  const value = text === "" ? undefined : parseScale(text);
  return value === null ? { problem: SCALE_ADVICE } : { value };
}

export const parseRaw = (text: string): Parsed<string> =>
  text === "" || parseRawSpec(text) ? { value: text || undefined } : { problem: RAW_ADVICE };

export const cropText = (crop: Rectangle | undefined): string => (crop ? formatCrop(crop) : "");

/** Adapts a parser to a Field. */
export function committing<Value>(
  parse: (text: string) => Parsed<Value>,
  take: (value: Value | undefined) => void,
): (text: string) => string | null {
  return (text) => {
    const parsed = parse(text);
    if ("problem" in parsed) return parsed.problem;
    take(parsed.value);
    return null;
  };
}
