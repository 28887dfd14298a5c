import type { CoreBuild } from "../../bitstreams/core-build.js";
import type { Attachments } from "../../drivers/attachments.js";
import type { Bitstream } from "../../drivers/bitstream/bitstream.js";
import { BoardError, type Board, type BoardIdentity } from "../../drivers/board.js";
import type { JtagDevice } from "../../drivers/jtag/device.js";
import { connectBoard } from "../../drivers/link/connect.js";
import { systemAttachments } from "../../drivers/system/attachments.js";
import { startFabric } from "../../drivers/twin/pin-fabric.js";
import { openTwin, type Twin, type TwinOptions } from "../../drivers/twin/twin.js";
import type { ActivitySlice } from "../../drivers/virtual/power-model.js";
import type { Progress } from "../bench/progress.js";
import { findBuildByHash, type KeptBuild } from "../builds/store.js";
import { messageOf } from "../errors.js";
import type { LinkRecord } from "../sessions/types.js";
import { chooseBitstream, planLink, type LinkPlan } from "./load-plan.js";
import { checkedBitstream } from "./loading-file.js";
import { loadBoard } from "./loading.js";
import { linkKindOf, type Route } from "./route.js";
import { openWire, type Wire } from "./wire.js";

/** A board that kept its design answers at once. One that is this slow is loaded again, which does no harm. */
const GREETING_MS = 2000;

export interface ConnectionHooks extends Progress {
  /** By default this computer's own ports. */
  attachments?: Attachments;
  /** Gives the twin of a `virtual:` board before it is loaded, for injecting faults. */
  onTwin?: (twin: Twin) => void;
  /** Has a board that is simulated here count its core's switching. */
  onActivity?: (slice: ActivitySlice) => void;
}

/** A board at the end of real wires, or a twin's: loads it, greets it, and finds it again. */
export class Connection {
  /** What the board held when it first answered, if `build` made that. */
  kept: KeptBuild | null = null;
  #wire: Wire | null = null;
  /** The cable, where only the monitor needs it. */
  #monitorWire: Promise<Wire> | null = null;
  #isLoading = false;
  #linkName = "";
  #buildHash = "";

  private constructor(
    private readonly route: Route,
    private readonly plan: LinkPlan,
    readonly bitstream: Bitstream | null,
    readonly twin: Twin | null,
    private readonly attachments: Attachments,
    private readonly hooks: Progress,
  ) {}

  /** With no `build`, only a bitstream that the route names is loaded. */
  static async open(
    route: Route,
    build: CoreBuild | null,
    hooks: ConnectionHooks,
  ): Promise<{ connection: Connection; board: Board }> {
    const plan = await planLink(route, build);
    const bitstream = await chooseBitstream(route, plan, build, hooks);
    const { profile } = route;
    const own: TwinOptions = {
      link: linkKindOf(plan.link),
      startFabric: (wasm) => startFabric(wasm, hooks.onActivity),
    };
    const twin = profile && route.twin === "own" ? await openTwin(profile, own) : null;
    const attachments = twin?.attachments ?? hooks.attachments ?? systemAttachments();
    // Naming a twin's cable keeps the vendors' tools from looking for a real one.
    const cable = route.cable ?? (twin ? `usb:${twin.cableSerial}` : undefined);
    const connection = new Connection({ ...route, cable }, plan, bitstream, twin, attachments, hooks);
    try {
      if (twin) hooks.onTwin?.(twin);
      return { connection, board: await connection.#begin(build) };
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  get link(): LinkRecord {
    const { link } = this.plan;
    return { kind: link.kind, name: this.#linkName, baud: link.kind === "serial" ? (link.baud ?? null) : null };
  }

  /** Fails with a `BoardError` while the board is away. One that has lost its design is loaded again. */
  async reconnect(signal: AbortSignal): Promise<Board> {
    const wire = await this.#openWire();
    const { profile } = this.route;
    const bitstream = this.bitstream ?? (profile && this.kept && (await checkedBitstream(this.kept.path, profile)));
    if (!bitstream) return this.#greet(wire, signal);

    const soon = AbortSignal.any([signal, AbortSignal.timeout(GREETING_MS)]);
    const board = await this.#greet(wire, soon).catch(() => null);
    // After a loss of power, a board may have started another design from its flash.
    if (board?.identity.buildHash === this.#buildHash) return board;
    await board?.close();
    await wire.close();
    await this.#load(bitstream, signal);
    this.hooks.onWarning?.(`The ${this.route.title} no longer answered with its design, and was loaded again.`);
    return this.#greet(await this.#openWire(), signal);
  }

  /** The FPGA on the JTAG link's own cable, or else on one that is opened afresh for each call. */
  async jtagDevice(): Promise<JtagDevice> {
    await this.#releaseCable();
    if (this.#isLoading) throw new BoardError(`The ${this.route.title} is being loaded again.`);
    if (this.plan.link.kind !== "jtag") this.#monitorWire = openWire(this.attachments, this.route, { kind: "jtag" });
    const device = ((await this.#monitorWire) ?? this.#wire)?.device;
    if (!device) throw new BoardError("No JTAG cable leads to the board. Name it with --board.");
    return device;
  }

  async #releaseCable(): Promise<void> {
    const opening = this.#monitorWire;
    this.#monitorWire = null;
    await opening?.then((wire) => wire.close()).catch(() => undefined);
  }

  async close(): Promise<void> {
    await this.#releaseCable();
    await this.#wire?.close();
    await this.twin?.close();
  }

  async #begin(build: CoreBuild | null): Promise<Board> {
    const { signal, onPhase, onWarning } = this.hooks;
    if (this.bitstream) (await this.#load(this.bitstream, signal)).forEach((warning) => onWarning?.(warning));
    onPhase?.("connecting", "Asking the board what it holds", null);
    const wire = await this.#openWire();
    wire.warnings.forEach((warning) => onWarning?.(warning));
    const board = await this.#greet(wire, signal).catch((error: unknown) => {
      throw error instanceof BoardError ? new BoardError(this.#advise(error, build), { cause: error }) : error;
    });
    this.#buildHash = board.identity.buildHash;
    this.kept = this.plan.kept ?? (await this.#keptBuildOf(board.identity));
    return board;
  }

  #keptBuildOf({ buildHash, simulated }: BoardIdentity): Promise<KeptBuild | null> {
    const { link } = this.plan;
    const on = { board: this.route.profile?.id, link: link.kind === "tcp" ? undefined : linkKindOf(link) };
    return simulated || this.bitstream ? Promise.resolve(null) : findBuildByHash(buildHash, on);
  }

  async #load(file: Bitstream, signal?: AbortSignal): Promise<string[]> {
    const { profile, cable } = this.route;
    if (!profile) return [];
    const { attachments, hooks } = this;
    this.#isLoading = true;
    await this.#releaseCable();
    const loading = loadBoard({ profile, attachments, cable, file, signal, onPhase: hooks.onPhase });
    const loaded = await loading.finally(() => (this.#isLoading = false));
    return [...loaded.warnings, ...loaded.cleanupWarnings.map((warning) => `After the load: ${warning}`)];
  }

  async #openWire(): Promise<Wire> {
    return (this.#wire = await (this.#wire?.reopen() ?? openWire(this.attachments, this.route, this.plan.link)));
  }

  async #greet(wire: Wire, signal?: AbortSignal): Promise<Board> {
    const link = await wire.link();
    this.#linkName = link.name;
    return connectBoard(link, { signal });
  }

  /** Silence has many causes, and which are likely depends on what has just been done. */
  #advise(error: BoardError, build: CoreBuild | null): string {
    const { profile, twin } = this.route;
    const { link } = this.plan;
    const advice = [messageOf(error)];
    if (this.bitstream) advice.push(`${this.bitstream.name} was loaded. Is it a Cornerbench build with this link?`);
    else if (profile && build && !twin && !this.route.link) {
      const command = `cornerbench build --design ${build.designId} --board ${profile.id} --out FOLDER`;
      advice.push(`Nothing was loaded, as there is no build of the design as it stands. Make one: ${command}`);
    } else if (profile && !twin && !this.route.link) {
      advice.push("Nothing was loaded. Give --design to load that design's build, or --bitstream to load a file.");
    } else advice.push("Nothing was loaded. Give --bitstream, unless the board holds the design already.");
    if (link.kind === "serial") advice.push(`The port ran at ${link.baud} baud, which must be the bitstream's rate.`);
    if (profile && !twin) {
      advice.push(...profile.hints);
      const doubts = new Intl.ListFormat("en-GB").format(Object.keys(profile.unconfirmed).map((key) => `"${key}"`));
      const where = `"cornerbench boards ${profile.id}" says where to check.`;
      if (doubts) advice.push(`No source has confirmed what its profile gives for ${doubts}. ${where}`);
    }
    return advice.join("\n");
  }
}
