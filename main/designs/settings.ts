import { resolve } from "node:path";
import type { Settings, SettingValue } from "../../vision/model.js";
import { InputError } from "../errors.js";
import { carriedSettings } from "../learning/layout.js";
import type { Manifest, SettingSpec } from "./manifest.js";
import { sendsSetting } from "./schema/raw.js";
import { WEIGHTS_SETTING } from "./schema/weights.js";

export type SettingKind = "register" | "parameter" | "software";
export type SettingType = NonNullable<SettingSpec["type"]>;

const BOOLEANS = new Map<string, boolean>([
  ...["true", "on", "yes", "1"].map((word) => [word, true] as const),
  ...["false", "off", "no", "0"].map((word) => [word, false] as const),
]);

export function kindOf(spec: SettingSpec): SettingKind {
  return spec.register !== undefined ? "register" : spec.parameter !== undefined ? "parameter" : "software";
}

export function typeOf(spec: SettingSpec): SettingType {
  if (spec.choices) return "choice";
  const sample = typeof spec.default === "object" ? Object.values(spec.default.values)[0] : spec.default;
  return spec.type ?? (typeof sample === "boolean" ? "boolean" : Number.isInteger(sample) ? "integer" : "number");
}

/** The stated range, narrowed to what the register or parameter can hold. */
export function rangeOf(spec: SettingSpec): { min: number | null; max: number | null } {
  if (kindOf(spec) === "software") return { min: spec.min ?? null, max: spec.max ?? null };
  const signed = (spec.min ?? 0) < 0;
  const largest = Math.min(2 ** (32 * spec.words - Number(signed)) - 1, Number.MAX_SAFE_INTEGER);
  return { min: Math.max(spec.min ?? 0, -largest - 1), max: Math.min(spec.max ?? largest, largest) };
}

/** Every setting's value: `overrides`, which may be text from a command line, over the manifest's defaults. */
export function resolveSettings(manifest: Manifest, stated: Settings = {}): Settings {
  for (const name of Object.keys(stated)) specOf(manifest, name);
  const overrides = withWeights(manifest, stated);
  const settings: Record<string, SettingValue> = {};
  for (const [name, spec] of Object.entries(manifest.settings)) {
    const isGiven = Object.hasOwn(overrides, name);
    const value = isGiven ? overrides[name] : defaultOf(name, spec, settings);
    settings[name] = checked(name, spec, value, isGiven ? "" : adviceOnDefault(spec, value));
  }
  return settings;
}

/** A weights file brings the settings that it was trained for. Its path is made absolute, so that a session keeps it. */
function withWeights(manifest: Manifest, stated: Settings): Settings {
  const given = manifest.weights ? String(stated[WEIGHTS_SETTING] ?? "").trim() : "";
  if (given === "") return stated;
  const path = resolve(given);
  return { ...manifest.weights?.sets, ...carriedSettings(manifest, path), ...stated, [WEIGHTS_SETTING]: path };
}

/** The board's settings: the model's, with some registers changed. */
export function resolveBoardSettings(manifest: Manifest, settings: Settings, overrides: Settings = {}): Settings {
  for (const name of Object.keys(overrides)) {
    if (kindOf(specOf(manifest, name)) !== "register" && !sendsSetting(manifest.raw, name)) {
      throw new InputError(`${name} is not a register, so it cannot differ on the board alone. Use --set for it.`);
    }
  }
  return resolveSettings(manifest, { ...settings, ...overrides });
}

/** Says which setting makes this a variant that only the model has, as a sentence. Null if the core has it too. */
export function modelOnlyVariant({ id, settings: specs }: Manifest, settings: Settings): string | null {
  for (const [name, { coreHas }] of Object.entries(specs)) {
    if (coreHas === undefined || String(coreHas) === String(settings[name])) continue;
    return `Only the model of ${id} has ${name}=${settings[name]}; its core has ${name}=${coreHas}.`;
  }
  return null;
}

/** Refuses such a variant on a board, where it would show as a fault of the hardware. */
export function checkCoreHas(manifest: Manifest, settings: Settings): void {
  const variant = modelOnlyVariant(manifest, settings);
  if (variant) throw new InputError(`${variant} Use the core's value, or run the model with no board or instrument.`);
}

const REGISTERS = 256;

/** A setting as the core sees it: 32-bit words, low word first, in two's complement. */
export function wordsOf(spec: SettingSpec, value: SettingValue): number[] {
  if (!spec.choices && !Number.isInteger(Number(value))) {
    const place =
      spec.port ?? spec.parameter ?? (spec.register === undefined ? "the link" : `register ${spec.register}`);
    throw new InputError(
      `The setting for ${place} is ${value}, and a core takes whole numbers. Declare it in the core's own steps, such as 128 for 0.5 with 8 fraction bits.`,
    );
  }
  // Refused here and not with the manifest, so that the design still opens and its model runs.
  if ((spec.register ?? 0) + spec.words > REGISTERS) {
    throw new InputError(
      `Register ${spec.register} leaves no address for its second word. Give the setting a lower one.`,
    );
  }
  const whole = BigInt(spec.choices ? spec.choices.indexOf(String(value)) : value);
  if (spec.parameter && whole !== ((spec.min ?? 0) < 0 ? BigInt.asIntN(32, whole) : BigInt.asUintN(32, whole))) {
    throw new InputError(
      `The parameter ${spec.parameter} is ${value}, and holds only 32 bits. Make it a register, or split it.`,
    );
  }
  return Array.from({ length: spec.words }, (_, word) => Number(BigInt.asUintN(32, whole >> BigInt(32 * word))));
}

function specOf(manifest: Manifest, name: string): SettingSpec {
  if (Object.hasOwn(manifest.settings, name)) return manifest.settings[name];
  const known = Object.keys(manifest.settings).join(", ") || "none";
  throw new InputError(`${manifest.id} has no setting "${name}". Its settings are: ${known}.`);
}

function defaultOf(name: string, spec: SettingSpec, earlier: Settings): SettingValue {
  if (typeof spec.default !== "object") return spec.default;
  const { by, values } = spec.default;
  const key = String(earlier[by]);
  if (!Object.hasOwn(values, key)) throw new InputError(`${name} has no default for ${by}=${key}. Set it too.`);
  return values[key];
}

function adviceOnDefault({ type, choices, min }: SettingSpec, value: SettingValue): string {
  const isWord = typeof value === "string" && !type && !choices;
  const needed = isWord ? "choices, or type: text" : Number(value) < 0 && min === undefined ? "a negative min" : null;
  return ` That is its default in the manifest: change it${needed ? `, or give the setting ${needed}` : ""}.`;
}

function checked(name: string, spec: SettingSpec, given: SettingValue, advice: string): SettingValue {
  const text = String(given).trim();
  const refuse = (expected: string): never => {
    throw new InputError(`${name} must be ${expected}, not "${text}".${advice}`);
  };
  const type = typeOf(spec);
  if (spec.choices) return spec.choices.includes(text) ? text : refuse(`one of ${spec.choices.join(", ")}`);
  if (type === "text") return text;
  if (type === "boolean") return BOOLEANS.get(text.toLowerCase()) ?? refuse("true or false");
  const number = text === "" ? NaN : Number(text);
  const { min, max } = rangeOf(spec);
  const fits = (type === "integer" ? Number.isSafeInteger : Number.isFinite)(number);
  if (fits && number >= (min ?? -Infinity) && number <= (max ?? Infinity)) return number;
  const bounds = [min === null ? "" : ` from ${min}`, max === null ? "" : ` up to ${max}`].join("");
  return refuse(`${type === "integer" ? "a whole number" : "a number"}${bounds}`);
}
