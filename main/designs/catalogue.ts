import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../errors.js";
import { builtInDesignsFolder } from "../places.js";
import { readText } from "../text/decode.js";
import { placesIn } from "../text/yaml.js";
import { parseManifest, type Manifest } from "./manifest.js";
import { namedFiles } from "./schema/model.js";

export const MANIFEST_NAME = "design.yaml";

/** Plain data, so it can be handed to a worker. */
export interface Design {
  folder: string;
  manifest: Manifest;
  /** `path:line` of each of the manifest's keys, by dotted name. */
  places?: Record<string, string>;
}

export async function builtInIds(): Promise<string[]> {
  return (await readdir(builtInDesignsFolder))
    .filter((id) => existsSync(join(builtInDesignsFolder, id, MANIFEST_NAME)))
    .sort();
}

export async function listDesigns(): Promise<Design[]> {
  return Promise.all((await builtInIds()).map((id) => readDesign(join(builtInDesignsFolder, id))));
}

/** Opens a built-in design by its id, or any design by the path of its folder. Runs none of its code. */
export async function openDesign(idOrPath: string): Promise<Design> {
  const ids = await builtInIds();
  if (ids.includes(idOrPath)) return readDesign(join(builtInDesignsFolder, idOrPath));
  const folder = resolve(basename(idOrPath) === MANIFEST_NAME ? dirname(idOrPath) : idOrPath);
  if (existsSync(join(folder, MANIFEST_NAME))) return readDesign(folder);
  const cause = existsSync(folder) ? `${idOrPath} holds no ${MANIFEST_NAME}` : `There is no design "${idOrPath}"`;
  throw new InputError(`${cause}. Give a design's folder, or one of: ${ids.join(", ")}.`);
}

/** The textbook algorithm that a design is judged against, if it names one. */
export async function openReferenceOf({ manifest }: Design): Promise<Design | null> {
  const { id, reference } = manifest;
  if (reference === undefined) return null;
  const ids = await builtInIds();
  if (ids.includes(reference)) return openDesign(reference);
  throw new InputError(
    `The reference of ${id} must be built in, and "${reference}" is not. Use one of: ${ids.join(", ")}.`,
  );
}

async function readDesign(folder: string): Promise<Design> {
  const path = join(folder, MANIFEST_NAME);
  const text = await readText(path);
  const [manifest, places] = [parseManifest(text, path), placesIn(text, path)];
  const check = (key: string, file: string): void => {
    if (existsSync(resolve(folder, file))) return;
    const advice = /[*?]/.test(file)
      ? "List each file, with no wildcard."
      : file.includes("\\")
        ? "Write / between folders, which works on every system."
        : "Paths start at this file's folder.";
    throw new InputError(`${places[key] ?? path} names ${file}, which does not exist. ${advice}`);
  };
  for (const file of namedFiles(manifest)) check("model", file);
  for (const key of ["sources", "includes"] as const) {
    manifest.core?.[key]?.forEach((file, i) => check(`core.${key}.${i}`, file));
  }
  return { folder, manifest, places };
}
