// Stroking 25,000 outlines takes a canvas many frames' time. So each marker is drawn once, and its pixels are
// copied into one layer for every point.
import type { Point } from "../../vision/geometry/types.js";
import type { Shape } from "../results/sources.js";
import { offscreenContext, type Surface } from "./canvas.js";
import type { Layer } from "./line-piles.js";
import { toScreen, type Viewport } from "./viewport.js";

export interface MarkerSet {
  points: readonly Point[];
  shape: Shape;
  colour: string;
  /** In CSS pixels. */
  radius: number;
}

interface Stamp {
  reach: number;
  dx: Int32Array;
  dy: Int32Array;
  /** With alpha in the top byte. */
  colours: Uint32Array;
}

const KEPT_STAMPS = 256;
const stamps = new Map<string, Stamp>();
const layers = new WeakMap<object, { pixels: ImageData; context: OffscreenCanvasRenderingContext2D }>();

/** The outline of a marker about (0, 0), as SVG path data. The shapes are scaled to look the same size. */
export function markerPath(shape: Shape, r: number): string {
  if (shape === "circle") return `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
  if (shape === "cross") return `M${-r} 0H${r}M0 ${-r}V${r}`;
  const s = shape === "square" ? 0.9 * r : 1.2 * r;
  return shape === "square" ? `M${-s} ${-s}H${s}V${s}H${-s}z` : `M${-s} 0L0 ${-s}L${s} 0L0 ${s}z`;
}

function stampOf({ shape, colour, radius }: MarkerSet, ratio: number): Stamp {
  const size = Math.round(2 * radius * ratio) / 2;
  const key = `${shape} ${colour} ${size} ${ratio}`;
  const known = stamps.get(key);
  if (known) return known;

  const line = ratio * Math.min(2, 0.7 + radius / 6);
  const reach = Math.ceil(1.2 * size + line + ratio);
  const side = 2 * reach + 1;
  const context = offscreenContext(side, side);
  // A square is sharp only with its sides on whole pixels.
  const path = new Path2D(markerPath(shape, shape === "square" ? Math.max(1, Math.round(0.9 * size)) / 0.9 : size));
  context.translate(side / 2, side / 2);
  // A dark rim keeps the marker legible on a bright image. The smallest markers have no room for one.
  if (radius >= 2) {
    Object.assign(context, { strokeStyle: "rgb(0 0 0 / 0.5)", lineWidth: line + 1.4 * ratio }).stroke(path);
  }
  Object.assign(context, { strokeStyle: colour, lineWidth: line }).stroke(path);

  const words = new Uint32Array(context.getImageData(0, 0, side, side).data.buffer);
  const inked = Int32Array.from(words.keys()).filter((i) => words[i] >>> 24 > 24);
  const stamp = {
    reach,
    dx: inked.map((i) => (i % side) - reach),
    dy: inked.map((i) => Math.floor(i / side) - reach),
    colours: Uint32Array.from(inked, (i) => words[i]),
  };
  if (stamps.size >= KEPT_STAMPS) stamps.clear();
  stamps.set(key, stamp);
  return stamp;
}

/** Later sets lie on top of earlier ones. `paintUnder` gets the layer first, in device pixels. */
export function drawMarkers(
  surface: Surface,
  view: Viewport,
  sets: readonly MarkerSet[],
  paintUnder?: (layer: Layer) => void,
): void {
  const { context, ratio } = surface;
  const { width, height } = context.canvas;
  let layer = layers.get(context);
  if (layer?.pixels.width !== width || layer.pixels.height !== height) {
    layer = { pixels: new ImageData(width, height), context: offscreenContext(width, height) };
    layers.set(context, layer);
  }
  const words = new Uint32Array(layer.pixels.data.buffer).fill(0);
  paintUnder?.({ words, width, height });
  const origin = toScreen(view, surface, { x: 0, y: 0 });
  const placed = { x: origin.x * ratio, y: origin.y * ratio, zoom: view.zoom * ratio };
  for (const set of sets) stampAll(words, width, height, placed, set.points, stampOf(set, ratio));
  layer.context.putImageData(layer.pixels, 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(layer.context.canvas, 0, 0, width / ratio, height / ratio);
}

function stampAll(
  words: Uint32Array,
  width: number,
  height: number,
  origin: Viewport,
  points: readonly Point[],
  { reach, dx, dy, colours }: Stamp,
): void {
  const offsets = dx.map((x, i) => dy[i] * width + x);
  for (const point of points) {
    const x = Math.floor(origin.x + point.x * origin.zoom);
    const y = Math.floor(origin.y + point.y * origin.zoom);
    if (x < -reach || y < -reach || x >= width + reach || y >= height + reach) continue;
    const clipped = x < reach || x >= width - reach || y < reach || y >= height - reach;
    const centre = y * width + x;
    for (let i = 0; i < offsets.length; i++) {
      if (clipped && (x + dx[i] < 0 || x + dx[i] >= width || y + dy[i] < 0 || y + dy[i] >= height)) continue;
      // The more opaque pixel wins, so one marker's rim never hides its neighbour's line.
      if (colours[i] >>> 29 >= words[centre + offsets[i]] >>> 29) words[centre + offsets[i]] = colours[i];
    }
  }
}

/** The distance on the screen between points that are spread evenly over an image. */
export const spacingOf = (zoom: number, points: number, imageArea: number): number =>
  zoom * Math.sqrt(imageArea / Math.max(1, points));

/** Markers shrink as they crowd, and grow to enclose their pixel close up. */
export function markerRadius(zoom: number, points: number, imageArea: number): number {
  const spacing = spacingOf(zoom, points, imageArea);
  return Math.max(1, Math.min(3.5 + zoom / 4, spacing / 5), 0.38 * zoom);
}
