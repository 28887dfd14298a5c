import { type ReactNode, useEffect, useRef } from "react";
import type { Point } from "../../../vision/geometry/types.js";
import { useExtent, usePalette } from "../../drawing/canvas.js";
import { steerByKey } from "../../drawing/picture-keys.js";
import { ZoomButtons } from "../../drawing/ZoomButtons.js";
import { formatRounded } from "../../format.js";
import { gridStepOf, Orbit } from "./orbit.js";
import type { PathScene } from "./scene.js";

const TURN_RADIANS = 0.15;
const NEARER = 0.75;

export default function OrbitView({ scene }: { scene: PathScene }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const orbit = useRef<Orbit | null>(null);
  const extent = useExtent(canvas);
  const palette = usePalette();
  useEffect(() => {
    const opened = (orbit.current = canvas.current && new Orbit(canvas.current));
    return () => opened?.close();
  }, []);
  useEffect(() => orbit.current?.show(scene, palette), [scene, palette]);
  useEffect(() => orbit.current?.resize(extent), [extent]);

  const zoom = (direction: number): void => orbit.current?.steer(0, 0, NEARER ** direction);
  const fit = (): void => orbit.current?.fit();
  const pan = ({ x, y }: Point): void => orbit.current?.steer(x * TURN_RADIANS, -y * TURN_RADIANS, 1);

  return (
    <div className="stage orbit">
      <canvas
        ref={canvas}
        role="img"
        aria-label="The paths in three dimensions"
        tabIndex={0}
        onKeyDown={(event) => steerByKey(event, { pan, zoom, fit })}
        onDoubleClick={fit}
      />
      <span className="floating scale">
        Grid {formatRounded(gridStepOf(scene.bounds))} {scene.unit}
      </span>
      <ZoomButtons onZoom={zoom} onFit={fit} />
    </div>
  );
}
