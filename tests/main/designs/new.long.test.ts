import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { listDesigns } from "../../../main/designs/catalogue.js";
import { keysOf, manifestJsonSchema } from "../../../main/designs/json-schema.js";
import { newDesign, TEMPLATES } from "../../../main/designs/new.js";
import { packageRoot } from "../../../main/places.js";
import { cli, cliJson } from "../../support/cli.js";
import { scratchFolder } from "../../support/scratch.js";

describe("a new design", () => {
  it.each(TEMPLATES)("from the template %s runs at once, and agrees with its model", async (template) => {
    const folder = join(scratchFolder(), "new folder", "Mon Cœur élevé");
    expect((await cliJson("new", folder, "--template", template)).json).toMatchObject({ id: "mon-c-ur-eleve", folder });
    const run = await cliJson(
      "run",
      "--design",
      folder,
      "--frames",
      "demo",
      "--limit",
      "2",
      "--crop",
      "201x150+200+200",
    );
    expect(run).toMatchObject({ code: 0, json: { frames: 2, mismatchedFrames: 0 } });

    const edit = (name: string, from: string, to: string) =>
      writeFileSync(join(folder, name), readFileSync(join(folder, name), "utf8").replace(from, to));
    edit("model.ts", "data[at + ", "dota[at + ");
    edit("core.v", "input  wire        clk,", "input  wire        clk, spare,");
    const { code, stdout } = await cli("check", folder);
    expect(code).toBe(2);
    expect(stdout).toMatch(/manifest is valid[^]*model.ts:\d+.*dota[^]*core.v:\d+: nothing drives the input spare/);
  });

  it("in a folder named with a number has an id that is text", async () => {
    const { folder } = await newDesign(join(scratchFolder(), "2024"));
    expect(parse(readFileSync(join(folder, "design.yaml"), "utf8")).id).toBe("my-2024");
  });

  it("replaces no file, and then writes none", async () => {
    const folder = scratchFolder({ "model.ts": "mine" });
    await expect(newDesign(folder)).rejects.toThrow(/already holds model.ts/);
    await expect(newDesign(join(folder, "model.ts"))).rejects.toThrow(/model.ts/);
    expect(readdirSync(folder)).toEqual(["model.ts"]);
    expect(readFileSync(join(folder, "model.ts"), "utf8")).toBe("mine");
  });

  it("never takes a built-in design's id", async () => {
    expect((await newDesign(join(scratchFolder(), "fast-lam"))).id).toBe("my-fast-lam");
  });
});

describe("the manifest's JSON Schema", () => {
  const published = JSON.parse(readFileSync(join(packageRoot, "docs", "design.schema.json"), "utf8"));

  it("is current: if not, run `npm run schema`", async () => {
    expect((await cliJson("designs", "--schema")).json).toEqual(published);
  });

  it("describes every key: if not, add to main/designs/schema/descriptions.ts", () => {
    const bare = [...keysOf(manifestJsonSchema())].filter(([, key]) => !key.description);
    expect(bare.map(([path]) => path.join("."))).toEqual([]);
  });

  it("passes every built-in manifest and template, and refuses an unknown key", async () => {
    const schema = z.fromJSONSchema(published);
    const templates = TEMPLATES.map((name) => join(packageRoot, "main", "designs", "templates", name));
    for (const folder of [...(await listDesigns()).map((design) => design.folder), ...templates]) {
      const manifest = parse(readFileSync(join(folder, "design.yaml"), "utf8"));
      expect(schema.safeParse(manifest).error, folder).toBeUndefined();
      expect(schema.safeParse({ ...manifest, modle: "" }).success).toBe(false);
    }
  });
});
