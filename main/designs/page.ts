import { join } from "node:path";
import { isBuiltIn } from "../models/built-in.js";
import { packageRoot } from "../places.js";
import { readText } from "../text/decode.js";
import type { Design } from "./catalogue.js";

/** The page of docs/references/ that has each reference, and its section where several share the page. */
const REFERENCE_PAGES: Partial<Record<string, { file: string; section?: string }>> = {
  "ref-brisk": { file: "brisk.md" },
  "ref-fast": { file: "corners.md", section: "ref-fast" },
  "ref-harris": { file: "corners.md", section: "ref-harris" },
  "ref-orb": { file: "corners.md", section: "ref-orb" },
  "ref-hog": { file: "sift-surf-hog.md", section: "ref-hog" },
  "ref-sift": { file: "sift-surf-hog.md", section: "ref-sift" },
  "ref-surf": { file: "sift-surf-hog.md", section: "ref-surf" },
};

const textAt = (...path: string[]): Promise<string | null> => readText(join(...path)).catch(() => null);

/** The Markdown that describes a design: its page of the manual, or a user's README.md. */
export async function pageOf(design: Design): Promise<string | null> {
  if (!isBuiltIn(design)) return textAt(design.folder, "README.md");
  const { id } = design.manifest;
  const reference = REFERENCE_PAGES[id];
  if (!reference) return textAt(packageRoot, "docs", "designs", `${id}.md`);
  const page = await textAt(packageRoot, "docs", "references", reference.file);
  if (!page || !reference.section) return page;
  const section = page.split(/^## /m).find((text) => text.split(/\r?\n/, 1)[0] === reference.section);
  return section ? `# ${section}` : null;
}
