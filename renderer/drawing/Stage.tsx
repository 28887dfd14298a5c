import { type PointerEvent, type ReactNode, useCallback, useRef } from "react";
import type { Point } from "../../vision/geometry/types.js";
import { formatCount } from "../format.js";
import { type Surface, useDrawing, useExtent } from "./canvas.js";
import { steerByKey } from "./picture-keys.js";
import { fitted, type Size, toImage, type Viewport, zoomedAbout } from "./viewport.js";
import { ZoomButtons } from "./ZoomButtons.js";

const DRAG_THRESHOLD = 4;
const KEY_PAN = 60;
const KEY_ZOOM = 1.6;

interface Props {
  label: string;
  content: Size;
  /** Null fits the content. Stages that are given the same one move together. */
  viewport: Viewport | null;
  onViewport: (viewport: Viewport | null) => void;
  draw: (surface: Surface, view: Viewport) => void;
  /** A click, or Enter for the middle, with the distance in content units that still counts as a hit. */
  onPick?: (place: Point, radius: number) => void;
  onHover?: (place: Point | null) => void;
  /** `percent` is for images; a drawing in other units gets the buttons alone. */
  zoomControls?: "percent" | "buttons";
  children?: ReactNode;
}

/** A canvas to pan and zoom, by pointer or keyboard. */
export function Stage(props: Props): ReactNode {
  const { label, content, viewport, onViewport, draw, onPick, onHover, zoomControls, children } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const drag = useRef<{ start: Point; view: Viewport; moved: boolean } | null>(null);
  const extent = useExtent(canvas);
  const fit = fitted(content, extent);
  const view = viewport ?? fit;
  const { x, y, zoom } = view;
  useDrawing(
    canvas,
    extent,
    useCallback((surface) => draw(surface, { x, y, zoom }), [draw, x, y, zoom]),
  );

  const within = (value: number, size: number): number => Math.max(-0.5, Math.min(size - 0.5, value));
  const move = (to: Viewport): void =>
    onViewport({ x: within(to.x, content.width), y: within(to.y, content.height), zoom: to.zoom });
  const zoomBy = (factor: number, anchor: Point = view): void => move(zoomedAbout(view, anchor, factor, fit.zoom / 2));
  const placeOf = ({ nativeEvent }: { nativeEvent: MouseEvent }): Point =>
    toImage(view, extent, { x: nativeEvent.offsetX, y: nativeEvent.offsetY });

  function onPointerMove(event: PointerEvent): void {
    const held = drag.current;
    if (!held) return onHover?.(placeOf(event));
    const [dx, dy] = [event.clientX - held.start.x, event.clientY - held.start.y];
    held.moved ||= Math.hypot(dx, dy) > DRAG_THRESHOLD;
    if (held.moved) move({ x: held.view.x - dx / zoom, y: held.view.y - dy / zoom, zoom });
  }

  const steering = {
    pan: (by: Point) => move({ x: x + (by.x * KEY_PAN) / zoom, y: y + (by.y * KEY_PAN) / zoom, zoom }),
    zoom: (direction: number) => zoomBy(KEY_ZOOM ** direction),
    fit: () => onViewport(null),
    pick: () => onPick?.(view, Infinity),
  };

  return (
    <div className="stage">
      <canvas
        ref={canvas}
        role="img"
        aria-label={label}
        tabIndex={0}
        onKeyDown={(event) => steerByKey(event, steering)}
        onWheel={(event) => zoomBy(Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002)), placeOf(event))}
        onDoubleClick={() => onViewport(null)}
        onPointerDown={(event) => {
          if (event.button > 1) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.current = { start: { x: event.clientX, y: event.clientY }, view, moved: false };
        }}
        onPointerMove={onPointerMove}
        onPointerUp={(event) => {
          if (drag.current?.moved === false) onPick?.(placeOf(event), Math.max(0.8, 10 / zoom));
        }}
        onLostPointerCapture={() => (drag.current = null)}
        onPointerLeave={() => onHover?.(null)}
      />
      {children}
      {zoomControls && (
        <ZoomButtons onZoom={steering.zoom} onFit={steering.fit}>
          {zoomControls === "percent" && <span>{formatCount(100 * zoom)}%</span>}
        </ZoomButtons>
      )}
    </div>
  );
}
