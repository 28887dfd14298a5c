// What a design's model is made of. Nothing here runs any of it.
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import type { Design } from "../designs/catalogue.js";
import { importedFiles } from "../designs/module-loader.js";
import { modelSpecOf } from "../designs/schema/model.js";
import { isBuiltIn, lenderOf } from "./built-in.js";
import { isFile, withNamedSources } from "./named-sources.js";
import { PLACEHOLDER } from "./placeholders.js";

/** What running a design's folder would execute with the user's rights. Verilog is only ever simulated. */
export interface DesignCode {
  /** Absolute paths: modules, or a program's scripts and sources. */
  files: string[];
  /** As the manifest has them, in the order that they run in the design's folder. */
  commands: string[][];
}

/** Both lists are empty for built-in designs, built-in models and golden files. */
export function codeOf(design: Design): DesignCode {
  const { module, build, program } = modelSpecOf(design.manifest);
  if (isBuiltIn(design) || !(module ?? program)) return { files: [], commands: [] };
  return {
    files: filesOf(design),
    commands: [build, program].flatMap((command) => (command ? [command.map(String)] : [])),
  };
}

/** The absolute path of every file of the model whose change calls for a new run. */
export function filesOf(design: Design): string[] {
  const { folder, manifest } = lenderOf(design);
  const { module, program } = modelSpecOf(manifest);
  if (module) return [...new Set([...importedFiles(resolve(folder, module)), ...listedFiles(design)])];
  return program ? programFiles(design) : goldenFiles(design);
}

/** The files under `model.sources`. */
export function listedFiles({ folder, manifest }: Design): string[] {
  const paths = (modelSpecOf(manifest).sources ?? []).map((source) => resolve(folder, source));
  return paths.flatMap((path) => (isFile(path) ? path : filesUnder(path))).sort();
}

/**
 * Its `sources`, each argument that is a file, and what those include or import.
 * A build's product and an installed interpreter are left out.
 */
export function programFiles(design: Design): string[] {
  const { folder, manifest } = design;
  const { program = [], build = [] } = modelSpecOf(manifest);
  const [executable, ...rest] = program.map(String);
  const words = [...(build.length > 0 ? build.map(String) : [executable]), ...rest];
  const given = words.filter((word, i) => words[i - 1] !== "-o" && !(i === 0 && isAbsolute(word) && build.length > 0));
  const isInterpreter = (word: string): boolean =>
    word === executable && isAbsolute(word) && rest.some((each) => isFile(resolve(folder, each)));
  const named = given.filter((word) => !isInterpreter(word)).map((word) => resolve(folder, word));
  const searched = words.flatMap((word, i) => (words[i - 1] === "-I" ? word : (/^[-/]I(.+)/.exec(word)?.[1] ?? [])));
  // The headers of an installed library are no part of the design.
  const ownFolders = searched.filter((path) => !isAbsolute(path)).map((path) => resolve(folder, path));
  return withNamedSources([...named.filter(isFile), ...listedFiles(design)], ownFolders).sort();
}

function filesUnder(folder: string): string[] {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (/^(\.|__pycache__$|node_modules$)/.test(entry.name)) return [];
    return entry.isDirectory() ? filesUnder(path) : isFile(path) ? [path] : [];
  });
}

/** In the order of the outputs; none for another kind of model. */
export function goldenPatterns({ manifest }: Design): string[] {
  const { golden } = modelSpecOf(manifest);
  return golden ? manifest.outputs.map(({ name }) => (typeof golden === "string" ? golden : golden[name])) : [];
}

/** All that fit a pattern, whichever frames are run. */
export function goldenFiles(design: Design): string[] {
  const files = goldenPatterns(design).flatMap((pattern) => {
    // No path can hold this character, so it is free to stand for a placeholder.
    const marked = resolve(
      design.folder,
      pattern.replace(PLACEHOLDER, (_, name) => (name === "number" ? "\0d" : "\0n")),
    );
    if (!marked.includes("\0")) return isFile(marked) ? [marked] : [];
    const escaped = marked.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
    const fits = new RegExp(`^${escaped.replaceAll("\0d", "\\d+").replaceAll("\0n", `[^\\${sep}]+`)}$`);
    return filesUnder(dirname(`${marked.slice(0, marked.indexOf("\0"))}_`)).filter((path) => fits.test(path));
  });
  return [...new Set(files)].sort();
}
