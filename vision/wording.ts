// Phrases that the command line and the app must share.
import type { Rectangle } from "./image.js";

const whole = new Intl.NumberFormat("en-US");

/** The same in every language, so that it can be pasted into a script or a paper. */
export const formatCount = (count: number): string => whole.format(Math.round(count));

export function formatDuration(seconds: number): string {
  if (seconds < 1) return "under a second";
  if (seconds < 100) return `about ${Math.round(seconds)} s`;
  return seconds < 6000 ? `about ${Math.round(seconds / 60)} min` : `about ${(seconds / 3600).toFixed(1)} h`;
}

export const formatCrop = ({ width, height, x, y }: Rectangle): string => `${width}x${height}+${x}+${y}`;

/** A frame's number, with its name where that says more. */
export const numberedFrame = (index: number, name: string): string =>
  name === String(index) ? name : `${index} (${name})`;

/** A line to paste into the shell of the computer that the bench runs on. */
export const commandLine = (args: readonly string[], onWindows: boolean): string =>
  ["cornerbench", ...args.map((word) => shellWord(word, onWindows))].join(" ");

/** On Windows it is PowerShell's form, inside the double quotes that keep a word from running anything in cmd too. */
export function shellWord(word: string, onWindows: boolean): string {
  if ((onWindows ? /^[\w+=:./\\-]+$/ : /^[\w+=:,./-]+$/).test(word)) return word;
  if (!onWindows) return `'${word.replaceAll("'", "'\\''")}'`;
  // PowerShell takes curly quotes for straight ones (about_Quoting_Rules).
  const escaped = word
    .replace(/[`$\u201c-\u201e]/g, "`$&")
    .replaceAll("\n", "`n")
    .replaceAll("\r", "`r");
  return `"${escaped.replaceAll('"', '""')}"`;
}
