import type { KeyboardEvent } from "react";
import type { Point } from "../../vision/geometry/types.js";

const DIRECTIONS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

interface Steering {
  pan: (direction: Point) => void;
  zoom: (direction: 1 | -1) => void;
  fit: () => void;
  pick?: () => void;
}

/** The keys of a focused picture. Arrows without Shift are left to the timeline. */
export function steerByKey(event: KeyboardEvent, { pan, zoom, fit, pick }: Steering): void {
  const direction = event.shiftKey ? DIRECTIONS[event.key] : undefined;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (direction) pan(direction);
  else if (event.key === "+" || event.key === "=") zoom(1);
  else if (event.key === "-") zoom(-1);
  else if (event.key === "0") fit();
  else if (event.key === "Enter" && pick) pick();
  else return;
  event.preventDefault();
}
