// How often a log was sampled: as its titles state it, or as its times show it.
import { formatQuantity } from "../../vision/metrics/statistics-text.js";
import { InputError } from "../errors.js";
import { plainLine } from "../text/cells.js";
import { unitOf } from "./units.js";

export const MAX_INTERVALS = 10;
/** A waveform drawn as steps repeats up to a third of its times. More is a clock too coarse for the rows. */
const MAX_REPEATED_SHARE = 0.4;
/** Long steps that are as many as this, and as large a share, are no pauses: the rows came in bursts. */
const BURSTS = { count: 5, share: 0.1 };

const STATED = String.raw`([^\d\n]{0,12}?)(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?|\.\d+(?:e[-+]?\d+)?)[ \t,;"]*`;
const RATE = new RegExp(String.raw`(?:sampl\w*[ _]?(?:rate|frequency)|^\W*rate)${STATED}([kM]?)(Hz|Sa?/s|sps)?`, "im");
const INTERVAL = new RegExp(String.raw`(?:sampl\w*[ _]?(?:interval|period)|^\W*interval)${STATED}(\p{L}*)`, "imu");
/** A Rigol oscilloscope gives seconds under the name Increment. */
const INCREMENT = /^X,.*,Start,Increment,?\nSequence,.*,([^,\n]+),?$/m;

export function rateIn(preamble: string[]): number | null {
  const text = preamble.map(plainLine).join("\n");
  const figure = (digits: string): number =>
    /^[1-9]\d{0,2},\d{3}$/.test(digits) ? NaN : Number(digits.replace(",", "."));
  const rate = RATE.exec(text);
  const prefix = rate && (rate[4] ? rate[3] : /[[(]([kM]?)Hz/.exec(rate[1])?.[1]);
  if (rate && typeof prefix === "string")
    return figure(rate[2]) * ({ k: 1e3, K: 1e3, M: 1e6, m: 1e-3 }[prefix] ?? 1) || null;
  const [, before = "", digits = "", after = ""] = INTERVAL.exec(text) ?? [];
  // Keysight's instruments write seconds with no unit. A whole number might as well be milliseconds.
  const word = /\p{L}+/u.exec(before.replace(/\b(in|is|of)\b/, ""))?.[0] ?? "";
  const unit = unitOf(after) ?? unitOf(word || after || (/\.|e-/i.test(digits) ? "s" : ""));
  const seconds = unit?.quantity === "time" ? figure(digits) * unit.scale : Number(INCREMENT.exec(text)?.[1]);
  return seconds > 0 ? 1 / seconds : null;
}

/** `times` are the log's first. */
export function usualRate(times: number[], path: string, notes: string[]): number {
  const steps = times
    .slice(1)
    .map((time, i) => time - times[i])
    .filter((step) => step > 0)
    .sort((a, b) => a - b);
  if (steps.length < (1 - MAX_REPEATED_SHARE) * (times.length - 1)) {
    throw new InputError(
      `${path} has ${steps.length + 1} different times in its first ${times.length} rows: its clock is too coarse. Pass --rate HZ.`,
    );
  }
  let usual = steps[Math.floor(steps.length / 2)];
  const long = steps.filter((step) => step > MAX_INTERVALS * usual);
  if (long.length >= Math.max(BURSTS.count, BURSTS.share * steps.length)) {
    usual = long[Math.floor(long.length / 2)];
    const apart = formatQuantity(usual, "s");
    notes.push(`The rows come in bursts, ${apart} apart. If the meter read evenly, pass its rate as --rate.`);
  }
  return Number((1 / usual).toPrecision(6));
}
