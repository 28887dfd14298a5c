import "./path.css";
import { Route } from "lucide-react";
import { lazy, type ReactNode, Suspense, useCallback, useMemo, useRef } from "react";
import type { FrameDetail, SessionOverview } from "../../../main/api/contract.js";
import { Segments } from "../../controls/buttons.js";
import { Banner, Message } from "../../controls/Message.js";
import { SeriesName } from "../../controls/SeriesName.js";
import type { CsvRow } from "../../drawing/save.js";
import { captionOf, SavePlot } from "../../drawing/SavePlot.js";
import { originOf, outputOf } from "../../results/sources.js";
import { useAnswer } from "../../state/answer.js";
import { isLive } from "../../state/bench.js";
import { toggled } from "../../state/preferences.js";
import { useActions, useApp } from "../../state/store.js";
import type { ViewProps } from "../views.js";
import { ErrorPlot } from "./ErrorPlot.js";
import { boundsOf, frustumOf, landmarksOf, type PathScene, shapeOf } from "./scene.js";
import { TopView } from "./TopView.js";
import { trajectoriesOf, type Trajectory } from "./trajectories.js";

const OrbitView = lazy(() => import("./OrbitView.js"));

/** Landmarks are stored with their frames, so the map is drawn from this many, spread over the session. */
const MAP_FRAMES = 32;
const FRUSTUM_SHARE = 0.1;

let webGl: boolean | undefined;

function hasWebGl(): boolean {
  if (webGl !== undefined) return webGl;
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return (webGl = context !== null);
}

export default function PathView({ session, detail }: ViewProps): ReactNode {
  const live = useApp(isLive);
  const trajectories = trajectoriesOf(session);
  if (trajectories.every(({ series }) => series === "truth") && outputOf(session.header, null).kind !== "keypoints") {
    return <Message state={Route} title="No path" text="This design gives no keypoints to follow the camera by." />;
  }
  const reason = Object.values(detail.tracks).at(0)?.reason ?? "Tracking was off, or the run ended too early.";
  if (trajectories.length > 0) {
    return (
      <>
        {!live && trajectories.every(({ series }) => series === "truth") && (
          <Banner tone="warning">
            <p>No pose was found, so only the true path is drawn. {reason}</p>
          </Banner>
        )}
        <Paths session={session} detail={detail} trajectories={trajectories} />
      </>
    );
  }
  if (!session.header.frames.rig) {
    const text = "These frames come with no calibration. Run on the demo, or on a KITTI, EuRoC or TUM folder.";
    return <Message state={Route} title="No path without a calibrated camera" text={text} />;
  }
  if (live) return <Message state="loading" title="Waiting for the first pose" />;
  return <Message state={Route} title="No pose was found" text={reason} />;
}

/** The tracks of a sample of frames, read once the recording is over so as not to compete with it. */
function useSampledTracks({ path, tracks }: SessionOverview): FrameDetail["tracks"][] | null {
  const api = useApp((state) => state.api);
  const count = useApp(isLive) ? 0 : tracks.length;
  const read = useCallback(async () => {
    const sample: FrameDetail["tracks"][] = [];
    for (let index = count - 1; index >= 0; index -= Math.ceil(count / MAP_FRAMES)) {
      sample.push((await api.readFrameTables({ path, index })).tracks);
    }
    return sample;
  }, [api, path, count]);
  return useAnswer(read).value;
}

function Paths({ session, detail, trajectories }: ViewProps & { trajectories: Trajectory[] }): ReactNode {
  const { prefer } = useActions();
  const hidden = useApp((state) => state.preferences.pathHidden);
  const preferredMode = useApp((state) => state.preferences.pathMode);
  const mode = hasWebGl() ? preferredMode : "top";
  const area = useRef<HTMLDivElement>(null);
  const sample = useSampledTracks(session);
  const hasTruth = trajectories.some(({ series }) => series === "truth");
  const monocular = trajectories.some((trajectory) => trajectory.monocular);

  const fixed = useMemo(() => {
    const shown = trajectories.filter(({ series }) => !hidden.includes(series));
    // The landmarks of several sources would only blur each other.
    const mapped = hidden.includes("landmarks") ? undefined : shown.at(0);
    const measured = shown.filter(({ rmseMetres }) => rmseMetres !== null);
    const map = mapped && sample ? sample.flatMap((tracks) => landmarksOf(mapped, tracks)) : [];
    return { shown, mapped, measured, map, bounds: boundsOf(trajectories), paths: shown.map(shapeOf) };
  }, [trajectories, hidden, sample]);
  const scene = useMemo((): PathScene => {
    const { shown, mapped, bounds, paths, map } = fixed;
    const frusta = shown.flatMap(({ series, byFrame }) => {
      const pose = byFrame.get(detail.summary.index)?.pose;
      return pose ? [{ series, line: frustumOf(pose, session, detail, FRUSTUM_SHARE * bounds.span) }] : [];
    });
    const unit = monocular && !hasTruth ? "units" : "m";
    const seen = { series: mapped?.series ?? "truth", points: mapped ? landmarksOf(mapped, detail.tracks) : [] };
    return { bounds, paths, map, frusta, seen, unit };
  }, [fixed, session, detail, monocular, hasTruth]);

  const rows = (): CsvRow[] => [
    ["source", "frame", "segment", "x", "y", "z", "unit", "errorMetres", "origin"],
    ...fixed.shown.flatMap(({ series, runs }) => {
      const origin = series === "truth" ? "data set" : originOf(session.header, series);
      return runs
        .flat()
        .map(({ frame, segment, pose, errorMetres }) => [
          series,
          frame,
          segment,
          ...pose.translation,
          scene.unit,
          errorMetres,
          origin,
        ]);
    }),
  ];
  const toggle = (name: string, title: ReactNode): ReactNode => (
    <label key={name} className="row toggle">
      <input
        type="checkbox"
        checked={!hidden.includes(name)}
        onChange={() => prefer({ pathHidden: toggled(hidden, name) })}
      />
      {title}
    </label>
  );
  const modes = [
    { value: "orbit", title: "3D", disabled: !hasWebGl() },
    { value: "top", title: "Top" },
  ] as const;
  const alignment = monocular
    ? hasTruth
      ? "Monocular: each path is fitted to the truth in pose and scale (sim3)"
      : "Monocular with no truth: each path has an arbitrary scale of its own"
    : hasTruth
      ? "The truth is brought to the first pose; nothing is fitted"
      : "These frames have no true path";

  return (
    <div className="view-body">
      <div className="toolbar">
        <Segments label="Projection" value={mode} options={modes} onChange={(pathMode) => prefer({ pathMode })} />
        {trajectories.map(({ series }) => toggle(series, <SeriesName series={series} />))}
        {toggle("landmarks", "Landmarks")}
        <span className="grow" />
        <SavePlot name="path" what="the paths" area={area} caption={captionOf(session)} rows={rows} />
      </div>
      <div className="pane" ref={area} aria-busy={sample === null}>
        <div className="pane-head legend hint">
          {alignment}
          <span className="saved-only">
            {fixed.shown.map(({ series }) => (
              <SeriesName key={series} series={series} />
            ))}
          </span>
          {scene.paths.some(({ breaks }) => breaks.length > 0) && <span className="warning">✕ tracking lost</span>}
          {!hasWebGl() && <span className="readout">Top view only: WebGL is not available</span>}
        </div>
        {mode === "top" ? (
          <TopView scene={scene} />
        ) : (
          <Suspense fallback={<Message state="loading" title="Loading the 3D view" />}>
            <OrbitView scene={scene} />
          </Suspense>
        )}
      </div>
      {fixed.measured.length > 0 && <ErrorPlot trajectories={fixed.measured} session={session} />}
    </div>
  );
}
