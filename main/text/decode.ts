// Every text input of the product comes through here.
import { readFile, stat } from "node:fs/promises";
import { fileError, InputError } from "../errors.js";

const MAX_TEXT_BYTES = 256 * 2 ** 20;
const SNIFFED_BYTES = 4096;

/**
 * Text with "\n" line ends and no byte-order mark, from UTF-8 or UTF-16. Other bytes are read as Windows-1252: the
 * digits and signs of every legacy code page survive that, though the letters of a comment may not.
 */
export function decodeText(bytes: Uint8Array): string {
  return plainText(decodeCharacters(bytes));
}

/** With "\n" line ends, and no byte-order marks. */
export function plainText(text: string): string {
  // DOS tools end a file with Ctrl-Z. A mark in mid-text comes from joining files, and CR CR LF from converting twice.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replaceAll("\ufeff", "").replace(/\r\r\n|\r\n?/g, "\n");
}

/** Without the fence of Markdown that a text keeps when it is copied from a page. Every line keeps its number. */
export const withoutFence = (text: string): string => text.replace(/^```\w*[ \t]*$/gm, "");

/** A text file, decoded by `decodeText`. A file that is missing, huge or binary is an `InputError`. */
export async function readText(path: string): Promise<string> {
  const refuse = (error: unknown): never => {
    throw fileError(path, error);
  };
  const { size } = await stat(path).catch(refuse);
  if (size > MAX_TEXT_BYTES) {
    const limit = `${MAX_TEXT_BYTES / 2 ** 20} MiB`;
    throw new InputError(`${path} is larger than ${limit}, the limit for a text file. Check the path, or split it.`);
  }
  const text = decodeText(await readFile(path).catch(refuse));
  if (text.includes("\0")) {
    throw new InputError(`${path} is not plain text, or is damaged. Check the path, or save it again as text or CSV.`);
  }
  return text;
}

function decodeCharacters(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder("utf-8", { fatal: !marked }).decode(bytes);
  } catch {
    // Node 20 takes a short cut through Latin-1 unless it streams, and so loses the dashes and curly quotes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
export function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const units = Math.floor(Math.min(bytes.length, SNIFFED_BYTES) / 2);
  let [little, big] = [0, 0];
  for (let i = 0; i < 2 * units; i += 2) {
    if (bytes[i] !== 0 && bytes[i + 1] === 0) little++;
    if (bytes[i] === 0 && bytes[i + 1] !== 0) big++;
  }
  return little > units / 2 ? "utf-16le" : big > units / 2 ? "utf-16be" : null;
}
