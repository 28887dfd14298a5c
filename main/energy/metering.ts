import { setTimeout as sleep } from "node:timers/promises";
import { activityOf, COEFFICIENTS, joulesOf, type Activity } from "../../drivers/virtual/power-model.js";
import { CoreLoad } from "../../drivers/virtual/power.js";
import { marginSecondsOf } from "../../vision/metrics/energy-windows.js";
import type { Hardware } from "../bench/hardware.js";
import type { RunPlan } from "../bench/plan.js";
import type { ConnectionHooks } from "../boards/connection.js";
import type { SessionRecorder } from "../sessions/recorder.js";
import { paced } from "../timing/pace.js";
import { PHASE } from "./bursts.js";
import { isVirtual } from "../power/address.js";
import { SWITCHING_ATTACHMENT } from "./energy.js";
import { Instruments } from "./instruments.js";
import type { Switching } from "./types.js";
import { warmUp } from "./warm-up.js";

const BASELINE_SECONDS = 1;
const BASELINE_READINGS = 10;
const WARM_UP_SECONDS = 1;
/** With --baseline and no instrument, someone else's logger is watching. This is the rate that it is taken to have. */
const LOGGER_HZ = 10;

/** A run's part in measuring energy: instruments, warm-up, baselines and pauses. It does nothing unless asked to. */
export class Metering {
  readonly load: CoreLoad | null;
  readonly #instruments: Instruments;
  #hardware: Hardware | null = null;
  #recorder: SessionRecorder | null = null;
  #baselineSeconds = 0;
  /** Idle time that keeps one kind of work out of the readings of the next. */
  #pauseSeconds = 0;
  #switched = activityOf(() => 0);

  constructor(
    private readonly plan: RunPlan,
    private readonly hooks: ConnectionHooks,
  ) {
    this.load = plan.request.power?.some(isVirtual) ? new CoreLoad() : null;
    this.#instruments = new Instruments((warning) => hooks.onWarning?.(warning));
  }

  /** Before there is a session, so that an instrument which is not there leaves none behind. */
  async connect(hardware: Hardware): Promise<void> {
    this.#hardware = hardware;
    const { power = [], baseline } = this.plan.request;
    if (power.length > 0) {
      this.hooks.onPhase?.("connecting", "Opening the instruments", null);
      const { attachments } = this.hooks;
      const context = { attachments, profile: this.plan.route?.profile, jtagDevice: hardware.jtagDevice };
      await this.#instruments.open(
        power,
        { ...context, load: this.load ?? undefined },
        hardware.record.identity.simulated,
      );
    }
    const meters = this.#instruments.sources.filter(({ channels }) =>
      channels.some(({ quantity }) => quantity === "power"),
    );
    if (meters.length === 0 && !baseline) return;
    const margins = meters.map(({ rateHz, integrationSeconds }) => marginSecondsOf(rateHz, integrationSeconds));
    this.#pauseSeconds = 2 * (meters.length > 0 ? Math.max(...margins) : marginSecondsOf(LOGGER_HZ, null));
    this.#baselineSeconds =
      baseline ?? Math.max(BASELINE_SECONDS, ...meters.map(({ rateHz }) => BASELINE_READINGS / rateHz));
  }

  /** Does `frames` between the two baselines. `frames` resolves to the number that it did. */
  async around(recorder: SessionRecorder, frames: () => Promise<number>): Promise<void> {
    const [hardware, { request }] = [this.#hardware, this.plan];
    if (!hardware) return void (await frames());
    this.#recorder = recorder;
    hardware.clock = recorder.clock;
    try {
      await this.#instruments.recordTo(recorder);
      const warms = this.#pauseSeconds > 0 && !hardware.record.identity.simulated;
      const seconds = request.warmUp ?? (warms ? WARM_UP_SECONDS : 0);
      if (seconds > 0) await this.#phase(PHASE.warmUp, "Warming up", () => warmUp(this.plan, hardware, seconds));
      await this.#pause();
      await this.#idle("before");
      const losses = hardware.losses();
      const count = await (request.loop ? frames() : this.#counting(frames));
      // Frames that were sent again would be counted twice.
      if (this.load && hardware.losses() === losses) await this.#attachSwitching(recorder, count * (request.loop ?? 1));
      await this.#pause();
      await this.#idle("after");
    } catch (error) {
      await this.#instruments.stop().catch(() => undefined);
      throw error;
    }
    await this.#instruments.stop();
  }

  paced<Frame>(frames: AsyncIterable<Frame>): AsyncIterable<Frame> {
    const { pace } = this.plan.request;
    return pace ? paced(frames, pace, this.hooks.signal) : frames;
  }

  /** Sets a loop apart from the streamed frames on either side. */
  async apart<Result>(loop: () => Promise<Result>): Promise<Result> {
    await this.#pause();
    const result = await this.#counting(loop);
    await this.#pause();
    return result;
  }

  async close(): Promise<void> {
    await this.#instruments.stop().catch(() => undefined);
    this.load?.close();
  }

  async #counting<Result>(work: () => Promise<Result>): Promise<Result> {
    const { load } = this;
    if (!load) return work();
    const before: Activity = load.totals;
    const result = await work();
    this.#switched = activityOf((kind) => this.#switched[kind] + load.totals[kind] - before[kind]);
    return result;
  }

  async #attachSwitching(recorder: SessionRecorder, frames: number): Promise<void> {
    const perFrame = activityOf((kind) => this.#switched[kind] / frames);
    const basis = this.plan.request.loop ? "looped" : "streamed";
    const data: Switching = {
      basis,
      frames,
      perFrame,
      coefficients: COEFFICIENTS,
      dynamicJoulesPerFrame: joulesOf(perFrame),
    };
    await recorder.addAttachment({
      kind: SWITCHING_ATTACHMENT,
      title: "The core's switching",
      origin: "simulated",
      data,
    });
  }

  async #idle(when: string): Promise<void> {
    const seconds = this.#baselineSeconds;
    if (seconds > 0)
      await this.#phase(PHASE.idle, `Reading the idle baseline ${when} the frames`, () => this.#wait(seconds));
  }

  async #phase(kind: string, message: string, work: () => Promise<void>): Promise<void> {
    const recorder = this.#recorder;
    if (!recorder) return;
    this.hooks.onPhase?.("running", message, null);
    const startSeconds = recorder.clock.now();
    await work();
    await recorder.addPhase({ kind, frame: null, startSeconds, endSeconds: recorder.clock.now() });
  }

  #pause(): Promise<void> {
    return this.#wait(this.#pauseSeconds);
  }

  async #wait(seconds: number): Promise<void> {
    if (seconds > 0) await sleep(Math.ceil(1000 * seconds) + 1, null, { signal: this.hooks.signal });
  }
}
