// Figures are written one way whatever the system's language, so that they can be pasted into a script or a paper.
import { formatQuantity } from "../vision/metrics/statistics-text.js";
import { formatCount } from "../vision/wording.js";

export { commandLine, formatCount } from "../vision/wording.js";

const oneDecimal = new Intl.NumberFormat("en-US", { maximumFractionDigits: 1 });
const threeDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

/** A count that need not be whole, such as a mean. */
export const formatAmount = (amount: number): string => oneDecimal.format(amount);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export const formatRounded = (value: number): string => threeDigits.format(value);

const LARGEST_DENOMINATOR = 1000;

/** Every digit of a setting, or the fraction that it is exactly, if those are many: 0.25, but 1/3. */
export function formatExact(value: number): string {
  for (let below = 3; String(value).length > 12 && below <= LARGEST_DENOMINATOR; below++) {
    const above = Math.round(value * below);
    if (above % below !== 0 && above / below === value) return `${above}/${below}`;
  }
  return String(value);
}

/** Whole numbers in full, and fractions to `decimals` places at most. */
export const formatValue = (value: number, decimals = 3): string =>
  Number.isInteger(value) || Math.abs(value) >= 0.1 ? String(Number(value.toFixed(decimals))) : value.toPrecision(3);

/** Three digits with an SI prefix: 1.25 MB, 150 MHz, 3.1 ms. */
export const formatUnit = (value: number, unit: string): string =>
  formatQuantity(Number(value.toPrecision(3)), unit, 3);

export const formatShare = (part: number, total: number): string =>
  total === 0 ? "–" : `${((100 * part) / total).toFixed(1)}%`;

export function formatTime(iso: string): string {
  const date = new Date(iso);
  const two = (value: number): string => String(value).padStart(2, "0");
  const time = [date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(":");
  return `${date.getFullYear()}-${two(date.getMonth() + 1)}-${two(date.getDate())} ${time}`;
}

/** The last `parts` names of a path from any system. */
export const pathTail = (path: string, parts = 1): string =>
  path.split(/[\\/]/).filter(Boolean).slice(-parts).join("/") || path;
