import { basename } from "node:path";
import type { Attachments } from "../../drivers/attachments.js";
import type { Bitstream } from "../../drivers/bitstream/bitstream.js";
import { readBitstream } from "../../drivers/bitstream/read.js";
import { BoardError } from "../../drivers/board.js";
import type { BoardProfile } from "../../drivers/boards/profile.js";
import { openCable, VendorCableError } from "../../drivers/cables/open.js";
import { checkFit } from "../../drivers/configuration/fit.js";
import { isTwin, loadBitstream, twinImageError } from "../../drivers/configuration/load.js";
import { hexWord } from "../../drivers/jtag/bits.js";
import type { JtagCable } from "../../drivers/jtag/cable.js";
import { openChain } from "../../drivers/jtag/chain.js";
import { KNOWN_CABLES, usbId } from "../../drivers/usb/known.js";
import { findVendorTool } from "../../drivers/vendor-programmers/find.js";
import { programWithImpact } from "../../drivers/vendor-programmers/impact.js";
import { convertSof, programWithQuartus } from "../../drivers/vendor-programmers/quartus.js";
import type { Progress } from "../bench/progress.js";
import { findSofOf } from "../builds/store.js";
import { checkedBitstream, type BitstreamFile } from "./loading-file.js";

export interface LoadRequest extends Progress {
  profile: BoardProfile;
  attachments: Attachments;
  /** By default the one cable that fits the profile. Name a twin's, so that no vendor's tool looks for a real one. */
  cable?: string;
  /** Or what `checkedBitstream` gave. */
  file: BitstreamFile | Bitstream;
}

export interface LoadResult {
  /** Of the file as it was given. */
  sha256: string;
  /** As the FPGA gave it, such as "0x23727093"; null where a vendor's programmer did not say. */
  idcode: string | null;
  /** False only where DONE cannot be read. A DONE that is low is a `BoardError`. */
  done: boolean;
  /** About the file. */
  warnings: string[];
  /** From closing the cable; the load stands. */
  cleanupWarnings: string[];
  seconds: number;
  /** The board is a twin. */
  virtual: boolean;
  programmer: "cornerbench" | "quartus_pgm" | "impact";
}

type Outcome = Omit<LoadResult, "sha256" | "seconds" | "cleanupWarnings">;

/**
 * Checks the file, loads it with our own driver or the vendor's, and closes the cable again.
 * Any error but a `BoardError` or an abort means that the FPGA still holds what it held.
 */
export async function loadBoard(request: LoadRequest): Promise<LoadResult> {
  const { profile, attachments, file } = request;
  const startedMs = performance.now();
  const bitstream = typeof file === "object" && "sha256" in file ? file : await checkedBitstream(file, profile);
  checkFit(bitstream, profile);
  const sof = await sofFor(bitstream, profile);
  // With a .sof and no cable named, Quartus may reach one that we cannot: its own driver or jtagd often holds it.
  const quartusMayTry = sof !== null && !request.cable && findVendorTool("quartus_pgm") !== null;

  const cable = await openCable(attachments, profile, request.cable).catch((error: unknown) => {
    if (error instanceof VendorCableError) return error.kind === "platform-cable" ? "impact" : "quartus_pgm";
    if (error instanceof BoardError && quartusMayTry) return "quartus_pgm";
    throw error;
  });
  let outcome: Outcome | "impact" | "quartus_pgm";
  let cleanupWarnings: string[] = [];
  if (typeof cable === "string") outcome = cable;
  else {
    try {
      outcome = await loadThrough(cable, bitstream, request, quartusMayTry);
    } finally {
      cleanupWarnings = await cable.close();
    }
  }
  if (typeof outcome === "string") outcome = await handOver(outcome, sof ?? bitstream, request);
  return { sha256: bitstream.sha256, ...outcome, cleanupWarnings, seconds: (performance.now() - startedMs) / 1000 };
}

/** What quartus_pgm could load: a .sof itself, or the one that a kept build's .rbf was made from. */
async function sofFor(bitstream: Bitstream, profile: BoardProfile): Promise<Bitstream | null> {
  if (bitstream.format === "sof") return bitstream;
  const kept = bitstream.format === "rbf" ? await findSofOf(bitstream.sha256) : null;
  if (!kept) return null;
  const sof = readBitstream(kept.bytes, kept.name);
  checkFit(sof, profile);
  return sof;
}

async function loadThrough(
  cable: JtagCable,
  given: Bitstream,
  { profile, signal, onPhase }: LoadRequest,
  quartusMayTry: boolean,
): Promise<Outcome | "quartus_pgm"> {
  const name = basename(given.name);
  onPhase?.("connecting", `Scanning the chain on ${cable.name}`, null);
  const device = await openChain(cable, profile);
  let bitstream = given;
  if (given.format === "sof") {
    if (quartusMayTry && !findVendorTool("quartus_cpf") && !(await isTwin(device, profile))) return "quartus_pgm";
    onPhase?.("connecting", `Converting ${name} with quartus_cpf`, null);
    bitstream = await convertSof(given, { signal });
  }
  const onProgress = (share: number): void => onPhase?.("connecting", `Loading ${name}`, share);
  const configured = await loadBitstream(device, profile, bitstream, { signal, onProgress });
  return { idcode: hexWord(device.idcode), ...configured, programmer: "cornerbench" };
}

async function handOver(
  programmer: "impact" | "quartus_pgm",
  bitstream: Bitstream,
  { profile, attachments, signal, onPhase }: LoadRequest,
): Promise<Outcome> {
  if (bitstream.virtual) throw twinImageError(bitstream.name);
  if ((programmer === "quartus_pgm") !== (profile.family === "cyclone4")) {
    throw new BoardError(`That cable is another vendor's, and cannot load the ${profile.title}. Check --cable.`);
  }
  onPhase?.("connecting", `Loading ${basename(bitstream.name)} with ${programmer}`, null);
  const loaded = { done: true, virtual: false, warnings: bitstream.warnings, programmer };
  if (programmer === "quartus_pgm") {
    const idcode = await programWithQuartus(bitstream, profile, { signal });
    return { idcode: idcode === null ? null : hexWord(idcode), ...loaded };
  }
  const devices = await attachments.usbDevices().catch(() => []);
  if (devices.filter((device) => KNOWN_CABLES[usbId(device)]?.kind === "platform-cable").length > 1) {
    throw new BoardError(
      "Several Xilinx Platform Cables are plugged in, and iMPACT would take any. Unplug all but one.",
    );
  }
  await programWithImpact(bitstream, profile, { signal });
  return { idcode: null, ...loaded };
}
