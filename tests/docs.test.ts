import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { expect, it } from "vitest";
import { listDesigns } from "../main/designs/catalogue.js";
import * as library from "../main/index.js";
import { builtFile, packageRoot } from "../main/places.js";

// The built one, because it finds its commands among the built files.
const { createProgram } = (await import(
  pathToFileURL(builtFile("main/hosts/cli/program.js")).href
)) as typeof import("../main/hosts/cli/program.js");

const pagesIn = (folder: string) =>
  readdirSync(join(packageRoot, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(packageRoot, folder, name));

const pages = [join(packageRoot, "README.md"), ...pagesIn("docs"), ...pagesIn("examples")];
const textOf = (name: string) => readFileSync(join(packageRoot, name), "utf8");

const proseOf = (path: string) => readFileSync(path, "utf8").replace(/^```.*?^```/gms, "");

/** As GitHub makes them. */
const anchorsOf = (path: string) =>
  [...proseOf(path).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

it("has no link in the manual that leads nowhere", () => {
  const broken = pages.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

const leavesOf = (command: Command): Command[] =>
  command.commands.length > 0 ? command.commands.flatMap(leavesOf) : [command];
const nameOf = (command: Command): string =>
  command.parent?.parent ? `${nameOf(command.parent)} ${command.name()}` : command.name();
const flagsIn = (text: string): string[] => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [];

/** What the real command line says against a line, or null. No action runs. */
async function refusalOf(line: string, isWhole: boolean): Promise<string | null> {
  const program = await createProgram();
  for (const command of leavesOf(program)) command.action(() => {});
  for (const command of [program, ...program.commands, ...leavesOf(program)]) {
    command.configureOutput({ writeErr: () => {} });
  }
  const args = (line.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).slice(1).map((word) => word.replace(/^["']|["']$/g, ""));
  if (isWhole) return program.parseAsync(args, { from: "user" }).then(() => null, String);

  let command = program;
  while (command.commands.length > 0 && args.length > 0) {
    const name = args.shift();
    const next = command.commands.find((each) => each.name() === name);
    if (!next) return `unknown command ${name}`;
    command = next;
  }
  const known = [...program.options, ...command.options].map(({ long }) => long);
  const unknown = flagsIn(line).find((flag) => !known.includes(flag));
  return unknown ? `unknown option ${unknown}` : null;
}

/** Lines of code are whole commands. One in a sentence may leave arguments out, so only its names count. */
function commandLinesOf(text: string): { line: string; isWhole: boolean }[] {
  const inCode = [...text.matchAll(/^(?: *|parallel |\w+=")(cornerbench .*)$/gm)].map(([whole, line]) => ({
    line: (/^\w+="/.test(whole) ? line.slice(0, -1) : line).replace(/ (#|\||&$|:::).*/, "").replace("{}", "1"),
    isWhole: !line.includes("["),
  }));
  return [...inCode, ...[...text.matchAll(/`(cornerbench [^`]*)`/g)].map(([, line]) => ({ line, isWhole: false }))];
}

it("shows only command lines that the real command line accepts", async () => {
  const lines = [...pages, ...pagesIn("main/designs/templates")].flatMap((page) =>
    commandLinesOf(readFileSync(page, "utf8")).map((found) => ({ page, ...found })),
  );
  expect(lines.length).toBeGreaterThan(100);
  const refused = [];
  for (const { page, line, isWhole } of lines) {
    const refusal = await refusalOf(line, isWhole);
    if (refusal) refused.push(`${page}: ${line}: ${refusal}`);
  }
  expect(refused).toEqual([]);
});

it.each([
  ["cornerbench run --design d --frames f --limt 3", /unknown option/],
  ["cornerbench run --design d --frames f --crop 3", /--crop/],
  ["cornerbench run --design d   # no frames", /--frames/],
  ["Use `cornerbench explore guess`.", /unknown command/],
  ["Use `cornerbench boards --schema`.", /unknown option/],
])("would notice the mistake in: %s", async (text, refusal) => {
  const [{ line, isWhole }] = commandLinesOf(text);
  expect(await refusalOf(line, isWhole)).toMatch(refusal);
});

it("lists each command in commands.md with exactly the options that it has", async () => {
  const [tables, shared] = textOf("docs/commands.md").split(/^## /m);
  const groups = new Map([...shared.matchAll(/^\| (\*\w+\*) \|([^|]*)/gm)].map(([, name, flags]) => [name, flags]));
  const listed: Record<string, string[]> = {};
  for (const [, name, rest] of tables.matchAll(/^\| `([a-z][a-z-]*(?: [a-z]+)?)([^|]*\|[^|]*)/gm)) {
    const flags = flagsIn(rest.replace(/\*\w+\*/g, (group) => groups.get(group) ?? "--no-such-group"));
    listed[name] = [...(listed[name] ?? []), ...flags].sort();
  }
  // `app` is what runs when no command is given.
  const commands = leavesOf(await createProgram()).filter((command) => command.name() !== "app");
  expect(listed).toEqual(
    Object.fromEntries(commands.map((command) => [nameOf(command), command.options.map(({ long }) => long).sort()])),
  );
});

it("lists exactly the library's exports in commands.md", () => {
  const [table] = /^\| For \| Exports \|$.*?\n\n/ms.exec(textOf("docs/commands.md"))!;
  expect([...table.replace(/^\|[^|]*/gm, "").matchAll(/`(\w+)`/g)].map(([, name]) => name).sort()).toEqual(
    Object.keys(library).sort(),
  );
});

it("lists every published design, and says which have a core", async () => {
  const rows = [...textOf("docs/designs.md").matchAll(/^\| \[`([\w-]+)`\]\(designs\/.*\| (model.*) \|$/gm)];
  const designs = (await listDesigns()).filter(({ manifest }) => manifest.role === "design");
  expect(rows.map(([, id, has]) => [id, has.includes("core")]).sort()).toEqual(
    designs.map(({ manifest }) => [manifest.id, Boolean(manifest.core)]).sort(),
  );
});

it("has no row twice in a table", () => {
  const repeated = pages.flatMap((page) =>
    (proseOf(page).match(/(?:^\|.*\n)+/gm) ?? []).flatMap((table) =>
      table
        .split("\n")
        .filter((row, i, rows) => rows.indexOf(row) < i)
        .map((row) => `${page}: ${row}`),
    ),
  );
  expect(repeated).toEqual([]);
});
