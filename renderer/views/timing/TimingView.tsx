import "./timing.css";
import { Maximize, Timer } from "lucide-react";
import { type CSSProperties, type ReactNode, useMemo, useRef, useState } from "react";
import { formatQuantity } from "../../../vision/metrics/statistics-text.js";
import { IconButton, Segments } from "../../controls/buttons.js";
import { Banner, Message } from "../../controls/Message.js";
import type { Range } from "../../drawing/axis.js";
import { Plot } from "../../drawing/Plot.js";
import type { CsvRow } from "../../drawing/save.js";
import { captionOf, SavePlot } from "../../drawing/SavePlot.js";
import { useActions, useApp } from "../../state/store.js";
import type { ViewProps } from "../views.js";
import { PARTS, partsOf } from "./parts.js";
import { Percentiles } from "./Percentiles.js";
import { useTiming } from "./report.js";

const SCALES = [
  { value: "logarithmic", title: "Log" },
  { value: "from zero", title: "Linear" },
] as const;

export default function TimingView({ session }: ViewProps): ReactNode {
  const { seek, prefer } = useActions();
  const cursor = useApp((state) => state.cursor);
  const scale = useApp((state) => state.preferences.timingScale);
  const area = useRef<HTMLDivElement>(null);
  const [zoom, setZoom] = useState<Range | null>(null);
  const { value: timing, error } = useTiming(session);
  const { frames } = session;
  const { board } = session.header;
  const clockHz = board?.identity?.clockHz;
  const parts = useMemo(() => partsOf(frames, clockHz ?? NaN), [frames, clockHz]);
  const data = useMemo((): [number[], ...(number | null)[][]] => {
    const shown = <Value,>(all: Value[]): Value[] => (zoom ? all.slice(zoom[0], zoom[1] + 1) : all);
    // A logarithmic axis has no place for 0.
    const drawable = (each: number | null): number | null => (scale === "logarithmic" ? each || null : each);
    return [shown(frames).map(({ index }) => index), ...parts.map((all) => shown(all).map(drawable))];
  }, [frames, parts, scale, zoom]);
  if (!board || !clockHz) {
    const text = board ? "A raw link has no counters." : "Only the model ran, so no board counted clocks.";
    return <Message state={Timer} title="No timing" text={text} />;
  }
  const rows = (): CsvRow[] => [
    ["frame", ...PARTS.map(({ name }) => `${name}Seconds`), "origin"],
    ...frames.map(({ index }, i) => [index, ...parts.map((all) => all[i]), board.origin]),
  ];

  return (
    <div className="view-body timing">
      <div className="toolbar">
        <Segments label="Axis" value={scale} options={SCALES} onChange={(timingScale) => prefer({ timingScale })} />
        <span className="grow hint">As streamed. The times overlap: the core works while pixels arrive.</span>
        <IconButton icon={Maximize} label="Show all frames" disabled={!zoom} onClick={() => setZoom(null)} />
        <SavePlot name="timing" what="the times" area={area} caption={captionOf(session)} rows={rows} />
      </div>
      {error && (
        <Banner tone="fault">
          <p>The percentiles could not be worked out. {error}</p>
        </Banner>
      )}
      <div className="pane" ref={area}>
        <div className="pane-head legend">
          <span className="hint">Frame {cursor}</span>
          {PARTS.map(({ name, colour, dash, meaning }, i) => {
            const key = {
              "--key-colour": `var(--${colour})`,
              "--key-style": dash && (dash[0] > 2 ? "dashed" : "dotted"),
            };
            const here = parts[i][cursor];
            return (
              <span key={name} className="line-key" title={meaning} style={key as CSSProperties}>
                {name} <b>{here === null ? "–" : formatQuantity(here, "s")}</b>
              </span>
            );
          })}
          <span className="tag">{board.origin}</span>
        </div>
        <Plot
          label="Upload, compute, stall and download time by frame"
          data={data}
          lines={PARTS}
          unit="s"
          scale={scale}
          playhead={cursor}
          onClick={(x) => seek(Math.round(x))}
          onDrag={([from, to]) => setZoom([Math.max(0, Math.floor(from)), Math.ceil(to)])}
        />
      </div>
      {timing && <Percentiles timing={timing} />}
    </div>
  );
}
