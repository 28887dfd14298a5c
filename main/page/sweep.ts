import { describeCheapest, placePoints, settingsToRun } from "../../vision/exploration/front.js";
import { axisOf, describePoint, factsOf, formatMetric, varies } from "../../vision/exploration/metrics.js";
import type { Objective } from "../../vision/exploration/pareto.js";
import { commandOf } from "../bench/request.js";
import type { Sweep } from "../sweeps/types.js";
import { documentOf } from "./document.js";
import { badge, commandLine, facts, figure, remarks, section, table, tag, type Markup } from "./html.js";
import { axisOver, plot } from "./plot.js";
import { legend, SERIES, swatch } from "./series.js";

const BEATEN = "#8b94a3";
const MOST_LABELS = 14;

/** A sweep as one page: its fronts, its points, and how to run each against the reference. */
export function sweepPage(sweep: Sweep): Markup {
  const { designId, framesTitle, points, objectives, accuracy, cheapest, origins, axes, run } = sweep;
  const title = `${designId}: a sweep of ${axes.join(" and ")}`;
  const [up, ...others] = objectives;
  const [varying, steady] = [true, false].map((wanted) =>
    Object.keys(origins).filter((name) => varies(points, name) === wanted),
  );
  const heading = (name: string): string => `>${factsOf(name).title}, ${origins[name]}`;
  const columns = Array.from({ length: Math.ceil(varying.length / 5) }, (_, i) => varying.slice(5 * i, 5 * i + 5));
  const { design, frames, limit, crop, scale, raw, whiteLevel } = run;
  return documentOf(title, [
    tag`<h1>${title}</h1><p class="byline">${points.length} points on ${framesTitle}</p>`,
    accuracy &&
      cheapest &&
      tag`<p class="notes">${describeCheapest(points[cheapest.point ?? -1], accuracy, cheapest.by, cheapest.withinPercent)}</p>`,
    remarks(sweep.notes),
    others.length > 0 &&
      section(
        "Pareto fronts",
        others.map((across) => frontFigure(sweep, across, up)),
      ),
    section(
      "Points",
      tag`<p>The front is over ${objectives.map(({ metric, better }) => `${metric} (${better})`).join(", ")}.</p>`,
      columns.map((names) =>
        table(
          ["Point", ...names.map(heading), "Front"],
          points.map(({ settings, metrics, pareto }) => [
            describePoint(settings),
            ...names.map((name) => formatMetric(name, metrics[name])),
            pareto && "yes",
          ]),
        ),
      ),
      steady.length > 0 && tag`<h3>The same at every point</h3>`,
      facts(
        steady.map((name) => [
          factsOf(name).title,
          tag`${formatMetric(name, points[0].metrics[name])} ${badge(origins[name])}`,
        ]),
      ),
    ),
    section(
      "Each point against the reference",
      points.map(
        (point, i) =>
          tag`<p id="point-${i}" class="point">${commandLine(commandOf({ design, frames, limit, crop, scale, raw, whiteLevel, set: settingsToRun(run, point) }))}</p>`,
      ),
    ),
    tag`<footer>Cornerbench ${sweep.version}: ${commandLine(sweep.command)}</footer>`,
  ]);
}

function frontFigure({ points, origins }: Sweep, across: Objective, up: Objective): Markup {
  const placed = placePoints(points, across, up);
  const front = placed.filter(({ onFront }) => onFront);
  const [xAxis, yAxis] = [
    axisOf(
      across.metric,
      placed.map(({ x }) => x),
    ),
    axisOf(
      up.metric,
      placed.map(({ y }) => y),
    ),
  ];
  const caption = `${factsOf(up.metric).title} (${origins[up.metric]}) against ${factsOf(across.metric).title} (${origins[across.metric]})`;
  const xs = axisOver(
    placed.map(({ x }) => x * xAxis.factor),
    xAxis.title,
    false,
  );
  const ys = axisOver(
    placed.map(({ y }) => y * yAxis.factor),
    yAxis.title,
    false,
  );
  const drawing = plot(caption, xs, ys, 300, (scales) => {
    const at = ({ x, y }: { x: number; y: number }): [number, number] => [
      scales.x(x * xAxis.factor),
      scales.y(y * yAxis.factor),
    ];
    const marks = placed.map((point) => {
      const [[x, y], { settings }] = [at(point), points[point.index]];
      const isLabelled = (point.onFront ? front : placed).length <= MOST_LABELS;
      const label =
        isLabelled &&
        tag`<text x="${x}" y="${y - 8}" text-anchor="middle">${Object.values(settings).join(", ")}</text>`;
      return tag`<a href="#point-${point.index}" aria-label="${describePoint(settings)}"><title>${describePoint(settings)}</title><circle cx="${x}" cy="${y}" r="${point.onFront ? 4.5 : 3}" fill="${point.onFront ? SERIES.model.colour : BEATEN}"/></a>${label}`;
    });
    return [
      front.length > 0 &&
        tag`<path class="line" stroke="${SERIES.model.colour}" d="M${front.map((point) => at(point).join(" ")).join(" ")}"/>`,
      marks,
    ];
  });
  return figure(
    caption,
    drawing,
    legend(swatch(SERIES.model.colour, "On the front of these two"), swatch(BEATEN, "Beaten in both")),
  );
}
