import { type ReactNode, useRef } from "react";
import type { Source, Track } from "../../../main/api/contract.js";
import { Section } from "../../controls/Section.js";
import { SourceTable } from "../../controls/SourceTable.js";
import { SavePlot } from "../../drawing/SavePlot.js";
import { counted, formatCount, formatRounded, formatShare } from "../../format.js";
import { matchesOf } from "../../results/figures/own-matches.js";
import { originOf, outputFor, outputOf, sourcesOf } from "../../results/sources.js";
import type { ViewProps } from "../views.js";
import { distanceHistogram } from "./histogram.js";
import { useMatchesSource } from "./source.js";

const DISTANCES = { hamming: "Hamming distance, bits", l1: "L1 distance", l2: "L2 distance" };

export function MatchesInspector({ session, detail }: ViewProps): ReactNode {
  const { header } = session;
  const source = useMatchesSource(header);
  const track = matchesOf(detail, header, source);
  const own = track && "own" in track ? track.own : null;
  const { metric, fields } = outputFor(header, source, outputOf(header, null));
  const described = fields.includes("secondaryWeight") ? "Weighted distance" : metric && DISTANCES[metric];
  const hasTruth = !own && Object.values(detail.tracks).some(({ correct }) => correct !== null);
  if (!track) return null;
  return (
    <Section title="Matches in this frame">
      <SourceTable<Track>
        columns={sourcesOf(header).map((series) => ({ series, data: matchesOf(detail, header, series) }))}
        rows={{
          State: ({ status }) => <span className={status === "lost" ? "warning" : ""}>{status}</span>,
          Matches: ({ matches }) => formatCount(matches),
          Inliers: ({ inliers }) => formatCount(inliers),
          Share: ({ inliers, matches }) => formatShare(inliers, matches),
          ...(hasTruth && {
            Correct: ({ correct }) => (correct === null ? "–" : formatCount(correct)),
            Precision: ({ correct, matches }) => (correct === null ? "–" : formatShare(correct, matches)),
            Recall: ({ correct, matchable = 0 }) => (correct === null ? "–" : formatShare(correct, matchable)),
          }),
        }}
      />
      {hasTruth && (
        <p className="hint">
          A correct match is within 3 px of where the true homography puts it. Recall is of the points that have one.
        </p>
      )}
      {track.status === "matched" && track.reason && <p className="hint">{track.reason}</p>}
      {own && <p className="hint">These are the design's own matches, as it gave them.</p>}
      {track.pairs.length > 0 && own?.hasDistances !== false && (
        <Distances
          {...{ session, detail, track, source }}
          title={own ? "Distance" : (described ?? "Distance between patches")}
        />
      )}
    </Section>
  );
}

function Distances(props: ViewProps & { track: Track; source: Source; title: string }): ReactNode {
  const { session, detail, track, source, title } = props;
  const area = useRef<HTMLElement>(null);
  const origin = originOf(session.header, source);
  const { bins, binWidth } = distanceHistogram(track.pairs);
  const tallest = Math.max(...bins.map(({ inliers, outliers }) => inliers + outliers));
  const binEdge = (bin: number): number => Number((bin * binWidth).toPrecision(12));
  const edge = (bin: number): string => formatRounded(binEdge(bin));
  return (
    <figure className="histogram" ref={area}>
      <div className="row">
        <h3 className="grow">{title}</h3>
        <span className="axis">peak {formatCount(tallest)}</span>
        <SavePlot
          name={`distances-${source}-${detail.summary.index}`}
          what="the histogram"
          area={area}
          caption={`${session.header.design.id} · frame ${detail.summary.index} · ${source}, ${origin}`}
          rows={() => [
            ["from", "below", "inliers", "outliers", "origin"],
            ...bins.map(({ inliers, outliers }, i) => [binEdge(i), binEdge(i + 1), inliers, outliers, origin]),
          ]}
        />
      </div>
      <svg
        viewBox={`0 0 ${bins.length} ${tallest}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Histogram: ${title}`}
      >
        {bins.map(({ inliers, outliers }, i) => (
          <g key={i}>
            <title>{`${edge(i)} to ${edge(i + 1)}: ${counted(inliers, "inlier")}, ${counted(outliers, "outlier")}`}</title>
            <rect className={source} x={i} width={0.86} y={tallest - inliers} height={inliers} />
            <rect className="outlier" x={i} width={0.86} y={tallest - inliers - outliers} height={outliers} />
          </g>
        ))}
      </svg>
      <div className="axis">
        <span>0</span>
        <span>{edge(bins.length / 2)}</span>
        <span>{edge(bins.length)}</span>
      </div>
    </figure>
  );
}
