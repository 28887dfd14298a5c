// The source files that a program's own sources name. An edit to one must not be answered from a cache.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, extname, join, parse, resolve } from "node:path";

const INCLUDING = /^\.([ch](c|h|pp|xx)?|inc|cuh?)$/i;
/** Languages in which a file is used by its name without the ending. */
const BY_STEM = /^\.(py|m|rs|java)$/;

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // An argument may be no path at all, such as a whole script.
    return false;
  }
}

/** `files`, and those that they include or import, and so on. `folders` are searched after a file's own. */
export function withNamedSources(files: readonly string[], folders: readonly string[]): string[] {
  const [found, searched] = [new Set(files), [...folders, ...files.map((file) => dirname(file))]];
  for (const path of found) {
    try {
      for (const named of namedBy(path, [...new Set([dirname(path), ...searched])])) found.add(named);
    } catch {
      // Hashing it will say why it cannot be read.
    }
  }
  return [...found];
}

function namedBy(path: string, folders: readonly string[]): string[] {
  const ending = extname(path);
  if (!INCLUDING.test(ending) && !BY_STEM.test(ending)) return [];
  const text = readFileSync(path, "utf8");
  if (INCLUDING.test(ending)) {
    return [...text.matchAll(/^[ \t\ufeff]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm)].flatMap(
      ([, name]) => folders.map((folder) => resolve(folder, name)).find(isFile) ?? [],
    );
  }
  const naming =
    ending === ".py" ? (text.match(/^[ \t\ufeff]*(from|import)\b[^#(\n]*(\([^)]*)?/gm) ?? []).join(" ") : text;
  const words = new Set(["__init__", ...(naming.match(/[\p{L}\p{N}_]+/gu) ?? [])]);
  // A folder that is named is a package.
  const namedIn = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const inner = join(folder, entry.name);
      if (entry.isDirectory()) return words.has(entry.name) ? namedIn(inner) : [];
      return extname(inner) === ending && words.has(parse(inner).name) && isFile(inner) ? inner : [];
    });
  return folders.filter((folder) => existsSync(folder)).flatMap(namedIn);
}
