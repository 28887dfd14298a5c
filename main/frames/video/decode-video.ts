// A thread keeps one ffmpeg running, and reads its frames as they are asked for. The pipe holds it back meanwhile.
import type { Socket } from "node:net";
import { frameBytesOf, pixelFormatOf } from "../../../vision/pixel-format.js";
import { InputError } from "../../errors.js";
import { checkImageSize, type Raster } from "../image-format.js";
import { rawRaster } from "../raw-pixels.js";
import type { ImageSource } from "../types.js";
import { startFfmpeg, type Ffmpeg } from "./ffmpeg.js";

type VideoSource = Extract<ImageSource, { kind: "video" }>;

/** Netpbm's pam(5), as ffmpeg writes it. */
const PAM_HEADER = /^P7\nWIDTH (\d+)\nHEIGHT (\d+)\nDEPTH ([13])\nMAXVAL (255|65535)\nTUPLTYPE \w+\nENDHDR\n/;
const MAX_HEADER_BYTES = 128;
/** An idle ffmpeg is kept longer the more it would have to decode again. */
const IDLE_MS_A_FRAME = 5000;
const MAX_IDLE_MS = 3_600_000;
/** Of the frames that are kept for a step back. */
const KEPT_BYTES = 2 ** 26;
const MOST_KEPT_FRAMES = 256;

const keyOf = ({ path, count, modifiedMs }: VideoSource): string => JSON.stringify([path, count, modifiedMs]);

class Decoder {
  readonly key: string;
  /** The frame that comes next. */
  position: number;
  readonly #ffmpeg: Ffmpeg;
  readonly #pieces: AsyncIterator<Buffer>;
  #rest: Buffer = Buffer.alloc(0);

  constructor(private readonly source: VideoSource) {
    const { path, index, count } = source;
    // Frames are counted, as seeking by time is not exact in every container. Stamping them 0, 1, 2 for a rate of 1
    // keeps any version of ffmpeg from dropping or repeating one.
    const filters = `select=gte(n\\,${index}),settb=1,setpts=N,format=gray|gray16be|rgb24|rgb48be`;
    const output = ["-vf", filters, "-r", "1", "-sws_flags", "bicubic+accurate_rnd+full_chroma_int+bitexact"];
    this.#ffmpeg = startFfmpeg(
      path,
      [...output, "-frames:v", String(count - index), "-c:v", "pam", "-f", "image2pipe"],
      true,
    );
    this.#pieces = this.#ffmpeg.child.stdout[Symbol.asyncIterator]();
    [this.key, this.position] = [keyOf(source), index];
  }

  /** Only a decoder that is being waited for keeps Node running. */
  hold(isWaitedFor: boolean): void {
    const { child } = this.#ffmpeg;
    for (const handle of [child, child.stdout as Socket, child.stderr as Socket])
      handle[isWaitedFor ? "ref" : "unref"]();
  }

  async close(): Promise<void> {
    const { child, fault } = this.#ffmpeg;
    this.hold(true);
    child.stdout.destroy();
    child.kill("SIGKILL");
    await fault;
  }

  async next(): Promise<Raster> {
    const { path } = this.source;
    let header: RegExpExecArray | null;
    while (!(header = PAM_HEADER.exec(this.#rest.toString("latin1", 0, MAX_HEADER_BYTES)))) {
      if (this.#rest.length >= MAX_HEADER_BYTES)
        throw new InputError(`ffmpeg gives no image for ${path}. Convert it to Y4M.`);
      await this.#fill(this.#rest.length + 1);
    }
    const [width, height, depth, white] = header.slice(1).map(Number);
    checkImageSize(path, width, height);
    const names = depth === 1 ? ["grey8", "grey16be"] : ["rgb888", "rgb48be"];
    const format = pixelFormatOf(names[white === 255 ? 0 : 1]);
    if (!format) throw new InputError(`ffmpeg gives pixels of an unknown kind for ${path}. Convert it to Y4M.`);
    const layout = { width, height, format };
    const end = header[0].length + frameBytesOf(layout);
    await this.#fill(end);
    const bytes = this.#rest.subarray(header[0].length, end);
    this.#rest = this.#rest.subarray(end);
    this.position++;
    return rawRaster(bytes, layout, path, true);
  }

  async #fill(length: number): Promise<void> {
    const pieces = [this.#rest];
    for (let held = this.#rest.length; held < length; held += pieces[pieces.length - 1].length) {
      const piece = await this.#pieces.next();
      if (piece.done) throw await this.#endedEarly();
      pieces.push(piece.value);
    }
    if (pieces.length > 1) this.#rest = Buffer.concat(pieces);
  }

  async #endedEarly(): Promise<InputError> {
    const [{ path, count }, { position }] = [this.source, this];
    const cause = (await this.#ffmpeg.fault)?.message ?? `${path} lists ${count} frames, and ffmpeg decodes fewer.`;
    return new InputError(position > 0 ? `${cause} Use --limit ${position} for the frames before that.` : cause);
  }
}

let decoder: Decoder | undefined;
/** The frames of one video that were decoded last, by index, oldest first. */
let recent: { key: string; frames: Map<number, Raster>; room: number } | undefined;
let idleTimer: NodeJS.Timeout | undefined;
let queue: Promise<unknown> = Promise.resolve();

async function closeDecoder(): Promise<void> {
  const closing = decoder;
  decoder = undefined;
  await closing?.close();
}

function keep(key: string, index: number, raster: Raster): void {
  const room = Math.min(MOST_KEPT_FRAMES, Math.floor(KEPT_BYTES / raster.samples.byteLength));
  const frames = recent?.key === key ? recent.frames : new Map<number, Raster>();
  frames.delete(index);
  frames.set(index, raster);
  for (const oldest of frames.keys()) if (frames.size > room) frames.delete(oldest);
  recent = { key, frames, room };
}

async function advanceTo(source: VideoSource): Promise<Raster> {
  const key = keyOf(source);
  const held = recent?.key === key ? recent : undefined;
  const kept = held?.frames.get(source.index);
  if (kept) return kept;
  clearTimeout(idleTimer);
  if (decoder?.key !== key || decoder.position > source.index) await closeDecoder();
  // Whoever steps back is likely to do so again, so the frames before this one are taken too.
  const index = Math.max(0, source.index - Math.max(0, (held?.room ?? 0) - 1));
  const running = (decoder ??= new Decoder({ ...source, index }));
  running.hold(true);
  let raster: Raster;
  try {
    do {
      raster = await running.next();
      keep(key, running.position - 1, raster);
    } while (running.position <= source.index);
  } catch (error) {
    await closeDecoder();
    throw error;
  } finally {
    const rest = (): void => {
      recent = undefined;
      void closeDecoder();
    };
    idleTimer = setTimeout(rest, Math.min(MAX_IDLE_MS, IDLE_MS_A_FRAME * running.position)).unref();
  }
  running.hold(false);
  if (running.position === source.count) await closeDecoder();
  return raster;
}

/** Frames in rising order cost one pass over the video, and so does a step back past those that are kept. Do not change the raster. */
export function decodeVideoFrame(source: VideoSource): Promise<Raster> {
  const raster = queue.then(() => advanceTo(source));
  queue = raster.then(
    () => undefined,
    () => undefined,
  );
  return raster;
}
