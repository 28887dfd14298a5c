import "./plane.css";
import { type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { stepOf } from "../../../vision/compare/rules.js";
import type { Point } from "../../../vision/geometry/types.js";
import { Segments } from "../../controls/buttons.js";
import { Section } from "../../controls/Section.js";
import { SeriesName } from "../../controls/SeriesName.js";
import { type Surface, useExtent } from "../../drawing/canvas.js";
import { Stage } from "../../drawing/Stage.js";
import { stacksBetter, type Viewport } from "../../drawing/viewport.js";
import { formatCount, formatValue } from "../../format.js";
import { useActions, useApp } from "../../state/store.js";
import type { ResultProps } from "../kinds.js";
import { originOf, outputFor, SERIES } from "../sources.js";
import { comparePlane, differenceOf, histogramOf, pixelAt, rangeOf } from "./comparison.js";
import { drawPicture, paintDifferences, paintValues, type Picture, type Scale, VALUE_COLOURS } from "./draw.js";
import { Histogram } from "./Histogram.js";

const SCALES = [
  { value: "linear", title: "Linear" },
  { value: "root", title: "Root" },
] as const;

export function PlaneComparison({ header, detail, output, pair, children }: ResultProps): ReactNode {
  const mode = useApp((state) => state.preferences.compareMode);
  const area = useRef<HTMLDivElement>(null);
  const [wanted, setWanted] = useState("");
  const [scale, setScale] = useState<Scale>("linear");
  const field = output.fields.includes(wanted) ? wanted : output.fields[0];
  const format = output.rules?.fields.find(({ name }) => name === field);
  const [first, second] = pair;
  const comparison = pair.includes("reference") ? null : comparePlane(detail, output);

  const sides = useMemo(() => {
    const found = [...new Set([first, second])].map((source) => {
      const table = detail.planes[source]?.[outputFor(header, source, output).name];
      const column = table && (table.columns[field] ?? Object.values(table.columns)[0]);
      return { source, size: table?.size, values: column?.values };
    });
    const range = rangeOf(found.flatMap(({ values }) => (values ? [values] : [])));
    return found.map(({ source, size, values }) => ({
      source,
      range,
      picture: size && values && paintValues(size, values, range, scale),
    }));
  }, [detail, header, output, field, first, second, scale]);

  const map = useMemo(() => {
    const [expected, actual] = [detail.planes.model, detail.planes.hardware].map((planes) => planes?.[output.name]);
    if (!comparison || !expected || !actual) return null;
    const differences = differenceOf(expected.columns[field].values, actual.columns[field].values, format);
    const bars = histogramOf(differences, format ? stepOf(format) : 1);
    const { width, height } = comparison.size;
    const isBlank = differences.length === width * height && differences.every((each) => each === 0);
    return { picture: paintDifferences(comparison.size, differences, comparison.verdicts), bars, isBlank };
  }, [comparison, detail, output, field, format]);

  const stacked = stacksBetter(sides[0].picture ?? detail.image, useExtent(area));
  const shown = map && mode === "differences" ? [] : map && mode === "overlay" ? sides.slice(0, 1) : sides;
  const shared = { frame: detail.summary.index, verdicts: comparison?.verdicts };
  const { bits, moved, ...counts } = comparison?.counts ?? {};
  return (
    <>
      <div ref={area} className={stacked ? "panes stacked" : "panes"}>
        {shown.map(({ source, picture, range }, i) => (
          <Pane
            key={source}
            {...shared}
            picture={picture}
            label={`Plane of ${SERIES[source].title}`}
            last={!map && i === shown.length - 1}
          >
            <SeriesName series={source} />
            <span className="hint">
              {!picture
                ? "has no such plane"
                : picture.values.length === 0
                  ? "no pixels"
                  : `${formatValue(range.least)} to ${formatValue(range.most)}`}
            </span>
          </Pane>
        ))}
        {map && (
          <Pane
            {...shared}
            picture={map.picture}
            label="Difference map"
            remark={map.isBlank && `No difference in ${field}`}
            last
          >
            <b>Difference</b>
          </Pane>
        )}
      </div>
      <div className="plane-display">
        {output.fields.length > 1 && (
          <Segments
            label="Field"
            value={field}
            onChange={setWanted}
            options={output.fields.map((value) => ({ value, title: value }))}
          />
        )}
        <Segments label="Brightness" value={scale} onChange={setScale} options={SCALES} />
        {sides[0].range.least < 0 && sides[0].range.most >= 0 && (
          <span className="hint">
            <i
              style={{ background: `linear-gradient(90deg, ${VALUE_COLOURS.negative}, #000, #fff)` }}
              className="ramp"
            />{" "}
            negative, 0, positive
          </span>
        )}
        {format?.float && (
          <span className="hint">
            <i style={{ background: VALUE_COLOURS.unreal }} /> infinite or NaN
          </span>
        )}
      </div>
      {children}
      {map && (
        <Section
          title="Differences"
          className="dock"
          aside={
            <span className="plane-counts">
              {Object.entries(counts).map(([kind, count]) => (
                <span key={kind}>
                  <b className={count && ["changed", "missing", "extra"].includes(kind) ? "fault" : ""}>
                    {formatCount(Number(count))}
                  </b>{" "}
                  {kind}
                </span>
              ))}
            </span>
          }
        >
          <Histogram
            bars={map.bars}
            field={field}
            inLastPlaces={format?.float}
            frame={shared.frame}
            origin={originOf(header, "hardware")}
          />
        </Section>
      )}
    </>
  );
}

interface PaneProps {
  frame: number;
  label: string;
  picture: Picture | undefined;
  verdicts: Uint8Array | undefined;
  /** The last pane carries the zoom buttons for all. */
  last: boolean;
  /** Stands on a picture that would otherwise look like a fault of the app. */
  remark?: string | false;
  children: ReactNode;
}

function Pane({ frame, label, picture, verdicts, last, remark, children }: PaneProps): ReactNode {
  const { setViewport, select } = useActions();
  const viewport = useApp((state) => state.viewport);
  const selection = useApp(({ selection }) => (selection?.frame === frame ? selection : null));
  const [hovered, setHovered] = useState<Point | null>(null);
  const draw = useCallback(
    (surface: Surface, view: Viewport) => picture && drawPicture(surface, view, picture, selection),
    [picture, selection],
  );
  const { width = 1, height = 1 } = picture ?? {};
  const under = (place: Point | null): ReturnType<typeof pixelAt> | null => {
    const [x, y] = place && picture ? [Math.round(place.x), Math.round(place.y)] : [-1, -1];
    return x >= 0 && y >= 0 && x < width && y < height ? pixelAt(frame, y * width + x, width, verdicts) : null;
  };
  const pixel = under(hovered);
  const value = picture?.values[pixel?.actual ?? -1];
  return (
    <div className="pane">
      <div className="pane-head">
        <span className="row pane-source">{children}</span>
        <span className="readout">
          {pixel
            ? `x ${pixel.x}  y ${pixel.y}  ${value === undefined ? "none" : formatValue(value)}`
            : last && `${width} × ${height} px`}
        </span>
      </div>
      <Stage
        label={label}
        content={{ width, height }}
        viewport={viewport}
        onViewport={setViewport}
        draw={draw}
        onPick={(place) => select(under(place))}
        onHover={setHovered}
        zoomControls={last ? "percent" : undefined}
      >
        {remark && <span className="floating plane-remark">{remark}</span>}
      </Stage>
    </div>
  );
}
