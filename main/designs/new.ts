import { mkdir, readdir, readFile, stat, writeFile } from "node:fs/promises";
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parse } from "yaml";
import { codeOf, fileError, InputError } from "../errors.js";
import { isBuiltIn } from "../models/built-in.js";
import { packageRoot } from "../places.js";
import { readText } from "../text/decode.js";
import { listDesigns, MANIFEST_NAME, openDesign } from "./catalogue.js";
import { manifestJsonSchema } from "./json-schema.js";
import { pageOf } from "./page.js";

export const TEMPLATES = ["axi-stream", "pixel-valid"] as const;
export type Template = (typeof TEMPLATES)[number];

export interface NewDesign {
  id: string;
  /** Absolute. */
  folder: string;
  /** From the folder. */
  files: string[];
}

const PLACEHOLDER_ID = "my-design";
const templatesFolder = join(packageRoot, "main", "designs", "templates");

/** Writes a small working design. It writes nothing if one of its files is there already. */
export async function newDesign(path: string, template: Template = TEMPLATES[0]): Promise<NewDesign> {
  if (!TEMPLATES.includes(template)) {
    throw new InputError(`There is no template "${template}". Choose one of: ${TEMPLATES.join(", ")}.`);
  }
  const folder = resolve(path);
  const id = await idFor(basename(folder));
  const sources = (await readdir(join(templatesFolder, template))).map((name) => join(template, name));
  const texts = new Map<string, string | Uint8Array>();
  for (const source of [...sources, "README.md"]) {
    const text = await readFile(join(templatesFolder, source), "utf8");
    texts.set(basename(source), text.replaceAll(PLACEHOLDER_ID, id));
  }
  return writeDesign(id, folder, texts);
}

/** Copies a built-in design under a new id, with its page as README.md. It too replaces no file. */
export async function copyDesign(path: string, from: string): Promise<NewDesign> {
  const original = await openDesign(from);
  if (!isBuiltIn(original)) throw new InputError(`${from} is not built in. Copy its folder, and change its id.`);
  const folder = resolve(path);
  const id = await idFor(basename(folder));
  const texts = new Map<string, string | Uint8Array>();
  for (const name of await readdir(original.folder, { recursive: true })) {
    const source = join(original.folder, name);
    if ((await stat(source)).isFile()) texts.set(name, await readFile(source));
  }
  const manifest = await readText(join(original.folder, MANIFEST_NAME));
  texts.set(MANIFEST_NAME, manifest.replace(/^id: .*/m, `id: "${id}"`).replace(/^role: reference\n/m, ""));
  const page = await pageOf(original);
  if (page) texts.set("README.md", page);
  return writeDesign(id, folder, texts);
}

async function writeDesign(id: string, folder: string, texts: Map<string, string | Uint8Array>): Promise<NewDesign> {
  texts.set("tsconfig.json", jsonOf(editorSettings()));
  texts.set(".cornerbench/design.schema.json", jsonOf(manifestJsonSchema()));

  const taken = [...texts.keys()].filter((name) => existsSync(join(folder, name)));
  if (taken.length > 0) {
    throw new InputError(`${folder} already holds ${taken.join(", ")}. Nothing was written: choose another folder.`);
  }
  try {
    for (const [name, text] of texts) {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await writeFile(join(folder, name), text, { flag: "wx" });
    }
  } catch (error) {
    if (codeOf(error) === "EEXIST") throw new InputError(`${folder} is taken by a file. Choose another name.`);
    throw fileError(folder, error);
  }
  return { id, folder, files: [...texts.keys()] };
}

/** A board and the kept builds know a design by its id, so it must not be a built-in one's. */
async function idFor(name: string): Promise<string> {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const id = words?.join("-").slice(0, 32) ?? PLACEHOLDER_ID;
  // YAML would read the id of a folder such as 2024 as a number.
  const isTaken = typeof parse(id) !== "string" || (await listDesigns()).some(({ manifest }) => manifest.id === id);
  return isTaken ? `my-${id}`.slice(0, 32) : id;
}

function editorSettings(): object {
  // A release has the declarations, and a checkout the sources.
  const places = [join(packageRoot, "dist", "vision", "index.d.ts"), join(packageRoot, "vision", "index.ts")];
  const paths = { "cornerbench/vision": places };
  return { compilerOptions: { strict: true, noEmit: true, target: "esnext", module: "preserve", paths } };
}

const jsonOf = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
