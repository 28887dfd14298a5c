import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { listDesigns, openDesign } from "../../../main/designs/catalogue.js";
import { pageOf } from "../../../main/designs/page.js";
import { builtInDesignsFolder } from "../../../main/places.js";
import { scratchFolder } from "../../support/scratch.js";

it("gives every built-in design and reference a page of its own, which names it before any other", async () => {
  const designs = await listDesigns();
  const ids = designs.map(({ manifest }) => manifest.id);
  expect(ids.toSorted()).toEqual(readdirSync(builtInDesignsFolder).toSorted());
  const anyId = new RegExp(ids.toSorted((a, b) => b.length - a.length).join("|"));
  const pages = await Promise.all(designs.map(pageOf));
  expect(pages.map((page) => page?.match(anyId)?.[0])).toEqual(ids);
  expect(pages.filter((page) => !page?.startsWith("# "))).toEqual([]);
});

it.each([
  ["ref-harris", "`blockSize`", "`scaleFactor`"],
  ["ref-hog", "`stride`", "`siftFeatures`"],
])("gives %s its section of a shared page, and not the next one", async (id, own, next) => {
  const page = await pageOf(await openDesign(id));
  expect([page?.includes(own), page?.includes(next)]).toEqual([true, false]);
});

it("gives a user's design its README.md or nothing, even under a built-in one's id", async () => {
  const folder = scratchFolder();
  const design = { ...(await openDesign("ref-fast")), folder };
  expect(await pageOf(design)).toBeNull();
  writeFileSync(join(folder, "README.md"), Buffer.from("\ufeff# Mine, à la carte", "utf16le"));
  expect(await pageOf(design)).toBe("# Mine, à la carte");
});
