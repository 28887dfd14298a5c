import { z } from "zod";
import { LINK_KINDS, type BoardProfile, type LinkKind } from "../../drivers/boards/profile.js";
import { ENGINES } from "../designs/schema/words.js";
import { InputError, validated } from "../errors.js";
import { checkWritable } from "../output-file.js";
import { profileNameOf, VIRTUAL_BOARD } from "./choice.js";
import { findProfile } from "./profiles.js";

const port = z.int().min(0).max(65535).optional();
const milliseconds = z.number().min(0).max(3_600_000);
const requestSchema = z.strictObject({
  board: z.string(),
  design: z.string().optional(),
  set: z.record(z.string(), z.any()).optional(),
  engine: z.enum(ENGINES).optional(),
  link: z.enum(LINK_KINDS).optional(),
  tcp: port,
  xvc: port,
  bitbang: port,
  scpi: port,
  image: z.string().optional(),
  received: z.string().optional(),
  overwrite: z.boolean().optional(),
  seed: z.int().optional(),
  bitErrors: z.number().min(0).max(1).optional(),
  latency: milliseconds.optional(),
  stall: z.strictObject({ ms: milliseconds, everyBytes: z.int().positive() }).optional(),
  unplugAfter: z.int().min(0).optional(),
  replugAfter: milliseconds.optional(),
  losePower: z.boolean().optional(),
});

/** The options of `cornerbench virtual`, which docs/twins.md describes. */
export type VirtualRequest = z.infer<typeof requestSchema>;

/** Refuses what cannot work before anything is compiled. Gives the twin to start, or null for the plain board. */
export async function checkVirtualRequest(
  request: VirtualRequest,
): Promise<{ profile: BoardProfile; link: LinkKind } | null> {
  validated(requestSchema, request);
  const refuse = (names: (keyof VirtualRequest)[], need: string): void => {
    const name = names.find((each) => request[each] !== undefined);
    if (name) throw new InputError(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${need}`);
  };
  if (request.design === undefined) refuse(["set", "image", "scpi"], "needs a design. Add --design.");
  if (request.unplugAfter === undefined) refuse(["replugAfter", "losePower"], "needs --unplug-after. Add it.");
  if (request.engine === "verilator") refuse(["scpi"], "needs the built-in engine. Leave out --engine.");
  if (request.board === VIRTUAL_BOARD) {
    const twinOnly = ["xvc", "bitbang", "link", "image", "received", "losePower"] as const;
    refuse([...twinOnly], "needs a twin. Name a board, such as virtual:zedboard.");
    return null;
  }
  if (request.engine === "verilator") refuse(["engine"], "verilator is for the plain virtual board. Leave it out.");
  const profile = await findProfile(profileNameOf(request.board));
  if (request.link === "jtag") refuse(["tcp"], "carries a UART's or a FIFO's bytes. For the JTAG link, use --xvc.");
  for (const path of [request.image, request.received]) if (path) await checkWritable(path, request.overwrite);
  return { profile, link: linkFor(request, profile) };
}

/** The link that the ports which were asked for can reach. */
function linkFor({ link, tcp, xvc, bitbang }: VirtualRequest, { defaultLink }: BoardProfile): LinkKind {
  if (link) return link;
  if (tcp !== undefined) return defaultLink === "jtag" ? "uart" : defaultLink;
  return xvc === undefined && bitbang === undefined ? defaultLink : "jtag";
}
