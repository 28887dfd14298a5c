import type { CoreBuild } from "../../bitstreams/core-build.js";
import type { BoardProfile, LinkKind } from "../../drivers/boards/profile.js";
import { closingOnFailure } from "../../drivers/closing.js";
import { PlainBoard } from "../../drivers/twin/plain-board.js";
import { bitbangConversation } from "../../drivers/twin/servers/bitbang.js";
import { byteStreamConversation } from "../../drivers/twin/servers/byte-stream.js";
import { listenOnLoopback, LOOPBACK } from "../../drivers/twin/servers/loopback.js";
import type { Conversation, LoopbackServer } from "../../drivers/twin/servers/loopback.js";
import { xvcConversation } from "../../drivers/twin/servers/xvc.js";
import { openTwin, type Twin, type TwinLoad } from "../../drivers/twin/twin.js";
import { CoreLoad } from "../../drivers/virtual/power.js";
import { supplyConversation } from "../../drivers/virtual/power-supply.js";
import type { Progress } from "../bench/progress.js";
import { openDesign } from "../designs/catalogue.js";
import { coreBuildOf } from "../designs/core-build.js";
import { resolveSettings } from "../designs/settings.js";
import { prepareSimulation } from "../designs/simulation.js";
import { codeOf, InputError, messageOf } from "../errors.js";
import { writeOutput } from "../output-file.js";
import { sha256Of } from "../sha256.js";
import { TWIN_PREFIX, VIRTUAL_BOARD } from "./choice.js";
import type { ConnectionHooks } from "./connection.js";
import { serveRaw } from "./raw-server.js";
import { checkVirtualRequest, type VirtualRequest } from "./twin-request.js";
import { startLoadedTwin } from "./twin-start.js";

export type { VirtualRequest };

type Protocol = "tcp" | "xvc" | "bitbang" | "scpi";

const REPLUG_AFTER_MS = 1000;

export interface VirtualHooks extends Progress {
  /** A client's bitstream has arrived, and is in the `received` file. */
  onLoad?: (load: { bytes: number; sha256: string; fault: string | null }) => void;
  onNote?: (message: string) => void;
}

export interface VirtualServer {
  board: string;
  design: string | null;
  /** Null for the plain virtual board. */
  link: LinkKind | null;
  /** Such as `xvc://127.0.0.1:2542`. Empty if only an image was asked for. */
  addresses: Partial<Record<Protocol, string>>;
  close: () => Promise<void>;
}

/** Offers a twin, or the plain virtual board, to other programs on this computer. */
export async function serveVirtual(request: VirtualRequest, hooks: VirtualHooks = {}): Promise<VirtualServer> {
  const wanted = await checkVirtualRequest(request);
  const link = wanted?.link ?? null;
  const design = request.design === undefined ? null : await openDesign(request.design);
  if (design?.manifest.raw)
    return serveRaw(design, request, (talk) => listen("tcp", request.tcp ?? 0, talk, hooks), hooks);
  const load = request.scpi === undefined ? null : new CoreLoad();
  const core = design && coreBuildOf(design, resolveSettings(design.manifest, request.set));
  const build = core && { ...core, countsActivity: load !== null };
  const board = await startBoard(wanted, build, request, { ...hooks, onActivity: load?.add });
  const servers: LoopbackServer[] = [];
  const stopWatching = watch(board, servers, request, hooks);
  const close = async (): Promise<void> => {
    await stopWatching();
    await Promise.all(servers.map((server) => server.close()));
    load?.close();
    await board.close();
  };

  const addresses: VirtualServer["addresses"] = {};
  try {
    const { seed, bitErrors, latency, stall, unplugAfter } = request;
    board.setFaults({
      seed,
      bitErrorRate: bitErrors,
      latencyMs: latency,
      stalls: stall,
      unplugAfterBytes: unplugAfter,
    });
    const conversations = conversationsFor(board, link, request);
    if (load) conversations.push(["scpi", supplyConversation(load)]);
    for (const [protocol, conversation] of conversations) {
      const server = await listen(protocol, request[protocol] ?? 0, conversation, hooks);
      servers.push(server);
      addresses[protocol] = `${protocol}://${LOOPBACK}:${server.port}`;
    }
  } catch (error) {
    await close();
    throw error;
  }
  return {
    board: wanted ? TWIN_PREFIX + wanted.profile.id : VIRTUAL_BOARD,
    design: build?.designId ?? null,
    link,
    addresses,
    close,
  };
}

async function startBoard(
  wanted: { profile: BoardProfile; link: LinkKind } | null,
  build: CoreBuild | null,
  request: VirtualRequest,
  progress: ConnectionHooks,
): Promise<Twin | PlainBoard> {
  if (!wanted && build) {
    // Only the built-in engine counts switching.
    const engine = build.countsActivity ? "built-in" : request.engine;
    const simulation = await prepareSimulation(build, { ...progress, engine });
    return new PlainBoard(await simulation.open({ onActivity: progress.onActivity }));
  }
  if (!wanted) throw new InputError("The plain virtual board cannot be loaded later. Add --design.");
  if (!build) return openTwin(wanted.profile, { link: wanted.link });
  const { twin, image } = await startLoadedTwin(wanted.profile, wanted.link, build, progress);
  const { image: path, overwrite } = request;
  if (path) await closingOnFailure(twin, () => writeOutput(path, image, overwrite));
  return twin;
}

/** Those that were asked for. If none was, all that the board has, unless the image is all that is wanted. */
function conversationsFor(
  board: Twin | PlainBoard,
  link: LinkKind | null,
  request: VirtualRequest,
): [Protocol, Conversation][] {
  const offered: [Protocol, Conversation][] = [];
  if (board instanceof PlainBoard) return [["tcp", byteStreamConversation(() => board.open("The board"))]];
  if (link && link !== "jtag") offered.push(["tcp", byteStreamConversation(() => board.openPins(link, "The twin"))]);
  offered.push(["xvc", xvcConversation(board.header)], ["bitbang", bitbangConversation(board.header)]);
  const asked = offered.filter(([protocol]) => request[protocol] !== undefined);
  return asked.length > 0 || request.image ? asked : offered;
}

function listen(protocol: Protocol, at: number, talk: Conversation, { onNote }: VirtualHooks): Promise<LoopbackServer> {
  const onDropped = (error: Error): void => onNote?.(`Hung up on a client of --${protocol}: ${error.message}`);
  return listenOnLoopback(at, talk, onDropped).catch((error: unknown) => {
    const reason = codeOf(error) === "EADDRINUSE" ? "is in use" : `cannot be opened (${messageOf(error)})`;
    throw new InputError(`Port ${at} ${reason}. Give --${protocol} another, or 0 for a free one.`, { cause: error });
  });
}

/** Reports loads and crashes, and plugs the board in again. Gives the function that ends all that. */
function watch(
  board: Twin | PlainBoard,
  servers: LoopbackServer[],
  { received, overwrite, replugAfter = REPLUG_AFTER_MS, losePower }: VirtualRequest,
  { onLoad, onNote }: VirtualHooks,
): () => Promise<void> {
  let replugging: NodeJS.Timeout | undefined;
  let reported = Promise.resolve();
  let mayReplace = overwrite;
  const report = async ({ bytes, fault }: TwinLoad): Promise<void> => {
    try {
      if (received) await writeOutput(received, bytes, mayReplace);
      mayReplace = true;
    } catch (error) {
      onNote?.(messageOf(error));
    }
    onLoad?.({ bytes: bytes.length, sha256: sha256Of(bytes), fault });
  };
  const onUnplug = (): void => {
    for (const server of servers) server.dropClients();
    if (losePower && !(board instanceof PlainBoard)) board.powerCycle();
    onNote?.(`Unplugged for ${replugAfter} ms.`);
    replugging = setTimeout(() => board.replug(), replugAfter);
  };
  const events: NodeJS.EventEmitter = board;
  events.on("load", (load: TwinLoad) => void (reported = reported.then(() => report(load))));
  events.on("crash", (error: Error) => onNote?.(`The simulation has stopped: ${error.message}`));
  events.on("unplug", onUnplug);
  return () => {
    events.off("unplug", onUnplug);
    clearTimeout(replugging);
    return reported;
  };
}
