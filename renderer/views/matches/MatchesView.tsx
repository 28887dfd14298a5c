import "./matches.css";
import { Waypoints } from "lucide-react";
import { type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import type { FrameDetail, SessionHeader, Source, Track } from "../../../main/api/contract.js";
import { Segments } from "../../controls/buttons.js";
import { Banner, Message } from "../../controls/Message.js";
import { SeriesName } from "../../controls/SeriesName.js";
import { type Surface, useExtent } from "../../drawing/canvas.js";
import type { CsvRow } from "../../drawing/save.js";
import { captionOf, SavePlot } from "../../drawing/SavePlot.js";
import { Stage } from "../../drawing/Stage.js";
import { stacksBetter, type Viewport } from "../../drawing/viewport.js";
import { counted } from "../../format.js";
import { matchesOf, type OwnMatches } from "../../results/figures/own-matches.js";
import { pointsOf } from "../../results/keypoints/comparison.js";
import { outputOf, sourcesOf } from "../../results/sources.js";
import { useAnswer } from "../../state/answer.js";
import { isLive } from "../../state/bench.js";
import { useActions, useApp } from "../../state/store.js";
import type { ViewProps } from "../views.js";
import { arrange, drawMatches, type MatchLine } from "./draw.js";
import { useMatchesSource } from "./source.js";

const MODES = [
  { value: "pair", title: "Both frames" },
  { value: "motion", title: "Motion" },
] as const;

const SHOWN = [
  { value: "all", title: "All" },
  { value: "inliers", title: "Inliers" },
  { value: "outliers", title: "Outliers" },
] as const;

interface FramePair {
  source: Source;
  earlier: FrameDetail;
  later: FrameDetail;
  track: Track;
  lines: MatchLine[];
}

function pairFrames(
  header: SessionHeader,
  source: Source,
  track: Track | OwnMatches,
  earlier: FrameDetail,
  later: FrameDetail,
): FramePair {
  const [from, to] =
    "own" in track
      ? [track.own.from, track.own.to]
      : [earlier, later].map((frame) => pointsOf(frame, header, outputOf(header, null), source) ?? []);
  const lines = track.pairs.map((pair) => ({ ...pair, from: from[pair.from], to: to[pair.to] }));
  return { source, earlier, later, track, lines };
}

export function MatchesView({ session, detail }: ViewProps): ReactNode {
  const { prefer, readFrame, seek } = useActions();
  const { header } = session;
  const source = useMatchesSource(header);
  const mode = useApp((state) => state.preferences.matchesMode);
  const shown = useApp((state) => state.preferences.matchesShown);
  const live = useApp(isLive);
  const area = useRef<HTMLDivElement>(null);
  const track = matchesOf(detail, header, source);
  // The last pair stays on screen until the next one's earlier frame has been read.
  const { value: pair, error } = useAnswer(
    useCallback(async () => {
      if (!track || track.fromFrame === null) return null;
      return pairFrames(header, source, track, await readFrame(track.fromFrame), detail);
    }, [header, source, track, detail, readFrame]),
  );
  const drawn = track && track.fromFrame !== null && !error ? pair : null;
  const name = `matches-${source}-${detail.summary.index}`;
  const rows = (): CsvRow[] => [
    ["fromX", "fromY", "toX", "toY", "distance", "inlier"],
    ...(drawn?.lines ?? []).map(({ from, to, distance, inlier }) => [from.x, from.y, to.x, to.y, distance, +inlier]),
  ];

  function absence(): ReactNode {
    if (error) return <Message state="failed" title="The earlier frame could not be read" text={error} />;
    if (track ? track.fromFrame !== null : live) return <Message state="loading" title="Matching" />;
    if (!track && outputOf(header, null).kind !== "keypoints") {
      return <Message state={Waypoints} title="No matches" text="This design gives no keypoints to match." />;
    }
    if (track?.status === "lost") return <Message state={Waypoints} title="Tracking lost" text={track.reason} />;
    const text = !track
      ? "This session holds no matches for this frame: tracking was off, or the run ended before reaching it."
      : header.frames.count === 1
        ? "Matching needs two frames or more. Choose a folder of images and run again."
        : "Tracking starts here, so there is no earlier frame to match with. Step to the next one.";
    const lastTracked = session.tracks.at(-1)?.index;
    return (
      <Message state={Waypoints} title="No matches in this frame" text={text}>
        {!track && lastTracked ? (
          <button className="button" onClick={() => seek(lastTracked)}>
            Go to frame {lastTracked}, the last that was tracked
          </button>
        ) : null}
      </Message>
    );
  }

  return (
    <div className="view-body">
      <div className="toolbar wraps">
        <Segments
          label="Source"
          value={source}
          options={sourcesOf(header).map((value) => ({ value, title: <SeriesName series={value} /> }))}
          onChange={(matchesSource) => prefer({ matchesSource })}
        />
        <Segments label="Layout" value={mode} options={MODES} onChange={(matchesMode) => prefer({ matchesMode })} />
        <Segments
          label="Matches shown"
          value={shown}
          options={SHOWN}
          onChange={(matchesShown) => prefer({ matchesShown })}
        />
        <span className="grow" />
        <SavePlot
          what="the matches"
          {...{ name, area, rows }}
          caption={`${source} · ${captionOf(session)}`}
          disabled={!drawn}
        />
      </div>
      {drawn?.track.status === "lost" && (
        <Banner tone="warning">
          <p>Tracking lost. {drawn.track.reason}</p>
        </Banner>
      )}
      <div className="panes" ref={area}>
        {drawn ? <Lines key={mode} pair={drawn} /> : absence()}
      </div>
    </div>
  );
}

function Lines({ pair }: { pair: FramePair }): ReactNode {
  const mode = useApp((state) => state.preferences.matchesMode);
  const shown = useApp((state) => state.preferences.matchesShown);
  const [viewport, setViewport] = useState<Viewport | null>(null);
  const pane = useRef<HTMLDivElement>(null);
  const { source, earlier, later, track } = pair;
  const stacked = stacksBetter(later.image, useExtent(pane));
  const { scene, size } = useMemo(() => {
    const { offset, size } = arrange(
      earlier.image,
      later.image,
      mode === "motion" ? mode : stacked ? "below" : "beside",
    );
    const lines = pair.lines.filter(({ inlier }) => shown === "all" || inlier === (shown === "inliers"));
    const { homography } = track;
    return { size, scene: { source, earlier: earlier.image, image: later.image, offset, lines, homography } };
  }, [pair.lines, source, earlier, later, track, mode, stacked, shown]);
  // A canvas's first drawing also makes its buffers, which is enough for one task. The lines follow in the next.
  const [primed, setPrimed] = useState(false);
  const draw = useCallback(
    (surface: Surface, view: Viewport) => {
      drawMatches(surface, view, primed ? scene : { ...scene, lines: [] });
      setPrimed(true);
    },
    [scene, primed],
  );
  const title = `Frame ${earlier.summary.index} to frame ${later.summary.index}`;

  return (
    <div className="pane" ref={pane}>
      <div className="pane-head legend">
        <b>{title}</b>
        <span className="row hint">
          <i className={`swatch ${source}`} /> {counted(track.inliers, "inlier")}
        </span>
        <span className="row hint">
          <i className="swatch outlier" /> {counted(track.matches - track.inliers, "outlier")}
        </span>
        {track.homography && (
          <span className="row hint">
            <i className="swatch outline" /> frame {earlier.summary.index} under the{" "}
            {"own" in track ? "design's transform" : "fitted homography"}
          </span>
        )}
      </div>
      <Stage
        label={`Matches: ${title}`}
        content={size}
        viewport={viewport}
        onViewport={setViewport}
        draw={draw}
        zoomControls="percent"
      />
    </div>
  );
}
