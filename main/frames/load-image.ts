import { mapFrame, type CameraImage, type PlaneChange } from "../../vision/frame.js";
import { crop as cropPlane, type GreyImage, type Plane, type Rectangle } from "../../vision/image.js";
import { scaleByArea, scaleByNearest } from "../../vision/scale.js";
import { InputError, messageOf } from "../errors.js";
import { cachedSession } from "../sessions/cache.js";
import { renderDemoDepth, renderDemoImage } from "./demo.js";
import { loadRaster, nameOf } from "./load-raster.js";
import { encodePng, isPlainGreyPng } from "./png.js";
import {
  cameraImageOf,
  decodeDepthImage,
  decodeImage,
  GREY_ALONE,
  readDepthImage,
  readImageFile,
} from "./read-image.js";
import type { ImageOptions } from "./read-image.js";
import type { ImageSource } from "./types.js";

export interface LoadOptions extends ImageOptions {
  crop?: Rectangle;
}

/** These alone, for a worker: a caller's other options may hold functions, which cannot be sent to one. */
export const loadingOf = ({ crop, whiteLevel }: LoadOptions): LoadOptions => ({ crop, whiteLevel });

/** The grey pixels that board, model and reference all get. */
export async function loadImage(source: ImageSource, options: LoadOptions = {}): Promise<GreyImage> {
  return framed(await wholeImage(source, options), source, options);
}

/** The pixels, and the same as a PNG file for a session: the file that they came from, where that will do. */
export async function loadForRecording(
  source: ImageSource,
  options: LoadOptions,
): Promise<{ image: GreyImage; png: Uint8Array }> {
  const file = source.kind === "file" && !options.crop && !source.scale ? await readImageFile(source.path) : null;
  const image = await (file ? decodeImage(file, nameOf(source), options) : loadImage(source, options));
  return { image, png: file && isPlainGreyPng(file) ? new Uint8Array(file) : encodePng(image) };
}

async function wholeImage(source: ImageSource, options: ImageOptions): Promise<GreyImage> {
  if (source.kind === "demo") return renderDemoImage(source);
  if (source.kind === "session") return decodeImage(await recordedPng(source), nameOf(source));
  return cameraImageOf(await loadRaster(source, false), options, GREY_ALONE);
}

export async function loadDepth(source: ImageSource, options: LoadOptions = {}): Promise<Plane<Uint16Array>> {
  return framing(source, options, scaleByNearest)(await wholeDepth(source), 16);
}

async function wholeDepth(source: ImageSource): Promise<Plane<Uint16Array>> {
  if (source.kind === "demo") return renderDemoDepth(source);
  if (source.kind === "session") return decodeDepthImage(await recordedPng(source), nameOf(source));
  return readDepthImage(source.path);
}

async function recordedPng({ path, index, picture }: Extract<ImageSource, { kind: "session" }>): Promise<Uint8Array> {
  return (await cachedSession(path)).picture(index, picture);
}

/** Scaled and then cropped, in every plane. */
export function framed(image: CameraImage, source: ImageSource, options: LoadOptions): CameraImage {
  return options.crop || source.scale ? mapFrame(image, framing(source, options, scaleByArea)) : image;
}

function framing(source: ImageSource, { crop }: LoadOptions, shrink: typeof scaleByArea): PlaneChange {
  return (whole) => {
    const plane = source.scale ? shrink(whole, source.scale) : whole;
    try {
      return crop ? cropPlane(plane, crop) : plane;
    } catch (error) {
      const where = source.scale ? "it: --crop acts after --scale" : "it";
      throw new InputError(`${nameOf(source)}: ${messageOf(error)} Choose a crop inside ${where}.`);
    }
  };
}
