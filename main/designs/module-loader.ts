import { readFileSync } from "node:fs";
import { createRequire, SourceMap, type SourceMapPayload } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { transformSync, type TransformFailure } from "esbuild";
import * as vision from "../../vision/index.js";
import { InputError } from "../errors.js";
import { isFile } from "../models/named-sources.js";

interface LoadedFile {
  source: string;
  map: string;
  module: { exports: Record<string, unknown> };
}

/**
 * Loads TypeScript or JavaScript afresh. Node's own loader would keep a stale copy after an edit,
 * and could not find `cornerbench/vision` from a folder outside the package.
 */
export class ModuleLoader {
  readonly #files = new Map<string, LoadedFile>();

  /** The text of every file, in the order loaded. */
  get sources(): string[] {
    return [...this.#files.values()].map(({ source }) => source);
  }

  load(path: string): Record<string, unknown> {
    const known = this.#files.get(path);
    if (known) return known.module.exports;
    const source = readFileSync(path, "utf8");
    const { code, map } = transpile(source, path);
    const module = { exports: {} };
    this.#files.set(path, { source, map, module });
    const require = (specifier: string): unknown => {
      if (specifier === "cornerbench/vision") return vision;
      const sibling = specifier.startsWith(".") ? findSource(resolve(dirname(path), specifier)) : undefined;
      return sibling ? this.load(sibling) : createRequire(path)(specifier);
    };
    const body = compileFunction(code, ["exports", "require", "module"], { filename: path });
    body.call(undefined, module.exports, require, module);
    return module.exports;
  }

  /** The innermost `file:line` of an error's stack that lies in a loaded file. */
  placeOf(error: unknown): string | undefined {
    const stack = error instanceof Error ? (error.stack ?? "") : "";
    for (const [, place, line, column] of stack.matchAll(/^\s+at (.*):(\d+):(\d+)\)?$/gm)) {
      const [path, file] = [...this.#files].find(([name]) => place.endsWith(name)) ?? [];
      if (!file) continue;
      const entry = new SourceMap(JSON.parse(file.map) as SourceMapPayload).findEntry(+line - 1, +column - 1);
      return "originalLine" in entry ? `${path}:${entry.originalLine + 1}` : path;
    }
    return undefined;
  }
}

/** A module and the files that it imports by a relative path, found without running any. One that does not parse counts too. */
export function importedFiles(entry: string): string[] {
  const files = new Set([entry]);
  for (const path of files) {
    let code = "";
    try {
      if (/[jt]s$/.test(path)) code = transpile(readFileSync(path, "utf8"), path).code;
    } catch {
      // Loading it will say what is wrong.
    }
    for (const [, , specifier] of code.matchAll(/\b(?:require|import)\((["'])(\..*?)\1\)/g)) {
      const named = resolve(dirname(path), specifier);
      const found = findSource(named) ?? [named].find(isFile);
      if (found) files.add(found);
    }
  }
  return [...files];
}

function transpile(source: string, path: string): { code: string; map: string } {
  const loader = path.endsWith("ts") ? "ts" : path.endsWith(".json") ? "json" : "js";
  // So that a model can find a table beside it, such as the one that its core reads.
  const [folder, file, url] = [dirname(path), path, pathToFileURL(path).href].map((text) => JSON.stringify(text));
  const define = {
    ...{ __dirname: folder, __filename: file },
    ...{ "import.meta.dirname": folder, "import.meta.filename": file, "import.meta.url": url },
  };
  // Modules are strict code, which their CommonJS form is only when told.
  const tsconfigRaw = { compilerOptions: { alwaysStrict: true } };
  try {
    return transformSync(source, {
      loader,
      format: "cjs",
      target: "node20",
      sourcemap: "external",
      tsconfigRaw,
      define,
    });
  } catch (error) {
    const [fault] = (error as Partial<TransformFailure>).errors ?? [];
    if (!fault) throw error;
    throw new InputError(`${path}:${fault.location?.line ?? 1}: ${fault.text}.`, { cause: error });
  }
}

function findSource(path: string): string | undefined {
  const candidates = [path.replace(/\.js$/, ".ts"), path, `${path}.ts`, `${path}.js`, `${path}.json`];
  // Node knows better which file of a package to load.
  if (!isFile(join(path, "package.json"))) candidates.push(join(path, "index.ts"), join(path, "index.js"));
  return candidates.find((file) => /\.([cm]?[jt]s|json)$/.test(file) && isFile(file));
}
