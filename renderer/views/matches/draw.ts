import type { Source } from "../../../main/api/contract.js";
import { outlineOf } from "../../../vision/figures.js";
import type { Matrix3, Point } from "../../../vision/geometry/types.js";
import type { GreyImage } from "../../../vision/image.js";
import type { Surface } from "../../drawing/canvas.js";
import { drawImage } from "../../drawing/image.js";
import { type LinePile, paintPiles } from "../../drawing/line-piles.js";
import { drawMarkers, markerRadius, type MarkerSet } from "../../drawing/markers.js";
import { type Size, toScreen, type Viewport } from "../../drawing/viewport.js";
import { OUTLIER_ON_IMAGE, SERIES } from "../../results/sources.js";

/** Beyond this many, lines between two frames are faint enough to do without smoothing. */
const MOST_STROKED = 800;

export interface MatchLine {
  from: Point;
  to: Point;
  distance: number;
  inlier: boolean;
}

export interface MatchScene {
  source: Source;
  earlier: GreyImage;
  image: GreyImage;
  /** Where the later image lies; the earlier is at (0, 0), and hidden if the later is there too. */
  offset: Point;
  lines: MatchLine[];
  homography: Matrix3 | null;
}

export type Arrangement = "beside" | "below" | "motion";

export function arrange(earlier: Size, image: Size, arrangement: Arrangement): { offset: Point; size: Size } {
  const gap = Math.ceil(0.012 * earlier.width);
  const offset = {
    x: arrangement === "beside" ? earlier.width + gap : 0,
    y: arrangement === "below" ? earlier.height + gap : 0,
  };
  const [width, height] = [offset.x + image.width, offset.y + image.height];
  return { offset, size: { width: Math.max(earlier.width, width), height: Math.max(earlier.height, height) } };
}

function stroke({ context }: Surface, { lines, colour, opacity }: LinePile, devicePixels: number): void {
  context.save();
  context.resetTransform();
  Object.assign(context, { strokeStyle: colour, globalAlpha: opacity, lineWidth: devicePixels });
  for (const { from, to } of lines) {
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
    context.stroke();
  }
  context.restore();
}

export function drawMatches(surface: Surface, view: Viewport, scene: MatchScene): void {
  const { context } = surface;
  const { source, earlier, image, offset, lines, homography } = scene;
  const { shape, onImage } = SERIES[source];
  const apart = offset.x > 0 || offset.y > 0;
  const later = { ...view, x: view.x - offset.x, y: view.y - offset.y };
  if (apart) drawImage(surface, view, earlier, 0.3);
  drawImage(surface, later, image, 0.3);

  const onDevice = (within: Viewport, point: Point): Point => {
    const { x, y } = toScreen(within, surface, point);
    return { x: x * surface.ratio, y: y * surface.ratio };
  };
  // Long lines pile up, so the more there are, the fainter each is.
  const opacity = apart ? Math.max(0.07, Math.min(0.9, 4 / Math.sqrt(lines.length))) : 0.95;
  const [inliers, outliers] = [true, false].map((inlier): LinePile => ({
    colour: inlier ? onImage : OUTLIER_ON_IMAGE,
    opacity: Math.min(1, opacity * surface.ratio * (inlier ? 1 : apart ? 2.5 : 0.6)),
    lines: lines
      .filter((line) => line.inlier === inlier)
      .map(({ from, to }) => ({ from: onDevice(view, from), to: onDevice(later, to) })),
  }));
  const piled = apart && lines.length > MOST_STROKED;
  // Lines of one device pixel take the rasteriser's fast path.
  if (!piled) for (const pile of [inliers, outliers]) stroke(surface, pile, apart ? 1 : 1.25 * surface.ratio);

  const ends = (inlier: boolean): Point[] =>
    lines
      .filter((line) => line.inlier === inlier)
      .flatMap(({ from, to }) => [{ x: to.x + offset.x, y: to.y + offset.y }, ...(apart ? [from] : [])]);
  const radius = 0.75 * markerRadius(view.zoom, lines.length, image.data.length);
  const markers: MarkerSet[] = [
    { points: ends(true), shape, colour: onImage, radius },
    { points: ends(false), shape: "cross", colour: OUTLIER_ON_IMAGE, radius: radius + 1 },
  ];
  drawMarkers(surface, view, markers, piled ? (layer) => paintPiles(layer, inliers, outliers) : undefined);

  const outline = homography && outlineOf(homography, earlier);
  if (!outline) return;
  context.beginPath();
  for (const { x, y } of outline.map((corner) => toScreen(later, surface, corner))) context.lineTo(x, y);
  context.closePath();
  Object.assign(context, { strokeStyle: "rgb(0 0 0 / 0.7)", lineWidth: 4, lineJoin: "round" }).stroke();
  Object.assign(context, { strokeStyle: "#fff", lineWidth: 2 }).stroke();
}
