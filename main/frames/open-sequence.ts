import { open, stat } from "node:fs/promises";
import { basename, dirname, extname, resolve } from "node:path";
import { multiply } from "../../vision/geometry/pose.js";
import type { Camera, Matrix3 } from "../../vision/geometry/types.js";
import type { Rectangle } from "../../vision/image.js";
import type { RawSpec } from "../../vision/pixel-format.js";
import { SCALE_ADVICE } from "../../vision/scale.js";
import { fileError, InputError } from "../errors.js";
import { startsAsMcap } from "../sessions/mcap-index.js";
import { Session } from "../sessions/session.js";
import { openBesideCalibration } from "./datasets/beside.js";
import { openDataset } from "./datasets/index.js";
import { fileFrame } from "./datasets/timed-frames.js";
import { demoSequence } from "./demo.js";
import { openFrameFile, rawSpecOf } from "./frame-file.js";
import { indexHeaderlessFiles, listHeaderless } from "./headerless/open.js";
import { listImages } from "./image-folder.js";
import type { FrameEntry, ImageSource, Sequence } from "./types.js";

export interface SequenceOptions {
  limit?: number;
  /** Moves the calibration and the true homographies into the crop's coordinates. Pass it to `loadImage` too. */
  crop?: Rectangle;
  /** Shrinks every frame by this factor, before the crop. Calibration and homographies follow. */
  scale?: number;
  /** "WxH[:FORMAT]", for raw frames and memory images. */
  raw?: string;
}

/** Lists the frames of an image, a video, a folder, a data set, a session or "demo". Decodes nothing. */
export async function openSequence(
  frames: string,
  { limit, crop, scale = 1, raw }: SequenceOptions = {},
): Promise<Sequence> {
  checkScale(scale);
  const spec = rawSpecOf(raw);
  const whole = frames === "demo" ? demoSequence() : await openPath(frames, spec, limit ?? Infinity);
  if (spec && whole.layout !== "raw") whole.notes.push("These frames state their own size, so --raw is not used.");
  const limited = { ...whole, frames: whole.frames.slice(0, limit) };
  return crop || scale < 1 ? reframed(limited, scale, crop) : limited;
}

export function checkScale(scale: number): void {
  if (!(scale > 0 && scale <= 1)) throw new InputError(`The scale ${scale} is not valid. ${SCALE_ADVICE}`);
}

const entryOf = (path: string): FrameEntry => fileFrame(path, null);

async function openPath(given: string, spec: RawSpec | undefined, limit: number): Promise<Sequence> {
  const path = resolve(given);
  const title = basename(path);
  const found = await stat(path).catch((error: unknown) => Promise.reject(fileError(given, error)));
  if (!found.isDirectory()) {
    if (await isMcapFile(path)) return sessionSequence(path);
    const held = await openBesideCalibration(dirname(path), title, limit, (most) => openFrameFile(path, spec, most));
    return held ?? { title, layout: "image", frames: [entryOf(path)], notes: [] };
  }
  const dataset = await openDataset(path);
  if (dataset && !spec) return dataset;
  const { paths, notes } = await listImages(path);
  const headerless =
    spec || paths.length === 0
      ? await openHeaderlessFolder(path, spec, limit, paths.length > 0 || dataset !== null)
      : null;
  const sequence = headerless ?? dataset;
  if (sequence) return sequence;
  if (paths.length === 0) {
    throw new InputError([`${given} holds no images.`, ...notes, "Give the folder that has the frames."].join(" "));
  }
  return { title, layout: "folder", frames: paths.map(entryOf), notes };
}

/** Beside images, a text file is more likely their times than a memory. */
async function openHeaderlessFolder(
  folder: string,
  spec: RawSpec | undefined,
  limit: number,
  hasImages: boolean,
): Promise<Sequence | null> {
  const { paths, notes } = await listHeaderless(folder, spec);
  if (paths.length === 0 || (hasImages && [".txt", ""].includes(extname(paths[0]).toLowerCase()))) return null;
  const found = await openBesideCalibration(folder, basename(folder), limit, (most) =>
    indexHeaderlessFiles(paths, spec ?? {}, most),
  );
  return found && { ...found, notes: [...found.notes, ...notes] };
}

export async function isMcapFile(path: string): Promise<boolean> {
  const file = await open(path).catch((error: unknown) => Promise.reject(fileError(path, error)));
  try {
    return startsAsMcap((await file.read(Buffer.alloc(8), 0, 8, 0)).buffer);
  } finally {
    await file.close();
  }
}

async function sessionSequence(path: string): Promise<Sequence> {
  const session = await Session.open(path);
  const { header, frames: summaries } = await session.overview();
  if (summaries.length === 0) throw new InputError(`${path} holds no frames. Give a session that has some.`);
  const frames = summaries.map(({ index, name, timeNs, truth }): FrameEntry => {
    const source = (picture: "image" | "right" | "depth"): ImageSource => ({ kind: "session", path, index, picture });
    return {
      name,
      timeNs: timeNs === null ? null : BigInt(timeNs),
      image: source("image"),
      right: session.hasPicture(index, "right") ? source("right") : undefined,
      depth: session.hasPicture(index, "depth") ? source("depth") : undefined,
      ...truth,
    };
  });
  return { title: header.frames.title, layout: "session", frames, rig: header.frames.rig ?? undefined, notes: [] };
}

/** A pixel's centre moves from x to (x + 1/2) scale - 1/2, less the crop's corner. */
function reframed(sequence: Sequence, scale: number, crop?: Rectangle): Sequence {
  const [x, y] = [crop?.x ?? 0, crop?.y ?? 0].map((corner) => (scale - 1) / 2 - corner);
  const moved = ({ fx, fy, cx, cy, ...lens }: Camera): Camera => ({
    fx: scale * fx,
    fy: scale * fy,
    cx: scale * cx + x,
    cy: scale * cy + y,
    ...lens,
  });
  const newFromOld: Matrix3 = [scale, 0, x, 0, scale, y, 0, 0, 1];
  const oldFromNew: Matrix3 = [1 / scale, 0, -x / scale, 0, 1 / scale, -y / scale, 0, 0, 1];
  const scaled = ({ image, right, depth }: FrameEntry): Partial<FrameEntry> => ({
    image: { ...image, scale },
    right: right && { ...right, scale },
    depth: depth && { ...depth, scale },
  });
  const { rig, frames } = sequence;
  return {
    ...sequence,
    rig: rig && {
      ...rig,
      left: moved(rig.left),
      right: rig.right && { ...rig.right, camera: moved(rig.right.camera) },
    },
    frames: frames.map((frame) => ({
      ...frame,
      ...(scale < 1 && scaled(frame)),
      imageFromFirst: frame.imageFromFirst && multiply(newFromOld, multiply(frame.imageFromFirst, oldFromNew)),
    })),
  };
}
