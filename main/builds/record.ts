import { z } from "zod";
import { LINK_KINDS } from "../../drivers/boards/profile.js";

export const BUILD_FORMAT = 1;

const sha256 = z.string().regex(/^[0-9a-f]{64}$/);
const figure = z.number().nullable();

/** A kept build's `build.json`. docs/building.md describes it. */
export const recordSchema = z.object({
  format: z.literal(BUILD_FORMAT),
  design: z.string(),
  board: z.string(),
  part: z.string(),
  /** As the board reports it. */
  buildHash: sha256,
  projectHash: sha256,
  parameters: z.array(z.object({ name: z.string(), value: z.number() })),
  link: z.enum(LINK_KINDS),
  baud: figure,
  /** What the PLL makes, and the board reports. */
  clockHz: z.number(),
  replayBytes: z.number(),
  /** The bitstream's name, in the record's folder. */
  file: z.string().regex(/^\w[\w.-]*$/),
  sha256,
  /** Of the .sof that an .rbf was made from, if that is kept beside it. */
  sofSha256: sha256.optional(),
  keptAt: z.iso.datetime(),
  tool: z.enum(["vivado", "quartus", "ise"]),
  toolVersion: z.string().nullable(),
  /** From the vendor's reports, and null where they are missing. */
  slackNs: figure,
  holdSlackNs: figure,
  timingMet: z.boolean().nullable(),
  luts: figure,
  logicElements: figure,
  registers: figure,
  blockRams: figure,
  dsps: figure,
  /** Constraints, scripts or shell files that were changed by hand before the tool ran. */
  editedFiles: z.array(z.string()),
});

export type BuildRecord = z.infer<typeof recordSchema>;

export interface KeptBuild extends BuildRecord {
  /** Of the bitstream. */
  path: string;
}

export const sofBeside = (rbfPath: string): string => rbfPath.replace(/\.rbf$/, ".sof");
