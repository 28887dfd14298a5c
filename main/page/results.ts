// Records by frame, and the path against the truth.
import { composePoses, invertPose } from "../../vision/geometry/pose.js";
import type { Pose } from "../../vision/geometry/types.js";
import { sumOf } from "../../vision/metrics/statistics.js";
import { formatQuantity } from "../../vision/metrics/statistics-text.js";
import { alignTrajectory } from "../../vision/metrics/trajectory-alignment.js";
import { segmentsOf } from "../bench/path-summary.js";
import { originOf, pathOf, sourcesOf } from "../sessions/figures.js";
import type { SessionOverview, Source } from "../sessions/types.js";
import { badge, count, figure, remarks, section, table, tag, type Content } from "./html.js";
import { axisOver, binsOf, COLUMNS, frameAxis, line, plot, plotAspect, shade, type Axis } from "./plot.js";
import { FAULT, legend, markers, SERIES, seriesKey, swatch, type Series } from "./series.js";
import type { Subject } from "./subject.js";

const PATH_HEIGHT = 300;
const FAULT_SHADE = `${FAULT.colour}26`;

export function resultsSection({ overview: { header, frames, tracks } }: Subject): Content {
  if (frames.length === 0) return null;
  const all = sourcesOf(header);
  const sources = all.filter((source) => frames.some(({ records }) => records[source] !== undefined));
  const bins = sources.map((source) => binsOf(frames.map(({ records }) => records[source])));
  const faults = frames
    .filter(({ mismatch }) => mismatch)
    .map(({ index }): [number, number] => [index - 0.5, index + 0.5]);
  const up = {
    ...axisOver(
      bins.flat().map(({ max }) => max),
      "records",
      true,
    ),
    whole: true,
  };
  const drawn = plot("Records by frame", frameAxis(frames.length), up, 170, (scales) => [
    shade(faults, scales, FAULT_SHADE),
    sources.map((source, i) => line(bins[i], scales, SERIES[source].colour, source)).reverse(),
  ]);
  const keys = sources.map((source) => seriesKey(source, " ", badge(originOf(header, source))));
  const rows = all.map((source) => {
    const followed = tracks
      .flatMap((frame) => frame.sources[source] ?? [])
      .filter(({ fromFrame }) => fromFrame !== null);
    const mean = (key: "matches" | "inliers"): string =>
      followed.length > 0 ? count(sumOf(followed, (track) => track[key]) / Math.max(1, tracks.length - 1)) : "–";
    const records = sources.includes(source) ? count(sumOf(frames, (frame) => frame.records[source] ?? 0)) : "–";
    return [seriesKey(source), records, mean("matches"), mean("inliers"), badge(originOf(header, source))];
  });
  const band = frames.length > COLUMNS ? ["A line is the mean of neighbouring frames, and its band their range."] : [];
  return section(
    "Results",
    figure(
      "Records by frame",
      drawn,
      legend(keys, faults.length > 0 && swatch(FAULT_SHADE, "Mismatched frames")),
      remarks(band),
    ),
    table(["Source", ">Records", ">Matches a frame", ">Inliers a frame", "Origin"], rows),
  );
}

/** The longest segment, laid on the truth as it is for its score. */
function placedPath(overview: SessionOverview, source: Source, truth: (Pose | undefined)[]): Pose[] {
  const [segment = []] = segmentsOf(pathOf(overview, source));
  const paired = segment.flatMap(({ index, worldFromCamera }) =>
    truth[index] ? { own: worldFromCamera, real: truth[index] } : [],
  );
  if (paired.length === 0) return segment.map(({ worldFromCamera }) => worldFromCamera);
  const monocular = overview.tracks.some(({ sources }) => sources[source]?.metricScale === false);
  const alignment = monocular && paired.length >= 3 ? "sim3" : "origin";
  return alignTrajectory(
    paired.map(({ real }) => real),
    paired.map(({ own }) => own),
    alignment,
  ).aligned;
}

export function pathSection({ overview }: Subject): Content {
  const { header, frames, end, tracks } = overview;
  const first = frames.find(({ truth }) => truth.worldFromCamera)?.truth.worldFromCamera;
  const truth = frames.map(
    ({ truth: { worldFromCamera } }) => first && worldFromCamera && composePoses(invertPose(first), worldFromCamera),
  );
  const own = sourcesOf(header)
    .map((source) => ({ series: source, poses: placedPath(overview, source, truth) }))
    .filter(({ poses }) => poses.length > 1);
  if (own.length === 0) return null;
  const paths: { series: Series; poses: Pose[] }[] = [
    ...own,
    ...(first ? [{ series: "truth" as const, poses: truth.flatMap((pose) => pose ?? []) }] : []),
  ];

  const unit =
    !first && tracks.some(({ sources }) => sourcesOf(header).some((source) => sources[source]?.metricScale === false))
      ? "unknown scale"
      : "m";
  const axisOf = (axis: number, title: string): Axis =>
    axisOver(
      paths.flatMap(({ poses }) => poses.map(({ translation }) => translation[axis])),
      `${title} (${unit})`,
      false,
    );
  const [right, ahead] = [axisOf(0, "right of the first camera"), axisOf(2, "ahead of the first camera")];
  // The plot is wide, so the longer side lies along it. Turned by a quarter, right points down.
  const turned = ahead.to - ahead.from > right.to - right.from;
  const [across, up] = turned
    ? [ahead, { from: -right.to, to: -right.from, title: right.title.replace("right", "left") }]
    : [right, ahead];
  const span = Math.max(across.to - across.from, (up.to - up.from) * plotAspect(PATH_HEIGHT));
  const widened = ({ from, to, title }: Axis, size: number): Axis => ({
    from: (from + to - size) / 2,
    to: (from + to + size) / 2,
    title,
  });
  const drawn = plot(
    "The path from above",
    widened(across, span),
    widened(up, span / plotAspect(PATH_HEIGHT)),
    PATH_HEIGHT,
    (scales) =>
      paths.toReversed().map(({ series, poses }) => {
        const all = poses.map(({ translation: [x, , z] }) => ({
          x: scales.x(turned ? z : x),
          y: scales.y(turned ? -x : z),
        }));
        const some = (most: number): typeof all =>
          all.filter((_, i) => i % Math.ceil(all.length / most) === 0 || i === all.length - 1);
        const through = some(2 * COLUMNS).map(({ x, y }) => `${x} ${y}`);
        return tag`<path class="line" d="M${through.join(" ")}${markers(series, some(10), series === "hardware" ? 2.6 : 4)}" stroke="${SERIES[series].colour}"/>`;
      }),
  );
  const rows = own.flatMap(({ series }) => {
    const path = end?.paths[series];
    if (!path) return [];
    const error = path.rmseMetres === null ? "–" : formatQuantity(path.rmseMetres, "m");
    const aligned = path.alignment === "sim3" ? "pose and scale fitted" : "at the first pose";
    return [
      [
        seriesKey(series),
        count(path.poses),
        count(path.lostFrames),
        count(path.segments),
        error,
        path.rmseMetres === null ? "" : aligned,
        badge(originOf(header, series)),
      ],
    ];
  });
  const keys = paths.map(({ series }) =>
    seriesKey(series, series === "truth" ? ", from the data set" : [" ", badge(originOf(header, series))]),
  );
  return section(
    "Path",
    figure(
      `From above${own.some(({ series }) => segmentsOf(pathOf(overview, series)).length > 1) ? "; of a broken path, the longest segment" : ""}`,
      drawn,
      legend(keys),
    ),
    table(["Source", ">Poses", ">Lost frames", ">Segments", ">Position RMSE", "Aligned", "Origin"], rows) ??
      remarks(["The run was cut off before its paths were scored."]),
  );
}
