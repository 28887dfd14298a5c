import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { listDesigns, openDesign } from "../../../main/designs/catalogue.js";
import { parseManifest } from "../../../main/designs/manifest.js";
import { resolveBoardSettings, resolveSettings, wordsOf } from "../../../main/designs/settings.js";
import { modelFolder } from "../../support/designs.js";
import { scratchFolder } from "../../support/scratch.js";

const TEXT = `format: 1
id: trial
title: Trial
model: model.ts
core: { top: trial, sources: [core.v], clockHz: 1000 }
settings:
  variant: { choices: [plain, lean], default: lean }
  bits: { parameter: BITS, min: 5, max: 11, default: { by: variant, values: { plain: 11, lean: 6 } } }
  threshold: { register: 0, words: 2, default: { by: bits, values: { 6: 95367, 11: 100000000000 } } }
  offset: { register: 2, min: -100, default: 0 }
  strict: { register: 3, default: true }
  gain: { type: number, default: 1 }
outputs:
  - name: keypoints
    kind: keypoints
    fields:
      - { name: x, bits: 16 }
      - { name: y, bits: 16 }
`;

describe("a manifest", () => {
  it.each([
    ["a misspelt key", "title: Trial", "title: Trial\nstatefull: true", /^d\.yaml:4: .*statefull/],
    ["a missing key", "title: Trial\n", "", /title: is missing/],
    ["a field with no width", "{ name: y, bits: 16 }", "{ name: y }", /^d\.yaml:18: .*needs bits/],
    ["no y field", "name: y", "name: row", /need the fields x and y/],
    ["overlapping registers", "register: 2", "register: 1", /^d\.yaml:10: .*taken by another/],
    ["a default that looks ahead", "by: variant", "by: gain", /^d\.yaml:8: .*stands above/],
    ["a newer format", "format: 1", "format: 2", /^d\.yaml:1: .*newer Cornerbench/],
    ["a module name that is not one", "top: trial", 'top: "a; b"', /^d\.yaml:5: core\.top/],
    ["broken YAML", "id: trial", "id: trial\nid: again", /^d\.yaml:3: .*unique/],
  ])("is refused with its line for %s", (_, from, to, message) => {
    expect(() => parseManifest(TEXT.replace(from, to), "d.yaml")).toThrow(message);
  });
});

describe("settings", () => {
  const manifest = parseManifest(TEXT, "d.yaml");

  it("take their defaults from the settings above them", () => {
    expect(resolveSettings(manifest)).toMatchObject({ variant: "lean", bits: 6, threshold: 95367 });
    expect(resolveSettings(manifest, { variant: "plain" })).toMatchObject({ bits: 11, threshold: 1e11 });
    expect(() => resolveSettings(manifest, { bits: 7 })).toThrow("threshold has no default for bits=7");
  });

  it("are read from a command line's text", () => {
    const given = { threshold: "0x10", strict: "off", gain: "0.25", offset: "-3" };
    expect(resolveSettings(manifest, given)).toMatchObject({ threshold: 16, strict: false, gain: 0.25, offset: -3 });
  });

  it.each([
    [{ treshold: 1 }, /no setting "treshold".*threshold/],
    [{ constructor: 1 }, /no setting "constructor"/],
    [{ bits: 12 }, /whole number from 5 up to 11, not "12"/],
    [{ threshold: "2.5" }, /whole number/],
    [{ threshold: "" }, /whole number/],
    [{ threshold: -1 }, /from 0/],
    [{ offset: 2 ** 31 }, /up to 2147483647/],
    [{ strict: "maybe" }, /true or false/],
    [{ variant: "fat" }, /one of plain, lean/],
  ])("refuse %o", (given, message) => {
    expect(() => resolveSettings(manifest, given)).toThrow(message);
  });

  it.each([
    ["{ default: fast }", /default in the manifest.*choices, or type: text/],
    ["{ default: -5, register: 9 }", /default in the manifest.*negative min/],
    ["{ default: 0.5, register: 9 }", /register 9 is 0.5, and a core takes whole numbers/],
    ["{ default: 4294967296, parameter: P, words: 2 }", /P is 4294967296, and holds only 32 bits/],
    ["{ default: 1, register: 255, words: 2 }", /255 leaves no address for its second word/],
  ])("refuse the declaration %s", (gain, message) => {
    const own = parseManifest(TEXT.replace("{ type: number, default: 1 }", gain), "d.yaml");
    expect(() => wordsOf(own.settings.gain, resolveSettings(own).gain)).toThrow(message);
  });

  it.each(["parameter: P", "register: 255"])("reach the model where a core could not take two words at %s", (place) => {
    const gain = `{ default: 4294967296, words: 2, ${place} }`;
    expect(resolveSettings(parseManifest(TEXT.replace("{ type: number, default: 1 }", gain), "d.yaml")).gain).toBe(
      2 ** 32,
    );
  });

  it("differ on the board only in registers", () => {
    const settings = resolveSettings(manifest);
    expect(resolveBoardSettings(manifest, settings, { threshold: "7" })).toEqual({ ...settings, threshold: 7 });
    expect(() => resolveBoardSettings(manifest, settings, { bits: 11 })).toThrow("bits is not a register");
  });

  it("become words, low word first", () => {
    expect(wordsOf(manifest.settings.threshold, 1e11)).toEqual([0x4876e800, 0x17]);
    expect(wordsOf(manifest.settings.offset, -2)).toEqual([0xfffffffe]);
    expect(wordsOf(manifest.settings.strict, true)).toEqual([1]);
    expect(wordsOf(manifest.settings.variant, "lean")).toEqual([1]);
  });
});

describe("the catalogue", () => {
  it("holds designs whose ids, defaults and references all resolve", async () => {
    const designs = await listDesigns();
    const ids = designs.map(({ manifest }) => manifest.id);
    expect(ids).toEqual(expect.arrayContaining(["fast-lam", "ref-fast"]));
    for (const { folder, manifest } of designs) {
      expect((await openDesign(manifest.id)).folder).toBe(folder);
      expect(Object.keys(resolveSettings(manifest))).toEqual(Object.keys(manifest.settings));
      if (manifest.reference) expect(ids).toContain(manifest.reference);
    }
  });

  it("opens a folder anywhere, or its manifest", async () => {
    const folder = modelFolder("");
    expect((await openDesign(folder)).manifest.id).toBe("trial");
    expect((await openDesign(join(folder, "design.yaml"))).folder).toBe(folder);
  });

  it("says what is missing", async () => {
    await expect(openDesign("fast-lamb")).rejects.toThrow(/no design "fast-lamb".*fast-lam/);
    await expect(openDesign(scratchFolder())).rejects.toThrow("holds no design.yaml");
    await expect(openDesign(scratchFolder({ "design.yaml": TEXT, "model.ts": "" }))).rejects.toThrow("names core.v");
    const starred = scratchFolder({ "design.yaml": TEXT.replace("core.v", "rtl/*.v"), "model.ts": "" });
    await expect(openDesign(starred)).rejects.toThrow("no wildcard");
  });
});
