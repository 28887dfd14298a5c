import { formatQuantity } from "./statistics-text.js";
import { formatCount } from "../wording.js";

/** What a manifest's published figure can state. */
export const QUANTITIES = [
  ...(["framesPerSecond", "cyclesPerFrame", "watts", "dynamicWatts", "joulesPerFrame", "clockHz"] as const),
  ...(["luts", "logicElements", "registers", "blockRams", "memoryBits", "dsps", "other"] as const),
] as const;

interface Published {
  quantity: (typeof QUANTITIES)[number];
  value: number;
  unit?: string;
  bound?: string;
  width?: number;
  height?: number;
  clockHz?: number;
  where: string;
  note?: string;
}

export const formatRate = (perSecond: number): string =>
  `${perSecond >= 1000 ? formatCount(perSecond) : Number(perSecond.toPrecision(3))} frames/s`;

/** A paper's figure with its unit. */
export function publishedAmount({ quantity, value, unit, bound }: Published): string {
  const exact = value.toLocaleString("en-US", { maximumSignificantDigits: 15 });
  const amount = {
    framesPerSecond: formatRate(value),
    cyclesPerFrame: `${formatCount(value)} clocks a frame`,
    watts: formatQuantity(value, "W"),
    dynamicWatts: `${formatQuantity(value, "W")} dynamic`,
    joulesPerFrame: `${formatQuantity(value, "J")} a frame`,
    clockHz: formatQuantity(value, "Hz"),
    luts: `${exact} LUTs`,
    logicElements: `${exact} logic elements`,
    registers: `${exact} registers`,
    blockRams: `${exact} block RAMs`,
    memoryBits: `${exact} bits of memory`,
    dsps: `${exact} multipliers`,
    other: `${exact} ${unit}`,
  }[quantity];
  return bound ? `${bound} ${amount}` : amount;
}

/** A paper's figure with its conditions, for the command line, the report and the app. */
export function describePublished(figure: Published): string {
  const { quantity, value, width, height, clockHz, where, note } = figure;
  const size = width && height && `of ${width}x${height}`;
  const pixels = size && quantity === "framesPerSecond" && `(${formatQuantity(value * width * height, "pixel/s")})`;
  const words = [publishedAmount(figure), size, pixels, clockHz && `at ${formatQuantity(clockHz, "Hz")}`];
  return `${words.filter(Boolean).join(" ")}, published: ${where}${note ? `, ${note}` : ""}`;
}
