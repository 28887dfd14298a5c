// Xilinx's coefficient file for a block memory: a radix, and a vector of words.
import { InputError } from "../../errors.js";
import { blanked, DIGITS, evenBits, linesIn, wordOf, type Memory } from "./memory-words.js";

export function parseCoe(text: string, name: string): Memory {
  // Whatever follows a semicolon on its line is a comment, unless that ends one statement and the next keyword follows.
  const bare = text.replace(/^[ \t]*(;|#|\/\/)[^\n]*|;(?![ \t]*memory_initialization_)[^\n]*/gim, " ");
  const stated = /memory_initialization_radix\s*=\s*(\d+)/i.exec(bare);
  const vector = /memory_initialization_vector\s*=/i.exec(bare);
  const radix = Number(stated?.[1]);
  if (!stated || !DIGITS[radix])
    throw new InputError(`${name} has no memory_initialization_radix of 2, 8, 10 or 16. Add one.`);
  if (!vector) throw new InputError(`${name} has no memory_initialization_vector. Export it again.`);
  const firstLine = linesIn(bare.slice(0, vector.index));
  const [tokens, words] = [[] as string[], [] as number[]];
  let line = firstLine + linesIn(vector[0]) - 1;
  const body = bare.slice(vector.index + vector[0].length).replace(stated[0], blanked);
  for (const [token] of body.matchAll(/\n|[^\s,;]+/g)) {
    if (token === "\n") line++;
    else {
      tokens.push(token);
      words.push(wordOf(token, radix, name, line));
    }
  }
  const remarks = text.split("\n", firstLine - 1).join("\n");
  return { format: ".coe", words: Uint32Array.from(words), wordBits: evenBits(tokens, radix), remarks, notes: [] };
}
