// Units, as they stand in a column's name or after a number.
import type { Unit } from "./types.js";

/** No FPGA draws megawatts, so a capital M is read as milli too. */
const PREFIXES: Record<string, number> = {
  ...{ "": 1, k: 1e3, m: 1e-3, u: 1e-6, μ: 1e-6, µ: 1e-6, n: 1e-9, p: 1e-12 },
  ...{ kilo: 1e3, milli: 1e-3, micro: 1e-6, nano: 1e-9, pico: 1e-12 },
};
const BASES: [RegExp, Unit["quantity"]][] = [
  [/^(w|watts?)$/, "power"],
  [/^(v|volts?)$/, "voltage"],
  [/^(a|amps?|amperes?)$/, "current"],
  [/^(s|secs?|seconds?)$/, "time"],
];
const WORDS: [RegExp, Unit["quantity"]][] = [
  [/^(p|pwr|power|wattage|leistung|puissance)$/i, "power"],
  [/^(u|v|vol|volt|voltage|spannung|tension)$/i, "voltage"],
  [/^(i|cur|curr|current|strom|courant)$/i, "current"],
  [/^(t|time|timestamp|datetime|date|stamp|elapsed|epoch|zeit|temps)$/i, "time"],
  [/^(temp|temperature)$/i, "temperature"],
];
/** The letter before a rail's name, as in VOUT and IOUT. */
const LETTERS: Record<string, Unit["quantity"] | undefined> = { V: "voltage", I: "current", P: "power" };
const FILLER = /^(in|dc|avg|average|mean|measured|read|reading|value)$/i;
const BRACKETED = /[([{<]([^()[\]{}<>]*)[)\]}>]/g;

export function unitOf(text: string): Unit | null {
  // Pascals, and a Zynq's processing system.
  if (/^\s*(Pa|PS)\s*$/.test(text)) return null;
  const word = text
    .trim()
    .toLowerCase()
    .replace(/(?<=.)[\s_]*dc$/, "");
  if (/^(° ?c|deg ?c|celsius)$/.test(word)) return { quantity: "temperature", scale: 1 };
  if (/^(mins?|minutes?)$/.test(word)) return { quantity: "time", scale: 60 };
  if (/^(h|hrs?|hours?)$/.test(word)) return { quantity: "time", scale: 3600 };
  for (const [prefix, scale] of Object.entries(PREFIXES)) {
    const base = word.startsWith(prefix) && BASES.find(([pattern]) => pattern.test(word.slice(prefix.length)));
    if (base) return { quantity: base[1], scale };
  }
  return null;
}

export interface Heading {
  quantity: Unit["quantity"] | null;
  /** Null where the name gives no unit. */
  scale: number | null;
  /** What is left of the name; often nothing. */
  rail: string;
}

/** Such a unit, as mA in `current_mA_ch1`, is one wherever in the name it stands. */
const isFraction = (unit: Unit | null, quantity: Heading["quantity"]): boolean =>
  unit?.quantity === quantity && unit.scale < 1;

/** Reads names such as `VCCINT power [mW]`, `current_mA`, `P / W`, `V1` and `milliseconds`. */
export function headingOf(given: string): Heading {
  // Tools that tidy names split mW into "M W" or "m_w", which must not be read as watts.
  const name = given.replace(
    /(?<![\p{L}\d])([muμn]|milli|micro)[ _-]([WAVs]|watts?|amps?|volts?)(?![\p{L}\d])/giu,
    "$1$2",
  );
  const brackets = [...name.matchAll(BRACKETED)].map(([, inside]) => inside.trim());
  let unit = brackets.map(unitOf).findLast(Boolean) ?? null;
  const words = (unit ? name.replace(BRACKETED, (all, inside: string) => (unitOf(inside) ? " " : all)) : name)
    .replace(/(?<=[a-z]{2})(?=(Power|Current|Voltage|Watts|Volts|Amps|Seconds|Ms)$)/, " ")
    // A supply's channels, as sigrok names them.
    .replace(/^([VUIP])(\d+)\b/, "$1 CH$2")
    // Joulescope's signals.
    .replace(/\.([ivp])\s*$/, " $1")
    .replace(/\b(power|current|voltage)(\d+)\b/i, "$1 CH$2")
    .split(/[^\p{L}\p{N}.°+]+/u)
    .filter((word) => word && !FILLER.test(word));
  const quantityOf = (word: string): Unit["quantity"] | undefined => WORDS.find(([form]) => form.test(word))?.[1];
  const pmbusLetter = /\bREAD_([VIP])(OUT|IN)\b/.exec(name)?.[1] ?? "";
  const named = words.map(quantityOf).find(Boolean) ?? LETTERS[pmbusLetter] ?? null;
  const last = unitOf(words.at(-1) ?? "");
  // The A of "Power A" is a channel, and the min of "Power min" no minute.
  if (!unit && last && last.quantity === (named ?? last.quantity) && (named || last.scale <= 1 || words.length === 1)) {
    unit = last;
    words.pop();
  }
  const within = unit ? -1 : words.findIndex((word) => !quantityOf(word) && isFraction(unitOf(word), named));
  if (within >= 0) unit = unitOf(words.splice(within, 1)[0]);
  const quantity = unit?.quantity ?? named;
  // In "Power (dBm)" or "Power (Wh)" the bracket is a unit that is not ours.
  const foreign =
    !unit &&
    quantity !== "time" &&
    (brackets.some((inside) => /^(dB\w*|%|\w?[WA]h|\w?J|\w?VA|°?[FK])$/i.test(inside)) ||
      words.some((word) => /^(dB[mW]?|[mk]?[WA]h)$/i.test(word)));
  const rail = words.filter((word) => quantityOf(word) !== quantity).join(" ");
  return foreign ? { quantity: null, scale: null, rail } : { quantity, scale: unit?.scale ?? null, rail };
}
