import { useEffect, useMemo, useState } from "react";
import type { FrameDetail, OutputDescription, SessionHeader, Source } from "../../../main/api/contract.js";
import type { Point } from "../../../vision/geometry/types.js";
import { fetchFrame } from "../../api/frames.js";
import { useApp } from "../../state/store.js";
import { pointsOf } from "../keypoints/comparison.js";
import { SOURCES } from "../sources.js";

const TRAIL_FRAMES = 12;
/** Scrubbing and playing should not wait behind the reads of a trail. */
const SETTLING_MS = 150;

export type Trails = Partial<Record<Source, Point[][]>>;
type Centres = Partial<Record<Source, Point>>;

function centresOf(detail: FrameDetail, header: SessionHeader, output: OutputDescription): Centres {
  const entries = SOURCES.flatMap((source) => {
    const box = pointsOf(detail, header, output, source)?.at(0);
    if (!box) return [];
    return [[source, { x: box.x + (Number(box.width) - 1) / 2, y: box.y + (Number(box.height) - 1) / 2 }] as const];
  });
  return Object.fromEntries(entries);
}

/** Where each source had a track's centre in the last frames. It is empty for any other kind. */
export function useTrails(detail: FrameDetail, header: SessionHeader, output: OutputDescription): Trails {
  const api = useApp((state) => state.api);
  const path = useApp((state) => state.session?.path ?? "");
  const { index } = detail.summary;
  const key = `${path} ${header.startedAt} ${output.name}`;
  const [seen, setSeen] = useState<{ key: string; frames: ReadonlyMap<number, Centres> }>({ key, frames: new Map() });
  const frames = seen.key === key ? seen.frames : null;
  const length = output.kind === "track" ? Math.min(index, TRAIL_FRAMES) + 1 : 0;

  // One frame at a time, the nearest first. Each that arrives asks for the next.
  useEffect(() => {
    const wanted = Array.from({ length }, (_, back) => index - back).find((frame) => !frames?.has(frame));
    if (wanted === undefined) return undefined;
    let current = true;
    const keep = (centres: Centres): void => {
      const near = [...(frames ?? [])].filter(([frame]) => Math.abs(frame - index) <= 2 * TRAIL_FRAMES);
      if (current) setSeen({ key, frames: new Map([...near, [wanted, centres]]) });
    };
    const read = (): void =>
      void (wanted === index ? Promise.resolve(detail) : fetchFrame(api, path, wanted)).then(
        (frame) => keep(centresOf(frame, header, output)),
        // The trail then has a gap. The frame itself says why when it is shown.
        () => keep({}),
      );
    const timer = setTimeout(read, wanted === index - 1 ? SETTLING_MS : 0);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [api, path, key, index, length, frames, detail, header, output]);

  return useMemo(() => {
    const trailOf = (source: Source): Point[][] => {
      const runs: Point[][] = [[]];
      for (let back = 0; back < length; back++) {
        const centre = (back === 0 ? centresOf(detail, header, output) : frames?.get(index - back))?.[source];
        if (centre) runs[0].push(centre);
        else runs.unshift([]);
      }
      return runs.filter((run) => run.length > 1);
    };
    return Object.fromEntries(SOURCES.map((source) => [source, trailOf(source)]));
  }, [frames, index, length, detail, header, output]);
}
