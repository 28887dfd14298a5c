import type { CoreBuild } from "../../bitstreams/core-build.js";
import { readBitstream } from "../../drivers/bitstream/read.js";
import type { BoardProfile, LinkKind } from "../../drivers/boards/profile.js";
import { loadBitstream } from "../../drivers/configuration/load.js";
import { openChain } from "../../drivers/jtag/chain.js";
import { startFabric } from "../../drivers/twin/pin-fabric.js";
import { openTwin, type Twin } from "../../drivers/twin/twin.js";
import type { ConnectionHooks } from "./connection.js";
import { twinImageFor, twinLinkOf } from "./twin-image.js";

/** A twin that has been given `build` through its JTAG chain, and the image that it was given. */
export async function startLoadedTwin(
  profile: BoardProfile,
  link: LinkKind,
  build: CoreBuild,
  progress: ConnectionHooks = {},
): Promise<{ twin: Twin; image: Uint8Array }> {
  const image = await twinImageFor(build, profile, twinLinkOf(profile, link), progress);
  const twin = await openTwin(profile, { link, startFabric: (wasm) => startFabric(wasm, progress.onActivity) });
  try {
    const bitstream = readBitstream(image, `The image of ${build.designId}`);
    await loadBitstream(await openChain(twin.header, profile), profile, bitstream, { signal: progress.signal });
    return { twin, image };
  } catch (error) {
    await twin.close();
    throw error;
  }
}
